import { expect, test } from "vitest";
import { commitMessage, trailerLine } from "../src/release/messages.js";

const messageFor = (tags, subject) =>
  commitMessage(
    tags.map((tag) => ({ tag, version: tag.replace(/^\D+/, "") })),
    tags.map((value) => ({ trailers: [{ key: "Released", value }] })),
    subject,
  );

test("the subject names each tag or version once, and summarises a long list with a count", () => {
  expect(messageFor(["v1.1.0", "v1.1.0"])).toBe("Release v1.1.0\n\nReleased: v1.1.0\n");
  expect(messageFor(["a@2.0.0", "b@2.0.0"], "chore: {version} ({tag})")).toMatch(
    /^chore: 2.0.0 \(a@2.0.0, b@2.0.0\)\n/,
  );
  const many = messageFor([..."abcdefgh"].map((name) => `${name}@1.0.0`));
  expect(many.split("\n")[0]).toBe("Release 8 packages");
  expect(many.match(/^Released: /gm).length).toBe(8);
});

test("a --trailer value with several lines stays one trailer", () => {
  expect(trailerLine(" Approved-by=Mo")).toBe("Approved-by: Mo");
  expect(trailerLine("Note: one\r\n\r\nReleased: v9.0.0")).toBe("Note: one\n Released: v9.0.0");
  for (const bad of ["Note", "Note: ", "Two words: x"]) expect(() => trailerLine(bad)).toThrow("is not a trailer");
});

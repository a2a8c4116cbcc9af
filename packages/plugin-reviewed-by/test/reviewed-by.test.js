import { releaseFrom } from "@trailnote/release/testing";
import { expect, test } from "vitest";
import reviewedBy from "../src/index.js";

const released = (messages, options) => releaseFrom(messages, { plugins: [reviewedBy(options)] });

test.each([
  ["Reviewed-by", "reviewer"],
  ["Acked-by", "reviewer"],
  ["Tested-by", "tester"],
  ["Reported-by", "reporter"],
])("%s credits a %s", async (key, role) => {
  const { people } = await released([`Work\n\n${key}: Mo Reyes <mo@example.com>`]);
  expect(people.find(({ name }) => name === "Mo Reyes").roles).toEqual([role]);
});

test("the value nobody credits no one", async () => {
  expect((await released(["Work\n\nReviewed-by: nobody"])).people.map(({ name }) => name)).toEqual(["Ada Quill"]);
});

import { expect, test } from "vitest";
import { explainCommit } from "../src/index.js";
import { memoryHistory } from "../src/testing/memory-history.js";
import { convention, idOf, released } from "./support/released.js";

const lines = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join("\n");

test("explain lists only some of a very large number of trailers, and says so", async () => {
  const warnings = [];
  const history = memoryHistory([{ message: `Title\n\n${lines(10_001, (at) => `Ticket: #${at}`)}` }], null);
  const { trailers } = await explainCommit(history, "HEAD", {
    plugins: [convention],
    warn: (one) => warnings.push(one),
  });
  expect(trailers.length).toBe(10_000);
  expect(trailers.at(-1).readings[0].facts).toEqual(["section fixed", "refers to #9999"]);
  expect(warnings).toEqual(["only the first 10000 of 10001 trailers are listed"]);
});

test("if a commit has very many notes, all are listed, but only the first ones are parsed as markdown", async () => {
  const { sections } = await released(["a\n\nNote: *Older*", `b\n\n${lines(3000, (at) => `Note: *${at}*`)}`]);
  const { entries } = sections[0];
  expect(entries).toHaveLength(3001);
  expect([0, 2999, 3000].map((at) => entries[at].kind)).toEqual(["note", "subject", "note"]);
});

test("an Amends past the limit is reported", async () => {
  const warnings = [];
  const correction = `Correct\n\n${lines(1001, () => `Amends: ${idOf(1)}`)}\nKind: added`;
  const { bump } = await released(["a", correction], { warn: (one) => warnings.push(one) });
  expect(bump).toBe("minor");
  expect(warnings).toEqual([expect.stringMatching(/only the first 1000/)]);
});

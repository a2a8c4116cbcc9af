import { expect, test } from "vitest";
import { planChangelog, planChangelogInParts } from "../src/index.js";
import { memoryHistory } from "../src/testing/memory-history.js";

const OPTIONS = { plugins: [], firstTimers: true };
const AUTHORS = ["Ada Quill", "Ken Ito", "Ada Quill", "Mo Reyes"];

/** Four releases of 600 commits, each by one person. */
const history = () =>
  memoryHistory(
    Array.from({ length: 2400 }, (_, at) => ({
      message: `Change ${at}`,
      author: AUTHORS[Math.floor(at / 600)],
      tag: at % 600 === 599 ? `v1.${Math.floor(at / 600)}.0` : undefined,
    })),
    null,
  );

test("a long changelog is produced in parts that together equal the whole", async () => {
  const parts = [];
  for await (const { releases } of planChangelogInParts(history(), OPTIONS)) parts.push(releases);
  const outline = ({ version, people: [{ name, firstTime }] }) => `${version} ${name} ${firstTime}`;
  expect(parts.map((releases) => releases.map(outline))).toEqual([
    ["1.3.0 Mo Reyes true", "1.2.0 Ada Quill false"],
    ["1.1.0 Ken Ito true", "1.0.0 Ada Quill true"],
  ]);
  expect((await planChangelog(history(), OPTIONS)).releases).toEqual(parts.flat());
});

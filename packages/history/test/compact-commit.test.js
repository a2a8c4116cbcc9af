import { expect, test } from "vitest";
import { parseCommit } from "../dist/objects/parse-commit.js";

const LINKS = `tree ${"a".repeat(40)}\nparent ${"b".repeat(40)}\nparent ${"c".repeat(40)}\n`;
const ZOE = "Zoë Dunn <zoe@example.com> 1700000000 +0100\n";

test.each([
  ["a plain header", `author ${ZOE}committer ${ZOE}`, true],
  ["a signature", `author ${ZOE}committer ${ZOE}gpgsig one\n two\n`, false],
  ["odd spacing", `author ${ZOE.replace(" <", "\t<")}committer ${ZOE}`, false],
  ["no date", `author Zoë <zoe@example.com>\ncommitter ${ZOE}`, false],
])("with %s, a compact commit and its copies equal an ordinary commit", (_, people, isRebuilt) => {
  const bytes = Buffer.from(`${LINKS}${people}\nFly\n\nFixes: #1\n`);
  const [plain, compact] = [false, true].map((mayCompact) => parseCommit("d".repeat(40), bytes, undefined, mayCompact));
  expect(plain.header).toBe(LINKS + people);
  expect(compact).toEqual(plain);
  expect({ ...compact }).toEqual(plain);
  expect(structuredClone(compact)).toEqual(plain);
  expect("get" in Object.getOwnPropertyDescriptor(compact, "header")).toBe(isRebuilt);
});

import fc from "fast-check";
import { expect, test } from "vitest";
import { findTrailers, KeyTable, parseIdentities, parseTrailers, surveyTrailers } from "../src/index.js";

const keys = new KeyTable([
  ["Note-it", { kind: "text" }],
  ["Fixes", { kind: "line", colonless: /^#\d+$/ }],
]);
const LINES = [
  "",
  "",
  "Prose here",
  " indented",
  "Note it: a",
  "fixes: #1",
  "Fixes #2",
  "Other: b",
  "```",
  "> Fixes: #3",
];
const messages = fc.array(fc.constantFrom(...LINES), { maxLength: 12 }).map((lines) => `Title\n${lines.join("\n")}\n`);
const RUNS = { seed: 11, numRuns: 3000 };

test("each trailer reports its place and how much of it git recognises", () => {
  const message = "Title\nFixes: #1\n\nProse\nFixes: #2\nmore\n\nNote-it: a\nb\nSigned-off-by: c\n";
  expect(surveyTrailers(message, keys).map(({ value, place, git }) => [value, place, git])).toEqual([
    ["#1", "title", "none"],
    ["#2", "prose", "none"],
    ["a b", "body", "part"],
    ["c", "body", "all"],
  ]);
});

test("the forgiving reader adds only declared keys, and outside code it finds everything that git does", () => {
  const property = fc.property(messages, (message) => {
    const found = findTrailers(message, keys);
    const gits = parseTrailers(message).map(({ start }) => start);
    expect(found.filter(({ start, declared }) => !declared && !gits.includes(start))).toEqual([]);
    expect(found.filter(({ value }) => value.includes("#3"))).toEqual([]);
    if (!message.includes("```")) expect(found.map(({ start }) => start)).toEqual(expect.arrayContaining(gits));
  });
  fc.assert(property, RUNS);
});

test("in any text, trailers come in order and do not overlap", () => {
  const text = fc
    .array(fc.oneof(fc.string({ unit: "binary" }), fc.constantFrom(...LINES)))
    .map((all) => all.join("\n"));
  const property = fc.property(text, (message) => {
    const offsets = surveyTrailers(message, keys).flatMap(({ start, end }) => [start, end]);
    expect(offsets).toEqual(offsets.toSorted((a, b) => a - b));
  });
  fc.assert(property, RUNS);
});

test("a mistyped identity never yields an address as a name", () => {
  const pieces = fc.constantFrom("Ken", " ", "<", ">", "(", ")", '"', ",", " ken@example.com", "<ken@example.com");
  const property = fc.property(fc.array(pieces), (parts) => {
    expect(parseIdentities(parts.join("")).filter(({ name }) => name.includes("@"))).toEqual([]);
  });
  fc.assert(property, RUNS);
});

test("the fast path for simple messages finds the same trailers as the full scan", () => {
  const odd = [
    "<!--",
    "<details>",
    "~~~",
    "# c",
    "Note-it:",
    "Note-it: b\u00a0",
    "Fixes://x",
    "A_b: c",
    "-x: y",
    " ",
    "\0",
  ];
  const scissors = "# ------------------------ >8 ------------------------";
  const line = fc.oneof(
    { weight: 8, arbitrary: fc.constantFrom("", "Note-it: a", "FIXES: #1", "Other: b", "Note: c d") },
    { weight: 1, arbitrary: fc.constantFrom(...LINES, ...odd, scissors) },
  );
  fc.assert(
    fc.property(fc.array(line, { maxLength: 7 }), fc.constantFrom("\n", ""), (lines, end) => {
      const message = lines.join("\n") + end;
      fc.pre(keys.firstIn(message) >= 0);
      const read = ({ place, declared, git }) => place === "body" && (declared || git === "all");
      expect(findTrailers(message, keys)).toEqual(surveyTrailers(message, keys).filter(read));
    }),
    RUNS,
  );
});

import { releaseFrom, textsBySection } from "@trailnote/release/testing";
import { expect, test } from "vitest";
import fixes from "../src/index.js";

const released = (messages, options) => releaseFrom(messages, { plugins: [fixes(options)] });

const referencesOf = ({ sections }) =>
  sections.flatMap(({ entries }) => entries.flatMap(({ references }) => references.map(({ text }) => text)));

test("Fixes marks a fix, and Closes only adds a reference", async () => {
  const release = await released(["Retry\n\nFixes: #1", "Export\n\nCloses: ABC-2"]);
  expect(textsBySection(release)).toEqual({ fixed: ["Retry"], other: ["Export"] });
  expect(release.version).toBe("1.0.1");
  expect(referencesOf(release)).toEqual(["#1", "ABC-2"]);
});

test("numbers at the end of a subject become references", async () => {
  const release = await released(["Retry (#3) (#4)"]);
  expect(textsBySection(release)).toEqual({ other: ["Retry"] });
  expect(referencesOf(release)).toEqual(["#3", "#4"]);
});

test("a key from the options takes bare numbers", async () => {
  const release = await released(["Retry\n\nCloses-Bug: 12, 13"], { fixKeys: ["Closes-Bug"] });
  expect(textsBySection(release)).toEqual({ fixed: ["Retry"] });
  expect(referencesOf(release)).toEqual(["#12", "#13"]);
});

const entryOf = async (message, options) => {
  const { sections } = await releaseFrom([message], { plugins: [fixes(options)] });
  const [{ text, references }] = sections[0].entries;
  return [sections[0].id, text, ...references.map((one) => one.text)];
};

test.each([
  ["Stop (closes #12)", ["Stop", "#12"]],
  ["Stop (Fix #1, fix acme/kite#2 and GH-3) (#4)", ["Stop", "#1", "acme/kite#2", "GH-3", "#4"]],
  ["Stop, fixes #1 (!2)", ["Stop", "#1", "!2"]],
  ["Stop (see #4, #5).", ["Stop", "#4", "#5"]],
  ["Stop [#12] (fix#1#2)", ["Stop", "#12", "#1", "#2"]],
  ["Stop (closes: ABC-12 & ABC-13)", ["Stop", "ABC-12", "ABC-13"]],
  ["Stop (https://example.com/a/b/issues/3)", ["Stop", "https://example.com/a/b/issues/3"]],
  ["Stop (RFC-9110)", ["Stop (RFC-9110)"]],
  ["Stop (fixes CVE-2026-1)", ["Stop (fixes CVE-2026-1)"]],
  ["Stop (issue #7)", ["Stop", "#7"]],
  ["Stop (fix)", ["Stop (fix)"]],
  ["Stop, fix #1 for Python 3", ["Stop, fix #1 for Python 3"]],
  ["Fix #1", ["Fix #1"]],
  ["Stop what #1 began (as in #2)", ["Stop what #1 began (as in #2)"]],
  ["(#1)", ["(#1)"]],
])("the references that end %j are not shown twice", async (subject, expected) => {
  expect(await entryOf(subject)).toEqual(["other", ...expected]);
});

test("options can change the meaning of a default key, and add kinds of reference", async () => {
  expect(await entryOf("a\n\nFixes: #1", { referenceKeys: ["fixes"] })).toEqual(["other", "a", "#1"]);
  expect(await entryOf("a\n\nRefs: bug7, b", { patterns: ["bug\\d+"] })).toEqual(["other", "a", "bug7"]);
  expect(await entryOf("a (bug7)", { patterns: ["bug\\d+"] })).toEqual(["other", "a", "bug7"]);
});

test("an advisory id is a reference in a trailer, but not in a sentence", async () => {
  const ids = ["GHSA-2c3f-9xq4-w8hj", "CVE-2026-12345", "gh-7"];
  expect(await entryOf(`a\n\nRefs: ${ids.join(", ")}`)).toEqual(["other", "a", ...ids]);
  expect(await entryOf("a\n\nFixes CVE-2026-12345")).toEqual(["other", "a"]);
});

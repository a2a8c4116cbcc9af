import { expect, test } from "vitest";
import { createChecker } from "../src/index.js";
import { convention } from "./support/released.js";

const { check, fix } = createChecker({ plugins: [convention] });
const rules = (message) => check(message).map(({ rule }) => rule);

test("a plugin declares which keys are misspellings of its own, and which only look similar", () => {
  expect(fix("a\n\nSort: fixed\nKnid: added\nKing: fixed\n")).toBe("a\n\nKind: fixed\nKind: added\nKing: fixed\n");
});

test("an empty key above the last paragraph matters only if the key alone has a meaning", () => {
  expect(rules("a\n\nNote:\n\nProse.")).toEqual([]);
  expect(rules("a\n\nBreaks:\n\nProse.")).toEqual(["unseen"]);
});

test("a strict key is recognised only where git recognises it", () => {
  expect(["a\n\nTag: fixed\n\nProse.", "a\nTag: fixed", "a\n\nTags: fixed"].flatMap(rules)).toEqual([]);
});

test("a section in a qualifier moves to a key that accepts sections, if a plugin has one", () => {
  const read = ({ value, qualifier }) => ({ note: value, ...(qualifier && { section: qualifier }) });
  const keys = { Note: { kind: "text", qualified: true, read } };
  const fixWith = (more) => createChecker({ plugins: [{ name: "a", contract: 2, keys: { ...keys, ...more } }] }).fix;
  const message = "a\n\nNote (fixed): It works\n";
  expect(fixWith({ Kind: convention.keys.Kind })(message)).toBe("a\n\nNote: It works\nKind: fixed\n");
  expect(fixWith({})(message)).toBe(message);
});

test.each([
  ["Release v1.1.0\n\nReleased: v1.1.0", []],
  ["amend! a\n\nb", []],
  ["new: a\n\nReleased: 12.03.2024", ["missing"]],
  [`All\n\n* A\n\n* Revert "A"\n\nThis reverts commit 1234567.`, ["missing"]],
])("a required trailer in %j", (message, expected) => {
  const strict = createChecker({ plugins: [convention], requiredTrailers: ["Kind"] });
  expect(strict.check(message).map(({ rule }) => rule)).toEqual(expected);
});

import { describe, expect, test } from "vitest";
import { parseTrailers, subjectOf } from "../src/index.js";

const read = (message, syntax) => parseTrailers(message, syntax).map(({ key, value }) => `${key}=${value}`);

describe("parseTrailers", () => {
  test("refuses a message over 16 MiB, not counting its patch", () => {
    const filler = "x".repeat(2 ** 24);
    expect(() => parseTrailers(`${filler}\n\nA: 1\n`)).toThrow(/limit is 16777216/);
    expect(read(`T\n\nA: 1\n---\n${filler}\n`, { divider: true })).toEqual(["A=1"]);
  });

  test.each([
    ["the last paragraph", "T\n\nEarly: 0\n\nA: 1\nB :2\n", ["A=1", "B=2"]],
    ["never the title", "Fixes: a title\n", []],
    ["a folded value", "T\n\nA: one\n  two\n\tthree\n", ["A=one two three"]],
    ["no block with a line of prose", "T\n\nA: 1\nFixes #1\n", []],
    ["a quarter is enough beside a sign-off", "T\n\nx\ny\nz\nSigned-off-by: Ed\n", ["Signed-off-by=Ed"]],
    ["less than a quarter is not", "T\n\nw\nx\ny\nz\nSigned-off-by: Ed\n", []],
    ["above closing comments", "T\n\nA: 1\n\n# note\n\n", ["A=1"]],
    ["above an old conflicts list", "T\n\nA: 1\n\nConflicts:\n\ta.c\n", ["A=1"]],
    ["above the scissors", "T\n\nA: 1\n# ------------------------ >8 ------------------------\nB: 2\n", ["A=1"]],
    ["with Windows line ends", "T\r\n\r\nA: 1\r\nB: 2\r\n", ["A=1", "B=2"]],
  ])("%s", (_, message, expected) => expect(read(message)).toEqual(expected));

  test("follows the configured syntax", () => {
    expect(read("T\n\nBug #5\n; note\n", { separators: ":#", comment: ";" })).toEqual(["Bug=5"]);
    expect(read("T\n\nprose\nticket: 5\n", { keys: ["Ticket: "] })).toEqual(["ticket=5"]);
    expect(read("T\n\nA: 1\n---\n\nB: 2\n", { divider: true })).toEqual(["A=1"]);
    expect(read("T\n\nA: 1\n---\n\nB: 2\n")).toEqual(["B=2"]);
  });

  test("offsets cover each trailer's lines", () => {
    const message = "T\n\nA: 1\n 2\nB: 3";
    expect(parseTrailers(message).map(({ start, end }) => message.slice(start, end))).toEqual(["A: 1\n 2\n", "B: 3"]);
  });
});

test("subjectOf joins the lines of the first paragraph", () => {
  expect(subjectOf("\n \n One \r\ntwo\n \nBody\n")).toBe(" One two");
  expect(subjectOf("")).toBe("");
});

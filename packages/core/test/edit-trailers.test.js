import { describe, expect, test } from "vitest";
import { editTrailers, parsePlacement, parseTrailerArgument, readTrailerSettings } from "../src/index.js";

const BLOCK = "T\n\nA: 1\nB: 2\nA: 3\nC: 4\n";
const lines = (trailer, options) =>
  editTrailers(BLOCK, [trailer], { onlyTrailers: true, ...options })
    .trim()
    .replaceAll(": ", "")
    .replaceAll("\n", " ");
const settingsOf = (config, warn) =>
  readTrailerSettings(
    Object.entries(config).map(([name, value]) => ({ name, value })),
    warn,
  );

describe("placement", () => {
  test.each([
    [{ where: "end" }, "9", "A1 B2 A3 C4 A9"],
    [{ where: "start" }, "9", "A9 A1 B2 A3 C4"],
    [{ where: "after" }, "9", "A1 B2 A3 A9 C4"],
    [{ where: "before" }, "9", "A9 A1 B2 A3 C4"],
    [{}, "3", "A1 B2 A3 C4 A3"],
    [{ where: "after" }, "3", "A1 B2 A3 C4"],
    [{ ifExists: "addIfDifferent" }, "1", "A1 B2 A3 C4"],
    [{ ifExists: "add", where: "after" }, "3", "A1 B2 A3 A3 C4"],
    [{ ifExists: "replace" }, "9", "A1 B2 C4 A9"],
    [{ ifExists: "replace", where: "start" }, "9", "A9 B2 A3 C4"],
    [{ ifExists: "doNothing" }, "9", "A1 B2 A3 C4"],
  ])("%j with A: %s", (placement, value, expected) => expect(lines({ key: "A", value, ...placement })).toBe(expected));

  test("a trailer's own placement overrides its alias's, which overrides the general setting", () => {
    const options = { where: "start", aliases: [{ name: "a", key: "A", where: "after" }] };
    expect(lines({ key: "a", value: "9" }, options)).toBe("A1 B2 A3 A9 C4");
    expect(lines({ key: "a", value: "9", where: "end" }, options)).toBe("A1 B2 A3 C4 A9");
    expect(lines({ key: "Z", value: "9", ifMissing: "doNothing" }, options)).toBe("A1 B2 A3 C4");
  });
});

describe("differences from git", () => {
  const add = (message, key, value, options) => editTrailers(message, [{ key, value }], options);

  test("keys and aliases must match in full", () => {
    expect(add("T\n\nRelease-note: x\n", "Release", "1", { ifExists: "replace" })).toBe(
      "T\n\nRelease-note: x\nRelease: 1\n",
    );
    expect(add("T\n", "si", "Ed", { aliases: [{ name: "sign", key: "Signed-off-by" }] })).toBe("T\n\nsi: Ed\n");
  });

  test("a URL stays as it is", () => {
    expect(add("T\n\nhttps://example.com/1\n", "A", "1")).toBe("T\n\nhttps://example.com/1\nA: 1\n");
  });

  test("a line inside a key or value cannot be mistaken for a trailer or end the block", () => {
    expect(add("T\n", "A", "1\nB: 2\n\n---\n")).toBe("T\n\nA: 1\n B: 2\n ---\n");
    expect(add("T\n", "A", "1\nB: 2", { unfold: true })).toBe("T\n\nA: 1 B: 2\n");
    expect(add("T\n", "A\nB", "2")).toBe("T\n\nA B: 2\n");
  });

  test("a failed command adds nothing and replaces nothing", () => {
    const options = { aliases: [{ name: "A", cmd: "x" }], ifExists: "replace", run: () => null };
    expect(add("T\n\nA: 1\n", "A", "2", options)).toBe("T\n\nA: 1\n");
  });
});

test("a missing final newline is added first", () => {
  expect(editTrailers("T\n\nA: 1", [{ key: "B", value: "2" }])).toBe("T\n\nA: 1\nB: 2\n");
});

test("a configured key makes a mixed block count only if its spacing matches", () => {
  const options = { ...settingsOf({ "trailer.separators": ":#", "trailer.b.key": "Bug #" }), onlyTrailers: true };
  expect(editTrailers("T\n\nprose\nBug #5\n", [], options)).toBe("Bug #5\n");
  expect(editTrailers("T\n\nprose\nb : 5\n", [], options)).toBe("");
});

test("an invalid setting causes a warning", () => {
  const warnings = [];
  const config = { "trailer.where": "middle", "trailer.X.ifexists": "REPLACE", "core.commentchar": ";" };
  expect(settingsOf(config, (text) => warnings.push(text))).toEqual({
    comment: ";",
    aliases: [{ name: "X", ifExists: "replace" }],
  });
  expect(warnings).toEqual(['unknown value "middle" for trailer.where']);
  expect(() => parsePlacement("where", "middle")).toThrow(/middle/);
});

test.each([
  ["A = 1:2", { key: "A", value: "1:2" }],
  ["Cc", { key: "Cc", value: "" }],
  ["=1", null],
  [" ", null],
])("the argument %j", (argument, expected) => expect(parseTrailerArgument(argument)).toEqual(expected));

// Values that git 2.39 also produces are compared with it in test/git-agreement.test.js. The values here come from git
// 2.55, or are specific to Trailnote.
import fs from "node:fs";
import { describe, expect, test } from "vitest";
import * as core from "../src/index.js";
import { commitWith } from "./support/commit.js";

const { compileDate, compileFormat, compilePretty } = core;
const COMMIT = commitWith("Fix *it*\n\nBody\n\nFixes: #1\nAcked-by: Bo\nTested-by: Cy\n");
const show = (format, options, context) => compileFormat(format, options)(COMMIT, context);

function refusal(work) {
  try {
    work();
  } catch ({ message, remedy }) {
    return `${message}\n${remedy}`;
  }
  return "no refusal";
}

test.each([
  ["%(trailers:key=*-BY,valueonly,separator=%x2C )", "Bo, Cy"],
  ["%(trailers:key=[af]*,keyonly,separator=+)", "Fixes+Acked-by"],
  ["%(trailers:key=Fixes,valueonly,separator=,prefix= (,suffix=%x29)", " (#1)"],
  ["%(trailers:key=Closes,prefix=[,suffix=])", ""],
  ["%<(10,bad)%s|", "%<(10,bad)Fix *it*|"],
  ["%<(16385)%h", "%<(16385)0123456"],
  ["a%x00b%w(9)c%x00d%w(0)e", "ace"],
  ["%G?|%GT|%GS", "N|undefined|"],
  ["%C(always,#f80 reset)", "\x1b[;38;2;255;136;0m"],
])("%s", (format, expected) => expect(show(format)).toBe(expected));

test("an unverified signature has the status E", () => {
  expect(compileFormat("%G?")(commitWith("T", { header: "tree x\ngpgsig y\n" }))).toBe("E");
});

test("%(decorate) accepts custom punctuation", () => {
  const decorations = [
    { kind: "HEAD", name: "HEAD", branch: "main" },
    { kind: "tag", name: "v1" },
  ];
  expect(show("%d", {}, { decorations })).toBe(" (HEAD -> main, tag: v1)");
  expect(show("%(decorate:prefix=,suffix=,tag=,separator= ,pointer=%x2C)", {}, { decorations })).toBe("HEAD,main v1");
  expect(show("%C(auto)%(decorate:prefix=,suffix=)", { color: true }, { decorations: decorations.slice(1) })).toBe(
    "\x1b[1;33mtag: \x1b[m\x1b[1;33mv1\x1b[m",
  );
});

test("a format reports which context values it needs", () => {
  const { needs, describes } = compileFormat("%h %aN %s %(describe:tags,match=v*)");
  expect([...needs]).toEqual(["shortId", "mailmap"]);
  expect(describes).toEqual([{ tags: true, abbrev: undefined, match: ["v*"], exclude: [] }]);
});

test("only expansions are escaped, and layout uses the unescaped text", () => {
  const context = { values: { own: "*" }, escape: (text) => text.replace(/[*#]/g, "\\$&") };
  const format = "*%<(10)%s|%(own)%(trailers:key=Fixes,valueonly,separator=,prefix=*)";
  expect(show(format, { placeholders: ["own"] }, context)).toBe("*Fix \\*it\\*  |\\**\\#1");
});

describe("strict mode", () => {
  test("points at the placeholder", () => {
    expect(refusal(() => show("%h %(trailers:unfol) x", { strict: true })).split("\n")).toEqual([
      'malformed placeholder %(trailers:unfol): unknown option "unfol"',
      "  %h %(trailers:unfol) x",
      "     ^^^^^^^^^^^^^^^^^",
      'Did you mean "unfold"?',
    ]);
  });

  test.each([
    ["%(trailer)", '"trailers"'],
    ["%An", '"%an"'],
    ["%<(9,trunk)%s", '"trunc"'],
    ["%(trailers", "no closing"],
    ["%Cyellow", '"%C(yellow)"'],
    ["100%", "%%"],
    ["%C(purple)", "purple"],
    ["%w(20000)", "16384"],
  ])("refuses %s", (format, hint) => expect(refusal(() => show(format, { strict: true }))).toContain(hint));
});

test("a format's length is limited", () => {
  expect(refusal(() => compileFormat("x".repeat(65_537)))).toContain("65536");
});

test.each([
  ["iso-strict-local", 0, "2024-12-31T23:50:00Z"],
  ["relative", 89, "89 seconds ago"],
  ["relative", 400 * 86_400, "1 year, 1 month ago"],
  ["relative", -1, "in the future"],
  ["human", 300, "5 minutes ago"],
  ["human", 86_400, "Dec 31 2024"],
  ["format:%s %G-W%V %-d %z%Z", 0, "1735689000 2025-W01 31 -0800"],
])("the date mode %s, %d seconds later", (mode, later, expected) => {
  expect(compileDate(mode)(COMMIT.author, { now: COMMIT.author.timestamp + later })).toBe(expected);
});

test("an author line without a date shows the epoch in a built-in format, and nothing in a placeholder", () => {
  const commit = commitWith("T", { author: { ...COMMIT.author, zone: "" } });
  expect(compilePretty("medium").format(commit)).toContain("Date:   Thu Jan 1 00:00:00 1970 +0000\n");
  expect(compileFormat("[%ad]")(commit)).toBe("[]");
});

test("aliases resolve to formats, and a circular alias is an error", () => {
  const aliases = new Map(Object.entries({ mine: "other", other: "format:%s", ping: "pong", pong: "ping" }));
  const { format, newline } = compilePretty("Mine", { aliases });
  expect(format(COMMIT)).toBe("Fix *it*");
  expect(newline).toBe("between");
  expect(refusal(() => compilePretty("ping", { aliases }))).toContain("back to itself");
  expect(refusal(() => compilePretty("nosuch"))).toContain("fuller");
});

test("each example in the README prints what its comments say", () => {
  const readme = fs.readFileSync(new URL("../README.md", import.meta.url), "utf8");
  const examples = Array.from(readme.matchAll(/^```js\n(.*?)^```$/gms), ([, code]) => code).join("");
  const printed = [];
  const run = new Function("core", "console", examples.replace(/^import (.*) from .*/gm, "const $1 = core;"));
  run(core, { log: (value) => printed.push(value) });
  expect(printed.length).toBeGreaterThan(0);
  expect(printed).toEqual(Array.from(examples.matchAll(/^\/\/ (.*)/gm), ([, json]) => JSON.parse(json)));
});

import { parseVersion } from "@trailnote/core";
import { expect, test } from "vitest";
import { raiseVersion } from "../src/schemes/raise-version.js";
import { spellPrerelease } from "../src/schemes/spell-prerelease.js";
import { releaseFrom } from "../src/testing/release-from.js";

const tenOf = (spell) => Array.from({ length: 10 }, (_, at) => spell(at)).join(" ");

test.each([
  ["24.1 24.1.1", "24.1.2 24.2 25.0"],
  ["24.1.1 24.2", "24.2.1 24.3 25.0"],
  ["8.4.0 8.5.0", "8.5.1 8.6.0 9.0.0"],
  ["255", "256 256 256"],
  ["256 256.1 257", "257.1 258 258"],
  ["3.3 3.3a", "3.3b 3.4 4.0"],
  ["3.3a 3.4", "3.4a 3.5 4.0"],
  ["1.8.0 1.8.5 1.8.5.6", "1.8.5.7 1.9.0 2.0.0"],
  ["1.0 1.0.post1", "1.0.1 1.1 2.0"],
  ["1.08 1.09", "1.09.1 1.10 2.00"],
  ["1!2.0", "1!2.0.1 1!2.1 1!3.0"],
  ["4.1.0.Final", "4.1.1.Final 4.2.0.Final 5.0.0.Final"],
  ["1.9.0 1.9.17p1", "1.9.17p2 1.10.0 2.0.0"],
  [tenOf((at) => `9.${at}_P1`), "9.9_P2 9.10_P1 10.0_P1"],
  [tenOf((at) => `16.${at}`), "16.10 16.10 17.0"],
])("after %s, a patch, a minor and a major are %s", (words, expected) => {
  const earlier = words.split(" ").map(parseVersion);
  const next = ["patch", "minor", "major"].map((bump) => raiseVersion(earlier.at(-1), bump, earlier));
  expect(next.join(" ")).toBe(expected);
});

test.each([
  ["6.2", "rc", "6.1-rc7", "6.2-rc2"],
  ["5.1", "rc", "5.0-M1", "5.1-RC2"],
  ["1.22.0", "rc", "1.22rc1", "1.22rc2"],
  ["1.23.0", "rc", "1.22rc1", "1.23.0-rc.2"],
  ["6.2", "next", "6.1rc7", "6.2-next.2"],
  ["6.2", "rc", "", "6.2-rc.2"],
])("the second %s %s, after %j, is %s", (version, id, like, expected) => {
  expect(spellPrerelease(version, id, 2, parseVersion(like) ?? undefined)).toBe(expected);
});

/** Each message is the name of the bump that it asks for, or a version that it forces. */
const plugins = [
  {
    name: "plain",
    contract: 2,
    read: ({ subject }) => (/^\d/.test(subject) ? { version: subject } : { bump: subject }),
  },
];
const commitsOf = (words) => words.split(" ").map((word) => ({ message: word.split("@")[0], tag: word.split("@")[1] }));

test.each([
  ["v1.0.0", "patch minor", {}, "1.1.0"],
  ["v1.0.0", "none", {}, null],
  ["v0.3.0", "major", {}, "0.4.0"],
  ["v0.3.0", "major", { majorBelowOne: true }, "1.0.0"],
  ["v1.0.0", "3.0.0 patch", {}, "3.0.0"],
  ["v0.3.0", "patch@v1.0.0-rc.1 patch", { pre: "rc" }, "1.0.0-rc.2"],
  ["v0.3.0", "patch@v1.0.0-rc.1 none", {}, "1.0.0"],
  ["v1.0.0", "patch@v1.0.1-rc.4 minor", { pre: "rc" }, "1.1.0-rc.1"],
  ["v1.0.0", "2.0.0-rc.1@v2.0.0-rc.1 patch", {}, "2.0.0"],
  ["v1.0.0+b1", "minor", { pre: "rc" }, "1.1.0-rc.1"],
  ["v1.0.0", "patch", { pre: "rc", as: "2.0.0+b5" }, "2.0.0-rc.1+b5"],
  ["v1.0.0", "minor@v1.1.0 patch", { ignoreTags: ["v1.1.*"] }, "1.1.0"],
])("after %s, the commits %s with %j give %s", async (after, words, options, version) => {
  expect((await releaseFrom(commitsOf(words), { plugins, after, ...options })).version).toBe(version);
});

test("--pre is not silently ignored when there is another prerelease", async () => {
  const warnings = [];
  for (const as of ["2.0.0-rc.3", "2.0.0-beta.1"])
    await releaseFrom(["patch"], { plugins, as, pre: "rc", warn: (text) => warnings.push(text) });
  expect(warnings).toEqual([expect.stringContaining("--pre rc does not apply, since 2.0.0-beta.1")]);
});

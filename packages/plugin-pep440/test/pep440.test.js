import { compareVersions, parseVersion } from "@trailnote/core";
import { expect, test } from "vitest";
import plugin from "../src/index.js";

const { load, detect } = plugin().schemes.pep440;
const scheme = await load("pep440");

test.each([
  ["1.0-Beta.2", "1.0b2"],
  ["1.0-1", "1.0.post1"],
  ["1!2.0.dev", "1!2.0.dev0"],
  ["1.0-next.1", undefined],
  ["v1.0", undefined],
  ["20260103", undefined],
])("%s is read as %s", (text, version) => {
  expect(scheme.read(text)).toBe(version);
});

test("the library sorts versions in the same order as changelogs", () => {
  const ordered = "1.0.dev1 1.0a1 1.0b2 1.0rc1 1.0rc10 1.0 1.0.post1.dev0 1.0.post1 1.1 1!0.1"
    .split(" ")
    .map(parseVersion);
  expect(ordered.toReversed().sort(scheme.compare)).toEqual(ordered);
  expect(ordered.toReversed().sort(compareVersions)).toEqual(ordered);
});

test("prereleases are in the normal form", () => {
  expect(["alpha", "beta", "rc", "dev"].map((id) => scheme.prerelease("1.1", id, 2))).toEqual([
    "1.1a2",
    "1.1b2",
    "1.1rc2",
    "1.1.dev2",
  ]);
});

test.each([
  ["1.0 1.1b1 1.1", "pep440"],
  ["1.0 1.1", undefined],
  ["1.20beta1 1.21rc1", undefined],
  ["1.0rc1 2.0.0-rc.1", undefined],
])("%s are %s", (texts, name) => {
  expect(detect(texts.split(" ").map(parseVersion))).toBe(name);
});

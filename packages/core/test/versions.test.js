import fc from "fast-check";
import semver from "semver";
import { expect, test } from "vitest";
import { compareVersions, parseVersion, semanticForm, splitTag } from "../src/index.js";

const compare = (a, b) => Math.sign(compareVersions(parseVersion(a), parseVersion(b)));

test.each([
  ["3.2", "3.2a", "3.2b", "3.2z", "3.2za", "3.2.1", "3.3-rc1", "3.3-rc2", "3.3-rc10", "3.3", "3.10"],
  ["1.0.dev0", "1.0a1", "1.0b2", "1.0-M1", "1.0rc1", "1.0", "1.0.post0", "1.0.post1.dev0", "1.0.post1", "1!0.1"],
  ["255", "256-rc1", "256", "256.1", "2026.01.5", "2026.06.0-rc.1", "2026.06.0", "2026.06.0.1"],
  ["4.1.0.CR1", "4.1.0.Final", "4.1.0p1", "4.1.1.Final"],
])("versions from %s on are in order", (...ordered) => {
  for (const [at, a] of ordered.entries()) {
    expect(ordered.map((b) => compare(a, b))).toEqual(ordered.map((_, other) => Math.sign(at - other)));
  }
});

test("semantic versions sort as the semver library sorts them", () => {
  const ids = fc.array(fc.constantFrom("0", "2", "10", "a", "rc", "RC", "rc2", "rc10", "dev", "post", "-", "x-1"));
  const version = fc
    .tuple(fc.nat(1), fc.nat(1), ids, fc.constantFrom("", "+b.1"))
    .map(([minor, patch, pre, build]) => `1.${minor}.${patch}${pre.length > 0 ? "-" : ""}${pre.join(".")}${build}`);
  fc.assert(
    fc.property(version, version, (a, b) => compare(a, b) === semver.compare(a, b)),
    { seed: 1, numRuns: 2000 },
  );
});

test.each(["", "v1.0", "1.x", "0.12.x", "2.0x", "3f2a9c1", "1.0-docs", "1..2", "1.2.", "1_2"])(
  "%j is not a version",
  (text) => {
    expect(parseVersion(text)).toBeNull();
  },
);

test.each([
  ["v1.2.0-rc.1+b5", "v", "1.2.0-rc.1+b5"],
  ["curl-8_5_0", "curl-", "8.5.0"],
  ["OpenSSL_1_1_1w", "OpenSSL_", "1.1.1w"],
  ["@kite/s3@1.2.0", "@kite/s3@", "1.2.0"],
  ["http2-v1.0.0", "http2-v", "1.0.0"],
  ["sqlite3-1.2-15", "sqlite3-", "1.2.15"],
  ["jdk-1.8.0_202", "jdk-", "1.8.0.202"],
  ["v1.2.3-4", "v", "1.2.3-4"],
  ["log4j-2.1", "log4j-", "2.1"],
  ["api/v2/v2.0.1", "api/v2/v", "2.0.1"],
  ["r4.13-beta-1", "r", "4.13-beta-1"],
  ["v256-rc1", "v", "256-rc1"],
])("the tag %s is %s and %s", (name, prefix, text) => {
  expect(splitTag(name)).toMatchObject({ prefix, version: { text } });
});

test.each([
  ["4.3", "4.3.0"],
  ["2026.06.1", "2026.6.1"],
  ["1.1rc1", "1.1.0-rc.1"],
  ["1.2.0-RC2+b.5", "1.2.0-RC2+b.5"],
  ["3.3a", undefined],
  ["1.2.3.4", undefined],
])("as a semantic version, %s is %s", (text, form) => {
  expect(semanticForm(text)).toBe(form);
});

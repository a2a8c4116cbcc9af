import { expect, test } from "vitest";
import { nextSpecifiers } from "../src/specifiers.js";

test.each([
  [">=1.0,<2", "1.3.0", null],
  [">=1.0, <2", "2.0.0", ">=2.0.0, <3"],
  [">1.0,<1.3", "1.3.0", ">=1.3.0,<1.4"],
  ["~=1.2", "1.3.0", null],
  ["~=1.2", "2.0.0", "~=2.0"],
  ["~=1.2.0", "1.3.0-rc.1", "~=1.3.0rc1"],
  ["==1.2.*", "1.3.0", "==1.3.*"],
  ["== 1.2", "1.2.1", "== 1.2.1"],
  ["<=1.2.0", "1.3.0", "<=1.3.0"],
  [">=1,<2", "2.0.0-rc.1", ">=2.0.0rc1,<3"],
  ["", "2.0.0", null],
  // This range never referred to the workspace's copy.
  ["==0.9", "2.0.0", null],
  // Getting the same text back means that the specifier cannot be rewritten safely.
  [">=1,!=1.3.0", "1.3.0", ">=1,!=1.3.0"],
])("%j, as 1.2.0 goes to %s, becomes %j", (specifiers, version, next) => {
  expect(nextSpecifiers(specifiers, version, ["1.2.0"])).toBe(next);
});

test("a bound at a release candidate is raised to the stable release", () => {
  expect(nextSpecifiers(">=2.0.0rc1,<3", "2.0.0", ["2.0.0-rc.1", "1.2.0"])).toBe(">=2.0.0,<3");
});

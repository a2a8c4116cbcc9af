import { expect, test } from "vitest";
import { asVersionTag, packagesTaggedBy, stemOf } from "../src/tags/tag-names.js";

const versionOf = (name) => asVersionTag({ name, id: "", commit: "" }, ["kite"])?.version.text;

test.each([
  ["v255", "255"],
  ["r160", "160"],
  ["kite-12", "12"],
  ["release/7", "7"],
  ["REL_16_0", "16.0"],
  ["2026.01.03", "2026.01.03"],
  ["tail/v0.2.0", "0.2.0"],
])("%s looks like the release %s", (name, version) => {
  expect(versionOf(name)).toBe(version);
});

test("dates, build numbers and names do not look like releases", () => {
  const dates = ["2026-01-03", "03-01-2026", "03.01.2026", "v20260103", "prod-2026.01.03", "kite-2026-01"];
  const builds = ["1234", "b4567", "r4567", "sprint-12", "build-1.2.3", "nightly/1.2.0", "v007"];
  expect([...dates, ...builds, "latest", "1.2.x", "1.2.3.4.5"].filter(versionOf)).toEqual([]);
});

test("different spellings of one tag style share a stem", () => {
  expect(["kite-", "kite-v", "Kite_", "kite@", "kite/v"].map(stemOf)).toEqual(Array(5).fill("kite"));
  expect(["", "v", "V", "v."].map(stemOf)).toEqual(Array(4).fill(""));
});

test("a tag belongs to the package with its whole name", () => {
  const packages = [{ name: "kite" }, { name: "kite-util" }];
  expect(packagesTaggedBy("kite-1.0.0..kite-util-0.7.9", packages)).toEqual(["kite-util"]);
});

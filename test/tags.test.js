import { expect, test } from "vitest";
import { Repo } from "./support/repo.js";
import { nextTag, releasesOf, tagged } from "./support/tagged.js";

// Each history uses the tag style of the project that it is named after. A "!" marks a tag that is not a stable
// release.
test.each([
  ["linux", "v2.6.39 !v3.0-rc1 v3.0 !v6.1-rc7 v6.1", "v6.2", "v6.2-rc1"],
  ["postgres", "REL9_6_1 !REL_16_BETA1 !REL_16_RC1 REL_16_0 REL_16_1", "REL_16_2", "REL_16_2_RC1"],
  ["openssl", "OpenSSL_0_9_8zh OpenSSL_1_1_1 OpenSSL_1_1_1w openssl-3.0.0", "openssl-3.1.0", "openssl-3.1.0-rc.1"],
  ["systemd", "!182 v254 !v255-rc1 v255", "v256", "v256-rc1"],
  ["pip", "9.0.3 24.0 !24.1b1 24.1 24.1.1", "24.2", "24.2rc1"],
  ["go", "!weekly.2012-03-27 go1 go1.0.1 !go1.20beta1 go1.20 !go1.21rc1 go1.21.0", "go1.22.0", "go1.22.0-rc.1"],
  ["ruby", "v1_9_3_551 !v3_2_0_preview1 v3_2_0", "v3_3_0", "v3_3_0_rc1"],
  ["yt-dlp", "2025.12.18=2025-12-18 2026.01.29=2026-01-29 2026.01.29.1=2026-01-29", "2026.06.01", "2026.06.01-rc.1"],
  ["black", "!21.12b0=2021-12-05 22.1.0=2022-01-29 24.8.0=2024-08-02 25.1.0=2025-01-29", "25.2.0", "25.2.0rc1"],
  ["checkout", "!v1 v1.0.0 !v2-beta v2.0.0 v2.1.0,!v2 v4.1.1 !v4.1 !v4", "v4.2.0", "v4.2.0-rc.1"],
  ["godot", "4.2-stable 4.2.1-stable 4.3-stable", "4.4-stable", "4.4-rc.1"],
  ["three", "r159 r160", "r161", "r161-rc.1"],
  ["Matrix", "1.6-5 1.7-0 1.7-1", "1.8-0", "1.8-0-rc.1"],
  ["ostree", "v2025.1=2025-01-16 v2025.2=2025-03-20 v2025.3=2025-07-07 v2026.1=2026-04-09", "v2026.2", "v2026.2-rc.1"],
  ["netty", "!netty-4.1.0.CR1 netty-4.1.0.Final", "netty-4.2.0.Final", "netty-4.2.0.RC1"],
])("the tags of %s need no configuration", (name, words, minor, candidate) => {
  const repo = tagged(words.replaceAll("!", ""), name);
  const stable = words.split(/[ ,]/).filter((word) => !word.startsWith("!"));
  const { tags, stderr } = releasesOf(repo);
  expect(tags).toBe(stable.map((word) => word.split("=")[0]).join(" "));
  expect(stderr).not.toContain("warning");
  repo.commit("feat: add");
  expect(nextTag(repo)).toEqual(minor);
  expect(nextTag(repo, "--pre", "rc")).toEqual(candidate);
});

test.each([
  ["4.1 4.1.1 4.2", "4.2.1"],
  ["V_9_6_P1 V_9_7_P1", "V_9_7_P2"],
  ["v01.02.03", "v01.02.04"],
  ["v0.9 v1.0b v1.0", "v1.0.1"],
  ["v1.0.0 v1.1.0a", "v1.0.1"],
  ["v1.1.0 v1.1.0a", "v1.1.0b"],
])("the patch after %s is %s", (words, expected) => {
  expect(nextTag(tagged(words), "--as", "patch")).toBe(expected);
});

test("in the numeric scheme, a number after a hyphen is not a prerelease", () => {
  expect(nextTag(tagged("7.1.1-19 7.1.1-20"), "--as", "patch", "--version-scheme", "numeric")).toBe("7.1.1-21");
});

test.each([
  ["build-1 2026-01-03 20260104 nightly 1234 deploy-2026.01.05 deploy-2026-01-06-1 b4567 build-1.2.3", ""],
  ["1.0.0 15.01.2026 r4567 ci-1.0.55 1.1.x 0.9-docs", "1.0.0"],
  ["v1.0.0 v417 v2026.01.05 v20260107 2026-01-08 v1.1.0,v1.5", "v1.0.0 v1.1.0"],
])("dates, build numbers and alias tags are ignored without a warning: %s", (words, tags) => {
  expect(releasesOf(tagged(words))).toEqual({ tags, stderr: "" });
});

test("bare numbers get a hint where there is no other release, and its remedy works", () => {
  const repo = tagged("9 10");
  expect(releasesOf(repo)).toEqual({ tags: "", stderr: expect.stringMatching(/9, 10 look like.*tagPrefix to ""/) });
  expect(releasesOf(repo, "--tag-prefix", "")).toEqual({ tags: "9 10", stderr: "" });
  expect(releasesOf(tagged("v1.0.0 9 10")).stderr).toBe("");
});

test("a newer tag style takes over long after the semantic tags ended, and a message says so", () => {
  const moved = releasesOf(tagged("v0.1.0=2019-01-01 kite-1.0.0=2025-01-01 kite-1.1.0=2025-06-01"));
  expect(moved.tags).toBe("kite-1.0.0 kite-1.1.0");
  expect(moved.stderr).toMatch(/such as kite-1\.1\.0.*v0\.1\.0 looks like.*\["kite-", "v"\]/s);
  expect(releasesOf(tagged("1.4.0=2019-01-01 2025.01=2025-01-09 2025.06=2025-06-01")).tags).toBe(
    "1.4.0 2025.01 2025.06",
  );
  for (const later of [
    "kite-2.1.0=2019-02-01 kite-2.2.0",
    "chart-0.1.0=2025-01-01 chart-0.2.0",
    "sdk-3.0.0=2025-01-01",
  ]) {
    expect(releasesOf(tagged(`v2.0.0=2019-01-01 ${later}`)).tags).toBe("v2.0.0");
  }
});

test.each([
  ["v1.0.0 kite-1.1.0", [], /kite-1\.1\.0 .*tagPrefix to \["kite-", "v"\]/],
  ["v1.0.0 v1.1", ["--version-scheme", "semver"], /v1\.1 .*versionScheme/],
  ["kite-1.0.0", ["--version-scheme", "semver"], /kite-1\.0\.0 .*tagPrefix to "kite-"/],
  ["v1.0.0 1.1", [], /1\.1 .*tagPrefix to \["v", ""\]/],
  ["kite-1.0-final kite-1.1-final", [], /kite-1\.1-final .*tag it as kite-1\.1 too/],
  ["v1.0.0 log/v0.1.0 v1.1.0 log/v0.2.0", [], /log\/v0\.2\.0 .*tagPrefix/],
])("of %s with %j, the tags that do not count are reported", (words, flags, expected) => {
  const repo = tagged(words);
  expect(repo.run(["bump", ...flags]).stderr).toMatch(expected);
  repo.write("trailnote.config.json", { ignoreTags: ["kite-*", "*1.1", "log/*"] });
  expect(releasesOf(repo, ...flags).stderr).toBe("");
});

test.each([
  ["gone@1.0.0 gone@1.1.0 ui@1.0.0", ""],
  ["gone-1.0.0=2019-01-01 gone-1.1.0 ui@1.0.0=2025-01-01", ""],
  ["kite-1.0.0 kite-1.1.0 ui@1.0.0", "kite-1.0.0 kite-1.1.0"],
])("of %s, a former package's tags are not the repository's", (words, tags) => {
  const repo = tagged(words);
  const files = { "package.json": { workspaces: ["ui"] }, "ui/package.json": { name: "ui", version: "1.0.0" } };
  repo.commit("Add a package", { files });
  expect(releasesOf(repo).tags).toBe(tags);
});

test("a few plain tags among tags of one style count with them, and another product's tags do not take over", () => {
  const stray = tagged("kite-1.0.0 kite-1.1.0 v1.2.0 kite-1.3.0");
  expect(releasesOf(stray).tags).toBe("kite-1.0.0 kite-1.1.0 v1.2.0 kite-1.3.0");
  expect(nextTag(stray, "--as", "patch")).toBe("kite-1.3.1");
  for (const words of [
    "chart-1.0.0 v1.1.0,chart-1.1.0 chart-1.1.1",
    "chart-0.1.0 chart-2.0.0 v1.1.0 chart-2.1.0",
    "v1.1.0 chart-0.1.0 chart-2.0.0",
  ]) {
    expect(releasesOf(tagged(words)).tags).toBe("v1.1.0");
  }
});

test("renamed tags form one series, new tags get the first prefix, and an ignored tag's commits move to the next release", () => {
  const repo = tagged("kite-1_0_0 kite-1_1_0 kite-1_2_0");
  repo.write("trailnote.config.json", { tagPrefix: ["v", "kite-"], ignoreTags: ["*-1_1_*"] });
  expect(repo.releases().map(({ version, commits }) => [version, commits.length])).toEqual([
    ["1.2.0", 2],
    ["1.0.0", 1],
  ]);
  expect(nextTag(repo, "--as", "minor")).toBe("v1.3.0");
});

test("a tag of another style is compared with the tags of that style", () => {
  const repo = tagged("v1.0.0 log/v0.1.0 v1.1.0,log/v0.2.0");
  expect(repo.notes("log/v0.2.0")).toMatchObject({ version: "0.2.0", previousTag: "log/v0.1.0" });
  expect(repo.notes("log/v0.1.0..log/v0.2.0").tag).toBe("log/v0.2.0");
  expect(repo.run(["notes", "log/v0.2.0"]).stderr).not.toContain("warning");
});

test("the notes for a tag that is not a release say which release they belong to", () => {
  const repo = tagged("v1.0.0,1.0.0,v1 nightly");
  const said = (revision) => repo.run(["notes", revision]).stderr;
  expect(said("v1")).toContain("v1 is not a release tag here, so these are the notes for v1.0.0");
  expect(said("nightly")).toContain("the unreleased work");
  expect(["1.0.0", "nightly~1", "main", "v1.0.0..nightly"].map(said)).toEqual(["", "", "", ""]);
});

test("a changelog reports a release that its history skips, but not a patch on a maintenance branch", () => {
  const repo = tagged("v1.0.0 v2.0.2");
  const tagAside = (name) => repo.git("tag", name, repo.git("commit-tree", "-p", "v1.0.0", "-m", name, "HEAD^{tree}"));
  tagAside("v1.0.1");
  expect(releasesOf(repo).stderr).toBe("");
  tagAside("v2.0.0");
  tagAside("v2.0.1");
  expect(releasesOf(repo).stderr).toContain("v2.0.0 is not in this history");
});

test.each([
  ["kite-8_5_0", "8.5.0", "8.5.1"],
  ["v1.7-1", "1.7-1", "1.7.2"],
])("a heading and a version file may be spelt like the tag %s", (tag, spelt, next) => {
  const repo = Repo.released(tag, {
    "CHANGELOG.md": `# Changes\n\n## ${tag}\n\nBy hand.\n`,
    DESCRIPTION: `Version: ${spelt}\n`,
    "trailnote.config.json": { versionFiles: [{ path: "DESCRIPTION", pattern: "Version: {version}" }] },
  });
  repo.commit("fix: mend");
  repo.ok("release");
  expect(repo.read("CHANGELOG.md").match(/(?<=^## )\S+/gm)).toEqual([next, tag]);
  expect(repo.read("DESCRIPTION")).toBe(`Version: ${next}\n`);
});

const WORKSPACE = {
  "package.json": { private: true, workspaces: ["kite", "tail"] },
  "kite/package.json": { name: "kite", version: "1.0.0" },
  "tail/package.json": { name: "tail", version: "3.1.0" },
};

test("a package's tags are the repository's only where it has the repository's name", () => {
  const repo = Repo.released("tail-3.1.0", WORKSPACE);
  repo.tag("kite-1.0.0");
  repo.commit("fix: mend");
  expect(repo.run(["bump"])).toMatchObject({ stdout: "0.1.0\n", stderr: expect.stringContaining("--workspaces") });
  repo.git("remote", "add", "origin", "https://example.com/sky/kite.git");
  expect(repo.run(["bump"])).toMatchObject({ stdout: "1.0.1\n", stderr: expect.not.stringContaining("tail") });
});

test("before any release, packages with versions point to --workspaces, unless the root has one too", () => {
  const repo = Repo.init();
  repo.commit("feat: add", { files: WORKSPACE });
  expect(repo.run(["bump"]).stderr).toContain("kite has a version of its own: did you mean --workspaces?");
  repo.write("package.json", { ...WORKSPACE["package.json"], version: "2.0.0" });
  expect(repo.run(["bump"])).toMatchObject({ stdout: "2.0.0\n", stderr: "" });
});

test("each package has its own spelling and scheme", () => {
  const repo = Repo.released("tail/v3.1", WORKSPACE);
  repo.tag("kite-v1.0.0");
  repo.commit("feat: add", { files: { "kite/a": "", "tail/a": "" } });
  repo.ok("release", "--workspaces");
  expect(repo.git("tag", "--points-at", "HEAD")).toBe("kite-v1.1.0\ntail/v3.2");
  expect(repo.notes("tail/v3.2")).toMatchObject({ package: "tail", version: "3.2" });
});

test("a clone that lacks the last tag does not release it again", () => {
  const repo = Repo.released();
  repo.commit("feat: add");
  repo.ok("release");
  repo.git("tag", "-d", "v1.1.0");
  expect(repo.run(["bump"]).stderr).toContain("released v1.1.0, and this clone has no such tag");
  expect(repo.error("release")).toMatch(/git fetch --tags.*--merged/);
  expect(repo.error("release", "--as", "1.1.0")).toContain("v1.1.0");
  expect(nextTag(repo, "--as", "1.1.1")).toBe("v1.1.1");
  repo.git("revert", "--no-edit", "HEAD");
  expect(nextTag(repo)).toBe("v1.1.0");
});

test("the remedy for tags that do not count also names a scheme, if the current one cannot read them", () => {
  const { stderr } = releasesOf(tagged("kite-8_4_0 kite-8_5_0"), "--version-scheme", "semver");
  expect(stderr).toContain('set tagPrefix to "kite-" and versionScheme to "auto"');
});

test("init warns of the tags that its configuration does not count", () => {
  const { stderr } = tagged("v1.0.0 v1.1.0 kite-1.2.0 kite-1.3.0").run(["init"]);
  expect(stderr.match(/set tagPrefix to .*?\./g)).toEqual(['set tagPrefix to ["kite-", "v"].']);
});

test("another product's newest tag is not offered as the repository's next prefix", () => {
  const repo = tagged("work-v5.0.0 plugin-v1.0.0 work-v5.1.0 plugin-v1.1.0");
  expect(repo.run(["bump"]).stderr).toContain('To read such tags on their own, set tagPrefix to "plugin-v"');
});

test("an old mistyped short tag does not set the next version", () => {
  const later = "0.2.1 0.2.2 0.2.3 0.2.4";
  expect(nextTag(tagged(`0.1.19 1.20 0.2.0=2027-01-01 ${later}`), "--as", "patch")).toBe("0.2.5");
  expect(nextTag(tagged(`0.1.19 0.2.0 ${later} 1.0`), "--as", "patch")).toBe("1.0.1");
});

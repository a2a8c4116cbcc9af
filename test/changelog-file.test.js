import fs from "node:fs";
import { expect, test } from "vitest";
import { change, monorepo, OLD_LOG, ready } from "./support/releasing.js";
import { Repo } from "./support/repo.js";

function tagged(files) {
  const repo = ready(files);
  repo.tag("v1.1.0");
  return repo;
}

const versionsIn = (text) => text.match(/(?<=^## \[?)\d[\w.-]+/gm);

test("--check finds a missing release, --write adds it once, and unreleased work is not added", () => {
  const repo = tagged();
  repo.commit("feat: not yet");
  expect(repo.run(["changelog", "--check"])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("lacks 1.1.0"),
  });
  expect(repo.read("CHANGELOG.md")).toBe(OLD_LOG);
  repo.ok("changelog", "--write");
  const text = repo.read("CHANGELOG.md");
  expect(text).toMatch(
    /^# Changes\n\n## 1\.1\.0 - 2026-01-01\n\n### Added\n\n- Add export .*\n\n## 1\.0\.0\n\nBy hand\n$/s,
  );
  expect(text).not.toContain("not yet");
  repo.ok("changelog", "--write");
  repo.ok("changelog", "--check");
  expect(repo.read("CHANGELOG.md")).toBe(text);
});

test("the default file is found in the root in any letter case, and a named one is relative to the current folder", () => {
  const repo = Repo.released("v1.0.0", { "Changelog.md": "", "src/a": "" });
  repo.ok("-C", "src", "changelog", "--write");
  repo.ok("-C", "src", "changelog", "--write", "docs/NEWS.md");
  expect(repo.git("status", "--porcelain", "-uall")).toBe("M Changelog.md\n?? src/docs/NEWS.md");
  expect(repo.read("src/docs/NEWS.md")).toBe(repo.read("Changelog.md"));
  repo.ok("changelog", "--check", "src/docs/NEWS.md");
});

test("a write goes through a link and keeps the mode", () => {
  const repo = tagged();
  fs.renameSync(repo.path("CHANGELOG.md"), repo.path("real.md"));
  fs.chmodSync(repo.path("real.md"), 0o640);
  fs.symlinkSync("real.md", repo.path("CHANGELOG.md"));
  repo.ok("changelog", "--write");
  expect(fs.readlinkSync(repo.path("CHANGELOG.md"))).toBe("real.md");
  expect(versionsIn(repo.read("real.md"))).toEqual(["1.1.0", "1.0.0"]);
  expect(fs.statSync(repo.path("real.md")).mode & 0o777).toBe(0o640);
});

test("a rebuild shows the lines that it removes, and keeps a copy of the old file", () => {
  const old = `${OLD_LOG}\n## 0.1.0\n\nBefore git\n`;
  const repo = tagged({ "CHANGELOG.md": old });
  expect(repo.run(["changelog", "--rebuild", "--check"]).status).toBe(1);
  const { stderr } = repo.run(["changelog", "--rebuild"]);
  expect(stderr).toMatch(/no tag in this history.*0\.1\.0.*\n {2}By hand\n/s);
  expect(fs.readFileSync(/kept in (.*)/.exec(stderr)[1], "utf8")).toBe(old);
  expect(repo.read("CHANGELOG.md")).toMatch(/^# Changes\n\n## 1\.1\.0.*- Start.*Before git\n$/s);
  repo.ok("changelog", "--rebuild", "--check");
});

test("a release that the next heading's link skips is not reported as missing, but a later backport is", () => {
  const repo = Repo.released("v1.0.0");
  for (const tag of ["v1.0.1", "v1.1.0"]) {
    repo.commit(`fix: for ${tag}`);
    repo.tag(tag);
  }
  repo.write("CHANGELOG.md", "## [1.1.0](https://example.com/compare/v1.0.0...v1.1.0)\n\n## 1.0.0\n");
  expect(repo.run(["changelog", "--check"])).toMatchObject({ status: 0, stderr: expect.stringContaining("1.0.1") });

  const backport = () => [repo.commit("fix: backport"), repo.tag("v1.0.2")];
  repo.branch("stable", backport, "v1.0.1");
  repo.ok("changelog", "--write", "--release-branches");
  expect(versionsIn(repo.read("CHANGELOG.md"))).toContain("1.0.2");
});

test("a patch on a release branch is never assumed to be included in the next higher release", () => {
  const repo = Repo.released("v1.0.0");
  repo.branch("stable", () => [repo.commit("fix: only on the branch"), repo.tag("v1.0.1")]);
  repo.commit("feat: later");
  repo.tag("v1.1.0");
  repo.write("CHANGELOG.md", "## [1.1.0](https://example.com/compare/v1.0.0...v1.1.0)\n\n## 1.0.0\n");
  repo.ok("changelog", "--write", "--release-branches");
  expect(versionsIn(repo.read("CHANGELOG.md"))).toEqual(["1.1.0", "1.0.1", "1.0.0"]);
  expect(repo.read("CHANGELOG.md")).toContain("- only on the branch");
});

test("a heading in a format that reads like prose is found again", () => {
  const repo = tagged({ "trailnote.config.json": { headingFormat: "From %(previous) on to %(version) we go" } });
  repo.ok("changelog", "--write");
  expect(repo.read("CHANGELOG.md")).toContain('<a name="1.1.0"></a>\n\n## From v1.0.0 on to 1.1.0 we go');
  repo.ok("changelog", "--check");
});

test("each package has its own file", () => {
  const repo = monorepo({ a: {}, b: {}, c: {}, app: { private: true } });
  repo.write("trailnote.config.json", { packages: { b: { changelog: "NEWS.md" }, c: { changelog: false } } });
  change(repo, "fix: mend a", "a");
  repo.tag("a@1.0.1");
  repo.ok("changelog", "--workspaces", "--write");
  expect(repo.git("ls-files", "--others", "packages")).toBe("packages/a/CHANGELOG.md\npackages/b/NEWS.md");
  expect(versionsIn(repo.read("packages/a/CHANGELOG.md"))).toEqual(["1.0.1", "1.0.0"]);
  expect(versionsIn(repo.read("packages/b/NEWS.md"))).toEqual(["1.0.0"]);
});

test("mistakes are reported, and nothing is written", () => {
  const repo = tagged({ "logo.md": Buffer.from([0x89, 0x50, 0, 0, 0, 0x0d, 0xff]), "docs/a": "" });
  expect(repo.error("changelog", "--write", "logo.md")).toContain("logo.md is not text");
  expect(repo.error("changelog", "--write", "docs")).toContain("cannot read");
  expect(repo.error("changelog", "--write", "docs/a/NEWS.md")).toMatch(
    /cannot write .*NEWS\.md.*\nThe file was not changed/,
  );
  expect(repo.error("changelog", "--write", "--format", "json")).toContain("markdown");
  expect(repo.error("changelog", "--write", "a", "--check", "b")).toContain("one file");
  expect(repo.clone("--bare").error("changelog", "--write")).toContain("bare");
  expect(repo.clone("--depth=1").error("changelog", "--write")).toContain("--unshallow");
  expect(repo.git("status", "--porcelain")).toBe("");
});

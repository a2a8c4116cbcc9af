import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { findProgram } from "./support/programs.js";
import { hook, NO_GIT, OLD_LOG, ready, state, WRITERS } from "./support/releasing.js";
import { Repo, tempDir } from "./support/repo.js";

const committed = (repo) => repo.git("show", "--format=", "--name-only").split("\n");

describe.each(WRITERS)("%s", (_, env) => {
  const release = (repo, ...args) => {
    const done = repo.run(["release", ...args], { env });
    expect(done.status, done.stderr).toBe(0);
    return done;
  };
  const refusal = (repo, ...args) => {
    const before = state(repo);
    const done = repo.run(["release", ...args], { env });
    expect(done.status, done.stdout).toBe(2);
    expect(state(repo)).toEqual(before);
    return done.stderr;
  };

  test("one commit holds the files, the tag holds the notes, and a second run does nothing", () => {
    const repo = ready({
      "Cargo.toml": '[package]\nname = "kite"\nversion = "1.0.0" # ours\n',
      "src/about.h": '#define VERSION "1.0.0"\n',
      "trailnote.config.json": { versionFiles: [{ path: "src/about.h", pattern: 'VERSION "{version}"' }] },
    });
    repo.git("remote", "add", "origin", "https://github.com/acme/kite.git");
    repo.git("gc", "-q");
    repo.write("scratch.txt", "untracked");
    const { stdout } = release(repo, "--trailer", "Approved-by=Mo\nReyes");
    expect(stdout).toMatch(/git push --atomic origin main v1\.1\.0\n$/);
    expect(committed(repo)).toEqual(["CHANGELOG.md", "Cargo.toml", "package.json", "src/about.h"]);
    expect(repo.read("src/about.h")).toBe('#define VERSION "1.1.0"\n');
    expect(repo.git("log", "-1", "--format=%B%an %at")).toBe(
      "Release v1.1.0\n\nReleased: v1.1.0\nRel Easer 1780315200",
    );
    expect(repo.git("tag", "-l", "--format=%(contents)", "v1.1.0")).toMatch(
      /^v1\.1\.0\n\n### Added\n\n- Add export .*\n\nApproved-by: Mo\n Reyes$/s,
    );
    expect(repo.git("describe")).toBe("v1.1.0");
    expect(repo.git("status", "--porcelain")).toBe("?? scratch.txt");
    repo.git("fsck", "--strict");
    expect(repo.read("CHANGELOG.md")).toContain(repo.ok("notes"));

    const after = state(repo);
    expect(release(repo).stderr).toContain("Nothing to release");
    expect(state(repo)).toEqual(after);
  });

  test("edited, staged and deleted files stop it", () => {
    const repo = ready({ a: "1", b: "1", c: "1" });
    repo.write("a", "2");
    repo.write("b", "2");
    repo.git("add", "b");
    fs.rmSync(repo.path("c"));
    expect(refusal(repo)).toContain("uncommitted changes to a, b, c");
  });

  test("an existing version, a bad tag, a bad trailer and a merge in progress stop the release", () => {
    const repo = ready();
    repo.git("tag", "1.1.0", repo.git("commit-tree", "-m", "Elsewhere", "HEAD^{tree}"));
    expect(refusal(repo)).toContain("the tag 1.1.0 already exists");
    repo.git("tag", "kite");
    expect(refusal(repo, "--tag-prefix", "kite/")).toContain("beside the tag kite");
    expect(refusal(repo, "--tag-prefix", "../v")).toContain("does not allow a tag named");
    expect(refusal(repo, "--trailer", "no key")).toContain("is not a trailer");
    repo.branch("side", () => repo.commit("Side"));
    repo.git("merge", "--no-ff", "--no-commit", "side");
    expect(refusal(repo)).toContain("merge is in progress");
  });

  test("a linked worktree releases its own branch, from any folder", () => {
    const repo = ready({ "src/a": "" });
    const linked = new Repo();
    repo.git("worktree", "add", "-q", "-b", "next", linked.dir);
    release(linked, "-C", "src");
    expect(linked.git("describe")).toBe("v1.1.0");
    expect(linked.git("status", "--porcelain")).toBe("");
    expect(repo.read("CHANGELOG.md")).toEqual(OLD_LOG);
    expect(repo.git("status", "--porcelain")).toBe("");
  });

  test("a link's target is committed; ignored and untracked lock files are only written", () => {
    const repo = ready({ ".gitignore": "package-lock.json\n", "docs/log.md": OLD_LOG });
    fs.rmSync(repo.path("CHANGELOG.md"));
    fs.symlinkSync("docs/log.md", repo.path("CHANGELOG.md"));
    repo.git("commit", "-qam", "Link");
    for (const lock of ["package-lock.json", "npm-shrinkwrap.json"]) repo.write(lock, { version: "1.0.0" });
    expect(release(repo).stderr).toMatch(/package-lock.json is ignored.*npm-shrinkwrap.json is untracked/s);
    expect(committed(repo)).toEqual(["docs/log.md", "package.json"]);
    expect(repo.read("package-lock.json")).toContain("1.1.0");
  });

  test("a first changelog gets its folder, behind a link too", () => {
    const repo = ready({ "site/a": "", "trailnote.config.json": { changelog: "docs/news/NEWS.md" } });
    fs.symlinkSync("site", repo.path("docs"));
    repo.git("add", "docs");
    repo.commit("Link");
    release(repo);
    expect(committed(repo)).toEqual(["package.json", "site/news/NEWS.md"]);
    expect(repo.git("status", "--porcelain")).toBe("");
  });

  test("with autocrlf, the work tree keeps CRLF and the commit LF", () => {
    const repo = ready().clone("-c", "core.autocrlf=true", "-c", "user.name=R", "-c", "user.email=r@example.com");
    release(repo);
    expect(repo.read("CHANGELOG.md")).not.toMatch(/[^\r]\n/);
    expect(repo.git("show", "HEAD:CHANGELOG.md")).not.toContain("\r");
    expect(repo.git("status", "--porcelain")).toBe("");
  });

  test("a shallow, detached checkout that holds the last release is enough", () => {
    const origin = Repo.released("v0.9.0", { "CHANGELOG.md": OLD_LOG });
    origin.commit("Stabilize");
    origin.tag("v1.0.0");
    origin.commit("fix: mend");
    const repo = origin.clone("--depth=2", "-c", "user.name=R", "-c", "user.email=r@example.com");
    repo.git("switch", "-q", "--detach");
    expect(release(repo).stdout).toMatch(/git push --atomic origin v1\.0\.1\n$/);
    expect(repo.read("CHANGELOG.md")).toContain("- mend");
  });
});

test.runIf(process.platform === "linux").each(["caf\xe9", "a\\b"])(
  "without git, the file name %j asks for git",
  (name) => {
    const repo = ready();
    fs.writeFileSync(Buffer.concat([Buffer.from(`${repo.dir}/`), Buffer.from(name, "latin1")]), "");
    repo.git("add", ".");
    repo.commit("Add a file");
    expect(repo.run(["release"], { env: NO_GIT })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/only git can write the file name .*\nInstall git/),
    });
    expect(repo.git("tag")).toBe("v1.0.0");
    expect(repo.git("status", "--porcelain")).toBe("");
  },
);

test("a release that fails removes the folders that it created", () => {
  const repo = ready({ "trailnote.config.json": { changelog: "docs/news/2026/NEWS.md" } });
  fs.mkdirSync(repo.path("docs"));
  hook(repo, "pre-commit", "test -f docs/news/2026/NEWS.md && echo not today; exit 1");
  const before = state(repo);
  expect(repo.error("release")).toContain("not today");
  expect(state(repo)).toEqual(before);
});

test("a dry run shows the version, its reason and a diff that applies", () => {
  const repo = ready();
  const before = state(repo);
  const shown = repo.ok("release", "--dry-run");
  expect(state(repo)).toEqual(before);
  expect(shown).toMatch(/^1\.0\.0 -> 1\.1\.0: the highest bump since v1\.0\.0 is minor\n {2}minor \w{7} Add export\n/);
  expect(shown).not.toContain("\x1b");
  repo.git("apply", "--cached", { input: shown });
  const previewed = repo.git("write-tree");
  repo.git("reset", "-q");
  repo.ok("release");
  expect(repo.git("rev-parse", "HEAD^{tree}")).toBe(previewed);
});

test("scripts get the version and the tag as JSON and in GITHUB_OUTPUT", () => {
  const repo = ready();
  const run = (...args) => {
    const file = path.join(tempDir(), "output");
    const { stdout } = repo.run(["release", "--format", "json", ...args], { env: { GITHUB_OUTPUT: file } });
    return [JSON.parse(stdout), fs.readFileSync(file, "utf8").split("\n").slice(0, 3).join(" ")];
  };
  const unwritable = repo.run(["release"], { env: { GITHUB_OUTPUT: tempDir() } });
  expect(unwritable.status).toBe(2);
  expect(repo.git("tag")).toBe("v1.0.0");
  expect(run("--dry-run")).toMatchObject([
    { released: false, tag: "v1.1.0" },
    "released=false version=1.1.0 tag=v1.1.0",
  ]);
  expect(run()).toMatchObject([
    { released: true, version: "1.1.0", tag: "v1.1.0", commit: repo.git("rev-parse", "HEAD") },
    "released=true version=1.1.0 tag=v1.1.0",
  ]);
  expect(run()).toMatchObject([{ released: false, version: null, releases: [] }, "released=false version= tag="]);
});

test("each release candidate's notes start at the previous one, and the stable release lists everything once", () => {
  const repo = ready();
  repo.ok("release", "--pre", "rc");
  repo.ok("release", "--pre", "rc");
  repo.commit("fix: mend export");
  repo.ok("release", "--pre", "rc");
  expect(repo.read("CHANGELOG.md")).toBe(OLD_LOG);
  expect(repo.read("package.json")).toContain("1.1.0-rc.2");
  expect(repo.git("cat-file", "tag", "v1.1.0-rc.2").match(/(Add|mend) export/g)).toEqual(["mend export"]);
  repo.ok("release");
  expect(repo.git("tag")).toBe("v1.0.0\nv1.1.0\nv1.1.0-rc.1\nv1.1.0-rc.2");
  expect(repo.read("CHANGELOG.md").match(/(Add|mend) export|Rel Easer/g)).toEqual(["Add export", "mend export"]);
});

test("repeating --as does nothing, but a different level makes a new release", () => {
  const repo = ready();
  for (const as of ["minor", "minor", "major", "major", "2.5.0", "2.5.0"]) repo.ok("release", "--as", as);
  expect(repo.git("tag")).toBe("v1.0.0\nv1.1.0\nv2.0.0\nv2.5.0");
});

test("a release that was tagged by hand is only mentioned, and a section written ahead is kept", () => {
  const repo = ready({ "CHANGELOG.md": "## 1.2.0\n\nMine\n\n## 1.0.0\n" });
  repo.tag("v1.1.0");
  repo.commit("feat: more");
  const { stderr } = repo.run(["release"]);
  expect(stderr).toContain("CHANGELOG.md already has 1.2.0");
  expect(stderr).toMatch(/has no section for 1\.1\.0\. .*changelog --write/);
  expect(repo.read("CHANGELOG.md")).toBe("## 1.2.0\n\nMine\n\n## 1.0.0\n");
});

test.each(["", " {noci}"])("the subject and the changelog can be configured%s", (mark) => {
  const releaseSubject = `chore(release): {version}${mark}`;
  const repo = ready({ "trailnote.config.json": { releaseSubject, changelog: false } });
  repo.ok("release");
  expect(repo.git("log", "-1", "--format=%s")).toBe(`chore(release): 1.1.0${mark}`);
  expect(committed(repo)).toEqual(["package.json"]);
});

test("a version that would go down in the manifest is refused", () => {
  const repo = ready({ "package.json": { version: "3.0.0" } });
  expect(repo.run(["release", "--dry-run"]).stderr).toContain("would go down from 3.0.0 to 1.1.0");
});

test.runIf(findProgram("ssh-keygen"))("--sign signs the commit and the tag, and needs git", () => {
  const repo = ready();
  const key = path.join(tempDir(), "key");
  execFileSync("ssh-keygen", ["-q", "-t", "ed25519", "-N", "", "-f", key]);
  fs.writeFileSync(`${key}.allowed`, `rel@example.com ${fs.readFileSync(`${key}.pub`)}`);
  const settings = { "gpg.format": "ssh", "user.signingKey": key, "gpg.ssh.allowedSignersFile": `${key}.allowed` };
  for (const setting of Object.entries(settings)) repo.git("config", ...setting);
  expect(repo.run(["release", "--sign"], { env: NO_GIT }).stderr).toContain("no git executable");
  repo.ok("release", "--sign");
  repo.git("verify-commit", "HEAD");
  repo.git("verify-tag", "v1.1.0");
});

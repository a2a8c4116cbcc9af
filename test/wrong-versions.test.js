import { describe, expect, test } from "vitest";
import { Repo } from "./support/repo.js";

const tagsAtHead = (repo) => repo.git("tag", "--points-at", "HEAD");
const pyproject = (version) => ({ "pyproject.toml": `[project]\nname = "kite"\nversion = "${version}"\n` });

/** `old` is tagged, `newer` is tagged on main after it, and `branch` is checked out at `old`. */
function behindMain(branch, old = "v1.2.0", newer = "v2.0.0", config = {}) {
  const repo = Repo.released(old, { "trailnote.config.json": config });
  repo.commit("feat!: drop the old latch");
  repo.tag(newer);
  repo.git("switch", "-q", "-c", branch, old);
  return repo;
}

/** An npm workspace in which each package is tagged at its version. */
function workspace(manifests, config = {}) {
  const repo = Repo.init();
  const files = { "package.json": { private: true, workspaces: ["packages/*"] }, "trailnote.config.json": config };
  for (const [name, fields] of Object.entries(manifests)) files[`packages/${name}/package.json`] = { name, ...fields };
  repo.commit("Start", { files });
  for (const [name, { version }] of Object.entries(manifests)) repo.tag(`${name}@${version}`);
  return repo;
}
const touch = (repo, name, message) => repo.commit(message, { files: { [`packages/${name}/index.js`]: message } });

describe("a development version", () => {
  test.each([
    [pyproject("1.1.0.dev0"), "fix: a", [], "1.1.0"],
    [pyproject("1.1.dev"), "fix: a", [], "1.1.0"],
    [pyproject("1.1.0.dev0"), "feat!: a", [], "2.0.0"],
    [pyproject("1.1.0.dev0"), "fix: a", ["--as", "patch"], "1.1.0"],
    [pyproject("1.1.0.dev0"), "ci: a", [], ""],
    [{ "package.json": { version: "1.1.0-SNAPSHOT" } }, "fix: a", ["--pre", "rc"], "1.1.0-rc.1"],
    [{ "package.json": { version: "3.0.0-DEV" } }, "fix: a", [], "3.0.0"],
    [{ "package.json": { version: "1.0.0+dev" } }, "fix: a", [], "1.0.1"],
    [{ "package.json": "{ broken" }, "fix: a", [], "1.0.1"],
  ])("%j, then %j with %j, gives %j", (files, message, flags, expected) => {
    const repo = Repo.released("v1.0.0", files);
    repo.commit(message);
    expect(repo.bump(...flags)).toBe(expected);
  });

  test("is a minimum for a package too", () => {
    const repo = workspace({ a: { version: "1.0.0" } });
    repo.commit("fix: a", { files: { "packages/a/package.json": { name: "a", version: "1.2.0-dev" } } });
    expect(repo.bump("--workspaces")).toBe("a 1.2.0");
  });
});

describe("a maintenance branch", () => {
  test.each([
    "1.x",
    "v1.x",
    "1.2.x",
    "release/1.2",
    "stable-1.2",
    "1-2-stable",
    "support/1.x",
    "1-x",
    "kite-1.2",
    "v1-master",
  ])("%s follows its own last release, with --release-branches too", (branch) => {
    const repo = behindMain(branch);
    repo.commit("fix: shut the gate");
    expect(repo.run(["bump", "--release-branches"])).toMatchObject({ stdout: "1.2.1\n", stderr: "" });
  });

  test.each([
    ["release/25.12", "v25.12.0", "v26.02.0", "YY.0M.MICRO", "feat: a", "25.12.1"],
    ["2025.x", "v2025.3.1", "v2026.1.0", "YYYY.MM.MICRO", "fix: a", "2025.3.2"],
    ["255-stable", "v255", "v256", "numeric", "fix: a", "255.1"],
  ])("%s stays on its line after %s", (branch, old, newer, versionScheme, message, expected) => {
    const repo = behindMain(branch, old, newer, { versionScheme });
    repo.commit(message);
    expect(repo.bump()).toBe(expected);
  });

  test("gets no warning about the newer line", () => {
    const repo = behindMain("1.x");
    repo.commit("feat: add a bell");
    expect(repo.run(["release"]).stderr).not.toContain("v2.0.0");
    expect(tagsAtHead(repo)).toBe("v1.3.0");
  });

  test("refuses a version outside its line, and names the commit that asks for it", () => {
    const repo = behindMain("1.2.x");
    const feature = repo.commit("feat: add a bell");
    repo.commit("fix: shut the gate");
    expect(repo.error("release")).toContain(`1.2.x: ${feature.slice(0, 7)} (feat: add a bell) asks for it`);
    expect(repo.bump()).toBe("1.3.0");
  });

  test("refuses to tag a merged version outside its line", () => {
    const repo = behindMain("1.2.x");
    repo.commit("Prepare 1.3.0", { files: { "CHANGELOG.md": "# Changelog\n\n## 1.3.0\n\n- A bell\n" } });
    expect(repo.error("release", "--merged")).toContain("maintenance branch 1.2.x");
  });

  test("is recognised when HEAD is detached at its tip", () => {
    const repo = behindMain("1.2.x");
    repo.commit("feat: add a bell");
    repo.git("switch", "-q", "--detach");
    expect(repo.error("release")).toContain("maintenance branch 1.2.x");
  });

  test("is an ordinary branch while no higher line has a release", () => {
    const repo = Repo.released("v1.2.0");
    repo.git("switch", "-q", "-c", "1.2.x");
    repo.commit("feat: add a bell");
    repo.ok("release");
    expect(tagsAtHead(repo)).toBe("v1.3.0");
  });
});

describe("another branch", () => {
  test.each([[["--release-branches"]], [["--as", "2.0.0", "--pre", "rc"]], [["--as", "3.0.0"]]])(
    "cannot reach a release of the default branch that it lacks, with %j",
    (flags) => {
      const repo = behindMain("hotfix");
      repo.commit("fix: shut the gate");
      expect(repo.error("release", ...flags)).toContain("without v2.0.0, which main has");
    },
  );

  test("can release below it, and gets no advice to count it", () => {
    const repo = behindMain("hotfix");
    repo.commit("fix: shut the gate");
    expect(repo.run(["release"]).stderr).not.toContain("--release-branches");
    expect(tagsAtHead(repo)).toBe("v1.2.1");
  });

  test("takes the default branch from the remote's HEAD", () => {
    const origin = behindMain("hotfix");
    origin.commit("fix: shut the gate");
    origin.git("branch", "-m", "main", "trunk");
    origin.git("switch", "-q", "trunk");
    const repo = origin.clone();
    repo.git("switch", "-q", "hotfix");
    expect(repo.run(["bump", "--release-branches"]).stderr).toContain("which trunk has");
  });
});

describe("prereleases", () => {
  test.each([
    ["v1.1.0-rc1", "rc", "1.1.0-rc2"],
    ["v1.1.0-RC1", "rc", "1.1.0-RC2"],
    ["v1.1.0-rc-1", "rc", "1.1.0-rc-2"],
    ["v1.1.0-rc01", "rc", "1.1.0-rc02"],
    ["v1.1.0-beta3", "rc", "1.1.0-rc1"],
    ["v1.1.0-next1", "next", "1.1.0-next2"],
    ["v1.1.0-rc.0", "rc", "1.1.0-rc.1"],
  ])("after %s, --pre %s gives %s", (tag, id, expected) => {
    const repo = Repo.released();
    repo.commit("feat: add a latch");
    repo.tag(tag);
    repo.commit("fix: oil the hinge");
    expect(repo.bump("--pre", id)).toBe(expected);
  });

  function afterCandidate() {
    const repo = Repo.released();
    const feature = repo.commit("feat: add a latch");
    repo.tag("v1.1.0-rc.1");
    return { repo, feature };
  }

  test("a commit that asks for no release makes no further prerelease", () => {
    const { repo } = afterCandidate();
    repo.commit("ci: cache the build");
    expect(repo.bump("--pre", "rc")).toBe("");
  });

  test("a revert of what a prerelease shipped makes another", () => {
    const { repo, feature } = afterCandidate();
    repo.commit(`Revert "feat: add a latch"\n\nThis reverts commit ${feature}.`);
    expect(repo.bump("--pre", "rc")).toBe("1.1.0-rc.2");
  });

  test("a beta after a release candidate needs its exact version", () => {
    const { repo } = afterCandidate();
    repo.commit("fix: oil the hinge");
    expect(repo.error("release", "--pre", "beta")).toContain("--as 1.1.0-beta.1");
    repo.ok("release", "--as", "1.1.0-beta.1");
    expect(tagsAtHead(repo)).toBe("v1.1.0-beta.1");
  });

  test("none is made for a version that another branch has released", () => {
    const repo = Repo.released();
    repo.branch("hotfix", () => {
      repo.commit("fix: shut the gate");
      repo.tag("v1.0.1");
    });
    repo.commit("fix: oil the hinge");
    expect(repo.error("release", "--pre", "rc")).toContain("v1.0.1, which is already released");
  });
});

test("a Release-as that cannot be read stops the release", () => {
  const repo = Repo.released();
  repo.commit("fix: a\n\nRelease-as: two");
  expect(repo.error("release")).toContain('asks for version "two"');
});

test("a breaking change that --first-parent hides stops the release", () => {
  const repo = Repo.released();
  repo.branch("topic", () => repo.commit("feat!: drop the old latch"));
  repo.merge("topic", "fix: tidy the latch");
  expect(repo.error("release", "--first-parent")).toContain("asks for a higher version");
});

describe("a monorepo", () => {
  test("is not released as one where only its packages have tags, unless --as gives the version", () => {
    const repo = workspace({ a: { version: "1.0.0" } });
    touch(repo, "a", "feat: add a latch");
    expect(repo.error("release")).toContain("--workspaces");
    repo.ok("release", "--as", "5.0.0");
    expect(tagsAtHead(repo)).toBe("v5.0.0");
  });

  test("gives one version to packages that have the same tag prefix", () => {
    const packages = { a: { tagPrefix: "v" }, b: { tagPrefix: "v" } };
    const repo = workspace({ a: { version: "1.0.0" }, b: { version: "1.0.0" } }, { packages });
    repo.tag("v1.0.0");
    touch(repo, "a", "feat: add a latch");
    touch(repo, "b", "fix: shut the gate");
    expect(repo.bump("--workspaces")).toBe("a 1.1.0\nb 1.1.0");
    expect(repo.error("release", "--package", "a")).toContain("adding --package b");
  });

  test("skips a private package whose manifest has moved on from its one old tag", () => {
    const repo = workspace({ a: { version: "1.0.0" }, site: { version: "0.1.0", private: true } });
    const files = { "packages/site/package.json": { name: "site", version: "2.3.0", private: true } };
    repo.commit("fix: shut the gate", { files });
    expect(repo.bump("--workspaces")).toBe("");
  });

  test("makes no stable release that needs another package's prerelease", () => {
    const repo = workspace({ core: { version: "1.0.0" }, app: { version: "1.0.0", dependencies: { core: "1.0.0" } } });
    touch(repo, "core", "feat: add a latch\n\nRelease-as: 2.0.0-rc.1");
    expect(repo.error("release", "--workspaces")).toContain("would need the prerelease core 2.0.0-rc.1");
    repo.ok("release", "--workspaces", "--pre", "rc");
    expect(repo.error("release", "--package", "app")).toContain("would need the prerelease core 2.0.0-rc.1");
  });
});

describe("a release never lowers a file's version by accident", () => {
  test.each([
    [{ "package.json": { version: "3.0.0" } }],
    [{ "package.json": { version: "3.0.0-alpha.0" } }],
    [{ VERSION: "3.0.0\n", "trailnote.config.json": { versionFiles: ["VERSION"] } }],
    [
      {
        "Chart.yaml": "version: 3.0.0\n",
        "trailnote.config.json": { versionFiles: [{ path: "Chart.yaml", key: "version" }] },
      },
    ],
  ])("in %j", (files) => {
    const repo = Repo.released("v1.0.0", files);
    repo.commit("fix: shut the gate");
    expect(repo.error("release")).toMatch(/would go down from 3\.0\.0\S* to 1\.0\.1/);
  });

  test("but does when --as gives the version", () => {
    const repo = Repo.released("v1.0.0", pyproject("3.2.0.dev"));
    repo.commit("fix: shut the gate");
    repo.ok("release", "--as", "1.0.1");
    expect(repo.read("pyproject.toml")).toContain('"1.0.1"');
  });
});

describe("what a version file has around the version", () => {
  const cargo = (version) => ({ "Cargo.toml": `[package]\nname = "rope-sys"\nversion = "${version}"\n` });
  const lone = (version) => ({ VERSION: `${version}\n`, "trailnote.config.json": { versionFiles: ["VERSION"] } });
  const npm = (version) => ({ "package.json": `{ "version": "${version}" }\n` });

  test.each([
    ["1.0.0+rope.1.5", "1.0.1+rope.1.5", cargo],
    ["1.0.0+42", "1.0.1+42", npm],
    ["1!1.0.0", "1!1.0.1", pyproject],
    ["1.0.0+dev", "1.0.1", pyproject],
    ["1.0.0+dev", "1.0.1", lone],
    ["1.1.0-DEV", "1.1.0", lone],
  ])("%s becomes %s", (before, after, filesWith) => {
    const repo = Repo.released("v1.0.0", filesWith(before));
    repo.commit("fix: shut the gate");
    repo.ok("release");
    const [[name, text]] = Object.entries(filesWith(after));
    expect(repo.read(name)).toBe(text);
  });

  test("Go's func Version() is named when it would keep the old version", () => {
    const source = 'package kite\n\nfunc Version() string {\n\t// Set at each release.\n\treturn "1.0.0"\n}\n';
    const repo = Repo.released("v1.0.0", { "version.go": source });
    repo.commit("fix: shut the gate");
    expect(repo.run(["release"]).stderr).toContain(
      JSON.stringify({ path: "version.go", pattern: 'return "{version}"' }),
    );
  });
});

describe("a single Go module", () => {
  const module = (path) => ({ "go.mod": `module ${path}\n\ngo 1.22\n` });

  test("is checked when a release only tags", () => {
    const repo = Repo.released("v1.3.0", {
      ...module("example.com/kite"),
      "trailnote.config.json": { releaseCommit: false },
    });
    repo.commit("feat!: drop the old latch");
    expect(repo.error("release")).toContain("example.com/kite/v2");
  });

  test("is checked when a merged release is tagged", () => {
    const repo = Repo.released("v1.3.0", module("example.com/kite"));
    repo.commit("Prepare 2.0.0", { files: { "CHANGELOG.md": "# Changelog\n\n## 2.0.0\n\n- No latch\n" } });
    expect(repo.error("release", "--merged")).toContain("example.com/kite/v2");
  });

  test.each([
    ["v1.3.0", "example.com/kite", "feat!: a", [], "path to be example.com/kite/v2"],
    ["v1.3.0", "example.com/kite/v2", "fix: a", [], "Pass --as 2.0.0"],
    ["1.3.0", "example.com/kite", "fix: a", [], 'Set tagPrefix to ["v", ""]'],
    ["v1.3.0", "example.com/kite", "fix: a", ["--as", "1.3.1+b5"], "no build metadata"],
    ["v1.3", "example.com/kite", "feat: a", [], "three numbers"],
  ])("at %s with the path %s is refused after %j %j", (tag, path, message, flags, advice) => {
    const repo = Repo.released(tag, module(path));
    repo.commit(message);
    expect(repo.error("release", ...flags)).toContain(advice);
  });

  test.each([
    [
      "a program that has always been tagged so",
      { ...module("example.com/kite"), "cmd/kite/main.go": "package main\n" },
    ],
    ["a module that cannot be downloaded", module("kite")],
    [
      "a project that opts out",
      { ...module("example.com/kite"), "trailnote.config.json": { builtins: { go: false } } },
    ],
  ])("may have any tag in %s", (_, files) => {
    const repo = Repo.released("3.1.0", files);
    repo.commit("fix: shut the gate");
    repo.ok("release");
    expect(tagsAtHead(repo)).toBe("3.1.1");
  });
});

describe("prereleases leave a dependent's range as a direct stable release would", () => {
  test.each([
    [">=1.0.0", ">=1.0.0 >=1.4.1-rc.2"],
    ["^1.0.0", "^1.0.0 >=1.4.1-rc.2"],
    ["workspace:~1.4.0", "workspace:~1.4.0 >=1.4.1-rc.2"],
    ["^1 || ^2", "^1 >=1.4.1-rc.2 || ^2"],
  ])("%s is %s in between", (range, between) => {
    const repo = workspace({
      core: { version: "1.4.0" },
      app: { version: "1.0.0", peerDependencies: { core: range } },
    });
    const written = () => JSON.parse(repo.read("packages/app/package.json")).peerDependencies.core;
    for (const message of ["fix: shut the gate", "fix: oil the hinge"]) {
      touch(repo, "core", message);
      repo.ok("release", "--workspaces", "--pre", "rc");
    }
    expect(written()).toBe(between);
    repo.ok("release", "--workspaces");
    expect(written()).toBe(range);
  });
});

test("bun.lock gets a warning when a member's version changes", () => {
  const repo = workspace({ a: { version: "1.0.0" } });
  repo.commit("fix: shut the gate", { files: { "bun.lock": "{}\n", "packages/a/index.js": "x" } });
  expect(repo.run(["release", "--workspaces"]).stderr).toContain(
    'bun.lock repeats a version or a range that changes: run "bun install"',
  );
});

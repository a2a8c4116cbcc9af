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
  test.each(["1.x", "v1.x", "1.2.x", "release/1.2", "stable-1.2", "1-2-stable", "support/1.x"])(
    "%s follows its own last release, with --release-branches too",
    (branch) => {
      const repo = behindMain(branch);
      repo.commit("fix: shut the gate");
      expect(repo.run(["bump", "--release-branches"])).toMatchObject({ stdout: "1.2.1\n", stderr: "" });
    },
  );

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
  expect(repo.error("release", "--first-parent")).toContain("asks more of the version");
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

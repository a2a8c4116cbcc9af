import fs from "node:fs";
import { expect, test } from "vitest";
import { change, monorepo } from "./support/releasing.js";
import { Repo } from "./support/repo.js";
import { tagged } from "./support/tagged.js";

function configAfterInit(repo) {
  repo.ok("init");
  return JSON.parse(repo.read("trailnote.config.json"));
}

test.each([
  ["Added a thing", { preset: "milestoner" }],
  ["Work\n\nRelease-Notes: skip", { preset: "gerrit" }],
  ["Work\n\nCloses-Bug: #1", { preset: "openstack" }],
  ["Work\n\nChangelog: added", { preset: "gitlab" }],
  ["net: mend\n\nSigned-off-by: A <a@example.com>", { preset: "kernel" }],
  ["feat: add\n\nSigned-off-by: A <a@example.com>", {}],
])("a history of %j gets %j", (message, expected) => {
  const repo = Repo.init();
  for (let count = 0; count < 3; count++) repo.commit(message);
  expect(configAfterInit(repo)).toEqual(expected);
});

test("it finds the tag prefix and release branches, and says so", () => {
  const repo = Repo.released("kite-1.0.0");
  repo.branch("stable", () => repo.commit("Prepare"));
  repo.git("tag", "kite-1.1.0", "stable");
  repo.commit("fix: mend");
  expect(repo.ok("init", "--dry-run")).toContain("kite-1.1.0 is on a branch that was not merged back");
  expect(configAfterInit(repo)).toEqual({ tagPrefix: "kite-", releaseBranches: true });
  expect(repo.bump()).toBe("1.1.1");
});

test("it finds a package whose tags have no name", () => {
  const repo = Repo.released("v2.0.0", {
    "package.json": { private: true, workspaces: ["packages/*"] },
    "packages/kite/package.json": { name: "kite", version: "2.0.0" },
    "packages/tail/package.json": { name: "tail", version: "1.0.0" },
  });
  repo.tag("tail@1.0.0");
  expect(configAfterInit(repo)).toEqual({
    monorepo: true,
    packages: { kite: { path: "packages/kite", tagPrefix: "v" } },
  });
});

test("it leaves test fixtures out of the packages", () => {
  const repo = Repo.released("kite@1.0.0", {
    "package.json": { private: true, workspaces: ["packages/*", "playground/*"] },
    "packages/kite/package.json": { name: "kite", version: "1.0.0" },
    "playground/demo/package.json": { name: "demo", version: "1.0.0" },
  });
  expect(configAfterInit(repo)).toEqual({ monorepo: true, workspaces: ["packages/*"] });
});

test("it overwrites no configuration", () => {
  const repo = Repo.released("v1.0.0", { "trailnote.config.yaml": "otherChanges: false\n" });
  expect(repo.error("init")).toContain("trailnote.config.yaml");
  expect(repo.git("status", "--porcelain")).toBe("");
});

test("the hook goes where core.hooksPath says, refuses a bad message, and installs once", () => {
  const repo = Repo.released();
  repo.git("config", "core.hooksPath", "tools/hooks");
  repo.ok("init", "--hook");
  expect(() => repo.commit("Work\n\nSemver: huge")).toThrow(/huge/);
  repo.commit("Work\n\nSemver: minor");
  expect(repo.ok("init", "--hook")).toContain("Kept tools/hooks/commit-msg");
});

test("another tool's hook is kept, and nothing is written", () => {
  const repo = Repo.released();
  repo.write(".git/hooks/commit-msg", "#!/bin/sh\n");
  expect(repo.error("init", "--hook")).toContain("trailnote check --file");
  expect(repo.read(".git/hooks/commit-msg")).toBe("#!/bin/sh\n");
  expect(fs.existsSync(repo.path("trailnote.config.json"))).toBe(false);
});

test("it chooses no setting that would disable Conventional Commits", () => {
  const repo = Repo.released();
  for (const [at, message] of ["feat: a", "fix: b", "Mend\n\nChangelog: fixed"].entries()) {
    repo.branch(`b${at}`, () => repo.commit(message));
    repo.merge(`b${at}`, `Merge pull request #${at} from ken/b\n\nA plain title`);
  }
  expect(configAfterInit(repo)).toEqual({});
});

test.each([
  [["kite@1.0.0"], { tagPrefix: "kite@" }],
  [["kite-1.0.0", "kite-1.1.0", "v2.0.0"], { tagPrefix: ["v", "kite-"] }],
  [["kite-8_4_0", "kite-8_5_0"], { tagPrefix: "kite-", versionScheme: "numeric" }],
  [["1.0", "1.1.0rc1", "1.1.0"], { tagPrefix: "", versionScheme: "pep440" }],
  [["v2026.1.0", "v2026.1.1"], { tagPrefix: "v", versionScheme: "YYYY.MM.MICRO" }],
  [["nightly", "build-7", "2026-01-01"], {}],
])("the tags %j give %j", (tags, expected) => {
  const repo = Repo.init();
  for (const tag of tags) repo.git("tag", tag, repo.commit("Work"));
  expect(configAfterInit(repo)).toEqual(expected);
});

test("a short tag from long ago sets no scheme", () => {
  const repo = Repo.init();
  for (const tag of ["v0.9", ...Array.from({ length: 20 }, (_, at) => `v1.${at}.0`)])
    repo.git("tag", tag, repo.commit("Work"));
  expect(configAfterInit(repo)).not.toHaveProperty("versionScheme");
});

test("it proposes guessing and rules for housekeeping, and shows the latest release", () => {
  const repo = Repo.released();
  for (const at of [1, 2, 3, 4, 5]) {
    repo.commit(`Fix crash ${at}`, { files: { "src/a.c": `${at}` } });
    repo.commit(`Notes for batch ${at} (#${at})`, { files: { "CHANGELOG.md": `${at}` } });
  }
  repo.tag("v1.0.1");
  repo.commit("Later work");
  const said = repo.ok("init");
  expect(said).toContain('5 recent commits are housekeeping such as "Notes for batch 5"');
  expect(said).toMatch(/latest release would read:\s+1\.0\.1 .*\s+Fixed \(4 of 5\)\s+• Fix crash 5/);
  expect(JSON.parse(repo.read("trailnote.config.json"))).toMatchObject({ guess: true, rules: [{ hide: true }] });
  expect(repo.notes("v1.0.1").sections.map(({ id, entries }) => [id, entries.length])).toEqual([["fixed", 5]]);
});

test("if every commit counts as a patch, the housekeeping commits that it hides cause no release", () => {
  const repo = Repo.released();
  for (let at = 1; at <= 11; at++) {
    repo.commit(`Fix crash ${at}`, { files: { "src/a.c": `${at}` } });
    repo.commit(`Notes for batch ${at}`, { files: { "CHANGELOG.md": `${at}` } });
  }
  repo.tag("v1.0.1");
  expect(configAfterInit(repo).defaultBump).toBe("patch");
  repo.commit("Notes for batch 12", { files: { "CHANGELOG.md": "12" } });
  expect(repo.ok("bump")).toBe("");
});

test("where only packages have tags, it shows the latest of those", () => {
  const repo = Repo.released("ui@1.0.0", {
    "package.json": { private: true, workspaces: ["ui"] },
    "ui/package.json": { name: "ui", version: "1.0.0" },
  });
  repo.commit("fix: mend the gate", { files: { "ui/a.js": "1" } });
  repo.tag("ui@1.0.1");
  repo.commit("feat: later work", { files: { "ui/a.js": "2" } });
  expect(repo.ok("init")).toMatch(/latest release would read:\s+ui.1\.0\.1 .*\s+Fixed\s+• mend the gate/);
});

test("it uses the summaries of merged topic branches", () => {
  const repo = Repo.released();
  for (const topic of ["a", "b"]) {
    repo.branch(topic, () => repo.commit("Work"));
    repo.merge(topic, `Merge branch '${topic}'\n\nA crash has been fixed.\n\n* ${topic}:\n  Work`);
  }
  expect(configAfterInit(repo)).toEqual({ firstParent: true, guess: true });
});

test("a short history gets guesses, and a hint about versions", () => {
  const repo = Repo.released();
  repo.commit("Add a dark theme", { files: { "src/a.c": "1" } });
  repo.commit("Fix the crash on empty files", { files: { "src/a.c": "2" } });
  expect(repo.ok("init", "--dry-run")).toMatch(/Changelog: added.*--as minor.*defaultBump/);
  expect(configAfterInit(repo)).toEqual({ guess: true });
});

test("a subject that repeats exactly is hidden, and emoji codes are removed from the text", () => {
  const repo = Repo.released();
  for (const at of [1, 2, 3]) {
    repo.commit(`:sparkles: Theme ${at} (#${at})`, { files: { "src/a.c": `${at}` } });
    repo.commit(":memo: Update release notes", { files: { "docs/notes.md": `${at}` } });
  }
  repo.ok("init");
  expect(repo.notes().sections.map(({ id, entries }) => [id, entries.map(({ text }) => text)])).toEqual([
    ["added", ["Theme 3", "Theme 2", "Theme 1"]],
  ]);
});

test.each([
  ["Work (#3)", true],
  ["Merge branch 'stable'", undefined],
])("with a merge %j among titled ones, firstParent is %s", (last, firstParent) => {
  const repo = Repo.released();
  for (const [at, message] of ["Work (#1)", "Work (#2)", last].entries()) {
    repo.branch(`b${at}`, () => repo.commit("Work"));
    repo.merge(`b${at}`, message);
  }
  expect(configAfterInit(repo).firstParent).toBe(firstParent);
});

test("a new package does not claim the plain tags just because an old tag has its version", () => {
  const repo = Repo.released("v0.1.0", { "package.json": { private: true, workspaces: ["libs/*"] } });
  repo.commit("feat: grow", { files: { "libs/old/package.json": { name: "old", version: "3.0.0" } } });
  repo.tag("v3.0.0");
  repo.commit("feat: add one", { files: { "libs/young/package.json": { name: "young", version: "0.1.0" } } });
  repo.tag("v3.1.0-rc.1");
  expect(configAfterInit(repo).packages).toEqual({ old: { path: "libs/old", tagPrefix: "v" } });
});

test("an example that has release tags stays a package", () => {
  const files = {
    "go.mod": "module example.com/kite\n",
    "examples/web/go.mod": "module example.com/kite/examples/web\n",
  };
  const repo = Repo.released("v1.0.0", files);
  repo.tag("examples/web/v1.0.0");
  repo.commit("fix: mend", { files: { "examples/web/main.go": "" } });
  expect(configAfterInit(repo).workspaces).toBeUndefined();
  expect(repo.bump("--workspaces")).toContain("1.0.1");
});

test.each([
  ["0.1.0 old-1.0.0 old-1.1.0 old-2.0.0 2.1.0 2.2.0", ["", "old-"]],
  ["old-1.0.0 old-1.1.0 old-2.0.0 work@2.0.0 work@2.1.0", ["work@", "old-"]],
  ["1.0.0 other-1.0.5 1.1.0", undefined],
  ["0.1.0 0.2.0 0.3.0 other-0.4.0 other-0.4.1 other-0.4.2 1.0.0", undefined],
])("among %s it lists the prefixes %j", (words, prefixes) => {
  expect(configAfterInit(tagged(words)).tagPrefix).toEqual(prefixes);
});

test("folders that have tags with their own name become packages, and none is mistaken for the whole repository", () => {
  const chart = (version) => `name: chart\nversion: ${version}\n`;
  const files = { "charts/web/Chart.yaml": chart("2.0.0"), "charts/db/Chart.yaml": chart("1.0.0"), "docs/a.md": "" };
  const repo = Repo.released("web-2.0.0", files);
  for (const tag of ["db-1.0.0", "docs-0.1.0"]) repo.tag(tag);
  expect(repo.ok("init", "--dry-run")).not.toContain("Unreleased");
  expect(Object.keys(configAfterInit(repo).packages)).toEqual(["db", "web"]);
  repo.git("add", "-A");
  repo.commit("fix: mend", { files: { "charts/db/a.yaml": "" } });
  repo.ok("release", "--workspaces");
  expect(repo.git("tag", "--points-at", "HEAD")).toBe("db-1.0.1");
  expect(repo.read("charts/db/Chart.yaml")).toEqual(chart("1.0.1"));
});

test.each([
  [false, ["npm", "cargo"]],
  [true, ["cargo"]],
])("tagged crates beside an npm workspace whose private is %s give the ecosystems %j", (isPrivate, ecosystems) => {
  const repo = Repo.released("core-v1.0.0", {
    "package.json": { private: true, workspaces: ["web"] },
    "web/package.json": { name: "web", version: "0.2.0", private: isPrivate },
    "Cargo.toml": '[workspace]\nmembers = ["core"]\n',
    "core/Cargo.toml": '[package]\nname = "core"\nversion = "1.0.0"\n',
  });
  expect(configAfterInit(repo).ecosystems).toEqual(ecosystems);
});

test("a tagged example does not bring the untagged ones beside it into the workspaces", () => {
  const folders = ["libs/ui", "examples/starter", "examples/demo"];
  const files = folders.map((folder) => [`${folder}/package.json`, { name: folder.split("/")[1], version: "1.0.0" }]);
  const root = { "package.json": { private: true, workspaces: ["libs/*", "examples/*"] } };
  const repo = Repo.released("starter@1.0.0", { ...root, ...Object.fromEntries(files) });
  expect(configAfterInit(repo).workspaces).toEqual(["examples/starter", "libs/*"]);
});

test("a project of Conventional Commits gets no default bump, even if few of them ask for a release", () => {
  const repo = Repo.released();
  for (let count = 0; count < 25; count++) repo.commit(`ci: update action ${count}`);
  repo.ok("init");
  expect(repo.ok("bump")).toBe("");
});

test("where plain commits count as a patch, a ci: commit among them still makes no release", () => {
  const repo = Repo.released();
  for (let count = 0; count < 25; count++) repo.commit(count % 5 === 0 ? `ci: step ${count}` : `Work ${count}`);
  repo.tag("v1.0.1");
  expect(configAfterInit(repo).defaultBump).toBe("patch");
  repo.commit("ci: one more step");
  expect(repo.ok("bump")).toBe("");
});

test("packages whose tags ended before the repository's own do not make it a monorepo", () => {
  const repo = Repo.released("ui@1.0.0", {
    "package.json": { private: true, workspaces: ["ui"] },
    "ui/package.json": { name: "ui", version: "1.0.0" },
  });
  repo.git("tag", "v2.0.0", repo.commit("feat!: release as one"));
  expect(configAfterInit(repo).monorepo).toBeUndefined();
});

test("it replays the latest releases, and says why one would get another version", () => {
  const repo = Repo.released();
  repo.git("tag", "v1.1.0", repo.commit("feat: add a latch"));
  repo.git("tag", "v1.2.0", repo.commit("fix: shut the gate"));
  const said = repo.ok("init");
  expect(said).toContain("1 of 2 recent releases would get the same version");
  expect(said).toMatch(/v1\.2\.0 would be v1\.1\.1, because .*"fix: shut the gate"/);
});

test("a replay gives a calendar version the date of its own release", () => {
  const repo = Repo.init();
  for (const month of [1, 2, 3, 4]) {
    repo.time = Date.UTC(2026, month - 1, 10) / 1000;
    repo.git("tag", `26.${month}.0`, repo.commit("fix: shut the gate"));
  }
  expect(repo.ok("init")).toContain("3 of 3 recent releases would get the same version");
});

test("it proposes version files for the published packages of a monorepo", () => {
  const repo = monorepo(
    { ui: {}, plain: {}, site: { private: true } },
    { "packages/ui/jsr.json": { version: "1.0.0" }, "packages/site/VERSION": "1.0.0\n" },
  );
  expect(configAfterInit(repo).packages).toEqual({ ui: { versionFiles: [{ path: "jsr.json", key: "version" }] } });
  repo.git("add", "trailnote.config.json");
  change(repo, "fix: shut the gate", "ui");
  repo.ok("release");
  expect(JSON.parse(repo.read("packages/ui/jsr.json")).version).toBe("1.0.1");
});

test("a replay does not count the release's own commit as work", () => {
  const repo = Repo.released();
  repo.commit("docs: explain the gate");
  repo.git("tag", "v1.0.1", repo.commit("fix: release 1.0.1"));
  expect(repo.ok("init")).toContain("v1.0.1 would not be released");
});

test("in a shallow clone it writes the settings, though it cannot replay the releases", () => {
  const repo = Repo.released();
  for (const tag of ["v1.1.0", "v1.2.0"]) {
    repo.commit("feat: add a latch");
    repo.git("tag", tag, repo.commit("fix: shut the gate"));
  }
  expect(configAfterInit(repo.clone("--depth", "1"))).toEqual({});
});

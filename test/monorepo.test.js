import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { change, manifest, monorepo, state, WRITERS } from "./support/releasing.js";
import { ENV, Repo, sections } from "./support/repo.js";

const tagsAtHead = (repo) => repo.git("tag", "--points-at", "HEAD").split("\n");
const needs = (name, range, field = "dependencies") => ({ [field]: { [name]: range } });

function npm(repo, ...args) {
  const options = { cwd: repo.dir, env: ENV, encoding: "utf8" };
  const done = spawnSync("npm", [...args, "--offline", "--ignore-scripts", "--no-audit", "--no-fund"], options);
  expect(done.status, done.stderr).toBe(0);
}

test("folders, exclusions and Package trailers decide which packages a commit belongs to", () => {
  const repo = monorepo({ ui: {}, "ui-kit": {} });
  repo.write("trailnote.config.json", { packages: { ui: { exclude: ["**/*.md"] } } });
  change(repo, "feat!: break the kit", "ui-kit");
  change(repo, "fix: both", "ui", "ui-kit");
  change(repo, "feat: themes\n\nPackage: ui", "ui-kit");
  repo.commit("feat: only words", { files: { "packages/ui/docs/a.md": "" } });
  expect(sections(repo.notes("--package", "ui"))).toEqual({ added: ["themes"], fixed: ["both"] });
  expect(sections(repo.notes("--package", "ui-kit"))).toEqual({ breaking: ["break the kit"], fixed: ["both"] });
  expect(repo.bump("--workspaces")).toBe("ui 1.1.0\nui-kit 2.0.0");
});

test("a tag on a commit that is outside the folder still ends a release", () => {
  const repo = monorepo({ a: {}, b: {} });
  change(repo, "fix: early", "a");
  change(repo, "fix: elsewhere", "b");
  repo.tag("a@1.0.1");
  expect(repo.bump("--package", "a")).toBe("");
  expect(sections(repo.notes("a@1.0.1"))).toEqual({ fixed: ["early"] });
});

test.each([
  ["yarn", { "package.json": { private: true, workspaces: { packages: ["packages/*"] } } }],
  ["pnpm", { "package.json": { private: true }, "pnpm-workspace.yaml": "packages:\n  - packages/*\n" }],
  [
    "configuration",
    { "package.json": { trailnote: { packages: { a: { path: "packages/a" }, b: { path: "packages/b" } } } } },
  ],
])("packages from %s are released separately", (_, files) => {
  const repo = monorepo({ a: {}, b: {} }, files);
  change(repo, "feat: new", "a");
  repo.ok("release", "--workspaces");
  expect(tagsAtHead(repo)).toEqual(["a@1.1.0"]);
  expect(repo.git("show", "--format=", "--name-only")).toBe("packages/a/CHANGELOG.md\npackages/a/package.json");
});

describe("dependents", () => {
  test.each(WRITERS)("are released transitively and around a cycle, and npm accepts the lock file, %s", (_, env) => {
    const root = { name: "root", workspaces: ["packages/*"], ...needs("a", "^1.0.0", "devDependencies") };
    const repo = monorepo(
      {
        a: needs("c", "1.0.0"),
        b: needs("a", "^1.0.0"),
        c: needs("b", "1.0.0"),
        roomy: needs("b", "~1.0.0"),
        tester: needs("a", "^1.0.0", "devDependencies"),
        app: { private: true, ...needs("a", "~1.0.0") },
      },
      { "package.json": root },
    );
    npm(repo, "install", "--package-lock-only");
    repo.commit("chore: lock", { files: { "package-lock.json": repo.read("package-lock.json") } });
    change(repo, "feat!: drop it", "a");
    expect(repo.run(["release", "--package", "a"], { env }).status).toBe(0);

    expect(tagsAtHead(repo)).toEqual(["a@2.0.0", "b@1.0.1", "c@1.0.1"]);
    expect(["a", "c", "roomy", "tester", "app"].map((folder) => manifest(repo, folder))).toMatchObject([
      needs("c", "1.0.1"),
      needs("b", "1.0.1"),
      needs("b", "~1.0.0"),
      { version: "1.0.0", ...needs("a", "^2.0.0", "devDependencies") },
      { version: "1.0.0", ...needs("a", "~2.0.0") },
    ]);
    expect(repo.read("packages/b/CHANGELOG.md")).toContain("- Update `a` to 2.0.0");
    npm(repo, "install", "--package-lock-only");
    expect(repo.git("status", "--porcelain")).toBe("");
    expect(repo.bump("--workspaces")).toBe("");
    repo.ok("changelog", "--package", "b", "--rebuild", "--check");
  });

  test("workspace ranges are judged against the old version, and only numbered ones are rewritten", () => {
    const ranges = {
      star: "workspace:*",
      tilde: "workspace:~",
      caret: "workspace:^",
      pinned: "workspace:~1.0.0",
      path: "workspace:../a",
      any: "*",
    };
    const users = Object.entries(ranges).map(([folder, range]) => [folder, needs("a", range)]);
    const repo = monorepo({ a: {}, alias: needs("old-a", "workspace:a@~1.0.0"), ...Object.fromEntries(users) });
    change(repo, "feat: more", "a");
    repo.ok("release", "--workspaces");
    expect(tagsAtHead(repo)).toEqual([
      "a@1.1.0",
      "alias@1.0.1",
      "path@1.0.1",
      "pinned@1.0.1",
      "star@1.0.1",
      "tilde@1.0.1",
    ]);
    expect(manifest(repo, "alias").dependencies).toEqual({ "old-a": "workspace:a@~1.1.0" });
    expect(Object.keys(ranges).map((folder) => manifest(repo, folder).dependencies.a)).toEqual(
      Object.values({ ...ranges, pinned: "workspace:~1.1.0" }),
    );
  });

  test("go through prereleases together, and end on a stable range", () => {
    const repo = monorepo({ a: {}, b: needs("a", "^1.0.0") });
    change(repo, "feat: more", "a");
    repo.ok("release", "--workspaces", "--pre", "rc");
    const candidate = state(repo);
    repo.ok("release", "--workspaces", "--pre", "rc");
    expect(state(repo)).toEqual(candidate);
    change(repo, "fix: mend", "a");
    repo.ok("release", "--workspaces", "--pre", "rc");
    expect(tagsAtHead(repo)).toEqual(["a@1.1.0-rc.2", "b@1.0.1-rc.2"]);
    repo.ok("release", "--workspaces");
    expect(manifest(repo, "b")).toMatchObject({ version: "1.0.1", ...needs("a", "^1.0.0") });
    expect(repo.read("packages/b/CHANGELOG.md").match(/Update.*/g)).toEqual(["Update `a` to 1.1.0"]);
  });

  test("keep their own bump, and their entry under another name and with every file excluded", () => {
    const packages = { core: { path: "packages/a", tagPrefix: "a@" }, b: { exclude: ["*.json", "*.md"] } };
    const repo = monorepo({ a: {}, b: needs("a", "^1.0.0") }, { "trailnote.config.json": { packages } });
    change(repo, "fix: small", "a");
    change(repo, "feat: own work", "b");
    repo.ok("release", "--package", "core", "--as", "major");
    expect(manifest(repo, "b")).toMatchObject({ version: "1.1.0", ...needs("a", "^2.0.0") });
    expect(sections(repo.notes("b@1.1.0"))).toEqual({ added: ["own work"], changed: ["Update `core` to 2.0.0"] });
  });
});

test("a private package is released only once it is named, and from then on", () => {
  const repo = monorepo({ a: {}, app: { private: true }, fixture: { version: undefined, private: true } });
  change(repo, "feat: everywhere", "a", "app", "fixture");
  expect(repo.bump("--workspaces")).toBe("a 1.1.0");
  repo.ok("release", "--package", "app");
  change(repo, "fix: mend", "app");
  expect(repo.bump("--workspaces")).toBe("a 1.1.0\napp 1.0.1");
});

test("--as touches only packages with work, and is safe to repeat after a sibling's release", () => {
  const repo = monorepo({ a: {}, b: {} });
  change(repo, "Tidy", "a");
  repo.ok("release", "--workspaces", "--as", "minor");
  expect(tagsAtHead(repo)).toEqual(["a@1.1.0"]);
  repo.ok("release", "--package", "b", "--as", "minor");
  expect(repo.run(["release", "--package", "a", "--as", "minor"]).stderr).toContain("Nothing to release");
});

describe("fixed versions", () => {
  test("all packages take the highest version with the highest bump", () => {
    const config = { "trailnote.config.json": { versioning: "fixed" } };
    const repo = monorepo({ a: {}, b: { version: "1.4.0", ...needs("a", "~1.0.0") }, c: {} }, config);
    change(repo, "feat: more", "a");
    change(repo, "fix: mend", "b");
    expect(JSON.parse(repo.ok("release", "--package", "b", "--format", "json"))).toMatchObject({
      version: "1.5.0",
      tag: null,
    });
    expect(tagsAtHead(repo)).toEqual(["a@1.5.0", "b@1.5.0", "c@1.5.0"]);
    expect(manifest(repo, "b").dependencies.a).toBe("~1.5.0");
    expect(repo.bump("--workspaces")).toBe("");
  });

  test("crates with one prefix share a tag, a version and a lock file", () => {
    const crate = (name) => `[package]\nname = "${name}"\nversion.workspace = true\n`;
    const locked = (version) =>
      ["a", "b"].map((name) => `[[package]]\nname = "${name}"\nversion = "${version}"\n`).join("\n");
    const repo = Repo.released("v1.0.0", {
      "Cargo.toml": '[workspace]\nmembers = ["packages/*"]\npackage.version = "1.0.0"\n',
      "Cargo.lock": locked("1.0.0"),
      "packages/a/Cargo.toml": crate("a"),
      "packages/b/Cargo.toml": crate("b"),
      "trailnote.config.json": {
        versioning: "fixed",
        packages: { a: { path: "packages/a", tagPrefix: "v" }, b: { path: "packages/b", tagPrefix: "v" } },
      },
    });
    change(repo, "fix: mend b", "b");
    repo.ok("release", "--workspaces");
    expect(repo.read("Cargo.lock")).toBe(locked("1.0.1"));
    expect(repo.git("cat-file", "tag", "v1.0.1")).toMatch(/## a 1\.0\.1.*## b 1\.0\.1.*mend b/s);
  });
});

test("one page has all packages' releases, newest first", () => {
  const repo = monorepo({ a: {}, b: {} });
  for (const name of ["b", "a", "b"]) {
    change(repo, `fix: mend ${name} at ${repo.time}`, name);
    repo.tag(`${name}@${repo.bump("--package", name)}`);
  }
  const headings = repo.ok("changelog", "--workspaces").match(/(?<=^## )\S+ \S+/gm);
  expect(headings).toEqual(["b 1.0.2", "a 1.0.1", "b 1.0.1", "a 1.0.0", "b 1.0.0"]);
});

test("a version that a package's release does not update is reported relative to its folder", () => {
  const repo = monorepo({ a: {}, b: {} }, { "packages/a/VERSION": "1.0.0\n", "packages/b/VERSION": "1.0.0\n" });
  change(repo, "fix: mend", "a");
  expect(repo.run(["release", "--workspaces"]).stderr.match(/the version in.*"packages"/g)).toEqual([
    `the version in packages/a/VERSION stays at 1.0.0. To change it with each release, add "VERSION" to its package's "versionFiles" in "packages"`,
  ]);
});

test("packages that need the same versionFiles entry share one warning", () => {
  const repo = monorepo({ a: {}, b: {} }, { "packages/a/VERSION": "1.0.0\n", "packages/b/VERSION": "1.0.0\n" });
  change(repo, "fix: shut the gate", "a", "b");
  expect(repo.run(["release", "--workspaces"]).stderr.match(/the version in.*?\./g)).toEqual([
    "the version in packages/a/VERSION, packages/b/VERSION is not updated.",
  ]);
});

test("the notes of all packages leave out those with nothing to list, except in JSON", () => {
  const repo = monorepo({ a: {}, b: {} });
  change(repo, "docs: explain the gate", "a");
  expect(repo.ok("notes", "--workspaces").match(/(?<=^## )\S+/gm)).toEqual(["a"]);
  expect(JSON.parse(repo.ok("notes", "--workspaces", "--format", "json")).releases).toHaveLength(2);
});

test("the notes say so if no package has anything to list", () => {
  const repo = monorepo({ a: {}, b: {} });
  repo.commit("chore: tidy the root");
  expect(repo.run(["notes", "--workspaces"])).toMatchObject({
    stdout: "",
    stderr: "No package has changes to list.\n",
  });
});

test("a dry run names the packages that changed and are not released", () => {
  const repo = monorepo({ a: {}, b: {}, c: {} });
  change(repo, "fix: mend", "a");
  change(repo, "Rework the parser", "b");
  expect(repo.ok("release", "--workspaces", "--dry-run")).toContain("no commit asks for a version: b\n");
});

test("a missing --workspaces and a sparse checkout are both reported", () => {
  const repo = monorepo({ a: {}, b: needs("a", "1.0.0") });
  change(repo, "fix: mend", "a");
  expect(repo.run(["release", "--dry-run"]).stderr).toContain("did you mean --workspaces");
  repo.git("sparse-checkout", "set", "packages/a");
  expect(repo.error("release", "--workspaces")).toContain("packages/b/package.json, which is not checked out");
});

test("a pull request title that begins with an area is not a trailer", () => {
  const repo = Repo.released("ui@1.0.0", {
    "package.json": { private: true, workspaces: ["ui"] },
    "ui/package.json": { name: "ui", version: "1.0.0" },
  });
  for (const [at, title] of ["package: bump the parser", "changelog: mend an entry"].entries()) {
    repo.commit(`Merge pull request #${at + 1} from a/b\n\n${title}`, { files: { "ui/a.js": title } });
  }
  const { stdout, stderr } = repo.run(["notes", "--package", "ui", "--format", "json"]);
  const { sections } = JSON.parse(stdout).releases[0];
  expect(stderr).toBe("");
  expect(sections.map(({ id }) => id)).toEqual(["other"]);
  expect(sections[0].entries.map(({ text }) => text)).toContain("changelog: mend an entry");
});

test.each(["ui/", "ui_v", "ui-v/"])("a package keeps tags that are spelt %s1.0.0", (prefix) => {
  const repo = Repo.released(`${prefix}1.0.0`, {
    "package.json": { private: true, workspaces: ["ui"] },
    "ui/package.json": { name: "ui", version: "1.0.0" },
  });
  repo.commit("fix: mend", { files: { "ui/a.js": "" } });
  repo.ok("release", "--workspaces");
  expect(repo.git("tag", "--points-at", "HEAD")).toBe(`${prefix}1.0.1`);
});

test("a former package's tags are not given to a private package of the same name, or to a package with one of their versions", () => {
  const repo = Repo.released("api-v2.0.0", {
    "package.json": { private: true, workspaces: ["api", "ui"] },
    "api/package.json": { name: "api", version: "1.0.0", private: true },
    "ui/package.json": { name: "ui", version: "1.0.0" },
  });
  repo.tag("cli-v1.0.0");
  repo.commit("fix: mend", { files: { "api/a.js": "", "ui/a.js": "" } });
  repo.tag("cli-v1.1.0");
  expect(repo.run(["release", "--workspaces"]).stderr).toBe("");
  expect(repo.git("tag", "--points-at", "HEAD")).toBe("ui@1.0.0");
});

const pair = (version) => ({
  "package.json": { private: true, workspaces: ["a", "b"] },
  "a/package.json": { name: "a", version },
  "b/package.json": { name: "b", version },
});

test("packages that a plain tag released are not silently released again at that version", () => {
  const repo = Repo.released("v1.0.0", pair("1.0.0"));
  repo.commit("fix: mend", { files: { "a/a.js": "" } });
  expect(repo.run(["bump", "--workspaces"]).stderr).toMatch(
    /v1\.0\.0 looks like a release.*If it released a, b, run init/,
  );
  repo.ok("init");
  expect(repo.run(["bump", "--workspaces"])).toMatchObject({ stdout: expect.stringContaining("1.0.1"), stderr: "" });
});

test("a package that would go down is refused", () => {
  const repo = Repo.released("a@1.0.0", pair("2.0.0"));
  repo.commit("fix: shut the gate", { files: { "a/a.js": "" } });
  expect(repo.error("release", "--package", "a")).toContain("a/package.json would go down from 2.0.0 to 1.0.1");
});

test("changelogs that are one file are named", () => {
  const repo = Repo.released("a@1.0.0", { ...pair("1.0.0"), "CHANGELOG.md": "# Changelog\n" });
  repo.tag("b@1.0.0");
  for (const name of ["a", "b"]) fs.symlinkSync("../CHANGELOG.md", repo.path(`${name}/CHANGELOG.md`));
  repo.git("add", "-A");
  repo.commit("fix: share the changelog", { files: { "a/more.js": "" } });
  repo.commit("fix: mend one", { files: { "a/a.js": "1" } });
  expect(repo.error("release", "--workspaces")).toContain("a/CHANGELOG.md and b/CHANGELOG.md are the same file");
});

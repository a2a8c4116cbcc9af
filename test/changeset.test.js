import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import { describe, expect, test } from "vitest";
import { findTool } from "./support/programs.js";
import { change, manifest, monorepo } from "./support/releasing.js";
import { ENV, Repo } from "./support/repo.js";

const CHANGESETS = createRequire(import.meta.url).resolve("@changesets/cli/bin.js");
const setUp = (more = {}) => ({ ".changeset/config.json": { baseBranch: "main", prettier: false, ...more } });

// Its bin.js calls a function that Node 20 lacks.
const CHANGESETS_3 = findTool("@changesets/cli/dist/index.mjs");

const runner =
  (program) =>
  (repo, ...args) => {
    const done = spawnSync(process.execPath, [program, ...args], { cwd: repo.dir, env: ENV, encoding: "utf8" });
    expect(done.status, done.stdout + done.stderr).toBe(0);
  };
const changesets = runner(CHANGESETS);

function files(repo) {
  const names = fs.readdirSync(repo.path(".changeset")).filter((name) => name.endsWith(".md"));
  return Object.fromEntries(names.map((name) => [name, repo.read(`.changeset/${name}`)]));
}

/** Runs Changesets to version the packages, and checks that it agrees with `bump`. */
function expectSameVersions(repo, folders, expected) {
  expect(repo.bump("--workspaces")).toBe(expected);
  repo.ok("changeset");
  changesets(repo, "version");
  expect(folders.map((folder) => `${manifest(repo, folder).name} ${manifest(repo, folder).version}`).join("\n")).toBe(
    expected,
  );
}

test("Changesets arrives at the same versions, with every note", () => {
  const repo = monorepo(
    {
      a: { name: "@kite/a" },
      b: { dependencies: { "@kite/a": "^1.0.0" } },
      forced: {},
      quiet: {},
      young: { version: "0.3.0" },
    },
    setUp(),
  );
  change(repo, "Drop <T>\n\nBreaking-change: Use `b` instead.", "a", "young");
  change(repo, "Two\n\nRelease-note: First\nRelease-note: Second\nChangelog: fixed", "a");
  change(repo, "Hush\n\nRelease-note: none\nSemver: minor", "quiet");
  change(repo, "Graduate\n\nRelease-as: 2.0.0", "forced");
  const expected = "@kite/a 2.0.0\nb 1.0.1\nforced 2.0.0\nquiet 1.1.0\nyoung 0.4.0";
  expectSameVersions(repo, ["a", "b", "forced", "quiet", "young"], expected);
  expect(repo.read("packages/a/CHANGELOG.md")).toMatch(/Major Changes\n+- Drop \\<T.*\n\s+Use `b` instead\..*- First/s);
  expect(repo.read("packages/a/CHANGELOG.md")).toContain("- Second");
  expect(repo.read("packages/quiet/CHANGELOG.md")).not.toContain("Hush");
});

test("a first release of fixed packages, as in this repository", () => {
  const config = { ...setUp({ fixed: [["a", "b"]] }), "trailnote.config.json": { versioning: "fixed" } };
  const repo = monorepo({ a: { version: "0.0.0" }, b: { version: "0.0.0" } }, config);
  repo.git("tag", "-d", "a@0.0.0", "b@0.0.0");
  change(repo, "fix: mend", "a");
  expectSameVersions(repo, ["a", "b"], "a 0.1.0\nb 0.1.0");
});

test("work that Changesets has versioned is not written again while it waits for its tag", () => {
  const repo = Repo.released("v1.0.0", { "package.json": { name: "kite", version: "1.0.0" }, ...setUp() });
  repo.commit("feat: early");
  repo.ok("changeset");
  changesets(repo, "version");
  expect(repo.ok("changeset")).toBe("");
  repo.git("add", ".");
  repo.commit("Version Packages");
  const late = repo.commit("fix: late");
  repo.ok("changeset");
  expect(Object.values(files(repo))).toEqual([`---\n"kite": patch\n---\n\nlate (${late.slice(0, 7)})\n`]);
});

test("the files are the same on each run, stale ones are removed, and handwritten ones are kept", () => {
  const repo = monorepo({ a: {}, b: {} }, { ...setUp(), ".changeset/mine.md": "---\n---\n" });
  change(repo, "fix: both", "a", "b");
  const reverted = change(repo, "feat: regret", "b");
  repo.ok("changeset");
  const first = files(repo);
  repo.ok("changeset", "--package", "a");
  expect(repo.run(["changeset"], { env: { SOURCE_DATE_EPOCH: "1" } }).stderr).toBe("");
  expect(files(repo)).toEqual(first);

  const name = `trailnote-${reverted.slice(0, 12)}.md`;
  repo.write(`.changeset/${name}`, "Edited");
  repo.git("revert", "--no-edit", reverted);
  const { stderr } = repo.run(["changeset"]);
  expect(fs.readFileSync(/kept in (.*)/.exec(stderr)[1], "utf8")).toBe("Edited");
  expect(files(repo)).toEqual({ ...first, [name]: undefined });
});

test("packages that Changesets ignores are omitted, because it rejects a file that mixes them with others", () => {
  const repo = monorepo({ a: {}, "demo-b": {} }, setUp({ ignore: ["demo-*"] }));
  change(repo, "fix: both", "a", "demo-b");
  expect(repo.run(["changeset"]).stderr).toContain("demo-b has unreleased work");
  changesets(repo, "version");
  expect(manifest(repo, "a").version).toBe("1.0.1");
  expect(manifest(repo, "demo-b").version).toBe("1.0.0");
});

test("a version that Changesets cannot reach is pointed out, and a repository with no package is refused", () => {
  const repo = Repo.released();
  repo.commit("fix: leap\n\nRelease-as: 5.0.0");
  expect(repo.error("changeset")).toContain("needs npm workspaces");
  repo.write("package.json", { name: "kite", version: "1.0.0" });
  expect(repo.run(["changeset"]).stderr).toContain(
    "from 1.0.0 to 1.0.1, but according to its tags the next version is 5.0.0",
  );
});

describe.each(
  [
    [2, CHANGESETS],
    [3, CHANGESETS_3],
  ].filter(([, program]) => program),
)("with Changesets %i", (major, program) => {
  const run = runner(program);
  const config = { ".changeset/config.json": { baseBranch: "main" }, "package-lock.json": {} };

  test("an entry for a public and a private package is accepted", () => {
    const repo = monorepo({ a: {}, site: { private: true } }, config);
    repo.tag("site@1.0.0");
    change(repo, "fix: both", "a", "site");
    repo.ok("changeset");
    run(repo, "version");
    expect(manifest(repo, "a").version).toBe("1.0.1");
    expect(manifest(repo, "site").version).toEqual(major === 2 ? "1.0.1" : "1.0.0");
  });

  test("pre mode lists each entry once, at its own level", () => {
    const repo = monorepo({ a: {} }, config);
    run(repo, "pre", "enter", "rc");
    const versions = ["fix: first", "feat: second", "feat: third"].map((subject) => {
      change(repo, subject, "a");
      expect(repo.run(["changeset"]).stderr).toBe("");
      run(repo, "version");
      return manifest(repo, "a").version;
    });
    expect(versions).toEqual(["1.0.1-rc.0", "1.1.0-rc.1", "1.1.0-rc.2"]);
    expect(
      repo
        .read("packages/a/CHANGELOG.md")
        .match(/Minor|Patch|first|second|third/g)
        .join(),
    ).toBe("Minor,third,Minor,second,Patch,first");
  });
});

test("a private package that Changesets 3 would skip is pointed out", () => {
  const repo = monorepo({ a: {}, site: { private: true } }, setUp());
  repo.tag("site@1.0.0");
  change(repo, "fix: both", "a", "site");
  repo.write("node_modules/@changesets/cli/package.json", { version: "3.0.0" });
  expect(repo.run(["changeset"]).stderr).toContain("site has unreleased work");
  expect(Object.values(files(repo))).toEqual([expect.stringMatching(/^---\n"a": patch\n---/)]);
});

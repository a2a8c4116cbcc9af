// Things that get in the way of a release's transaction. Each must stop it with a clear error, and lose nothing.
import fs from "node:fs";
import { release } from "trailnote";
import { describe, expect, test } from "vitest";
import { change, hook, monorepo, NO_GIT, OLD_LOG, ready, state, WRITERS } from "./support/releasing.js";
import { tempDir } from "./support/repo.js";

const JOURNAL = ".git/trailnote-journal";

function expectRefused(repo, message, { args = [], env } = {}) {
  const before = state(repo);
  const { status, stderr } = repo.run(["release", ...args], { env });
  expect(stderr).toMatch(message);
  expect(status).toBe(2);
  expect(state(repo)).toEqual(before);
}

/** A project whose plugin runs this code after the changelog has been read, and before anything is written. */
const interfering = (code) =>
  ready({
    "trailnote.config.json": { plugins: ["./meddle.mjs"] },
    "meddle.mjs": `import fs from "node:fs"; import { execSync } from "node:child_process";
      export default { name: "meddle", contract: 2, prepare() { ${code}; } };`,
  });

describe("while the release is being prepared", () => {
  test("an edit to one of its files stops it, and is kept", () => {
    const repo = interfering('fs.appendFileSync("CHANGELOG.md", "Typed just now\\n")');
    expect(repo.error("release")).toContain("CHANGELOG.md changed while the release was being prepared");
    expect(repo.read("CHANGELOG.md")).toBe(`${OLD_LOG}Typed just now\n`);
    expect(repo.git("tag")).toBe("v1.0.0");
  });

  test.each([
    ["a new commit", "git commit -q --allow-empty -m Meanwhile"],
    ["a switch to another branch", "git checkout -q -b other"],
  ])("%s stops it", (_, command) => {
    const repo = interfering(`execSync("${command}")`);
    expect(repo.error("release")).toContain("HEAD changed while the release was being prepared");
    expect(repo.git("status", "--porcelain")).toBe("");
    expect(repo.git("tag")).toBe("v1.0.0");
  });
});

describe.each(WRITERS)("%s", (_, env) => {
  test("a lock that git holds on the tag undoes the commit", () => {
    const repo = ready();
    repo.write(".git/refs/tags/v1.1.0.lock", "");
    expectRefused(repo, /v1\.1\.0\.lock/, { env });
  });

  test("a missing identity is reported before anything is written", () => {
    const repo = ready();
    repo.git("config", "user.useConfigOnly", "true");
    repo.git("config", "--unset", "user.email");
    expectRefused(repo, /no name and address.*user\.email/s, { env });
  });
});

test.each(["--assume-unchanged", "--skip-worktree"])(
  "a version file that is marked %s is not left out of the commit",
  (flag) => {
    const repo = ready();
    repo.git("update-index", flag, "package.json");
    expectRefused(repo, /configured to ignore changes to package\.json/);
  },
);

test("two packages whose changelogs are one file are refused", () => {
  const repo = monorepo({ a: {}, b: {} }, { "packages/a/CHANGELOG.md": OLD_LOG });
  fs.symlinkSync("../a/CHANGELOG.md", repo.path("packages/b/CHANGELOG.md"));
  repo.git("add", "-A");
  change(repo, "fix: one", "a");
  change(repo, "fix: another", "b");
  expectRefused(repo, /would be written twice.*are the same file/s, { args: ["--workspaces"] });
});

test("if one of many tags is refused, none of them is made", () => {
  const repo = monorepo({ a: {}, b: {}, c: {}, d: {} });
  change(repo, "fix: all", "a", "b", "c", "d");
  hook(repo, "reference-transaction", '[ "$1" != prepared ] || ! grep -q refs/tags/c@');
  expectRefused(repo, /git update-ref failed/, { args: ["--workspaces"] });
});

test("without git, a file that git stores through a filter is refused", () => {
  const repo = ready();
  repo.git("config", "filter.shout.clean", "tr a-z A-Z");
  repo.write(".git/info/attributes", "CHANGELOG.md filter=shout\n");
  const longAgo = new Date(2020, 0);
  fs.utimesSync(repo.path("CHANGELOG.md"), longAgo, longAgo);
  repo.git("add", "--renormalize", "CHANGELOG.md");
  repo.git("commit", "-qm", "Shout");
  expectRefused(repo, /stores CHANGELOG\.md through a filter/, { env: NO_GIT });
});

test("if the release cannot be undone, the error says so and the next run finishes it", () => {
  const repo = ready();
  const committed = `${tempDir()}/committed`;
  const unhooks = [
    hook(repo, "post-commit", `touch '${committed}'`),
    hook(repo, "reference-transaction", `[ "$1" != prepared ] || [ ! -e '${committed}' ]`),
  ];
  expect(repo.error("release")).toMatch(/git tag failed, and the release could not be undone/);
  expect(repo.error("release")).toMatch(/was cut short, and cannot be finished.*tag \w{12} yourself/s);
  for (const unhook of unhooks) unhook();
  repo.ok("release");
  expect(repo.git("describe")).toBe("v1.1.0");
  expect(state(repo).leftovers).toEqual([]);
});

test.each([
  ["is not JSON", '{"format": 1, "fi', /journal cannot be read/],
  ["is from a later version", '{"format": 2}', /another version of Trailnote wrote it/],
  ["lacks its lists", '{"format": 1}', /it is incomplete/],
])("a journal that %s stops the release, and is kept", (_, text, message) => {
  const repo = ready();
  repo.write(`${JOURNAL}/journal.json`, text);
  expectRefused(repo, message);
});

test("a lock from another machine is respected, and the error names its file", () => {
  const repo = ready();
  repo.write(".git/trailnote-1@elsewhere.lock", "");
  expectRefused(repo, /as process 1 on elsewhere.*delete .*trailnote-1@elsewhere\.lock/s);
});

test("of two releases that one program starts at once, one is refused", async () => {
  const repo = ready();
  const results = await Promise.allSettled([release({ cwd: repo.dir }), release({ cwd: repo.dir })]);
  expect(results.map(({ value, reason }) => value?.tag ?? reason.code).sort()).toEqual(["release-running", "v1.1.0"]);
});

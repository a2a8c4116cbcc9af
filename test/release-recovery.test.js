import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test, vi } from "vitest";
import { change, hook, monorepo, NO_GIT, OLD_LOG, ready, state, WRITERS } from "./support/releasing.js";
import { BIN, ENV, tempDir } from "./support/repo.js";

function expectReleasedOnce(repo) {
  expect(repo.git("describe")).toBe("v1.1.0");
  expect(repo.git("status", "--porcelain")).toBe("");
  expect(repo.git("log", "--format=%s")).toBe("Release v1.1.0\nAdd export\nStart");
  expect(repo.read("CHANGELOG.md").match(/Add export/g)).toHaveLength(1);
  expect(state(repo).leftovers).toEqual([]);
}

/** Starts a release in its own process group, as a shell does, and returns it once it has reached the hook. */
async function heldIn(repo, name) {
  const [reached, go] = ["reached", "go"].map((file) => path.join(tempDir(), file));
  const unhook = hook(
    repo,
    name,
    `touch '${reached}'\nwhile [ ! -e '${go}' ] && [ -e '${reached}' ]; do sleep 0.05; done`,
  );
  const run = repo.start(["release"], { detached: true });
  await vi.waitUntil(() => fs.existsSync(reached), { timeout: 120_000, interval: 20 });
  unhook();
  return { ...run, resume: () => fs.writeFileSync(go, "") };
}

describe("a failure leaves the files, the index and the refs as they were", () => {
  function expectUndone(repo, args, message) {
    const before = state(repo);
    expect(repo.error("release", ...args)).toMatch(message);
    expect(state(repo)).toEqual(before);
  }

  test("a hook that changes files, stages them and refuses", () => {
    const repo = ready({ "other.txt": "1" });
    fs.rmSync(repo.path("CHANGELOG.md"));
    repo.git("commit", "-qam", "No changelog yet");
    hook(repo, "pre-commit", "echo x | tee -a other.txt package.json; git add other.txt; echo not today >&2; exit 1");
    expectUndone(repo, [], /not today.*other\.txt was changed during the release/s);
  });

  test("a hook that drops the Released trailer", () => {
    const repo = ready();
    hook(repo, "commit-msg", 'echo Tidied > "$1"');
    expectUndone(repo, [], /Released:/);
  });

  test("a refused second tag", () => {
    const repo = monorepo({ a: {}, b: {} });
    change(repo, "fix: both", "a", "b");
    hook(repo, "reference-transaction", '[ "$1" != prepared ] || ! grep -q refs/tags/b@');
    expectUndone(repo, ["--workspaces"], /git tag failed/);
  });

  test.each([
    ["the commit", ["--sign"], "gpg.format", "openpgp"],
    ["the tag", [], "tag.gpgSign", "true"],
  ])("a failed signature on %s", (_, args, ...setting) => {
    const repo = ready();
    repo.git("config", "gpg.program", "false");
    repo.git("config", ...setting);
    expectUndone(repo, args, /sign/);
  });

  // A limit on file size fails a write halfway, as a full disk does, and needs no privileges.
  describe.each(WRITERS)("a full disk %s", (_, env) => {
    const manyFiles = Object.fromEntries(Array.from({ length: 600 }, (_, at) => [`files/${at}`, ""]));
    test.each([
      ["at the second file", { "package.json": { version: "1.0.0", padding: "x".repeat(50_000) } }],
      ["at the index", manyFiles],
    ])("%s", (_, files) => {
      const repo = ready(files);
      const before = state(repo);
      const args = ["-c", 'ulimit -f 16; exec "$@"', "sh", process.execPath, BIN, "release"];
      const done = spawnSync("/bin/sh", args, { cwd: repo.dir, env: { ...ENV, ...env }, encoding: "utf8" });
      expect(done.status).toBe(2);
      expect(done.stderr).toContain("Nothing was released");
      expect(state(repo)).toEqual(before);
      expect(repo.run(["release"], { env }).status).toBe(0);
      expectReleasedOnce(repo);
      repo.git("fsck", "--strict");
    });
  });

  test.each([
    ["Ctrl-C before the commit", "pre-commit", "SIGINT", -1],
    ["Ctrl-C after the commit", "post-commit", "SIGINT", -1],
    ["SIGTERM to Trailnote alone", "commit-msg", "SIGTERM", 1],
  ])("%s", async (_, name, signal, groupSign) => {
    const repo = ready();
    const before = state(repo);
    const { child, done, resume } = await heldIn(repo, name);
    process.kill(groupSign * child.pid, signal);
    expect(await done).toMatchObject({ status: 2, stderr: expect.stringContaining(`stopped by ${signal}`) });
    resume();
    expect(state(repo)).toEqual(before);
  });
});

describe("after a kill", () => {
  async function killedIn(name) {
    const repo = ready();
    const { child, done } = await heldIn(repo, name);
    process.kill(-child.pid, "SIGKILL");
    await done;
    return repo;
  }

  describe.each(WRITERS)("the next run, %s,", (_, env) => {
    test.each([
      ["undoes a release with no commit and starts again", "pre-commit", "now undone"],
      ["finishes one with a commit", "post-commit", "now finished"],
    ])("%s", async (_, name, message) => {
      const repo = await killedIn(name);
      const { status, stdout, stderr } = repo.run(["release"], { env });
      expect(status).toBe(0);
      expect(stderr).toContain(message);
      expect(stdout).toContain("git push");
      expectReleasedOnce(repo);
    });
  });

  test("an edit made since is kept", async () => {
    const repo = await killedIn("pre-commit");
    repo.write("CHANGELOG.md", `${OLD_LOG}Mine\n`);
    expect(repo.error("release")).toContain("CHANGELOG.md has been edited");
    expect(repo.read("CHANGELOG.md")).toBe(`${OLD_LOG}Mine\n`);
    expect(repo.read("package.json")).toContain("1.0.0");
  });

  test("changes that the user has committed are rewritten, even after a failure", async () => {
    const repo = await killedIn("pre-commit");
    repo.git("commit", "-qam", "Save my work");
    repo.commit("feat!: Drop the old client");
    const unhook = hook(repo, "pre-commit", "exit 1");
    expect(repo.error("release")).toMatch(
      /^(?!.*undone).*has no tag\. CHANGELOG\.md, package\.json changed in a commit/s,
    );
    unhook();
    repo.ok("release");
    expect(repo.git("describe")).toBe("v2.0.0");
    expect(repo.git("status", "--porcelain")).toBe("");
    expect(repo.read("CHANGELOG.md").match(/^## \S+|Add export/gm)).toEqual(["## 2.0.0", "Add export", "## 1.0.0"]);
  });

  test("a section that the user has edited and committed is left for them to tag or remove", async () => {
    const repo = await killedIn("pre-commit");
    const edited = repo.read("CHANGELOG.md").replace("Add export", "Save as CSV");
    const commit = repo.commit("Save my work", { files: { "CHANGELOG.md": edited } });
    repo.commit("fix: Later");
    expect(repo.error("release")).toContain("release --merged");
    repo.ok("release", "--merged");
    repo.ok("release");
    expect(repo.git("rev-parse", "v1.1.0^{}")).toBe(commit);
    expect(repo.read("CHANGELOG.md")).toMatch(/## 1\.1\.1.*Later.*## 1\.1\.0.*Save as CSV/s);
  });

  test("the tag goes on the release's commit, not on later work", async () => {
    const repo = await killedIn("post-commit");
    repo.commit("fix: later");
    repo.ok("release");
    expect(repo.git("rev-parse", "v1.1.0^{}")).toBe(repo.git("rev-parse", "HEAD~"));
  });

  test("a git that outlives Trailnote is waited for", async () => {
    const repo = ready();
    const { child, done, resume } = await heldIn(repo, "pre-commit");
    child.kill("SIGKILL");
    await done;
    expect(repo.error("release")).toContain("another release is running");
    resume();
    await vi.waitUntil(() => repo.run(["release"]).status === 0, { timeout: 120_000 });
    expectReleasedOnce(repo);
  });

  test("without git, a git lock file that Trailnote created is removed", () => {
    const repo = ready();
    const preload = path.join(tempDir(), "die.cjs");
    const die = 'to.endsWith("refs/tags/v1.1.0") ? process.kill(process.pid, "SIGKILL") : renameSync(from, to)';
    fs.writeFileSync(preload, `const fs = require("fs"), { renameSync } = fs; fs.renameSync = (from, to) => ${die};`);
    expect(repo.run(["release"], { env: { ...NO_GIT, NODE_OPTIONS: `-r ${preload}` } }).signal).toBe("SIGKILL");
    expect(state(repo).leftovers).toContain("refs/tags/v1.1.0.lock");
    expect(repo.run(["release"], { env: NO_GIT }).stderr).toContain("now finished");
    expectReleasedOnce(repo);
  });

  test("a lock file that git left is reported", async () => {
    const repo = await killedIn("reference-transaction");
    const locks = repo.error("release").match(/\/\S+\.lock/g);
    expect(locks).toContain(repo.path(".git/refs/heads/main.lock"));
    for (const lock of locks) fs.rmSync(lock);
    repo.ok("release");
    expectReleasedOnce(repo);
  });

  test("a dry run changes nothing even then", async () => {
    const repo = await killedIn("pre-commit");
    const before = state(repo);
    expect(repo.run(["release", "--dry-run"]).stderr).toContain("was interrupted");
    expect(state(repo)).toEqual(before);
  });
});

describe("two concurrent runs", () => {
  test("the second is refused while the first works", async () => {
    const repo = ready();
    const first = await heldIn(repo, "pre-commit");
    expect(repo.error("release")).toContain("another release is running");
    first.resume();
    expect((await first.done).status).toBe(0);
    expectReleasedOnce(repo);
  });

  test("of several that start together, one releases", async () => {
    const repo = ready();
    const runs = await Promise.all([{}, NO_GIT, {}].map((env) => repo.start(["release"], { env }).done));
    expect(runs.filter(({ stdout }) => stdout.includes("Released"))).toHaveLength(1);
    expectReleasedOnce(repo);
  });
});

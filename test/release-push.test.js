import fs from "node:fs";
import { expect, test, vi } from "vitest";
import { change, cloneOf, hook, monorepo, NO_GIT, ready, state, withRemote } from "./support/releasing.js";
import { NOW, tempDir } from "./support/repo.js";

const pushed = (repo, ...args) => JSON.parse(repo.ok("release", "--push", "--format", "json", ...args));
const refsOf = (repo) => repo.git("for-each-ref", "refs/heads/main", "refs/tags");
const refuse = (remote, script) => remote.write("hooks/update", `#!/bin/sh\n${script}\n`, 0o755);

test("the branch and the tag are pushed, and a second run has nothing to do", () => {
  const repo = ready();
  const remote = withRemote(repo);
  const stateBefore = state(repo);
  const remoteRefsBefore = refsOf(remote);
  expect(repo.run(["release", "--push", "--dry-run"]).stderr).toContain("Would push to origin");
  expect(state(repo)).toEqual(stateBefore);
  expect(refsOf(remote)).toEqual(remoteRefsBefore);
  expect(pushed(repo)).toMatchObject({ released: true, tag: "v1.1.0", push: null, pushedTo: "origin" });
  expect(refsOf(remote)).toBe(refsOf(repo));
  expect(pushed(repo).released).toBe(false);
});

test("a rejected tag stops the branch from being pushed too, and repeating the command finishes only that release", () => {
  const repo = ready();
  const remote = withRemote(repo);
  const before = refsOf(remote);
  refuse(remote, 'case $1 in refs/tags/*) echo "tags are locked"; exit 1; esac');
  expect(repo.error("release", "--push")).toMatch(/tags are locked.*run the same command/s);
  expect(refsOf(remote)).toEqual(before);
  expect(repo.git("describe")).toBe("v1.1.0");
  refuse(remote, "");
  repo.commit("fix: Later");
  expect(pushed(repo)).toMatchObject({ released: true, tag: "v1.1.0" });
  expect(refsOf(remote)).toBe(refsOf(repo));
  expect(pushed(repo).tag).toBe("v1.1.1");
});

test.each([
  ["Ctrl-C", "SIGINT", -1],
  ["SIGTERM to Trailnote alone", "SIGTERM", 1],
])("%s during the push says so and frees the lock, and the same command finishes", async (_, signal, groupSign) => {
  const repo = ready();
  const remote = withRemote(repo);
  const waiting = `${tempDir()}/waiting`;
  const unhook = hook(repo, "pre-push", `touch '${waiting}'\nwhile [ -e '${waiting}' ]; do sleep 0.05; done`);
  const { child, done } = repo.start(["release", "--push"], { detached: true });
  await vi.waitUntil(() => fs.existsSync(waiting), { timeout: 120_000, interval: 20 });
  process.kill(groupSign * child.pid, signal);
  const { status, stderr } = await done;
  fs.rmSync(waiting);
  expect(status).toBe(2);
  expect(stderr).toContain(`stopped by ${signal} while pushing to origin`);
  expect(state(repo).leftovers).toEqual([]);
  unhook();
  expect(pushed(repo).tag).toBe("v1.1.0");
  expect(refsOf(remote)).toBe(refsOf(repo));
});

test.each(["--no-rebase", "--rebase"])("a push that lost a race is finished after git pull %s", (how) => {
  const repo = ready();
  const remote = withRemote(repo);
  const other = cloneOf(remote);
  other.commit("fix: Get there first");
  other.git("push", "-q");
  expect(repo.error("release", "--push")).toContain("Run git pull --no-rebase origin main");
  repo.git("pull", "-q", "--no-edit", how);
  const { stdout, stderr } = repo.run(["release", "--push"]);
  expect(stdout, stderr).toMatch(/^Released v1\.1\.0 .*Pushed to origin/s);
  expect(stderr.includes("Get there first")).toBe(how === "--rebase");
  expect(refsOf(remote)).toEqual(refsOf(repo));
  expect(remote.git("tag", "--merged", "main")).toBe("v1.0.0\nv1.1.0");
});

test("a run that is killed during the push is recovered", () => {
  const repo = ready();
  const remote = withRemote(repo);
  const unhook = hook(repo, "pre-push", 'kill -9 $(cut -d" " -f4 /proc/$PPID/stat); exit 1');
  expect(repo.run(["release", "--push"]).signal).toBe("SIGKILL");
  unhook();
  expect(pushed(repo).tag).toBe("v1.1.0");
  expect(refsOf(remote)).toBe(refsOf(repo));
});

test("a version that someone else has released is not overwritten or released again", () => {
  const repo = ready();
  const remote = withRemote(repo);
  const [first, stale] = [cloneOf(remote), cloneOf(remote)];
  repo.ok("release");
  pushed(first);
  expect(repo.error("release", "--push")).toContain("origin already has the tag v1.1.0");
  const before = state(stale);
  expect(stale.error("release", "--push")).toContain("origin already has the tag v1.1.0");
  expect(state(stale)).toEqual(before);
  expect(refsOf(remote)).toEqual(refsOf(first));
});

test("what could not be pushed at all is refused before any change", () => {
  const repo = ready();
  const before = state(repo);
  expect(repo.error("release", "--push")).toContain("has no remote");
  repo.git("remote", "add", "origin", repo.path("nowhere"));
  expect(repo.error("release", "--push")).toContain("ls-remote failed");
  expect(repo.run(["release", "--push"], { env: NO_GIT }).stderr).toContain("only git can push");
  repo.git("switch", "-q", "--detach");
  expect(repo.error("release", "--push")).toContain("detached");
  expect(state(repo)).toEqual(before);
});

test("the printed command works on a branch that has the tag's name", () => {
  const repo = ready();
  const remote = withRemote(repo);
  repo.git("switch", "-q", "-c", "v1.1.0");
  repo.git(
    ...JSON.parse(repo.ok("release", "--format", "json"))
      .push.split(" ")
      .slice(1),
  );
  expect(remote.git("for-each-ref", "--format=%(refname)", "refs/*/v1.1.0")).toBe(
    "refs/heads/v1.1.0\nrefs/tags/v1.1.0",
  );
});

test("with push.default set to upstream, a branch is pushed to its upstream even if the names differ", () => {
  const repo = ready();
  const remote = withRemote(repo);
  repo.git("switch", "-q", "-c", "work", "--track", "origin/main");
  repo.git("config", "push.default", "upstream");
  const { commit } = pushed(repo);
  expect(remote.git("for-each-ref", "--format=%(refname) %(objectname)", "refs/heads")).toBe(
    `refs/heads/main ${commit}`,
  );
});

function mergedOnRemote() {
  const repo = ready();
  repo.ok("release");
  repo.git("tag", "-d", "v1.1.0");
  return { repo, remote: withRemote(repo) };
}

test("--merged pushes only the tag, even from behind the branch", () => {
  const { repo, remote } = mergedOnRemote();
  const runner = cloneOf(remote);
  const later = repo.commit("fix: Later");
  repo.git("push", "-q");
  expect(pushed(runner, "--merged").tag).toBe("v1.1.0");
  expect(remote.git("rev-parse", "main", "v1.1.0^{}")).toBe(`${later}\n${runner.git("rev-parse", "HEAD")}`);
  // This clone lacks the tag, and takes the remote's.
  expect(pushed(repo, "--merged").released).toBe(false);
  expect(refsOf(repo)).toBe(refsOf(remote));
});

test("the command that --merged prints also pushes only the tag", () => {
  const { repo } = mergedOnRemote();
  expect(repo.ok("release", "--merged")).toContain("git push --atomic origin v1.1.0\n");
});

test("a single tag does not need a server that supports atomic pushes", () => {
  const { repo, remote } = mergedOnRemote();
  remote.git("config", "receive.advertiseAtomic", "false");
  expect(pushed(repo, "--merged").tag).toBe("v1.1.0");
  expect(remote.git("describe", "main")).toBe("v1.1.0");
});

test("of two runs that tag at once, one releases and both end with its tag", () => {
  const { repo, remote } = mergedOnRemote();
  const rival = cloneOf(remote);
  expect(rival.run(["release", "--merged"], { env: { SOURCE_DATE_EPOCH: String(NOW + 1) } }).status).toBe(0);
  hook(repo, "pre-push", `unset GIT_DIR; git -C '${rival.dir}' push -q origin v1.1.0`);
  expect(pushed(repo, "--merged").released).toBe(false);
  expect(refsOf(repo)).toEqual(refsOf(rival));
  expect(refsOf(remote)).toEqual(refsOf(rival));
});

test("tags are pushed in batches small enough to trigger the forge's CI, and a failed batch is finished later", () => {
  const folders = [..."abcdefg"];
  const repo = monorepo(Object.fromEntries(folders.map((name) => [name, {}])), {
    "trailnote.config.json": { links: { forge: "github", url: "http://127.0.0.1/acme/kite" } },
  });
  const remote = withRemote(repo);
  change(repo, "fix: All", ...folders);
  remote.write("hooks/post-receive", "#!/bin/sh\necho $(cut -d/ -f3 | sort) >> pushes\n", 0o755);
  expect(repo.run(["release", "--workspaces"]).stderr).toMatch(/GitHub.*more than 3.*--push/);
  refuse(remote, '[ "$1" != refs/tags/e@1.0.1 ]');
  repo.error("release", "--workspaces", "--push");
  refuse(remote, "");
  expect(pushed(repo, "--workspaces").releases).toHaveLength(4);
  expect(remote.read("pushes").replaceAll("@1.0.1", "")).toBe("a b c main\nd e f\ng\n");
});

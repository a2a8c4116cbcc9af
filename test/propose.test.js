import { execFile, execFileSync } from "node:child_process";
import fs from "node:fs";
import { promisify } from "node:util";
import { describe, expect, test } from "vitest";
import { findProgram } from "./support/programs.js";
import { BRANCH, onForge } from "./support/proposing.js";
import { change, cloneOf, hook, LANDINGS, monorepo, OLD_LOG, ready, state } from "./support/releasing.js";
import { ENV, Repo, sections } from "./support/repo.js";

const local = (repo) => ({
  ...state(repo),
  index: repo.read(".git/index", "hex"),
  refs: repo.git("show-ref", "--head", "--heads", "--tags"),
});
const branches = (remote) => remote.git("for-each-ref", "--format=%(refname:short)", "refs/heads").split("\n");
const reword = (clone) =>
  clone.commit("Reword", {
    files: { "CHANGELOG.md": clone.read("CHANGELOG.md").replace("Add export", "Save as CSV") },
  });

test.each(["github", "gitlab", "gitea"])("one pull request is opened on %s, and kept up to date", async (name) => {
  const { remote, forge, propose, push } = await onForge(ready(), name);
  const first = await propose();
  expect(first).toMatchObject({ action: "opened", tag: "v1.1.0", number: 1, commit: remote.git("rev-parse", BRANCH) });
  expect(forge.pulls).toMatchObject([{ title: "Release v1.1.0", head: BRANCH, base: "main", body: first.description }]);
  expect(await propose()).toMatchObject({ action: "unchanged", commit: first.commit });
  expect(forge.writes()).toHaveLength(1);

  const head = push("feat!: Drop the old client");
  expect(await propose()).toMatchObject({ action: "updated", tag: "v2.0.0", number: 1 });
  expect(forge.pulls).toMatchObject([
    { title: "Release v2.0.0", body: expect.stringMatching(/old client.*Add export/s) },
  ]);
  expect(remote.git("rev-parse", `${BRANCH}~`)).toBe(head);
});

test("the commit is the same one that release makes, whatever is in the work tree, and the local repository is unchanged", async () => {
  const start = ready({ "docs/NEWS.md": OLD_LOG, "tool.sh": "echo 1.0.0\n" });
  fs.rmSync(start.path("CHANGELOG.md"));
  fs.symlinkSync("docs/NEWS.md", start.path("CHANGELOG.md"));
  fs.chmodSync(start.path("tool.sh"), 0o755);
  start.git("commit", "-qam", "chore: Link the changelog");
  const { repo, remote, forge, propose } = await onForge(start);
  repo.write(
    ".git/p.mjs",
    `export default { name: "p", contract: 2, prepare: async ({ version }, { read }) =>
    [{ path: "tool.sh", content: (await read("tool.sh")).replace("1.0.0", version) }, { path: "a/é", content: "" }] };`,
  );
  repo.write(".git/c.json", { links: { forge: "gitea" }, plugins: ["./p.mjs"] });
  const config = ["--config", ".git/c.json"];

  repo.write("package.json", { name: "staged" });
  repo.git("add", "package.json");
  repo.write("tool.sh", "edited");
  const before = local(repo);
  expect(repo.ok("propose", "--dry-run", ...config)).toMatch(/^1\.0\.0 -> 1\.1\.0.*\+echo 1\.1\.0/s);
  expect(forge.requests).toEqual([]);
  expect(branches(remote)).toEqual(["main"]);
  await propose(config);
  expect(local(repo)).toEqual(before);

  repo.git("reset", "-q", "--hard");
  repo.ok("release", ...config);
  expect(remote.git("rev-parse", `${BRANCH}^{tree}`)).toBe(repo.git("rev-parse", "HEAD^{tree}"));
});

test.each(Object.keys(LANDINGS))("after a %s, nothing is proposed until the tag is made", async (how) => {
  const { repo, remote, forge, connect, propose, push, land } = await onForge();
  await propose();
  const stale = connect(cloneOf(remote));
  const landed = land(how);
  push("fix: Come later");
  expect(await propose()).toMatchObject({ action: "awaiting-tag", tag: "v1.1.0" });
  expect((await propose([], stale)).action).toBe("outdated");
  expect(forge.pulls).toHaveLength(1);

  expect(repo.run(["release", "--merged", "--push"])).toMatchObject({ status: 0, stderr: "" });
  expect(remote.git("rev-parse", "v1.1.0^{}")).toBe(landed);
  const next = await propose();
  expect(next).toMatchObject({ action: "opened", tag: "v1.1.1", number: 2, stderr: "" });
  expect(next.description).not.toMatch(/Add export|Ship it|Release v/);
});

test("packages share one pull request", async () => {
  const start = monorepo({ a: {}, b: { dependencies: { a: "^1.0.0" } } });
  change(start, "feat!: Fly", "a");
  const { repo, remote, propose, land } = await onForge(start);
  const { title, description } = await propose(["--workspaces"]);
  expect(title).toBe("Release a@2.0.0, b@1.0.1");
  expect(description).toMatch(/## .*a.*2\.0\.0.*Fly.*## .*b.*1\.0\.1/s);
  land("squash with a new message");
  expect(repo.run(["release", "--merged"]).stderr).not.toContain("Released");
  repo.ok(.../Run trailnote (.*)\./.exec((await propose(["--workspaces"])).stderr)[1].split(" "));
  expect(remote.git("tag", "--points-at", "main")).toBe("a@2.0.0\nb@1.0.1");
  expect((await propose(["--workspaces"])).action).toBe("nothing");
});

test("with no changelog, the commit's message shows what came in too late", async () => {
  const { repo, propose, push, land } = await onForge();
  await propose(["--pre", "rc"]);
  push("fix: Slip in");
  land("squash");
  expect(repo.run(["release", "--merged"]).stderr).toMatch(/v1\.1\.0-rc\.1 holds .*:\n {2}\w+ Slip in\n$/);
});

test("a pull request with nothing left to release is withdrawn", async () => {
  const start = Repo.released();
  const fly = start.commit("feat: Fly", { files: { wing: "" } });
  const { repo, remote, propose } = await onForge(start);
  await propose();
  repo.git("revert", "--no-edit", fly);
  repo.git("push", "-q");
  expect((await propose()).action).toBe("withdrawn");
  expect(branches(remote)).toEqual(["main"]);
  expect((await propose()).action).toBe("nothing");
});

describe("a person's work on the branch", () => {
  test.each([
    ["a commit", reword],
    [
      "an amended file",
      (clone) => clone.write("CHANGELOG.md", "Mine") || clone.git("commit", "-qa", "--amend", "--no-edit"),
    ],
    ["an amended message", (clone) => clone.git("commit", "-q", "--amend", "--no-edit", "--trailer", "Acked-by: Mo")],
  ])("is not overwritten: %s", async (_, work) => {
    const { remote, forge, propose, push, edit } = await onForge();
    await propose();
    const theirs = edit(work);
    push("fix: Come later");
    expect(await propose()).toMatchObject({
      action: "held",
      number: 1,
      stderr: expect.stringContaining(theirs.slice(0, 7)),
    });
    expect(remote.git("rev-parse", BRANCH)).toEqual(theirs);
    expect(forge.writes()).toEqual(["POST"]);
  });

  test.each([
    ["merge", "updated", ["pull", "-q", "--no-rebase", "--no-edit", "origin", "main"]],
    ["rebase", "updated", ["pull", "-q", "--rebase", "origin", "main"]],
    ["merge", "held", ["pull", "-q", "--no-rebase", "--no-edit", "origin", "main"]],
    ["rebase", "held", ["pull", "-q", "--rebase", "origin", "main"]],
  ])("is distinguished from an update by a %s: %s", async (_, action, update) => {
    const { remote, propose, push, edit } = await onForge();
    await propose();
    const head = push("fix: Come later", { files: { later: "" } });
    const theirs = edit((clone) => {
      clone.git(...update);
      if (action === "updated") return;
      clone.write("later", "Mine");
      clone.git("commit", "-qa", "--amend", "--no-edit");
    });
    expect((await propose()).action).toBe(action);
    expect(remote.git("rev-parse", action === "held" ? BRANCH : `${BRANCH}^@`)).toBe(action === "held" ? theirs : head);
  });

  test.each(Object.keys(LANDINGS))("on the notes reaches the tag and the forge after a %s", async (how) => {
    const { repo, forge, env, propose, edit, land } = await onForge();
    await propose();
    edit(reword);
    forge.tags["v1.1.0"] = land(how);
    expect(repo.run(["release", "--merged"]).stderr).toBe(
      "CHANGELOG.md was edited, so v1.1.0 takes its notes from there.\n",
    );
    expect((await repo.start(["publish", "v1.1.0"], { env }).done).status).toBe(0);
    const [{ body }] = forge.releases;
    expect(body).toMatch(/^### Added\n\n- Save as CSV .*Ada Quill\n$/s);
    expect(repo.git("tag", "-l", "--format=%(contents)", "v1.1.0")).toBe(
      `v1.1.0\n\n${body}\nReleased: v1.1.0\nNotes: edited`,
    );
  });

  test("is not overwritten when it arrives during the push", async () => {
    const { repo, remote, propose, push } = await onForge();
    await propose();
    const clone = cloneOf(remote, "-b", BRANCH);
    const theirs = reword(clone);
    push("fix: Come later");
    hook(repo, "pre-push", `unset GIT_DIR; git -C '${clone.dir}' push -q`);
    expect((await propose()).action).toBe("held");
    expect(remote.git("rev-parse", BRANCH)).toEqual(theirs);
  });

  test.each(["squash", "rebase"])("does not block a later release once a %s has merged it", async (how) => {
    const { repo, remote, propose, push, edit, land } = await onForge();
    await propose();
    edit(reword);
    land(how);
    repo.ok("release", "--merged", "--push");
    push("fix: Come later");
    expect((await propose()).action).toBe("opened");
    expect(branches(remote)).toEqual(["main", BRANCH]);
    expect(remote.git("show", `${BRANCH}:CHANGELOG.md`)).toMatch(/Come later.*Save as CSV/s);
  });

  test.each(["squash", "squash with a new message"])(
    "on the version holds up no later release after a %s",
    async (how) => {
      const { repo, propose, push, edit, land } = await onForge();
      await propose();
      edit((clone) => {
        const files = ["CHANGELOG.md", "package.json"].map((name) => [
          name,
          clone.read(name).replaceAll("1.1.0", "2.0.0"),
        ]);
        clone.commit("Make it 2.0.0", { files: Object.fromEntries(files) });
      });
      land(how);
      repo.ok("release", "--merged", "--push");
      push("fix: Come later");
      expect(await propose()).toMatchObject({ action: "opened", version: "2.0.1" });
    },
  );

  test("gets a notice on its page while a later commit asks for a higher version", async () => {
    const { repo, forge, propose, push, edit } = await onForge();
    const { description } = await propose();
    edit(reword);
    const breaking = push("feat!: Drop the old latch");
    await propose();
    await propose();
    expect(forge.pulls[0].body).toMatch(new RegExp(`^> ..Do not merge.*${breaking}.*v2.0.0.*\\n\\n[^>]`));
    expect(forge.writes()).toEqual(["POST", "PATCH"]);
    repo.commit(`Revert the latch\n\nThis reverts commit ${breaking}.`);
    repo.git("push", "-q");
    await propose();
    expect(forge.pulls[0].body).toBe(description);
  });

  test("is set aside if it came after the merge", async () => {
    const { repo, remote, propose, push, edit, land } = await onForge();
    await propose();
    land("merge");
    repo.ok("release", "--merged", "--push");
    const theirs = edit(reword);
    push("fix: Come later");
    const kept = `trailnote/kept-${theirs.slice(0, 12)}`;
    expect(await propose()).toMatchObject({ action: "opened", stderr: expect.stringContaining(kept) });
    expect(remote.git("rev-parse", kept)).toBe(theirs);
  });
});

describe("the next run recovers from", () => {
  async function expectProposed({ remote, forge, propose }, title) {
    const { commit } = await propose();
    expect(forge.pulls.map((pull) => pull.title)).toEqual([title]);
    expect(remote.git("log", "-1", "--format=%H %s", BRANCH)).toBe(`${commit} ${title}`);
  }

  test("a missing token, and a refused push", async () => {
    const site = await onForge();
    expect(site.repo.error("propose")).toContain("no token");
    const unhook = hook(site.repo, "pre-push", "echo not now >&2; exit 1");
    expect(await site.start().done).toMatchObject({ status: 2, stderr: expect.stringContaining("not now") });
    expect(branches(site.remote)).toEqual(["main"]);
    expect(site.forge.pulls).toEqual([]);
    unhook();
    await expectProposed(site, "Release v1.1.0");
  });

  test.each(["GET", "POST", "PATCH"])("a refusal of %s, and a kill once it is done", async (method) => {
    const site = await onForge();
    if (method === "PATCH") await site.propose();
    site.push("feat!: Drop the old client");
    site.forge.intercept = (request) => (request.method === method ? [403, { message: "No" }] : undefined);
    expect((await site.start().done).status).toBe(2);
    const { child, done } = site.start();
    site.forge.intercept = (request) => void (request.method === method && child.kill("SIGKILL"));
    expect((await done).signal).toBe("SIGKILL");
    site.forge.intercept = () => undefined;
    await expectProposed(site, "Release v2.0.0");
  });
});

test("concurrent runs leave one pull request and one commit", async () => {
  const { remote, forge, connect, propose } = await onForge();
  const clones = ["A", "B", "C"].map((name) => connect(cloneOf(remote, "-c", `committer.name=${name}`)));
  const runs = await Promise.all(clones.map((clone) => propose([], clone)));
  expect(runs.map(({ number, commit }) => [number, commit])).toEqual(
    Array(3).fill([1, remote.git("rev-parse", BRANCH)]),
  );
  expect(forge.pulls).toHaveLength(1);
});

test("a pull request that is merged during the run is not opened again", async () => {
  const { forge, remote, propose } = await onForge();
  await propose();
  forge.intercept = () => {
    remote.git("update-ref", "refs/heads/main", BRANCH);
    forge.pulls[0].state = "merged";
  };
  expect((await propose()).action).toBe("outdated");
  expect(forge.pulls.length).toBe(1);
});

test("a rewritten base branch does not put the pull request on hold", async () => {
  const { repo, remote, propose, push } = await onForge();
  push("fix: Close sokcets");
  await propose();
  repo.git("commit", "-q", "--amend", "--allow-empty", "-m", "fix: Close sockets");
  repo.git("push", "-q", "--force");
  expect(await propose()).toMatchObject({ action: "updated", stderr: "" });
  expect(remote.git("rev-parse", `${BRANCH}~`)).toBe(repo.git("rev-parse", "HEAD"));
});

test("a release that was merged and reverted before its tag is proposed again", async () => {
  const { repo, propose, land } = await onForge();
  await propose();
  repo.git("revert", "--no-edit", land("rebase"));
  repo.git("push", "-q");
  expect(await propose()).toMatchObject({ action: "opened", tag: "v1.1.0" });
  const landed = land("merge");
  repo.ok("release", "--merged");
  expect(repo.git("rev-parse", "v1.1.0^{}")).toBe(landed);
});

test("CI that runs on the pull request's own commits tags nothing", async () => {
  const { repo, remote, propose, land, push } = await onForge();
  const { commit } = await propose();
  const runner = cloneOf(remote);
  const tagsAfterRunOn = (id) => {
    runner.git("switch", "-q", "--detach", id);
    runner.ok("release", "--merged", "--push");
    return remote.git("tag");
  };
  const trial = runner.merge(commit, "Try the merge");
  expect(tagsAfterRunOn(commit)).toBe("v1.0.0");
  expect(tagsAfterRunOn(trial)).toBe("v1.0.0");
  const landed = land("squash");
  runner.git("fetch", "-q");
  push("fix: Come later");
  expect(tagsAfterRunOn(landed)).toBe("v1.0.0\nv1.1.0");
  expect(repo.git("ls-remote", remote.dir, "v1.1.0^{}")).toContain(landed);
});

test("a remote that insteadOf sends to a folder is still on its forge", async () => {
  const { repo, remote, forge, propose } = await onForge();
  repo.git("config", "--unset", "remote.origin.pushurl");
  repo.git("config", `url.${remote.dir}.insteadOf`, `${forge.origin}/acme/kite.git`);
  expect(await propose()).toMatchObject({ action: "opened", commit: remote.git("rev-parse", BRANCH) });
});

test("a warning is given if only the commit message would identify the version as a release", () => {
  const warns = (repo, pre) => repo.run(["propose", "--dry-run", "--pre", pre]).stderr.includes("message kept");
  const withNoManifest = ready();
  withNoManifest.git("rm", "-q", "package.json");
  withNoManifest.commit("Drop the manifest");
  expect(warns(ready(), "rc")).toBe(false);
  expect(warns(ready(), "dev")).toBe(true);
  expect(warns(withNoManifest, "rc")).toBe(true);
});

test("a dry run needs no forge", () => {
  const { status, stdout, stderr } = ready().run(["propose", "--dry-run", "--format", "json"]);
  expect(status).toBe(0);
  expect(stderr).toContain("a real run would stop here");
  expect(JSON.parse(stdout)).toMatchObject({ action: "dry-run", title: "Release v1.1.0" });
});

test.runIf(findProgram("ssh-keygen"))("--sign replaces a commit that has no signature, once", async () => {
  const { repo, remote, propose } = await onForge();
  await propose();
  execFileSync("ssh-keygen", ["-q", "-t", "ed25519", "-N", "", "-f", repo.path(".git/key")]);
  repo.git("config", "gpg.format", "ssh");
  repo.git("config", "user.signingKey", repo.path(".git/key"));
  expect((await propose(["--sign"])).action).toBe("updated");
  expect((await propose(["--sign"])).action).toBe("unchanged");
  expect(remote.git("cat-file", "commit", BRANCH)).toContain("BEGIN SSH SIGNATURE");
});

test("--base holds a detached HEAD to the line of a maintenance branch", () => {
  const repo = Repo.released();
  repo.commit("feat!: Drop the old latch");
  repo.tag("v2.0.0");
  repo.git("checkout", "-q", "--detach", "v1.0.0");
  repo.commit("feat: Add a latch");
  expect(repo.error("propose", "--dry-run", "--base", "1.0.x")).toContain("1.1.0 is outside the version line");
});

test("a detached HEAD needs --base", async () => {
  const { repo, propose } = await onForge();
  repo.git("switch", "-q", "--detach");
  expect(repo.error("propose")).toContain("--base");
  expect(await propose(["--base", "main"])).toMatchObject({ action: "opened", branch: BRANCH });
});

test("notes that are too long for the forge are shortened", async () => {
  const start = ready();
  start.commit(
    `Many\n\n${Array.from({ length: 900 }, (_, at) => `Release-note: ${at} ${"word ".repeat(20)}\n`).join("")}`,
  );
  const { description } = await (await onForge(start)).propose();
  expect(Buffer.byteLength(description)).toBeLessThanOrEqual(65_535);
  expect(description).toMatch(/more entries are in .*Merge this/s);
});

test("the library proposes, tags and pushes, and prints nothing", async () => {
  const { repo, remote, env, land } = await onForge();
  async function call(code) {
    const script = `import { propose, release } from "trailnote"; const cwd = ${JSON.stringify(repo.dir)}; console.log(${code});`;
    const options = { cwd: import.meta.dirname, env: { ...ENV, ...env } };
    const { stdout, stderr } = await promisify(execFile)(
      process.execPath,
      ["--input-type=module", "-e", script],
      options,
    );
    return stdout + stderr;
  }
  expect(await call("(await propose({ cwd })).action")).toBe("opened\n");
  land("squash");
  const twice =
    "[1, 2].map(() => release({ cwd, merged: true, push: true }).then(({ tag }) => tag, ({ code }) => code))";
  expect(await call(`(await Promise.all(${twice})).sort().join()`)).toBe("release-running,v1.1.0\n");
  expect(sections(repo.notes(remote.git("describe", "main")))).toEqual({ added: ["Add export"] });
});

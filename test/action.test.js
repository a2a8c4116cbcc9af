import fs from "node:fs";
import path from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { parse } from "yaml";
import { GITEA, startGitea, until } from "./support/gitea.js";
import { onForge } from "./support/proposing.js";
import { change, monorepo, ready } from "./support/releasing.js";
import { BIN, Repo } from "./support/repo.js";
import { action, bash, ROOT, runAction, runWorkflow } from "./support/workflows.js";

const runnerOn = (origin, token, name, run) => ({
  token,
  env: {
    GITHUB_SERVER_URL: origin,
    GITHUB_API_URL: `${origin}/api/v1`,
    GITHUB_REPOSITORY: `acme/${name}`,
    GITHUB_RUN_ID: String(run),
  },
});

test("inputs reach the shell only through the environment", async () => {
  expect(action.runs.steps.filter(({ run }) => run.includes("${{"))).toEqual([]);
  const repo = ready();
  const runner = { env: {} };
  for (const given of [
    { args: "$(touch ran)" },
    { command: "bump; touch ran" },
    { command: "bump --pre `>ran`" },
    { publish: "$(touch ran)" },
  ]) {
    expect((await runAction(repo, given, runner)).status).toBe(2);
  }
  expect(repo.git("status", "--porcelain")).toBe("");
  expect(await runAction(repo, { command: "bump", args: "--pre rc" }, runner)).toMatchObject({
    status: 0,
    log: "1.1.0-rc.1\n",
  });
});

test("the flow does not run on a pull request's commits", async () => {
  const repo = ready();
  const onRequest = { env: { GITHUB_EVENT_NAME: "pull_request", GITHUB_BASE_REF: "stable" } };
  expect((await runAction(repo, {}, onRequest)).log).toContain("needs the branch to release");
  repo.git("switch", "-q", "--detach");
  expect((await runAction(repo, {}, { env: {} })).log).toContain("needs the branch to release");
});

test("a second attempt publishes what the first tagged, and a later run does not", async () => {
  const { repo, forge, env, land, push } = await onForge();
  const attempt = (run, given = {}) => runAction(repo, given, runnerOn(forge.origin, env.FORGEJO_TOKEN, "kite", run));
  expect(await attempt(1, { pre: "rc" })).toMatchObject({ status: 0, released: "false", request: "1" });
  forge.tags["v1.1.0-rc.1"] = land("squash");
  push("fix: Come later");
  forge.intercept = ({ method }) => (method === "POST" ? [403, { message: "No" }] : undefined);
  expect(await attempt(2)).toMatchObject({ status: 2, tag: "v1.1.0-rc.1" });
  expect(repo.git("branch", "--show-current")).toBe("main");
  forge.intercept = () => undefined;
  expect(await attempt(3)).toMatchObject({ status: 0, released: "false", releases: "[]" });
  expect(forge.releases).toMatchObject([]);
  expect(await attempt(2)).toMatchObject({ status: 0, released: "true", version: "1.1.0-rc.1", tag: "v1.1.0-rc.1" });
  expect(forge.releases).toMatchObject([{ tag_name: "v1.1.0-rc.1" }]);
});

test("the outputs list each package", async () => {
  const start = monorepo({ a: {}, b: { dependencies: { a: "^1.0.0" } }, c: {} });
  change(start, "feat!: Fly", "a");
  const { repo, forge, env, land, propose } = await onForge(start);
  await propose(["--workspaces"]);
  land("rebase");
  const inputs = { args: "--workspaces", publish: "false" };
  const done = await runAction(repo, inputs, runnerOn(forge.origin, env.FORGEJO_TOKEN, "kite", 1));
  expect(done, done.log).toMatchObject({ status: 0, version: "", tag: "", tags: "a@2.0.0 b@1.0.1", request: "" });
  expect(JSON.parse(done.releases)[1]).toEqual({ package: "b", version: "1.0.1", tag: "b@1.0.1" });
  expect(forge.releases).toEqual([]);
});

test("the pre-commit hooks check and fix a message file", async () => {
  const [check, fix] = parse(fs.readFileSync(path.join(ROOT, ".pre-commit-hooks.yaml"), "utf8"));
  const repo = ready();
  repo.write("message", "Fly\n\nChnagelog: added\n");
  const run = async ({ entry }) =>
    (await bash(`trailnote() { node '${BIN}' "$@"; }; ${entry} message`, repo.dir)).status;
  expect(await run(check)).toBe(1);
  expect(await run(fix)).toBe(0);
  expect(await run(check)).toBe(0);
});

describe.skipIf(!GITEA)("on a real Gitea", () => {
  let gitea;
  beforeAll(async () => {
    gitea = await startGitea();
  }, 180_000);
  afterAll(() => gitea?.stop());

  test("the recipe takes a release through each way of merging, with only its token", async () => {
    const repo = ready();
    const { api, merge } = await gitea.host(repo, "kite");
    let run = 0;
    /** A fresh checkout that has no stored credentials and no committer name. */
    async function onPush() {
      const checkout = new Repo();
      checkout.git("clone", "-q", repo.git("remote", "get-url", "origin"), ".");
      checkout.git("remote", "set-url", "origin", `${gitea.origin}/acme/kite.git`);
      const done = await runWorkflow("Release on Gitea", checkout, {
        ...runnerOn(gitea.origin, "the-automatic-token", "kite", ++run),
        values: { "secrets.RELEASE_TOKEN": gitea.token },
      });
      expect(done.status, done.log).toBe(0);
      return done;
    }
    const push = (message) => {
      repo.git("pull", "-q", "--ff-only");
      repo.commit(message, { files: { code: message } });
      repo.git("push", "-q");
    };

    let { request } = await onPush();
    for (const [at, how] of ["merge", "squash", "rebase"].entries()) {
      const tag = `v1.1.${at}`;
      expect(await api("GET", `/pulls/${request}`)).toMatchObject({ title: `Release ${tag}`, state: "open" });
      await merge(request, how);
      push(`fix: Come after the ${how}`);
      const done = await onPush();
      expect(done).toMatchObject({ released: "true", tag, request: String(Number(request) + 1) });
      expect((await api("GET", `/releases/tags/${tag}`)).body.match(/^- /gm)).toHaveLength(1);
      ({ request } = done);
    }

    push("feat: Fly");
    expect((await onPush()).request).toBe(request);
    expect((await api("GET", `/pulls/${request}`)).title).toBe("Release v1.2.0");
  }, 300_000);

  test("publish.draft leaves one draft with its file, however often it is published", async () => {
    const repo = ready({ "trailnote.config.json": { publish: { draft: true, assets: ["package.json"] } } });
    const { api } = await gitea.host(repo, "drafting");
    for (const command of [["release", "--push", "--publish"], ["publish"]]) {
      const { status, stderr } = repo.run([...command, "--forge=gitea"], { env: gitea.env });
      expect(status, stderr).toBe(0);
    }
    expect(await api("GET", "/releases")).toMatchObject([{ draft: true, assets: [{ name: "package.json" }] }]);
  });

  test("concurrent runs leave one pull request open", async () => {
    const repo = ready();
    const { api } = await gitea.host(repo, "racing");
    const start = () => repo.start(["propose", "--forge=gitea"], { env: gitea.env }).done;
    for (const { status, stderr } of await Promise.all([start(), start(), start()])) expect(status, stderr).toBe(0);
    expect(await api("GET", "/pulls?state=open")).toMatchObject([{ title: "Release v1.1.0" }]);
  });

  test("a withdrawn pull request is closed, and one that a person closed is opened again", async () => {
    const repo = Repo.released();
    const fly = repo.commit("feat: Fly", { files: { wing: "" } });
    const { api } = await gitea.host(repo, "closing");
    const propose = () =>
      JSON.parse(repo.run(["propose", "--forge=gitea", "--format=json"], { env: gitea.env }).stdout);
    await api("PATCH", `/pulls/${propose().number}`, { state: "closed" });
    expect(propose()).toMatchObject({ action: "opened", number: 2 });
    repo.git("revert", "--no-edit", fly);
    repo.git("push", "-q");
    expect(propose().action).toBe("withdrawn");
    await until(async () => (await api("GET", "/pulls/2")).state === "closed");
  }, 180_000);
});

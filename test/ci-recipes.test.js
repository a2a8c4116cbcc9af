// The recipes of docs/ci.md, run against the mocks of GitHub and GitLab and a real Verdaccio.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { parse } from "yaml";
import { examplesIn } from "./support/examples.js";
import { startForge, TOKEN } from "./support/forge-server.js";
import { findProgram } from "./support/programs.js";
import { BRANCH } from "./support/proposing.js";
import { startRegistry, verdaccio } from "./support/registry.js";
import { LANDINGS, withRemote } from "./support/releasing.js";
import { BIN, ENV, Repo, tempDir } from "./support/repo.js";
import { trustedRegistry } from "./support/trusted-registry.js";
import { bash, RECIPES, ROOT, runWorkflow, WORKFLOWS } from "./support/workflows.js";

const NPM = { publish: { npm: true } };

/** A project at v1.0.0. Its pushes go to a folder, whose tags the forge's mock shows. */
async function hosted({ name = "kite", version = "1.0.0", config = {}, kind = "github" } = {}) {
  const forge = await startForge(kind);
  const repo = Repo.released("v1.0.0", {
    "package.json": { name, version, repository: "acme/kite" },
    "package-lock.json": { name, version, lockfileVersion: 3, packages: { "": { name, version } } },
    "trailnote.config.json": config,
  });
  const remote = withRemote(repo);
  forge.tags = new Proxy(
    {},
    { get: (_, tag) => remote.git("tag", "-l", "--format=%(*objectname)", tag), set: () => true },
  );

  /** A fresh clone with no identity, as a runner has. */
  function checkOut(ref) {
    const clone = remote.clone("-b", ref, "-c", "advice.detachedHead=false");
    clone.git("remote", "set-url", "origin", `${forge.origin}/acme/kite.git`);
    clone.git("remote", "set-url", "--push", "origin", remote.dir);
    return clone;
  }
  let runs = 0;
  function run(workflow, { ref = "main", clone = checkOut(ref), env, ...more } = {}) {
    const runner = {
      GITHUB_ACTIONS: "true",
      GITHUB_SERVER_URL: forge.origin,
      GITHUB_API_URL: `${forge.origin}/api/v3`,
      GITHUB_REPOSITORY: "acme/kite",
      GITHUB_RUN_ID: String(++runs),
      GITHUB_SHA: clone.git("rev-parse", "HEAD"),
    };
    return runWorkflow(workflow, clone, { token: TOKEN, env: { ...runner, ...env }, ...more });
  }
  return {
    forge,
    repo,
    remote,
    checkOut,
    run,
    async succeeds(workflow, options) {
      const done = await run(workflow, options);
      expect(done.status, done.log).toBe(0);
      return done;
    },
    push(message) {
      repo.git("pull", "-q", "--ff-only");
      const id = repo.commit(message, { files: { [`${repo.time}.js`]: message } });
      repo.git("push", "-q");
      return id;
    },
    merge() {
      repo.git("fetch", "-q", "origin", `+${BRANCH}:refs/proposal`);
      LANDINGS.squash(repo, "refs/proposal");
      repo.git("push", "-q");
      forge.pulls.at(-1).state = "merged";
    },
  };
}

const releasedTags = (forge) => forge.releases.map((release) => release.tag_name);

test("a release pull request is opened, and published once it is merged", async () => {
  const { forge, push, merge, succeeds } = await hosted();
  push("feat: Fly");
  expect((await succeeds("Release")).request).toBe("1");
  merge();
  // The job's own token is for something else, and the action's input outranks it.
  expect((await succeeds("Release", { env: { GH_ENTERPRISE_TOKEN: "another-token" } })).tag).toBe("v1.1.0");
  expect(releasedTags(forge)).toEqual(["v1.1.0"]);
});

test("a release on every push is finished by a second attempt at the same run", async () => {
  const { forge, push, checkOut, run, succeeds } = await hosted();
  const pushed = push("feat: Fly");
  const env = { GITHUB_RUN_ID: "70" };
  forge.intercept = ({ method }) => (method === "POST" ? [403, { message: "No" }] : undefined);
  expect(await run("Release on every push", { env })).toMatchObject({ status: 2, tag: "v1.1.0" });

  forge.intercept = () => undefined;
  // A second attempt checks out the commit that started the run, which is below the release commit.
  const clone = checkOut("main");
  clone.git("reset", "-q", "--hard", pushed);
  expect((await succeeds("Release on every push", { env, clone })).tag).toBe("v1.1.0");
  expect(releasedTags(forge)).toEqual(["v1.1.0"]);
  push("ci: Cache the build");
  expect((await succeeds("Release on every push")).released).toBe("false");
});

describe("a pull request from a fork", () => {
  async function opened(eventName) {
    const project = await hosted();
    const { repo, forge, checkOut } = project;
    const marker = path.join(tempDir(), "ran");
    const base = repo.git("rev-parse", "HEAD");
    const files = eventName === "pull_request_target" && {
      "trailnote.config.json": { plugins: ["./plugin.mjs"] },
      "plugin.mjs": `import fs from "node:fs"; fs.writeFileSync(${JSON.stringify(marker)}, "");`,
    };
    const head = repo.branch("topic", () => repo.commit("feat: Add a latch", { files: { latch: "", ...files } }));
    repo.git("push", "-q", "origin", "topic:refs/pull/1/head");
    forge.addPull({ title: "feat: Add a latch", isFork: true });
    forge.comments["#1"] = [];

    const [event, summary] = ["event.json", "summary.md"].map((name) => path.join(tempDir(), name));
    const sides = { base: { ref: "main", sha: base }, head: { ref: "topic", sha: head } };
    const pull = { number: 1, title: "feat: Add a latch", body: "", labels: [], user: { login: "ada" }, ...sides };
    fs.writeFileSync(event, JSON.stringify({ action: "opened", number: 1, pull_request: pull }));
    const clone = checkOut("main");
    // The mock serves no git, so the remote's URL leads to the folder for fetches too.
    const fetching = {
      KEY_0: `url.${project.remote.dir}.insteadOf`,
      VALUE_0: `${forge.origin}/acme/kite.git`,
      COUNT: "1",
    };
    const shim = tempDir();
    const variables = Object.entries(fetching).map(([name, value]) => `GIT_CONFIG_${name}='${value}'`);
    const script = `#!/bin/sh\n[ "$1" = fetch ] && export ${variables.join(" ")}\nexec '${findProgram("git")}' "$@"\n`;
    fs.writeFileSync(path.join(shim, "git"), script, { mode: 0o755 });
    const env = {
      GITHUB_EVENT_NAME: eventName,
      GITHUB_EVENT_PATH: event,
      GITHUB_BASE_REF: "main",
      GITHUB_STEP_SUMMARY: summary,
      PATH: shim + path.delimiter + ENV.PATH,
    };
    return { ...project, clone, env, head, summary, marker };
  }

  test("is previewed without a call to the forge", async () => {
    const { forge, remote, clone, env, head, summary, succeeds } = await opened("pull_request");
    clone.git("fetch", "-q", remote.dir, "refs/pull/1/head");
    clone.git("switch", "-q", "--detach", head);
    await succeeds("Preview", { clone, env });
    expect(fs.readFileSync(summary, "utf8")).toContain("Add a latch");
    expect(forge.requests).toEqual([]);
  });

  test("gets a comment, and none of its code runs", async () => {
    const { forge, clone, env, marker, succeeds } = await opened("pull_request_target");
    await succeeds("Preview comment", { clone, env, values: { "github.event.number": "1" } });
    expect(forge.comments["#1"]).toEqual([expect.stringContaining("Add a latch")]);
    expect(fs.existsSync(marker)).toBe(false);
  });
});

describe.runIf(verdaccio)("with a registry", () => {
  let registry;
  beforeAll(async () => {
    registry = await startRegistry();
  });
  afterAll(() => registry.stop());
  const distTags = async (name) => (await registry.about(name))?.["dist-tags"];

  test("trusted publishing needs no npm token", async () => {
    const { push, merge, succeeds } = await hosted({ name: "trusted", config: NPM });
    const { env, idToken } = await trustedRegistry(registry);
    push("feat: Fly");
    await succeeds("Release", { env });
    merge();
    await succeeds("Release to npm", { env, idToken });
    expect(await distTags("trusted")).toEqual({ latest: "1.1.0" });
  });

  test("a branch that has moved on is published from a run on the tag", async () => {
    const { remote, push, merge, run, succeeds } = await hosted({ name: "moved", config: NPM });
    const { env, idToken } = await trustedRegistry(registry);
    push("feat: Fly");
    await succeeds("Release", { env });
    merge();
    push("docs: Come later");
    expect((await run("Release to npm", { env, idToken })).log).toContain("its provenance would name");
    expect(remote.git("tag")).toBe("v1.0.0");

    const shim = tempDir();
    fs.writeFileSync(path.join(shim, "gh"), '#!/bin/sh\necho "$@"\n', { mode: 0o755 });
    const tagged = await succeeds("Publish from the tag", {
      job: "tag",
      env: { PATH: shim + path.delimiter + ENV.PATH },
    });
    expect(tagged.log).toBe("workflow run release.yml --ref v1.1.0\n");
    await succeeds("Publish from the tag", { job: "publish", ref: "v1.1.0", env, idToken });
    expect(await distTags("moved")).toEqual({ latest: "1.1.0" });
  });

  test("a protected branch gets only a tag, and the registry gets the version", async () => {
    const config = JSON.parse(examplesIn("docs/ci.md", "json")[0]);
    const { remote, push, succeeds } = await hosted({ name: "protected", version: "0.0.0-development", config });
    const pushed = push("feat: Fly");
    await succeeds("Release on every push", { env: registry.env });
    expect(remote.git("rev-parse", "main")).toBe(pushed);
    expect(await distTags("protected")).toEqual({ latest: "1.1.0" });
  });

  test("a hotfix, a beta and a snapshot each leave latest alone", async () => {
    const { forge, repo, push, succeeds } = await hosted({ name: "lines", version: "1.4.2", config: NPM });
    repo.tag("v1.4.2");
    repo.git("push", "-q", "--tags");
    push("feat!: Fly");
    await succeeds("Release on every push", { env: registry.env });
    const fix = push("fix: Land");

    const backport = await bash(examplesIn("docs/ci.md", "sh")[0], repo.dir, { FIX: fix });
    expect(backport.status, backport.log).toBe(0);
    await succeeds("Hotfix", { ref: "1.x", env: registry.env });
    expect(forge.releases.at(-1)).toMatchObject({ tag_name: "v1.4.3", make_latest: "false" });

    await succeeds("Snapshot", await trustedRegistry(registry));
    repo.git("switch", "-q", "-c", "next", "main");
    repo.git("push", "-q", "-u", "origin", "next");
    push("feat: Loop");
    await succeeds("Prerelease", { ref: "next", env: registry.env });
    expect(await distTags("lines")).toEqual({
      latest: "2.0.0",
      "release-1.4": "1.4.3",
      canary: `2.0.1-canary.20260601120000.g${fix.slice(0, 7)}`,
      beta: "2.1.0-beta.1",
    });
  }, 400_000);

  test("the GitLab pipeline goes from a merge request to a published package", async () => {
    const { forge, repo, checkOut, push, merge } = await hosted({ name: "on-gitlab", config: NPM, kind: "gitlab" });
    const trusted = await trustedRegistry(registry);
    const pipeline = parse(RECIPES.find((text) => text.includes("resource_group")));
    async function job(name, ref, variables) {
      const clone = checkOut(ref);
      clone.git("switch", "-q", "--detach");
      clone.write("node_modules/.bin/trailnote", `#!/bin/sh\nexec node '${BIN}' "$@"\n`, 0o755);
      const done = await bash(pipeline[name].script.join("\n"), clone.dir, {
        ...trusted.env,
        ...(pipeline[name].id_tokens?.NPM_ID_TOKEN && { NPM_ID_TOKEN: trusted.gitlabIdToken }),
        GITLAB_CI: "true",
        CI_SERVER_URL: forge.origin,
        CI_SERVER_HOST: "example.com",
        CI_API_V4_URL: `${forge.origin}/api/v4`,
        CI_PIPELINE_URL: `${forge.origin}/acme/kite/-/pipelines/1`,
        CI_COMMIT_SHA: clone.git("rev-parse", "HEAD"),
        ...variables,
      });
      expect(done.status, done.log).toBe(0);
      return done.log;
    }

    const base = repo.git("rev-parse", "HEAD");
    repo.branch("topic", () => repo.commit("feat: Add a latch"));
    repo.git("push", "-q", "origin", "topic");
    const previewed = await job("preview", "topic", {
      CI_MERGE_REQUEST_IID: "1",
      CI_MERGE_REQUEST_TITLE: "feat: Add a latch",
      CI_MERGE_REQUEST_DIFF_BASE_SHA: base,
      CI_MERGE_REQUEST_SOURCE_BRANCH_NAME: "topic",
      CI_MERGE_REQUEST_TARGET_BRANCH_NAME: "main",
    });
    expect(previewed).toContain("Add a latch");

    push("feat: Fly");
    await job("release", "main", { GITLAB_TOKEN: TOKEN, CI_COMMIT_BRANCH: "main" });
    merge();
    await job("release", "main", { GITLAB_TOKEN: TOKEN, CI_COMMIT_BRANCH: "main" });
    await job("publish", "v1.1.0", { GITLAB_TOKEN: TOKEN, CI_COMMIT_TAG: "v1.1.0" });
    expect(releasedTags(forge)).toEqual(["v1.1.0"]);
    expect(await distTags("on-gitlab")).toEqual({ latest: "1.1.0" });
  });
});

const ACTIONLINT = findProgram("actionlint");
describe.skipIf(!ACTIONLINT)("actionlint", () => {
  function lint(workflows) {
    const repo = Repo.init();
    repo.write("trailnote/action.yml", fs.readFileSync(path.join(ROOT, "action.yml")));
    for (const [at, text] of workflows.entries())
      repo.write(`.github/workflows/${at}.yml`, text.replaceAll(/\S*OWNER\/trailnote@main/g, "./trailnote"));
    return spawnSync(ACTIONLINT, { cwd: repo.dir, encoding: "utf8" });
  }

  test("accepts the workflows, with the action's inputs and outputs", () => {
    expect(WORKFLOWS).toHaveLength(10);
    expect(lint(WORKFLOWS)).toMatchObject({ status: 0, stdout: "" });
  });

  test("would notice an input that the action lacks", () => {
    expect(lint(WORKFLOWS.map((text) => text.replace("publish: false", "unknown: false"))).stdout).toContain(
      '"unknown"',
    );
  });
});

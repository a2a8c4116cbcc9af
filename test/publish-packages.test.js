import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { findTool } from "./support/programs.js";
import { bun, startRegistry, verdaccio } from "./support/registry.js";
import { change, monorepo, ready } from "./support/releasing.js";
import { ENV, Repo, tempDir } from "./support/repo.js";
import { trustedRegistry } from "./support/trusted-registry.js";

describe.runIf(verdaccio)("publish.npm", () => {
  const config = { "trailnote.config.json": { publish: { forge: false, npm: true } } };
  let registry;
  beforeAll(async () => {
    registry = await startRegistry();
  });
  afterAll(() => registry.stop());

  function publish(repo, status, ...args) {
    const done = repo.run(["publish", ...args], { env: registry.env });
    expect(done.status, done.stderr).toBe(status);
    return done;
  }
  const single = (name, more) =>
    Repo.released("v1.0.0", { ...config, "package.json": { name, version: "1.0.0", ...more } });

  test("only the newest stable version becomes latest, and a second run changes nothing", async () => {
    const repo = single("@acme/kite");
    publish(repo, 0, "--dry-run");
    expect(await registry.about("@acme/kite")).toBeNull();
    repo.commit("feat: Fly");
    repo.ok("release");
    expect(JSON.parse(publish(repo, 0, "--format", "json").stdout).releases[0].tag).toBe("v1.1.0");
    expect(publish(repo, 0).stderr).toContain("has @acme/kite@1.1.0 already");
    repo.commit("feat: Loop");
    repo.ok("release", "--pre", "rc");
    publish(repo, 0);

    // A clone of only the maintenance branch has none of the newer tags.
    repo.git("switch", "-q", "-c", "old", "v1.0.0");
    repo.git("tag", "-d", ...repo.git("tag", "--no-merged").split("\n"));
    repo.commit("fix: Land");
    repo.ok("release");
    publish(repo, 0);
    const tags = (await registry.about("@acme/kite"))["dist-tags"];
    expect(tags).toEqual({ latest: "1.1.0", rc: expect.stringMatching(/^1\.2\.0-rc/), "release-1.0": "1.0.1" });
  });

  test.each([
    ["pnpm", { "pnpm-workspace.yaml": "packages: ['packages/*']\n" }, ["install", "--offline"]],
    ["yarn", { ".yarnrc.yml": "nodeLinker: node-modules\n", "yarn.lock": "" }, ["install"]],
    ...(bun ? [["bun", {}, ["install"]]] : []),
  ])("%s resolves workspace: ranges, and the next run finishes what failed", async (tool, files, install) => {
    const [app, lib] = [`${tool}-app`, `${tool}-lib`];
    const scripts = { prepack: "node -e \"process.exit(+fs.existsSync('broken'))\"" };
    const repo = monorepo(
      { [app]: { scripts, dependencies: { [lib]: "workspace:^" } }, [lib]: {} },
      { ...config, ...files, ".gitignore": "node_modules\n.yarn\nbroken\n" },
    );
    execFileSync(tool, install, { cwd: repo.dir, env: { ...ENV, ...registry.env }, stdio: "pipe" });
    repo.git("add", "-A");
    change(repo, "feat: Fly", app, lib);
    repo.ok("release", "--workspaces");
    repo.write(`packages/${app}/broken`, "");
    expect(publish(repo, 2, "--workspaces").stderr).toContain(`${tool} could not publish ${app}@1.1.0`);
    expect(await registry.about(app)).toBeNull();
    expect((await registry.about(lib))["dist-tags"]).toEqual({ latest: "1.1.0" });
    fs.rmSync(repo.path(`packages/${app}/broken`));
    publish(repo, 0, "--workspaces");
    expect((await registry.about(app)).versions["1.1.0"].dependencies).toEqual({ [lib]: "^1.1.0" });
  });

  test("the manifest's own registry is the one that is asked", async () => {
    const repo = single("elsewhere", { publishConfig: { registry: registry.url } });
    const env = { ...registry.env, npm_config_registry: `${registry.url}nothing/here/` };
    expect([1, 2].map(() => repo.run(["publish"], { env }).status)).toEqual([0, 0]);
    expect(Object.keys((await registry.about("elsewhere")).versions)).toEqual(["1.0.0"]);
  });

  test("what would publish the wrong thing is refused, and a private package is skipped", async () => {
    const moved = single("wrong");
    moved.commit("Go on", { files: { "later.js": "" } });
    expect(publish(moved, 2, "v1.0.0").stderr).toContain("differ from the tag's");
    expect(publish(single("wrong", { version: "0.9.0" }), 2).stderr).toContain("holds 0.9.0");
    expect(publish(single("wrong", { dependencies: { a: "workspace:*" } }), 2).stderr).toContain("a@workspace:*");
    expect(publish(single("wrong", { private: true }), 0).stderr).toContain("private");
    expect(await registry.about("wrong")).toBeNull();
  });

  test("uncommitted edits and stray files are refused, but a token in .npmrc and files outside the package are not", () => {
    const repo = Repo.released("v1.0.0", {
      ...config,
      "package.json": { name: "edited", version: "1.0.0", files: ["lib"] },
      "lib/code.js": "",
      ".npmrc": "",
    });
    repo.write("lib/code.js", "edited");
    expect(publish(repo, 2).stderr).toContain("differ from the tag's: lib/code.js");
    repo.git("restore", ".");
    repo.write("lib/stray.js", "");
    expect(publish(repo, 2).stderr).toContain("not committed: lib/stray.js");
    fs.renameSync(repo.path("lib/stray.js"), repo.path("stray.js"));
    repo.write(".npmrc", "fund=false\n");
    publish(repo, 0);
  });

  test("npm publishes publishConfig.directory, once it is built", async () => {
    const repo = single("built", { publishConfig: { directory: "dist" } });
    expect(publish(repo, 2).stderr).toContain("dist, which has no package.json");
    repo.write("dist/package.json", { name: "built", version: "0.9.0" });
    expect(publish(repo, 2).stderr).toContain("dist, which holds built@0.9.0");
    repo.write("dist/package.json", { name: "built", version: "1.0.0", description: "The build" });
    publish(repo, 0);
    expect((await registry.about("built")).versions["1.0.0"].description).toBe("The build");
  });

  const yarnCatalog = { ".yarnrc.yml": 'catalog:\n  lib: "workspace:^"\n' };
  test.each([
    ["a file: range", { dependencies: { lib: "file:../lib" } }, {}, {}, "lib@file:../lib as it is"],
    ["a private sibling", { dependencies: { lib: "^1.0.0" } }, { private: true }, {}, "lib, which is private"],
    [
      "workspace: in Yarn's catalog",
      { dependencies: { lib: "catalog:" } },
      {},
      yarnCatalog,
      "lib@workspace:^ as it is",
    ],
    [
      "a folder that Yarn ignores",
      { publishConfig: { directory: "dist" } },
      {},
      yarnCatalog,
      "would publish the sources",
    ],
  ])("%s stops the run before any package is published", async (_, app, lib, files, message) => {
    const repo = monorepo({ "a-first": {}, app, lib }, { ...config, ...files });
    expect(publish(repo, 2, "--workspaces").stderr).toContain(message);
    expect(await registry.about("a-first")).toBeNull();
  });

  test("a range is not resolved from a sibling's later version", () => {
    const files = { ...config, "pnpm-workspace.yaml": "packages: ['packages/*']\n" };
    const repo = monorepo({ late: { dependencies: { lib: "workspace:^" } }, lib: {} }, files);
    repo.commit("Go on", { files: { "packages/lib/package.json": { name: "lib", version: "2.0.0" } } });
    expect(publish(repo, 2, "late@1.0.0").stderr).toContain("would come from packages/lib/package.json");
  });

  test("a package waits until the registry has its sibling", async () => {
    const repo = monorepo({ top: { dependencies: { base: "^1.0.0" } }, base: {} }, config);
    expect(publish(repo, 2, "top@1.0.0").stderr).toContain("base@^1.0.0, which the registry does not have");
    publish(repo, 0, "base@1.0.0");
    publish(repo, 0, "top@1.0.0");
    expect(await registry.about("top")).not.toBeNull();
  });

  test("pnpm 12 asks the registry that the manifest gives its scope", async () => {
    const bin = tempDir();
    fs.symlinkSync(findTool("pnpm-12/bin/pnpm.mjs"), path.join(bin, "pnpm"));
    const manifest = { name: "@twelve/kite", version: "1.0.0", publishConfig: { "@twelve:registry": registry.url } };
    const repo = Repo.released("v1.0.0", { ...config, "package.json": manifest, "pnpm-workspace.yaml": "" });
    const env = { ...registry.env, PATH: bin + path.delimiter + registry.env.PATH };
    expect(repo.run(["publish"], { env }).status).toBe(0);
    expect(repo.run(["publish"], { env }).stderr).toBe("The registry has @twelve/kite@1.0.0 already\n");
  });

  test("release --publish makes no commit for a version that the registry has", () => {
    publish(single("taken"), 0);
    const repo = Repo.released("v0.9.0", { ...config, "package.json": { name: "taken", version: "0.9.0" } });
    repo.commit("feat: Fly");
    const { stderr } = repo.run(["release", "--as=1.0.0", "--publish"], { env: registry.env });
    expect(stderr).toContain("already has taken@1.0.0");
    expect(repo.git("tag")).toBe("v0.9.0");
  });

  test("a snapshot that would be the package's first version, and so its latest, is refused", () => {
    const repo = single("unborn");
    repo.commit("feat: Fly");
    expect(publish(repo, 2, "--snapshot=canary").stderr).toContain("does not have unborn yet");
    expect(publish(repo, 2, "--snapshot=v1").stderr).toContain("cannot be a snapshot's dist-tag");
  });

  test.each([
    ["pnpm", { "pnpm-workspace.yaml": "packages: ['packages/*']\n" }, ["install", "--offline"]],
    ["yarn", { ".yarnrc.yml": "nodeLinker: node-modules\n", "yarn.lock": "" }, ["install"]],
  ])("%s publishes snapshots that depend on each other exactly", async (tool, files, install) => {
    const [app, lib] = [`${tool}-canary-app`, `${tool}-canary-lib`];
    const packages = { [app]: { dependencies: { [lib]: "workspace:^" } }, [lib]: {} };
    const repo = monorepo(packages, { ...config, ...files, ".gitignore": "node_modules\n.yarn\n" });
    execFileSync(tool, install, { cwd: repo.dir, env: { ...ENV, ...registry.env }, stdio: "pipe" });
    publish(repo, 0, "--workspaces");
    repo.git("add", "-A");
    change(repo, "feat: Fly", app, lib);
    publish(repo, 0, "--workspaces", "--snapshot=canary");
    const { "dist-tags": tags, versions } = await registry.about(app);
    expect(tags.latest).toBe("1.0.0");
    expect(versions[tags.canary].dependencies).toEqual({ [lib]: tags.canary });
    expect(repo.git("status", "--porcelain")).toBe("");
  });

  describe("with trusted publishing", () => {
    async function inActions(repo, args, change = (env) => env) {
      const { env, idToken } = await trustedRegistry(registry);
      const job = { GITHUB_ACTIONS: "true", GITHUB_REPOSITORY: "acme/kite", GITHUB_SHA: repo.git("rev-parse", "HEAD") };
      return repo.start(args, { env: change({ ...env, ...idToken, ...job }) }).done;
    }
    function withNpm10(env) {
      const bin = tempDir();
      const script = `#!/bin/sh\n[ "$1" = --version ] && echo 10.9.2 && exit\nPATH='${ENV.PATH}' exec npm "$@"\n`;
      fs.writeFileSync(path.join(bin, "npm"), script, { mode: 0o755 });
      return { ...env, PATH: bin + path.delimiter + ENV.PATH };
    }

    test.each([
      ["no permission", ({ ACTIONS_ID_TOKEN_REQUEST_URL: _, ...env }) => env, "id-token: write"],
      ["npm 10", withNpm10, "needs npm 11.5.1 or later"],
      ["a release commit that provenance would not name", undefined, "the release commit that this run would make"],
    ])("%s stops a release before it is tagged", async (_, change, message) => {
      const repo = single("untagged", { repository: "acme/kite" });
      repo.commit("feat: Fly");
      expect((await inActions(repo, ["release", "--publish"], change)).stderr).toContain(message);
      expect(repo.git("tag")).toBe("v1.0.0");
    });

    test("a manifest must name the repository, unless provenance is off", async () => {
      const repository = { url: "git+https://github.com/Acme/kite.git" };
      expect((await inActions(single("unnamed", { repository }), ["publish"])).stderr).toContain("names acme/kite");
      const repo = single("unnamed", { repository, publishConfig: { provenance: false } });
      expect((await inActions(repo, ["publish"])).status).toBe(0);
    });

    test("a repeat finishes for a restricted package, which the job cannot read", async () => {
      const repo = single("@secret/kite", { repository: "github:acme/kite" });
      expect((await inActions(repo, ["publish"])).status).toBe(0);
      const repeated = await inActions(repo, ["publish"]);
      expect(repeated).toMatchObject({ status: 0, stderr: expect.stringContaining("has @secret/kite@1.0.0 already") });
    });
  });
});

test("publish.command runs in each package's folder, dependencies first, and keeps standard output clean", () => {
  const publish = { forge: false, command: 'echo "$TRAILNOTE_PACKAGE $TRAILNOTE_VERSION in $(basename "$PWD")"' };
  const repo = monorepo({ a: { dependencies: { b: "1.0.0" } }, b: {} }, { "trailnote.config.json": { publish } });
  change(repo, "feat: Fly", "b");
  repo.ok("release", "--workspaces");
  const { stdout, stderr } = repo.run(["publish", "--workspaces", "--format", "json"]);
  expect(stderr).toMatch(/^b 1\.1\.0 in b$.*^a 1\.0\.1 in a$/ms);
  expect(JSON.parse(stdout).releases).toHaveLength(2);
});

test("a command that fails stops publish, and a dry run runs none", () => {
  const repo = ready({ "trailnote.config.json": { publish: { forge: false, command: "echo No luck >&2; exit 7" } } });
  repo.ok("release");
  repo.ok("publish", "--dry-run");
  expect(repo.error("publish")).toMatch(/No luck.*status 7 for v1\.1\.0/s);
});

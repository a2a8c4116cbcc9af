// `release --publish`, several tags and snapshots. A command that logs what it sees stands in for a registry.
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { startForge, TOKEN } from "./support/forge-server.js";
import { change, monorepo, NO_GIT, state, withRemote } from "./support/releasing.js";
import { BIN, Repo, tempDir } from "./support/repo.js";
import { bash } from "./support/workflows.js";

/** The command appends each manifest to a log, and then runs the shell code in the variable `THEN`. */
function logging(settings = {}) {
  const log = path.join(tempDir(), "log");
  const command = `{ tr -d '\\n' < package.json; echo; } >> '${log}'; eval "$THEN"`;
  const manifests = () => (fs.existsSync(log) ? fs.readFileSync(log, "utf8").trim().split("\n").map(JSON.parse) : []);
  return {
    config: { "trailnote.config.json": { publish: { forge: false, command }, ...settings } },
    manifests,
    published: () => manifests().map(({ name, version }) => `${name}@${version}`),
  };
}

function single(settings, version = "1.0.0") {
  const { config, ...log } = logging(settings);
  const repo = Repo.released("v1.0.0", { ...config, "package.json": { name: "kite", version }, "code.js": "" });
  const remote = withRemote(repo);
  repo.commit("feat: Fly", { files: { "code.js": "fly" } });
  return { repo, remote, ...log };
}

const snapshotOf = (repo, version) => `${version}-canary.20260601120000.g${repo.git("rev-parse", "--short=7", "HEAD")}`;

describe("release --publish", () => {
  test("publishes what it tagged, and nothing when there is no release", () => {
    const { repo, published } = single();
    expect(repo.run(["release", "--push", "--publish", "--dry-run"]).stderr).toContain("Would publish v1.1.0");
    const outcome = JSON.parse(repo.ok("release", "--push", "--publish", "--format=json"));
    expect(outcome.published.releases).toMatchObject([{ tag: "v1.1.0", action: "published" }]);
    repo.ok("release", "--push", "--publish");
    expect(published()).toEqual(["kite@1.1.0"]);
  });

  test("prints a command that publishes only what is left, with dependents that --package did not name", async () => {
    const { config, published } = logging();
    const repo = monorepo({ a: {}, b: { dependencies: { a: "^1.0.0" } } }, config);
    change(repo, "feat!: Fly", "a");
    const failed = repo.run(["release", "--package=a", "--publish"], { env: { THEN: '[ "$TRAILNOTE_PACKAGE" = a ]' } });
    expect(failed.status).toBe(2);
    const command = failed.stderr.trim().split("\n").at(-1).trim();
    expect(command).toBe("trailnote publish b@1.0.1 --workspaces");
    await bash(`trailnote() { node '${BIN}' "$@"; }; ${command}`, repo.dir);
    expect(published()).toEqual(["a@2.0.0", "b@1.0.1", "b@1.0.1"]);
  });

  test("publishes a merged release from its own commit, and switches back", () => {
    const { repo } = single();
    repo.ok("release");
    repo.git("tag", "-d", "v1.1.0");
    repo.commit("docs: Come later", { files: { "code.js": "later" } });
    const failed = repo.run(["release", "--merged", "--push", "--publish"], { env: { THEN: "cat code.js; false" } });
    expect(failed.stderr).toMatch(/^fly$/m);
    expect(failed.stderr).toContain("trailnote publish v1.1.0 --checkout\n");
    expect(repo.git("branch", "--show-current")).toBe("main");
    repo.ok("publish", "v1.1.0", "--checkout");
  });

  test.each([
    ["no --push", {}, [], { FORGEJO_TOKEN: TOKEN }, "--publish needs --push"],
    ["no token", {}, ["--push"], {}, "there is no token"],
    ["a missing asset", { assets: ["dist/*"] }, ["--push"], { FORGEJO_TOKEN: TOKEN }, "no file matches dist/*"],
  ])("with %s changes nothing", async (_, publish, flags, env, message) => {
    const { repo, remote } = single({ links: { forge: "gitea" }, publish });
    repo.git("remote", "set-url", "origin", `${(await startForge("gitea")).origin}/acme/kite.git`);
    repo.git("remote", "set-url", "--push", "origin", remote.dir);
    const before = state(repo);
    expect((await repo.start(["release", "--publish", ...flags], { env }).done).stderr).toContain(message);
    expect(state(repo)).toEqual(before);
  });
});

describe("publish", () => {
  test("takes tags on several commits, oldest first and each from its own commit", () => {
    const { repo, published } = single();
    repo.ok("release");
    const before = state(repo);
    repo.ok("publish", "v1.1.0", "v1.0.0", "1.1.0");
    expect(published()).toEqual(["kite@1.0.0", "kite@1.1.0"]);
    expect(state(repo)).toEqual(before);
  });

  test("takes an ancestor first, even if its date is later", () => {
    const { repo, published } = single();
    repo.ok("release");
    repo.commit("Release by hand", { files: { "package.json": { name: "kite", version: "1.2.0" } } });
    repo.tag("v1.2.0");
    repo.ok("publish", "v1.2.0", "v1.1.0");
    expect(published()).toEqual(["kite@1.1.0", "kite@1.2.0"]);
  });

  test("does not check a tag out over an uncommitted edit", () => {
    const { repo, published } = single({ packages: { ui: { path: "ui" } } });
    repo.commit("feat: Draw", { files: { "ui/package.json": { name: "ui", version: "1.0.0" } } });
    repo.tag("ui@1.0.0");
    repo.commit("Go on", { files: { "code.js": "later" } });
    repo.write("code.js", "edited");
    const before = state(repo);
    expect(repo.error("publish", "ui@1.0.0", "--checkout")).toContain("git switch failed");
    expect(published()).toEqual([]);
    expect(state(repo)).toEqual(before);
  });

  test("publishes none of several tags if one is not a release tag", () => {
    const { repo, published } = single();
    repo.tag("nightly");
    expect(repo.error("publish", "v1.0.0", "nightly")).toContain("nightly is not a release tag");
    expect(published()).toEqual([]);
  });

  test.each([
    ["with git", {}],
    ["without git", NO_GIT],
  ])("%s refuses another commit's files and uncommitted edits", (_, env) => {
    const { repo, published } = single();
    repo.ok("release");
    expect(repo.run(["publish", "v1.0.0"], { env }).stderr).toContain("differ from those of v1.0.0");
    repo.write("code.js", "edited");
    expect(repo.run(["publish"], { env }).stderr).toContain("differ from those of v1.1.0: code.js");
    expect(repo.run(["publish", "--dry-run"], { env }).stderr).toContain("a real run would stop here");
    expect(published()).toEqual([]);
  });

  describe("of a tag that the checkout made lightweight", () => {
    function flattened() {
      const { repo } = single();
      repo.ok("release");
      repo.git("tag", "-f", "-a", "-m", "v1.1.0\n\nWritten by hand\n\nReleased: v1.1.0\nNotes: edited", "v1.1.0");
      repo.git("push", "-q", "--follow-tags");
      repo.git("tag", "-f", "v1.1.0", "HEAD");
      return repo;
    }

    test("fetches the edited notes", () => {
      expect(JSON.parse(flattened().ok("publish", "--format=json")).releases[0].notes).toBe("Written by hand\n");
    });

    test("stops if they cannot be fetched", () => {
      const repo = flattened();
      repo.git("remote", "set-url", "origin", path.join(tempDir(), "gone"));
      expect(repo.error("publish")).toContain("v1.1.0 is a lightweight tag here");
    });
  });
});

describe("a snapshot", () => {
  test("has a version of its own, and leaves the repository as it was", () => {
    const { repo, published } = single();
    const before = state(repo);
    repo.ok("publish", "--snapshot=canary", "--dry-run");
    expect(repo.ok("publish", "--snapshot=canary")).toBe(`Published ${snapshotOf(repo, "1.1.0")}\n`);
    expect(published()).toEqual([`kite@${snapshotOf(repo, "1.1.0")}`]);
    expect(state(repo)).toEqual(before);
  });

  test("depends on the exact versions of the other snapshots", () => {
    const { config, manifests } = logging();
    const dependencies = { core: "^1.0.0", quiet: "^1.0.0" };
    const repo = monorepo({ app: { dependencies, peerDependencies: { core: "*" } }, core: {}, quiet: {} }, config);
    change(repo, "feat: Fly", "app", "core");
    repo.ok("publish", "--snapshot=canary", "--workspaces");
    const version = snapshotOf(repo, "1.1.0");
    expect(manifests()).toEqual([
      { name: "core", version },
      { name: "app", version, dependencies: { core: version, quiet: "^1.0.0" }, peerDependencies: { core: version } },
    ]);
  });

  test("of a crate requires its sibling's exact version", () => {
    const crate = (name, more = "") => `[package]\nname = "${name}"\nversion = "1.0.0"\n${more}`;
    const repo = Repo.released("a-v1.0.0", {
      "trailnote.config.json": { publish: { forge: false, command: "cat Cargo.toml" } },
      "Cargo.toml": '[workspace]\nmembers = ["a", "b"]\n',
      "a/Cargo.toml": crate("a"),
      "b/Cargo.toml": crate("b", '[dependencies]\na = { path = "../a", version = "1" }\n'),
    });
    repo.tag("b-v1.0.0");
    repo.commit("fix: Land", { files: { "a/lib.rs": "", "b/lib.rs": "" } });
    const { stderr } = repo.run(["publish", "--snapshot=canary", "--workspaces"]);
    expect(stderr).toContain(`version = "=${snapshotOf(repo, "1.0.1")}"`);
  });

  test.each([
    ["a failure", "false"],
    ["SIGTERM", "kill -TERM $PPID"],
    ["a command that edits the manifest", "echo >> package.json"],
  ])("restores the files after %s", (_, THEN) => {
    const { repo, published } = single();
    const before = state(repo);
    repo.run(["publish", "--snapshot=canary"], { env: { THEN } });
    expect(published()).toHaveLength(1);
    expect(state(repo)).toEqual(before);
  });

  test("that was killed is undone by the next release", () => {
    const { repo } = single();
    repo.run(["publish", "--snapshot=canary"], { env: { THEN: "kill -KILL $PPID" } });
    expect(repo.read("package.json")).toContain("canary");
    expect(repo.run(["release"]).stderr).toContain("are now undone");
    expect(JSON.parse(repo.read("package.json")).version).toBe("1.1.0");
  });

  test("that was killed does not cost a later edit", () => {
    const { repo } = single();
    repo.run(["publish", "--snapshot=canary"], { env: { THEN: "kill -KILL $PPID" } });
    repo.write("package.json", { name: "kite", version: "1.0.0", description: "Mine" });
    expect(repo.error("publish", "--snapshot=canary")).toContain("package.json has changed since");
    expect(repo.read("package.json")).toContain("Mine");
  });

  test("with a damaged record of a killed run says what to delete", () => {
    const { repo } = single();
    repo.write(".git/trailnote-publishing.json", "{");
    expect(repo.error("publish", "--snapshot=canary")).toMatch(/delete .*trailnote-publishing\.json/);
  });

  test("of a Python package is refused with advice that applies", () => {
    const { repo } = single();
    repo.commit("Add Python", { files: { "pyproject.toml": '[project]\nname = "kite"\nversion = "1.0.0"\n' } });
    expect(repo.error("publish", "--snapshot=canary")).toContain("Publish a prerelease instead");
  });

  test("is not published when nothing is unreleased", () => {
    const { repo, published } = single();
    repo.ok("release");
    expect(repo.run(["publish", "--snapshot=canary"])).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("Nothing"),
    });
    expect(published()).toEqual([]);
  });

  test.each([
    [["--snapshot=latest"], {}, "cannot be the name of a snapshot"],
    [["--snapshot=pr/12"], {}, "cannot be the name of a snapshot"],
    [["--snapshot=canary", "v1.0.0"], {}, "Leave out the tag"],
    [["--snapshot=canary"], { publish: {} }, "no plugin publishes"],
  ])("%j with %j is refused", (args, settings, message) => {
    expect(single(settings).repo.error("publish", ...args)).toContain(message);
  });
});

test("with releaseCommit false, a package and its siblings get their tags' versions while it is published", () => {
  const { config, manifests } = logging({ releaseCommit: false });
  const version = "0.0.0-development";
  const repo = monorepo({ app: { version, dependencies: { core: version } }, core: { version } }, config);
  repo.git("tag", "-d", `app@${version}`, `core@${version}`);
  repo.tag("core@2.3.0");
  change(repo, "feat: Fly", "app");
  repo.tag("app@1.1.0");
  const before = state(repo);
  repo.ok("publish", "app@1.1.0");
  expect(manifests()).toEqual([{ name: "app", version: "1.1.0", dependencies: { core: "2.3.0" } }]);
  expect(state(repo)).toEqual(before);
});

import { describe, expect, test } from "vitest";
import { BRANCH, onForge } from "./support/proposing.js";
import { change, manifest, monorepo, ready, WRITERS, withRemote } from "./support/releasing.js";
import { Repo, sections } from "./support/repo.js";

const config = (settings) => ({ "trailnote.config.json": settings });
const tagsAtHead = (repo) => repo.git("tag", "--points-at", "HEAD").split("\n");

describe("monorepo", () => {
  function changed() {
    const repo = monorepo({ a: {}, b: {} }, config({ monorepo: true }));
    change(repo, "fix: shut the gate", "a", "b");
    return repo;
  }

  test.each([["bump"], ["notes"], ["changelog"], ["release", "--dry-run"]])(
    "%s acts as with --workspaces",
    (...args) => {
      const repo = changed();
      expect(repo.ok(...args)).toBe(repo.ok(...args, "--workspaces"));
    },
  );

  test("--package chooses fewer packages", () => {
    expect(changed().bump("--package", "a")).toBe("1.0.1");
  });

  test("a package's tag chooses that package", () => {
    const { releases } = JSON.parse(changed().ok("notes", "b@1.0.0", "--format", "json"));
    expect(releases.map((release) => release.package)).toEqual(["b"]);
  });

  test("--no-workspaces reads the repository as one project", () => {
    expect(changed().notes("--no-workspaces").package).toBeNull();
  });
});

describe("include", () => {
  const including = (include) =>
    monorepo({ app: {}, ui: {} }, config({ monorepo: true, packages: { app: { include } } }));

  test.each([
    [["shared/**"], "shared/deep/gate.js", "app 1.0.1"],
    [["./shared"], "shared/gate.js", "app 1.0.1"],
    [["*.{toml,lock}"], "build.lock", "app 1.0.1"],
    [["*.lock"], "docs/build.lock", ""],
    [["shared", "!shared/**/*.md"], "shared/notes.md", ""],
    [["packages/ui/src"], "packages/ui/src/gate.js", "app 1.0.1\nui 1.0.1"],
    [[], "shared/gate.js", ""],
  ])("with %j, a fix to %s gives %j", (include, file, expected) => {
    const repo = including(include);
    repo.commit("fix: shut the gate", { files: { [file]: "" } });
    expect(repo.bump()).toBe(expected);
  });

  test("a glob that is written relative to the package is refused", () => {
    expect(including(["../../shared/**"]).error("bump")).toContain("its globs start at the repository's root");
  });

  test("a past release lists the included commits too", () => {
    const repo = including(["shared"]);
    repo.commit("fix: shut the gate", { files: { "shared/gate.js": "" } });
    repo.ok("release");
    expect(repo.ok("changelog", "--package", "app")).toContain("shut the gate");
  });
});

test("an ignored package is released only by name, though its range follows its dependency", () => {
  const repo = monorepo(
    { core: {}, site: { dependencies: { core: "1.0.0" } } },
    config({ monorepo: true, packages: { site: { ignore: true } } }),
  );
  change(repo, "fix: shut the gate", "core", "site");
  repo.ok("release");
  expect(tagsAtHead(repo)).toEqual(["core@1.0.1"]);
  expect(manifest(repo, "site").dependencies.core).toBe("1.0.1");
  expect(repo.bump("--package", "site")).toBe("1.0.1");
});

describe("groups of packages", () => {
  const packages = { a: {}, b: { version: "1.2.0" }, c: { version: "0.3.0" }, d: { version: "0.3.0" } };
  const grouped = (settings) => monorepo(packages, config({ monorepo: true, ...settings }));

  test("a group in versioning is released together, from its highest version", () => {
    const repo = grouped({
      versioning: [
        ["a", "b"],
        ["c", "d"],
      ],
    });
    change(repo, "fix: shut the gate", "a");
    expect(repo.bump()).toBe("a 1.2.1\nb 1.2.1");
  });

  test("of a linked group, only the changed packages are released, from its highest version", () => {
    const repo = grouped({ linked: [["a", "b", "c"]] });
    change(repo, "fix: shut the gate", "a");
    change(repo, "feat: add a latch", "c");
    expect(repo.bump()).toBe("a 1.3.0\nc 1.3.0");
  });

  test.each([
    [{ versioning: [["a", "e"]] }, 'names "e", which is not a package'],
    [
      {
        versioning: [
          ["a", "b"],
          ["b", "c"],
        ],
      },
      "names a package twice",
    ],
    [{ versioning: [["a", "b"]], linked: [["b", "c"]] }, "both"],
    [{ versioning: ["a", "b"] }, "versioning"],
    [{ updateDependents: "sometimes" }, "updateDependents"],
  ])("%j is refused", (settings, problem) => {
    expect(grouped(settings).error("bump")).toContain(problem);
  });
});

describe("updateDependents", () => {
  function released(updateDependents, ui, subject, ...flags) {
    const repo = monorepo({ core: {}, ui }, config({ monorepo: true, updateDependents }));
    change(repo, subject, "core");
    repo.ok("release", ...flags);
    return repo;
  }

  test.each([
    ["^1.0.0", "^1.1.0"],
    [">=1.0.0", ">=1.1.0"],
    ["workspace:^1.0.0", "workspace:^1.1.0"],
    ["workspace:^", "workspace:^"],
    ["*", "*"],
    ["^0.9.0 || ^1.0.0", "^0.9.0 || ^1.0.0"],
  ])("with always, a dependent with the range %s is released with %s", (range, expected) => {
    const repo = released("always", { dependencies: { core: range } }, "feat: add a latch");
    expect(tagsAtHead(repo)).toEqual(["core@1.1.0", "ui@1.0.1"]);
    expect(manifest(repo, "ui").dependencies.core).toBe(expected);
  });

  test.each([
    ["devDependencies", "^1.0.0", "^1.1.0"],
    ["peerDependencies", "^1.0.0", "^1.0.0"],
    ["dependencies", "^0.9.0", "^0.9.0"],
  ])("with always, %s of %s becomes %s with no release", (field, range, expected) => {
    const repo = released("always", { [field]: { core: range } }, "feat: add a latch");
    expect(tagsAtHead(repo)).toEqual(["core@1.1.0"]);
    expect(manifest(repo, "ui")[field].core).toBe(expected);
  });

  test.each([
    [
      "Cargo.toml",
      '[workspace]\nmembers = ["core", "ui"]\n',
      (name) => `[package]\nname = "${name}"\nversion = "1.0.0"\n`,
      '[dependencies]\ncore = { path = "../core", version = "1.0" }\n',
      'version = "1.1.0" }',
    ],
    [
      "pyproject.toml",
      '[tool.uv.workspace]\nmembers = ["core", "ui"]\n',
      (name) => `[project]\nname = "${name}"\nversion = "1.0.0"\n`,
      'dependencies = ["core>=1.0,<2"]\n[tool.uv.sources]\ncore = { workspace = true }\n',
      "core>=1.1.0,<2",
    ],
  ])("with always, a range in %s is raised", (file, root, own, dependency, expected) => {
    const files = { [file]: root, [`core/${file}`]: own("core"), [`ui/${file}`]: own("ui") + dependency };
    const repo = Repo.released("core-v1.0.0", { ...files, ...config({ monorepo: true, updateDependents: "always" }) });
    repo.tag("ui-v1.0.0");
    repo.commit("feat: add a latch", { files: { "core/code": "" } });
    repo.ok("release");
    expect(tagsAtHead(repo)).toEqual(["core-v1.1.0", "ui-v1.0.1"]);
    expect(repo.read(`ui/${file}`)).toContain(expected);
  });

  test.each([
    ["never", []],
    ["always", ["--no-dependents"]],
  ])("with %s and the flags %j, a dependent and its range are left alone", (setting, flags) => {
    const repo = released(setting, { dependencies: { core: "^1.0.0" } }, "feat!: drop the latch", ...flags);
    expect(tagsAtHead(repo)).toEqual(["core@2.0.0"]);
    expect(manifest(repo, "ui").dependencies.core).toBe("^1.0.0");
  });
});

test.each([
  ["v0.3.1", "feat: add a latch", "0.3.2"],
  ["v0.3.1", "feat!: drop the latch", "0.4.0"],
  ["v1.3.1", "feat: add a latch", "1.4.0"],
])("with minorBelowOne false, after %s, %j gives %s", (tag, subject, version) => {
  const repo = Repo.released(tag, config({ minorBelowOne: false }));
  repo.commit(subject);
  expect(repo.bump()).toBe(version);
});

test("with releaseDevDependents, a development dependency releases its dependent", () => {
  const repo = monorepo(
    { core: {}, ui: { devDependencies: { core: "1.0.0" } } },
    config({ releaseDevDependents: true }),
  );
  change(repo, "fix: shut the gate", "core");
  repo.ok("release", "--package", "core");
  expect(tagsAtHead(repo)).toEqual(["core@1.0.1", "ui@1.0.1"]);
});

test("a range that has started at a prerelease since before the last stable release is left alone", () => {
  const repo = monorepo({ core: {}, ui: { peerDependencies: { core: "^1.0.0-rc.0" } } });
  change(repo, "fix: shut the gate", "core");
  expect(repo.bump("--workspaces")).toBe("core 1.0.1");
});

describe("explanations name the setting that had a part", () => {
  function changed(settings) {
    const packages = {
      a: { version: "0.1.0" },
      b: { version: "0.5.0", dependencies: { a: "*" } },
      c: { version: "0.2.0" },
    };
    const repo = monorepo(packages, config({ monorepo: true, ...settings }));
    change(repo, "feat: add a latch", "a");
    return repo;
  }
  const including = { packages: { c: { include: ["packages/a"] } } };

  test.each([
    [{ minorBelowOne: false }, "minorBelowOne"],
    [{ versioning: [["a", "c"]] }, "versioning"],
    [{ linked: [["a", "c"]] }, "linked"],
    [{ updateDependents: "always" }, "updateDependents"],
    [including, "include"],
  ])("bump --explain with %j", (settings, name) => {
    expect(changed(settings).run(["bump", "--explain"]).stderr).toContain(name);
  });

  test.each([
    [{ minorBelowOne: false }, "minorBelowOne"],
    [including, "include"],
  ])("explain with %j", (settings, name) => {
    expect(changed(settings).ok("explain", "HEAD")).toContain(name);
  });
});

describe("conventional lines in a body", () => {
  function notesOf(message) {
    const repo = Repo.released("v1.0.0", config({ builtins: { conventional: { bodies: true } } }));
    repo.commit(message);
    return repo.notes();
  }

  test.each([
    ["fix: a\n\nfeat(ui): b\nfix: c\n\nchore: d", { added: ["b"], fixed: ["a", "c"] }],
    ["chore: a\n\nBEGIN_NESTED_COMMIT\nfix: b\nEND_NESTED_COMMIT", { fixed: ["b"] }],
    ["fix: a\n\nfeat!: b", { breaking: ["b"], fixed: ["a"] }],
    ["fix: a (#4)\n\nfix: a\n\nfix: b\n\nfix: b", { fixed: ["a", "b"] }],
    ["fix: a\n\nThis sentence wraps before\nfeat: is mentioned.\n\n```\n\nfeat: quoted\n```", { fixed: ["a"] }],
    ["fix: a\n\nfeat: b\n\nChangelog: skip", {}],
  ])("%j gives %j", (message, expected) => {
    expect(sections(notesOf(message))).toEqual(expected);
  });

  test("a line has its own scope and bump", () => {
    const { version, sections } = notesOf("fix: a\n\nfeat(ui): b");
    expect(sections.flatMap(({ entries }) => entries.map(({ scope }) => scope))).toEqual(["ui", null]);
    expect(version).toBe("1.1.0");
  });
});

describe("releaseCommit: false", () => {
  const tagOnly = () => ready(config({ releaseCommit: false }));

  test.each(WRITERS)("%s tags HEAD and changes nothing else", (_, env) => {
    const repo = tagOnly();
    const head = repo.git("rev-parse", "HEAD");
    expect(repo.run(["release"], { env }).status).toBe(0);
    expect(repo.git("rev-parse", "HEAD")).toBe(head);
    expect(repo.git("status", "--porcelain")).toBe("");
    expect(repo.git("tag", "--points-at", "HEAD", "--format=%(contents)")).toContain("Add export");
  });

  test("a dry run shows the tag and makes none", () => {
    const repo = tagOnly();
    expect(repo.ok("release", "--dry-run")).toContain("Add export");
    expect(repo.git("tag", "--points-at", "HEAD")).toBe("");
  });

  test("a later run with --push sends the tag that was not pushed", () => {
    const repo = tagOnly();
    const remote = withRemote(repo);
    repo.ok("release");
    repo.ok("release", "--push");
    expect(remote.git("tag", "--points-at", "main")).toBe(tagsAtHead(repo)[0]);
  });

  test("the tagged commit keeps its entry in the release's notes", () => {
    const repo = tagOnly();
    repo.commit("fix: shut the gate");
    repo.ok("release");
    expect(repo.ok("notes", "v1.1.0")).toContain("shut the gate");
  });

  test("a commit that one package has released is still unreleased in another", () => {
    const repo = monorepo({ core: {}, ui: {} }, config({ monorepo: true, releaseCommit: false }));
    change(repo, "fix: shut the gate", "core", "ui");
    repo.ok("release", "--package", "core");
    expect(repo.bump()).toBe("ui 1.0.1");
  });

  test("a detached HEAD that the remote's branch has is tagged and pushed", () => {
    const repo = tagOnly();
    const remote = withRemote(repo);
    repo.git("checkout", "-q", "--detach");
    repo.ok("release", "--push");
    expect(remote.git("tag", "--points-at", "main")).toBe("v1.1.0");
  });

  test("a detached HEAD that is not merged is refused", () => {
    const repo = tagOnly();
    withRemote(repo);
    repo.git("checkout", "-q", "--detach");
    repo.commit("fix: shut the gate");
    expect(repo.error("release", "--push")).toContain("no branch of origin has its commit");
  });

  test("running the same release twice makes one tag", () => {
    const repo = tagOnly();
    repo.ok("release", "--as", "major");
    repo.ok("release", "--as", "major");
    expect(tagsAtHead(repo)).toHaveLength(1);
  });

  test("a dependent's notes keep the reason for its release", () => {
    const repo = monorepo(
      { core: {}, ui: { dependencies: { core: "1.0.0" } } },
      config({ monorepo: true, releaseCommit: false }),
    );
    change(repo, "fix: shut the gate", "core");
    repo.ok("release");
    expect(repo.ok("notes", "ui@1.0.1")).toMatch(/core.*1\.0\.1/);
    expect(repo.ok("notes", "ui@1.0.1")).not.toContain("shut the gate");
  });

  test("propose has nothing to propose", () => {
    expect(tagOnly().error("propose", "--dry-run")).toContain("releaseCommit");
  });
});

describe("signoff", () => {
  const signedOff = (repo, revision) =>
    repo.git("log", "-1", "--format=%(trailers:key=Signed-off-by,valueonly)", revision);
  const committer = (repo, revision) => repo.git("log", "-1", "--format=%cn <%ce>", revision);

  test.each(WRITERS)("%s signs off in the committer's name", (_, env) => {
    const repo = ready(config({ signoff: true }));
    expect(repo.run(["release"], { env }).status).toBe(0);
    expect(signedOff(repo, "HEAD")).toBe(committer(repo, "HEAD"));
  });

  test("a proposed commit is signed off, and is still recognized as Trailnote's own", async () => {
    const { remote, propose, push } = await onForge();
    push("ci: sign off", { files: config({ links: { forge: "gitea" }, signoff: true }) });
    await propose();
    expect(signedOff(remote, BRANCH)).toBe(committer(remote, BRANCH));
    push("fix: shut the gate");
    expect((await propose()).action).toBe("updated");
  });
});

test.each(["github", "gitlab", "gitea"])("on %s, the release pull request gets its labels", async (name) => {
  const { forge, propose, push } = await onForge(ready(), name);
  push("ci: label", { files: config({ links: { forge: name }, propose: { labels: ["release", "no review"] } }) });
  await propose();
  expect(forge.pulls[0].labels).toEqual(["release", "no review"]);
});

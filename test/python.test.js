// Tests Python projects and uv workspaces, and checks the results with uv itself.
import { describe, expect, test } from "vitest";
import { accepts, attempt, release, touch, workspace } from "./support/package-managers.js";
import { findProgram } from "./support/programs.js";
import { state } from "./support/releasing.js";

const UV = findProgram("uv");

const project = (name, version, rest = "") =>
  `[project]\nname = "${name}"\nversion = "${version}"\nrequires-python = ">=3.8"\n${rest}\n`;
const CORE = project("Kite.Core", "1.0.0", "optional-dependencies.fast = []");
const ROOT = `[tool.uv.workspace]\nmembers = ["libs/*"]\nexclude = ["libs/old"]\n[tool.uv.sources]\nkite-core = { workspace = true }\n`;
const locked = (files, tags, folders = ["."]) =>
  workspace(files, tags, (repo) => {
    for (const folder of folders) accepts(repo, [UV, "lock"], folder);
  });
const isLocked = (repo, folder) => accepts(repo, [UV, "lock", "--check"], folder);

describe.runIf(UV)("uv accepts the lock file", () => {
  test("after each kind of requirement follows a new major version", () => {
    const users = {
      pinned: [`dependencies = ["kite_core[fast] == 1.0.0 ; python_version >= '3.9'"]`, "[fast] == 2.0.0 ; python"],
      capped: ['dependencies = ["KITE-CORE (>=1.0,<2)"]', "(>=2.0.0,<3)"],
      extra: ['optional-dependencies.all = ["kite-core~=1.0"]', "~=2.0"],
      open: ['dependencies = ["kite-core>=1"]', '>=1"'],
      tester: ['[dependency-groups]\ntest = ["kite-core==1.*", { include-group = "lint" }]\nlint = []', "==2.*"],
    };
    const repo = locked(
      {
        "pyproject.toml": `${ROOT}[dependency-groups]\ndev = ["kite-core<2"]\n[tool.trailnote]\nchangelog = "NEWS.md"\n`,
        "libs/core/pyproject.toml": CORE,
        "libs/old/pyproject.toml": project("old", "1.0.0"),
        ...Object.fromEntries(
          Object.entries(users).map(([name, [rest]]) => [`libs/${name}/pyproject.toml`, project(name, "1.0.0", rest)]),
        ),
      },
      ["kite-core-v1.0.0", ...Object.keys(users).map((name) => `${name}-v1.0.0`)],
    );
    touch(repo, "feat!: drop it", "libs/core", "libs/old");
    expect(release(repo, "--workspaces")).toEqual([
      "capped-v1.0.1",
      "extra-v1.0.1",
      "kite-core-v2.0.0",
      "pinned-v1.0.1",
    ]);
    isLocked(repo);
    for (const [name, [, after]] of Object.entries(users))
      expect(repo.read(`libs/${name}/pyproject.toml`)).toContain(after);
    expect(repo.read("libs/core/NEWS.md")).toContain("drop it");

    repo.git("checkout", "HEAD~", "--", "uv.lock");
    expect(attempt(repo, [UV, "lock", "--check"]).status).toBe(1);
  });

  test("after a release candidate, and after its stable release", () => {
    const repo = locked(
      {
        "pyproject.toml": project("kite", "1.0.0", `dependencies = ["kite-core==1.0.0"]\n${ROOT}`),
        "libs/core/pyproject.toml": CORE,
      },
      ["kite-core-v1.0.0", "kite-v1.0.0"],
    );
    touch(repo, "feat: more", "libs/core");
    release(repo, "--workspaces", "--pre", "rc");
    expect(repo.read("pyproject.toml")).toContain("kite-core==1.1.0rc1");
    isLocked(repo);
    expect(release(repo, "--workspaces")).toEqual(["kite-core-v1.1.0", "kite-v1.0.1"]);
    isLocked(repo);
  });

  test("of a nested project that takes the released one by its path", () => {
    const source = '[tool.uv.sources]\nkite = { path = "..", editable = true }';
    const files = {
      "pyproject.toml": project("kite", "1.0.0"),
      "docs/pyproject.toml": project("docs", "0.1.0", `dependencies = ["kite"]\n${source}`),
    };
    const repo = locked(files, ["v1.0.0"], [".", "docs"]);
    touch(repo, "feat: more", "src");
    expect(release(repo)).toEqual(["v1.1.0"]);
    isLocked(repo);
    isLocked(repo, "docs");
  });

  test("in a repository that has npm packages too", () => {
    const repo = locked(
      {
        "pyproject.toml": ROOT,
        "libs/core/pyproject.toml": CORE,
        "package.json": { workspaces: ["web/*"], trailnote: { ecosystems: ["npm", "python"] } },
        "web/ui/package.json": { name: "ui", version: "3.0.0", dependencies: { "kite-core": "1.0.0" } },
      },
      ["kite-core-v1.0.0", "ui@3.0.0"],
    );
    touch(repo, "feat: more", "libs/core", "web/ui");
    expect(release(repo, "--workspaces")).toEqual(["kite-core-v1.1.0", "ui@3.1.0"]);
    isLocked(repo);
    expect(JSON.parse(repo.read("web/ui/package.json")).dependencies).toEqual({ "kite-core": "1.0.0" });
  });
});

test("a member whose version comes from the tags is tagged, and its dependent's pin follows", () => {
  const core = '[project]\nname = "kite-core"\ndynamic = ["version"]\n[tool.hatch.version]\nsource = "vcs"\n';
  const files = {
    "pyproject.toml": ROOT,
    "libs/core/pyproject.toml": core,
    "libs/cli/pyproject.toml": project("cli", "1.0.0", 'dependencies = ["kite-core==1.0.0"]'),
  };
  const repo = workspace(files, ["kite-core-v1.0.0", "cli-v1.0.0"]);
  touch(repo, "fix: mend", "libs/core");
  expect(release(repo, "--workspaces")).toEqual(["cli-v1.0.1", "kite-core-v1.0.1"]);
  expect(repo.read("libs/core/pyproject.toml")).toBe(core);
  expect(repo.read("libs/cli/pyproject.toml")).toContain("kite-core==1.0.1");
});

test("a requirement that rules the new version out stops the release before any write", () => {
  const files = {
    "pyproject.toml": ROOT,
    "libs/core/pyproject.toml": CORE,
    "libs/cli/pyproject.toml": project("cli", "1.0.0", 'dependencies = [\n  "kite-core>=1,!=1.1.0",\n]'),
  };
  const repo = workspace(files, ["kite-core-v1.0.0", "cli-v1.0.0"]);
  touch(repo, "feat: more", "libs/core");
  const before = state(repo);
  expect(repo.error("release", "--workspaces")).toContain('libs/cli/pyproject.toml:6: "kite-core>=1,!=1.1.0"');
  expect(state(repo)).toEqual(before);
});

test.runIf(UV)("a package's pin on its own extras moves with its version", () => {
  const extras = (pin) => `[project.optional-dependencies]\nfast = []\nall = ["Kite[fast]==${pin}", "kite>=1"]`;
  const repo = locked({ "pyproject.toml": project("kite", "1.0.0", extras("1.0.0")) }, ["v1.0.0"]);
  touch(repo, "feat: more", "src");
  expect(repo.run(["release"]).stderr).toContain('run "uv lock"');
  expect(repo.read("pyproject.toml")).toBe(project("kite", "1.1.0", extras("1.1.0")));
  accepts(repo, [UV, "lock"]);
});

test.each(["kite_core-", "kite-core@", "kite_core/v"])("tags such as %s1.0.0 are Kite.Core's", (prefix) => {
  const repo = workspace({ "pyproject.toml": ROOT, "libs/core/pyproject.toml": CORE }, [`${prefix}1.0.0`]);
  touch(repo, "fix: mend", "libs/core");
  expect(release(repo, "--workspaces")).toEqual([`${prefix}1.0.1`]);
});

test("members whose versions all come from the repository's tags keep sharing those tags", () => {
  const dynamic = (name) => `[project]\nname = "${name}"\ndynamic = ["version"]\n`;
  const files = { "pyproject.toml": dynamic("kite") + ROOT, "libs/core/pyproject.toml": dynamic("kite-core") };
  const repo = workspace(files, ["v1.0.0"]);
  touch(repo, "fix: mend", "libs/core");
  expect(release(repo, "--workspaces")).toEqual(["v1.0.1"]);
});

// Tests Go modules, and checks the results with the go command itself.
import { describe, expect, test } from "vitest";
import { accepts, release, touch, workspace } from "./support/package-managers.js";
import { findProgram } from "./support/programs.js";
import { state } from "./support/releasing.js";
import { sections } from "./support/repo.js";

const GO = findProgram("go");
const KITE = "example.com/kite";

const goMod = (path, rest = "") => `module ${KITE}${path}\n\ngo 1.19\n\n${rest}\n`;
const list = (repo, folder) => accepts(repo, [GO, "list", "-m", "all"], folder);

describe.runIf(GO)("the go command accepts the tree", () => {
  test("where a require is raised only for modules that are released together", () => {
    const repo = workspace(
      {
        "go.mod": goMod("", `require ${KITE}/sdk v1.4.0 // ours\n\nreplace ${KITE}/sdk => ./sdk`),
        "sdk/go.mod": goMod("/sdk"),
        "sdk/testdata/go.mod": "not a module (",
        "cli/go.mod": goMod(
          "/cli",
          `require (\n\t${KITE} v1.0.0\n\t${KITE}/sdk v1.4.0 // indirect\n)\n\nreplace (\n\t${KITE} => ../\n\t${KITE}/sdk v1.4.0 => ../sdk\n)`,
        ),
      },
      ["v1.0.0", "sdk/v1.4.0", "cli/v0.2.0"],
    );
    touch(repo, "fix: alone", "sdk");
    expect(release(repo, "--workspaces")).toEqual(["sdk/v1.4.1"]);
    expect(list(repo)).toContain(`${KITE}/sdk v1.4.0`);

    touch(repo, "feat: together", "sdk", "internal");
    expect(release(repo, "--workspaces")).toEqual(["sdk/v1.5.0", "v1.1.0"]);
    expect(repo.read("go.mod")).toContain("sdk v1.5.0 // ours");
    expect(list(repo)).toContain(`${KITE}/sdk v1.5.0`);
    expect(list(repo, "cli")).toContain(`${KITE}/sdk v1.5.0`);
    expect(sections(repo.notes("v1.1.0", "--package", KITE))).toEqual({
      added: ["together"],
      changed: [`Update \`${KITE}/sdk\` to 1.5.0`],
    });
    expect(repo.bump("--workspaces")).toBe("");
  });

  test("under a go.work that replaces the version in use", () => {
    const repo = workspace(
      {
        "go.work": `go 1.19\n\nuse (\n\t./a\n\t./b\n)\n\nreplace ${KITE}/a v0.1.0 => ./a\n`,
        "a/go.mod": goMod("/a"),
        "b/go.mod": goMod("/b", `require ${KITE}/a v0.1.0`),
      },
      ["a/v0.1.0", "b/v0.1.0"],
    );
    touch(repo, "fix: both", "a", "b");
    expect(release(repo, "--workspaces")).toEqual(["a/v0.1.1", "b/v0.1.1"]);
    expect(list(repo)).toBe(`${KITE}/a\n${KITE}/b\n`);
  });
});

test("a vendor folder that repeats a raised requirement gets a warning", () => {
  const repo = workspace(
    {
      "a/go.mod": goMod("/a"),
      "b/go.mod": goMod("/b", `require ${KITE}/a v0.1.0\n\nreplace ${KITE}/a => ../a`),
      "b/vendor/modules.txt": `# ${KITE}/a v0.1.0 => ../a\n## explicit; go 1.19\n`,
    },
    ["a/v0.1.0", "b/v0.1.0"],
  );
  touch(repo, "fix: both", "a", "b");
  expect(repo.run(["release", "--workspaces"]).stderr).toContain('run "go mod vendor" in b');
});

test("a new major version is refused until the module path has it, and then each major version has its own line of releases", () => {
  const repo = workspace({ "sdk/go.mod": goMod("/sdk") }, ["sdk/v1.4.0"]);
  touch(repo, "feat!: drop it", "sdk");
  const before = state(repo);
  expect(repo.error("release", "--workspaces")).toContain(
    `sdk/go.mod:1: version 2.0.0 needs the module's path to be ${KITE}/sdk/v2`,
  );
  expect(state(repo)).toEqual(before);
  repo.commit("chore: rename", { files: { "sdk/go.mod": goMod("/sdk/v2") } });
  expect(release(repo, "--workspaces")).toEqual(["sdk/v2.0.0"]);

  repo.commit("feat!: begin anew", { files: { "sdk/v3/go.mod": goMod("/sdk/v3") } });
  touch(repo, "fix: mend the old one", "sdk");
  expect(release(repo, "--workspaces")).toEqual(["sdk/v2.0.1", "sdk/v3.0.0"]);
});

test("a module path that gains a major suffix requires that version, whatever the commits say", () => {
  const repo = workspace({ "go.mod": goMod("") }, ["v1.4.0"]);
  repo.commit("feat: move to v2", { files: { "go.mod": goMod("/v2") } });
  expect(repo.error("release", "--workspaces")).toContain(`--package ${KITE}/v2 --as 2.0.0`);
  expect(release(repo, "--package", `${KITE}/v2`, "--as", "2.0.0")).toEqual(["v2.0.0"]);
});

test("with no replace, the release says what go.sum needs", () => {
  const files = { "go.mod": goMod("", `require ${KITE}/sdk v1.0.0`), "sdk/go.mod": goMod("/sdk") };
  const repo = workspace(files, ["v1.0.0", "sdk/v1.0.0"]);
  touch(repo, "fix: both", "sdk", "internal");
  expect(repo.run(["release", "--workspaces"]).stderr).toMatch(/go\.sum lacks.*go mod tidy/);
});

test("a module that nobody else can import is released only once it has a tag", () => {
  const files = {
    "go.mod": goMod(""),
    "demo/go.mod": "module demo\n",
    "internal/tools/go.mod": goMod("/internal/tools"),
    "internal/shared/go.mod": goMod("/internal/shared"),
  };
  const repo = workspace(files, ["v1.0.0", "internal/shared/v1.0.0"]);
  touch(repo, "fix: all", "cmd", "demo", "internal/tools", "internal/shared");
  expect(release(repo, "--workspaces")).toEqual(["internal/shared/v1.0.1", "v1.0.1"]);
});

test("an example, or a module that two releases skipped, is released only when it is named", () => {
  const repo = workspace({ "go.mod": goMod(""), "gen/go.mod": goMod("/gen") }, ["v1.0.0"]);
  repo.commit("feat: add an sdk", { files: { "sdk/go.mod": goMod("/sdk") } });
  repo.tag("v1.1.0");
  repo.commit("feat: show it", { files: { "examples/web/go.mod": goMod("/examples/web") } });
  touch(repo, "fix: all", "cmd", "gen", "sdk");
  expect(release(repo, "--workspaces")).toEqual(["sdk/v0.1.0", "v1.1.1"]);
  expect(release(repo, "--package", `${KITE}/gen`)).toEqual(["gen/v0.1.0"]);
});

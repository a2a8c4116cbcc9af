// Tests Cargo workspaces, and checks the results with Cargo itself.
import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { accepts, release, touch, workspace } from "./support/package-managers.js";
import { findProgram } from "./support/programs.js";
import { state } from "./support/releasing.js";

const CARGO = findProgram("cargo");

/** A crate's files. With no version, it inherits the workspace's. */
const crate = (folder, name, version, rest = "") => ({
  [`${folder}/Cargo.toml`]: `[package]\nname = "${name}"\nedition = "2021"\n${version ? `version = "${version}"` : "version.workspace = true"}\n${rest}\n`,
  [`${folder}/src/lib.rs`]: "",
});
const root = (rest = "") => ({ "Cargo.toml": `[workspace]\nresolver = "2"\nmembers = ["crates/*"]\n${rest}\n` });
const locked = (files, tags, folders = ["."]) =>
  workspace(files, tags, (repo) => {
    for (const folder of folders) accepts(repo, [CARGO, "generate-lockfile"], folder);
  });

/** Returns each crate's version according to Cargo, which is not allowed to change the lock file. */
function versions(repo, folder) {
  const { packages } = JSON.parse(accepts(repo, [CARGO, "metadata", "--locked", "--format-version=1"], folder));
  return Object.fromEntries(packages.map(({ name, version }) => [name, version]));
}

describe.runIf(CARGO)("Cargo accepts the tree", () => {
  test("at a prerelease with build metadata, and the requirement is as before once the release is stable", () => {
    const requirement = '[dependencies]\ncore = { path = "../core", version = "1.0" }';
    const repo = locked(
      {
        ...root(),
        ...crate("crates/core", "core", "1.4.0+rope.5"),
        ...crate("crates/app", "app", "1.0.0", requirement),
      },
      ["core-v1.4.0", "app-v1.0.0"],
    );
    touch(repo, "fix: shut the gate", "crates/core");
    release(repo, "--workspaces", "--pre", "rc");
    expect(versions(repo)).toEqual({ core: "1.4.1-rc.1+rope.5", app: "1.0.1-rc.1" });
    release(repo, "--workspaces");
    expect(repo.read("crates/app/Cargo.toml")).toContain(requirement);
  });

  test("after a crate below 1.0.0 is released with each kind of dependent", () => {
    const on = (requirement) => `{ path = "../core", version = "${requirement}" }`;
    const users = {
      shared: "[dependencies]\ncore.workspace = true",
      renamed: '[dependencies.engine]\npackage = "core"\npath = "../core"\nversion = "~0.3.1"',
      target: `[target.'cfg(unix)'.dependencies]\ncore = ${on("=0.3.1")}`,
      builder: `[build-dependencies]\ncore = ${on("0.3.*")}`,
      tester: `[dev-dependencies]\ncore = ${on("0.3")}`,
      roomy: `[dependencies]\ncore = ${on(">=0.2, <1")}`,
      zero: `[dependencies]\ncore = ${on("0")}`,
      further: '[dependencies]\ntarget = { path = "../target", version = "=1.0.0" }',
    };
    const repo = locked(
      Object.assign(
        root('exclude = ["crates/old"]\n[workspace.dependencies]\ncore = { path = "crates/core", version = "0.3" }'),
        crate("crates/core", "core", "0.3.1"),
        crate("crates/old", "old", "1.0.0"),
        crate("crates/xtask", "xtask", "0.1.0", `publish = false\n[dependencies]\ncore = ${on("0.3")}`),
        ...Object.entries(users).map(([name, rest]) => crate(`crates/${name}`, name, "1.0.0", rest)),
      ),
      ["core-v0.3.1", ...Object.keys(users).map((name) => `${name}-v1.0.0`)],
    );
    touch(repo, "feat!: drop it", "crates/core", "crates/old", "crates/xtask");
    const dependents = ["further", "renamed", "shared", "target"].map((name) => `${name}-v1.0.1`);
    expect(release(repo, "--workspaces")).toEqual(["builder-v1.0.1", "core-v0.4.0", ...dependents]);
    expect(versions(repo)).toMatchObject({ core: "0.4.0", further: "1.0.1", tester: "1.0.0", xtask: "0.1.0" });
    expect(repo.read("crates/renamed/Cargo.toml")).toContain('"~0.4.0"');
    expect(repo.read("crates/roomy/Cargo.toml")).toContain('">=0.2, <1"');
    expect(repo.bump("--workspaces")).toBe("");
  });

  test("after crates that share a version go through a release candidate together", () => {
    const repo = locked(
      {
        ...root('[workspace.package]\nversion = "1.0.0"'),
        ...crate("crates/a", "a"),
        ...crate("crates/b", "b", undefined, '[dependencies]\na = { path = "../a", version = "1" }'),
        ...crate("crates/own", "own", "3.0.0", '[dependencies]\nb = { path = "../b", version = "1.0" }'),
      },
      ["a-v1.0.0", "b-v1.0.0", "own@3.0.0"],
    );
    touch(repo, "feat: more", "crates/a");
    expect(release(repo, "--package", "a", "--pre", "rc")).toEqual([
      "a-v1.1.0-rc.1",
      "b-v1.1.0-rc.1",
      "own@3.0.1-rc.1",
    ]);
    expect(versions(repo)).toEqual({ a: "1.1.0-rc.1", b: "1.1.0-rc.1", own: "3.0.1-rc.1" });
    release(repo, "--workspaces");
    expect(versions(repo)).toEqual({ a: "1.1.0", b: "1.1.0", own: "3.0.1" });
    expect(repo.read("crates/own/Cargo.toml")).not.toContain("rc");
  });

  test("after a patched crate, and one that only a nested workspace uses, are released", () => {
    const repo = locked(
      {
        ...root('[patch.crates-io]\nkite = { path = "crates/kite" }'),
        ...crate("crates/kite", "kite", "1.0.0"),
        ...crate("crates/util", "util", "1.0.0", '[dependencies]\nkite = "1.0.0"'),
        ...crate(
          "fuzz",
          "fuzz",
          "0.0.0",
          '[workspace]\n[dependencies]\nkite = { path = "../crates/kite", version = "1" }',
        ),
      },
      ["kite-1.0.0", "util-1.0.0"],
      [".", "fuzz"],
    );
    touch(repo, "feat!: drop it", "crates/kite");
    expect(release(repo, "--workspaces")).toEqual(["kite-2.0.0", "util-1.0.1"]);
    expect(versions(repo)).toEqual({ kite: "2.0.0", util: "1.0.1" });
    expect(versions(repo, "fuzz")).toEqual({ kite: "2.0.0", fuzz: "0.0.0" });
  });

  test("after a root crate is released as the whole repository, with its settings in Cargo.toml", () => {
    const settings = '[package.metadata.trailnote]\nchangelog = "NEWS.md"';
    const repo = locked(
      {
        ...crate(".", "kite", "0.1.0", `[workspace]\nmembers = ["cli"]\n${settings}`),
        ...crate("cli", "cli", "1.0.0", '[dependencies]\nkite = { path = "..", version = "0.1" }'),
        ...crate("fuzz", "fuzz", "0.0.0", '[workspace]\n[dependencies]\nkite.path = ".."'),
      },
      ["v0.1.0"],
      [".", "fuzz"],
    );
    touch(repo, "feat: more", "src");
    expect(release(repo)).toEqual(["v0.2.0"]);
    expect(versions(repo)).toEqual({ kite: "0.2.0", cli: "1.0.0" });
    expect(versions(repo, "fuzz").kite).toBe("0.2.0");
    expect(repo.read("NEWS.md")).toContain("## 0.2.0");
  });
});

test("crates that follow the root's tags list only the releases that changed them", () => {
  const kite = (version, derive) =>
    crate(
      ".",
      "kite",
      version,
      `[workspace]\n${derive ? `[dependencies]\nderive = { path = "derive", version = "=${derive}" }` : ""}`,
    );
  const repo = workspace(kite("1.0.0"), ["v1.0.0"]);
  const files = (all) => Object.fromEntries(Object.entries(all).map(([name, text]) => [name.replace("./", ""), text]));
  repo.commit("feat: derive", { files: files({ ...kite("1.1.0", "1.1.0"), ...crate("derive", "derive", "1.1.0") }) });
  repo.tag("v1.1.0");
  touch(repo, "fix: only the root", "src");
  expect(release(repo, "--workspaces")).toEqual(["v1.1.1"]);
  touch(repo, "fix: only the macro", "derive");
  expect(release(repo, "--workspaces")).toEqual(["v1.1.2"]);
  expect(repo.read("Cargo.toml")).toContain('"=1.1.2"');
  expect(repo.read("derive/CHANGELOG.md").match(/^## \S+/gm)).toEqual(["## 1.1.2", "## 1.1.0"]);
  expect(repo.ok("init", "--dry-run")).not.toContain("tagPrefix");
});

test.each([
  ["[dependencies\n", /crates\/b\/Cargo.toml is not valid TOML: .* on line 5/],
  ['[dependencies]\na = { path = "../a", version = "1 || 2" }', /crates\/b\/Cargo.toml:6: "1 \|\| 2" for a/],
])("%j stops the release before any write", (rest, message) => {
  const files = { ...root(), ...crate("crates/a", "a", "1.0.0"), ...crate("crates/b", "b", "1.0.0", rest) };
  const repo = workspace(files, ["a-v1.0.0", "b-v1.0.0"]);
  touch(repo, "feat!: drop it", "crates/a");
  const before = state(repo);
  expect(repo.error("release", "--workspaces")).toMatch(message);
  expect(state(repo)).toEqual(before);
});

test("a crate that moves from the root into a workspace keeps the plain tags", () => {
  const repo = workspace(crate(".", "kite", "1.0.0"), ["v1.0.0"]);
  touch(repo, "feat: early", "src");
  fs.mkdirSync(repo.path("crates/kite"), { recursive: true });
  repo.git("mv", "src", "Cargo.toml", "crates/kite");
  repo.commit("chore: move", { files: root() });
  expect(release(repo, "--workspaces")).toEqual(["v1.1.0"]);
});

import { describe, expect, test } from "vitest";
import { change, monorepo } from "./support/releasing.js";
import { Repo, sections } from "./support/repo.js";

describe("a change to what a Cargo workspace shares", () => {
  const root = ({ rope = '"1"', twine = '"1"', edition = "2021" }) => ({
    "Cargo.toml": `[workspace]\nmembers = ["crates/*"]\n\n[workspace.package]\nedition = "${edition}"\n\n[workspace.dependencies]\nrope = ${rope}\ntwine = ${twine}\n`,
  });
  const crate = (name, rest) => ({
    [`crates/${name}/Cargo.toml`]: `[package]\nname = "${name}"\nversion = "1.0.0"\n${rest}\n`,
  });
  function crates() {
    const files = {
      ...root({}),
      ...crate("arm", "[dependencies]\nrope.workspace = true"),
      ...crate("zed", "edition.workspace = true"),
    };
    const repo = Repo.released("arm-v1.0.0", files);
    repo.tag("zed-v1.0.0");
    return repo;
  }

  test.each([
    [{ rope: '"2"' }, "arm 1.0.1"],
    [{ rope: '{ version = "1", features = ["knots"] }' }, "arm 1.0.1"],
    [{ rope: '"1" # a comment' }, ""],
    [{ twine: '"2"' }, ""],
    [{ edition: "2024" }, "zed 1.0.1"],
    [{ rope: '"2"', edition: "2024" }, "arm 1.0.1\nzed 1.0.1"],
  ])("%j releases %j", (edit, released) => {
    const repo = crates();
    repo.commit("fix: update the workspace", { files: root(edit) });
    expect(repo.bump("--workspaces")).toBe(released);
  });

  test("is not a change to a crate that began to use the entry later", () => {
    const repo = crates();
    repo.commit("fix: take twine 2", { files: root({ twine: '"2"' }) });
    repo.commit("feat: tie knots", { files: crate("zed", "[dependencies]\ntwine = { workspace = true }") });
    expect(sections(repo.notes("--package", "zed"))).toEqual({ added: ["tie knots"] });
  });

  test("counts for nothing in a commit whose file could not be parsed", () => {
    const repo = crates();
    repo.commit("fix: break it", { files: { "Cargo.toml": "[workspace" } });
    repo.commit("fix: repair it", { files: root({}) });
    expect(repo.bump("--workspaces")).toBe("");
  });
});

test.each([
  ["pnpm-workspace.yaml", "catalog:", (range) => `packages: [packages/*]\ncatalog:\n  rope: ${range}\n`],
  ["pnpm-workspace.yaml", "catalog:old", (range) => `packages: [packages/*]\ncatalogs:\n  old:\n    rope: ${range}\n`],
  [
    "package.json",
    "catalog:",
    (rope) => ({ private: true, workspaces: { packages: ["packages/*"], catalog: { rope } } }),
  ],
])("a change in %s belongs to the packages that use %s", (file, specifier, textWith) => {
  const packages = { a: { dependencies: { rope: specifier } }, b: { dependencies: { rope: "^1.0.0" } } };
  const repo = monorepo(packages, { [file]: textWith("^1.0.0") });
  repo.branch("update", () => repo.commit("fix(deps): take rope 2", { files: { [file]: textWith("^2.0.0") } }));
  repo.merge("update");
  expect(repo.bump("--workspaces")).toBe("a 1.0.1");
});

describe("a commit that belongs to no package", () => {
  const outside = (repo, message) => repo.commit(message, { files: { "build.js": message } }).slice(0, 7);
  const warnings = (repo, ...flags) => repo.run(["bump", ...flags]).stderr;

  test("gets a warning for its note until the next release", () => {
    const repo = monorepo({ a: {}, b: {} });
    const id = outside(repo, "Speed up the build\n\nRelease-note: Builds are quicker");
    change(repo, "fix: shut the gate", "a");
    expect(warnings(repo, "--workspaces")).toContain(`the Release-note trailer of ${id} has no effect`);
    repo.ok("release", "--workspaces");
    expect(warnings(repo, "--workspaces")).not.toContain("no effect");
  });

  test("stops the release for its Release-as, until the advice is followed", () => {
    const repo = monorepo({ a: {}, b: {} });
    change(repo, "fix: shut the gate", "a");
    const id = repo.commit("Make it 2.0\n\nRelease-as: 2.0.0").slice(0, 7);
    expect(repo.error("release", "--workspaces")).toContain(`--trailer "Amends: ${id}" --trailer "Package: <name>"`);
    repo.commit(`Name the packages\n\nAmends: ${id}\nPackage: a`);
    expect(JSON.parse(repo.ok("release", "--workspaces", "--format", "json")).tag).toBe("a@2.0.0");
  });

  test.each(["feat: speed up the build", "Tidy\n\nChangelog: skip", "Tidy\n\nFixes: #12"])(
    "gets no warning for %j",
    (message) => {
      const repo = monorepo({ a: {} });
      outside(repo, message);
      expect(warnings(repo, "--workspaces")).not.toContain("no effect");
    },
  );

  test("is not one that belongs to a package that was not selected", () => {
    const repo = monorepo({ a: {}, b: {} });
    change(repo, "Shut the gate\n\nRelease-note: The gate shuts", "b");
    expect(warnings(repo, "--package", "a")).not.toContain("no effect");
  });
});

describe("explain names a commit's packages", () => {
  test.each([[[]], [["--workspaces"]], [["--package", "c"]]])("with %j", (flags) => {
    const repo = monorepo({ a: {}, b: { private: true }, c: {} });
    change(repo, "fix: shut the gate", "a", "b");
    expect(JSON.parse(repo.ok("explain", "--format", "json", ...flags)).packages).toEqual(["a", "b"]);
    expect(repo.ok("explain", ...flags)).toContain("Packages\n  a, b\n");
  });

  test("or says that it has none", () => {
    const repo = monorepo({ a: {} });
    repo.commit("fix: speed up the build");
    expect(repo.ok("explain")).toMatch(/Packages\n {2}none.*Package trailer/);
  });
});

import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { Repo } from "./support/repo.js";

const ROOT = { "package.json": { private: true, workspaces: ["packages/*", "libs/*"] } };
const manifest = (name) => ({ name, version: "1.0.0" });

function monorepo(...names) {
  const files = names.flatMap((name) => [
    [`packages/${name}/package.json`, manifest(name)],
    [`packages/${name}/${name}.js`, `export const ${name} = 1;`],
  ]);
  return Repo.released(`${names[0]}@1.0.0`, { ...ROOT, ...Object.fromEntries(files) });
}

function move(repo, from, to) {
  fs.mkdirSync(path.dirname(repo.path(to)), { recursive: true });
  repo.git("mv", from, to);
}

const fix = (repo, text, file) => repo.commit(`fix: ${text}\n`, { files: { [file]: text } });
const fixes = ({ sections }) =>
  sections
    .flatMap(({ id, entries }) => (id === "fixed" ? entries : []))
    .map(({ text }) => text)
    .sort();

test("a package keeps its old releases and its unreleased work through two moves", () => {
  const repo = monorepo("ui", "api");
  fix(repo, "One", "packages/ui/a.js");
  fix(repo, "Not ours", "packages/api/a.js");
  repo.tag("ui@1.0.1");
  fix(repo, "Two", "packages/ui/a.js");
  move(repo, "packages/ui", "libs/ui");
  repo.commit("Move");
  fix(repo, "Three", "libs/ui/a.js");
  move(repo, "libs/ui", "libs/widgets");
  repo.commit("Move again", { files: { "libs/widgets/a.js": "rewritten", "libs/widgets/ui.js": "this too" } });

  expect(repo.releases("--package", "ui").map(fixes)).toEqual([["Three", "Two"], ["One"], []]);
  expect(fixes(repo.notes("ui@1.0.1"))).toEqual(["One"]);
  expect(fixes(repo.clone("--bare").notes("--package", "ui", "--backend", "git"))).toEqual(["Three", "Two"]);
});

test("a branch from before a released move counts when it is merged", () => {
  const repo = monorepo("ui");
  repo.branch("topic", () => fix(repo, "Late", "packages/ui/ui.js"));
  move(repo, "packages/ui", "libs/ui");
  repo.commit("Move");
  repo.tag("ui@1.0.1");
  repo.merge("topic");
  expect(fixes(repo.notes("--package", "ui"))).toEqual(["Late"]);
  expect(repo.releases("--package", "ui").map(fixes)).toEqual([["Late"], [], []]);
});

test.each([
  ["the same commit", () => {}],
  ["the next commit", (repo) => repo.commit("Retire the old one")],
])(
  "a folder's history stays with the package that moved out, when another package takes the folder in %s",
  (_, between) => {
    const repo = monorepo("ui", "next");
    fix(repo, "Old", "packages/ui/old.js");
    fix(repo, "New", "packages/next/new.js");
    move(repo, "packages/ui", "libs/legacy");
    between(repo);
    move(repo, "packages/next", "packages/ui");
    repo.commit("Promote the new one");
    expect(["ui", "next"].map((name) => fixes(repo.notes("--package", name)))).toEqual([["Old"], ["New"]]);
  },
);

test("a crate that was at the repository root does not claim the other packages' history", () => {
  const crate = '[package]\nname = "kite"\nversion = "1.0.0"\n';
  const docs = Object.fromEntries([..."abcde"].map((name) => [`docs/${name}.md`, name]));
  const repo = Repo.released("kite@1.0.0", { "Cargo.toml": crate, "src/lib.rs": "", "macros/lib.rs": "", ...docs });
  fix(repo, "Ours", "src/lib.rs");
  fix(repo, "Theirs", "macros/lib.rs");
  move(repo, "src", "kite/src");
  const packages = { kite: { path: "kite", tagPrefix: "kite@" }, macros: { path: "macros" } };
  const files = { "kite/Cargo.toml": crate, "Cargo.toml": '[workspace]\nmembers = ["kite"]\n' };
  repo.commit("Make a workspace", { files: { ...files, "trailnote.config.json": { packages } } });
  expect(fixes(repo.notes("--package", "kite"))).toEqual(["Ours"]);
});

test("a package that is renamed as it moves keeps its tags by the setting", () => {
  const repo = monorepo("ui");
  fix(repo, "Before", "packages/ui/a.js");
  move(repo, "packages/ui", "libs/widgets");
  const packages = { widgets: { tagPrefix: "ui@" } };
  const files = { "libs/widgets/package.json": manifest("widgets"), "trailnote.config.json": { packages } };
  repo.commit("Rename", { files });
  const release = repo.notes("--package", "widgets");
  expect(release.version).toBe("1.0.1");
  expect(fixes(release)).toEqual(["Before"]);
});

test("code that is split off, and a package that replaces another, start with no history", () => {
  const repo = monorepo("ui", "old");
  fix(repo, "In ui", "packages/ui/icons/star.js");
  fix(repo, "In old", "packages/old/old.js");
  move(repo, "packages/ui/icons", "packages/icons");
  repo.git("rm", "-rq", "packages/old");
  const files = { "packages/fresh/package.json": manifest("fresh"), "packages/fresh/fresh.js": "" };
  repo.commit("Rearrange", { files: { ...files, "packages/icons/package.json": manifest("icons") } });
  const of = (name) => fixes(repo.notes("--package", name));
  expect(["ui", "icons", "fresh"].map(of)).toEqual([["In ui"], [], []]);
});

test("the message for a renamed package names the setting that keeps its tags", () => {
  const repo = Repo.released("old@1.0.0", {
    "package.json": { private: true, workspaces: ["ui"] },
    "ui/package.json": { name: "old", version: "1.0.0" },
  });
  repo.commit("fix: rename", { files: { "ui/package.json": { name: "new", version: "1.0.0" } } });
  expect(repo.run(["bump", "--workspaces"]).stderr).toContain('set its tagPrefix to ["new@", "old@"]');
  repo.write("trailnote.config.json", { packages: { new: { tagPrefix: ["new@", "old@"] } } });
  expect(repo.run(["bump", "--workspaces"])).toMatchObject({ stdout: expect.stringContaining("1.0.1"), stderr: "" });
});

test("a package that was at the repository root continues from the plain tags, under its own name", () => {
  const repo = Repo.released("v1.0.0", { "package.json": manifest("kite"), "kite.js": "export const kite = 1;" });
  fix(repo, "Released", "kite.js");
  repo.tag("v1.0.1");
  move(repo, "kite.js", "libs/kite/kite.js");
  const files = { ...ROOT, "libs/kite/package.json": { name: "kite", version: "1.0.1" } };
  repo.commit("Make a workspace", { files });
  fix(repo, "New", "libs/kite/kite.js");
  repo.ok("release", "--workspaces");
  expect(repo.git("tag", "--points-at", "HEAD")).toBe("kite@1.0.2");
  expect(repo.releases("--package", "kite").map(fixes)).toEqual([["New"], ["Released"], []]);
});

// Runs each example of docs/plugins.md as it is printed there.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { examplesIn, filesIn } from "./support/examples.js";
import { ENV, Repo, sections, tempDir } from "./support/repo.js";

const GUIDE = "docs/plugins.md";
const TOOLS = filesIn(GUIDE);

function using(name, { options = {}, settings = {}, files = {} } = {}) {
  const config = { plugins: [[`./tools/${name}.mjs`, options]], ...settings };
  return Repo.released("v1.0.0", { ...TOOLS, "trailnote.config.json": config, ...files });
}

test("the example that reads a trailer works", () => {
  const block = (language) => examplesIn(GUIDE, language)[0];
  const repo = Repo.released("v1.0.0", { ...TOOLS, "trailnote.config.json": block("json") });
  const id = repo.commit(block("text"));
  expect(repo.ok()).toContain(block("markdown").replace("41d07e3", id.slice(0, 7)));
});

test("the example that uses the test kit works", () => {
  const repo = using("jira");
  fs.symlinkSync(path.join(import.meta.dirname, "../node_modules"), repo.path("node_modules"), "junction");
  const run = () => spawnSync(process.execPath, ["tools/jira.test.mjs"], { cwd: repo.dir, env: ENV, encoding: "utf8" });
  expect(run()).toMatchObject({ status: 0, stderr: "" });
  repo.write("tools/jira.mjs", TOOLS["tools/jira.mjs"].replace('"minor"', '"patch"'));
  expect(run().stderr).toContain("AssertionError");
});

test("the collect example works", () => {
  const repo = using("notes-file");
  const id = repo.commit("fix: off by one");
  repo.commit("fix: Land");
  repo.write("notes.json", { [id]: "The last page is printed" });
  expect(sections(repo.notes())).toEqual({ fixed: ["Land", "The last page is printed"] });
  expect(repo.ok("explain", id)).toContain("notes-file");
});

test("the source example works", () => {
  const repo = using("notes-folder", { settings: { sources: ["folder"] } });
  repo.commit("Themes", { files: { "notes/dark-theme.added.md": "A dark theme\n" } });
  repo.ok("release");
  expect(repo.read("CHANGELOG.md")).toBe("# Changelog\n\n## 1.1.0 - 2026-06-01\n\n### Added\n\n- A dark theme\n");
});

test("the guess example works", () => {
  const repo = using("manual");
  repo.commit("Strings", { files: { "kite.texi": "" } });
  repo.commit("Tails", { files: { "kite.c": "" } });
  expect(sections(repo.notes())).toEqual({ documentation: ["Strings"], other: ["Tails"] });
});

test("the verify and prepare example works", () => {
  const repo = using("citation");
  repo.commit("feat: Fly");
  expect(repo.error("release")).toMatch(/citation.*CITATION.cff is missing/);
  repo.commit("Cite", { files: { "CITATION.cff": "title: Kite\ndate-released: 2020-01-01\n" } });
  repo.ok("release");
  expect(repo.git("show", "v1.1.0:CITATION.cff")).toBe("title: Kite\ndate-released: 2026-06-01");
});

test("the publish example works", () => {
  const options = { folder: tempDir(), address: "https://kite.example" };
  const repo = using("site", { options, settings: { publish: { forge: false } } });
  repo.commit("feat: Fly");
  repo.ok("release");
  expect(repo.ok("publish")).toContain("https://kite.example/1.1.0");
  expect(fs.readFileSync(path.join(options.folder, "1.1.0.md"), "utf8")).toMatch(/^### Added\n\n- Fly/);
});

test("the format example works", () => {
  const repo = using("counts");
  repo.commit("feat: Fly");
  repo.commit("fix: Land");
  expect(repo.ok("changelog", "--format", "counts")).toBe("1.1.0,2\n1.0.0,1\n");
});

test("the transform example works", () => {
  const repo = using("install-line");
  repo.commit("feat: Fly");
  expect(repo.ok()).toMatch(/```sh\nnpm install kite@1\.1\.0\n```\n$/);
});

test("the version scheme example works", () => {
  const repo = using("even", { settings: { versionScheme: "even" } });
  repo.commit("fix: Land");
  expect(repo.bump()).toBe("1.0.1");
  repo.tag("v1.1.0");
  repo.commit("feat: Fly");
  expect(repo.bump()).toBe("1.2.0");
});

test("the ecosystem example works", () => {
  const repo = using("modules", {
    files: {
      "modules/lib/module.json": { name: "lib", version: "1.0.0" },
      "modules/app/module.json": { name: "app", version: "1.0.0", needs: { lib: "1.0.0" } },
    },
  });
  repo.tag("lib@1.0.0");
  repo.tag("app@1.0.0");
  repo.commit("feat: Fly", { files: { "modules/lib/fly.c": "" } });
  repo.ok("release", "--workspaces");
  expect(repo.git("tag", "--points-at", "HEAD")).toBe("app@1.0.1\nlib@1.1.0");
  expect(JSON.parse(repo.read("modules/app/module.json"))).toEqual({
    name: "app",
    version: "1.0.1",
    needs: { lib: "1.1.0" },
  });
});

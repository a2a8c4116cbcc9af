import fs from "node:fs";
import { expect, test } from "vitest";
import { change, hook, monorepo, ready, state, WRITERS } from "./support/releasing.js";
import { tempDir } from "./support/repo.js";

const pluginFiles = (...hooks) => ({
  "trailnote.config.json": { plugins: hooks.map((_, at) => `./p${at}.mjs`) },
  ...Object.fromEntries(
    hooks.map((fields, at) => [`p${at}.mjs`, `export default () => ({ name: "p${at}", contract: 2, ${fields} });`]),
  ),
});

const STAMP = `async prepare({ version }, { read, dryRun }) {
  return [
    { path: "site/new/version.txt", content: [version, JSON.parse(await read("package.json")).version, dryRun].join() },
    { path: "./CHANGELOG.md", content: (await read("CHANGELOG.md")) + "Thanks\\n" },
    { path: "logo.bin", content: Uint8Array.of(1, 0, 0, 2, 3, 0, 0, 4) },
  ];
}`;
const SHOUT = `async prepare(_, { read }) {
  return [{ path: "site/new/version.txt", content: (await read("site/new/version.txt")).toUpperCase() }];
}`;

test.each(WRITERS)("prepared files are shown, and committed %s", (_, env) => {
  const repo = ready(pluginFiles(STAMP, SHOUT));
  const before = state(repo);
  expect(repo.ok("release", "--dry-run")).toMatch(/\+Thanks.*\+1\.1\.0,1\.1\.0,TRUE.*Binary file logo\.bin/s);
  expect(state(repo)).toEqual(before);
  expect(repo.run(["release"], { env }).status).toBe(0);
  expect(repo.git("show", "v1.1.0:site/new/version.txt")).toBe("1.1.0,1.1.0,FALSE");
  expect(repo.git("show", "v1.1.0:CHANGELOG.md")).toMatch(/Add export.*Thanks$/s);
  expect(repo.git("status", "--porcelain")).toBe("");
});

test("prepared files and their folders are undone with the release", () => {
  const repo = ready(pluginFiles(STAMP));
  hook(repo, "pre-commit", "exit 1");
  const before = state(repo);
  repo.error("release");
  expect(state(repo)).toEqual(before);
});

test("a file keeps its encoding and line ends, and one that does not change is not listed", () => {
  const stored = (version) => ({
    "wide.txt": Buffer.from(`\ufeffé\r\n${version}\r\n`, "utf16le"),
    "old.txt": Buffer.from(`é\n${version}\n`, "latin1"),
    "same.txt": Buffer.from("é\r\n"),
  });
  const prepare = `prepare: ({ version }, { read }) => Promise.all(["wide.txt", "old.txt", "same.txt"].map(
    async (path) => ({ path, content: (await read(path)).replace("1.0.0", version) })))`;
  const repo = ready({ ...stored("1.0.0"), ...pluginFiles(prepare) });
  expect(JSON.parse(repo.ok("release", "--format", "json")).files).not.toContain("same.txt");
  for (const [name, bytes] of Object.entries(stored("1.1.0"))) expect(repo.read(name, null)).toEqual(bytes);
});

test("verify sees every release once, and prepare each in turn", () => {
  const hooks = `verify(all, { warn }) { warn(all.map(({ tag }) => tag).join("+")); all[0].version = "9.0.0"; },
    prepare: async ({ tag }, { read }) => [{ path: "LIST", content: ((await read("LIST")) ?? "") + tag + "\\n" }]`;
  const repo = monorepo({ a: {}, b: {} }, pluginFiles(hooks));
  change(repo, "fix: both", "a", "b");
  expect(repo.run(["release", "--workspaces"]).stderr).toBe("warning: a@1.0.1+b@1.0.1\n");
  expect(repo.read("LIST")).toBe("a@1.0.1\nb@1.0.1\n");
});

test("an exception, an invalid result or a forbidden path stops the release, and the error names the plugin", () => {
  const outside = tempDir();
  const repo = ready(pluginFiles(""));
  fs.symlinkSync(outside, repo.path("out"));
  fs.symlinkSync(`${outside}/new.txt`, repo.path("dangling"));
  fs.symlinkSync(".git", repo.path("inner"));
  repo.git("init", "-q", "nested");
  repo.git("rm", "-q", "--cached", "p0.mjs");
  repo.commit("Keep the plugin out of git");
  const writing = (...paths) => `prepare: () => ${JSON.stringify(paths.map((path) => ({ path, content: "x" })))}`;
  for (const [fields, message] of [
    ['verify() { throw new Error("it is Friday"); }', /in verify: it is Friday/],
    ["verify: async () => false", /in verify: it returned false/],
    ['verify: () => new Error("it is late")', /in verify: it is late/],
    ['prepare: () => Promise.reject("no")', /in prepare: no/],
    ['prepare: () => [{ path: "a" }]', /list of \{ path, content \}/],
    ["prepare: () => ({})", /list of/],
    [writing("../up.txt"), /outside the work tree/],
    [writing(`${outside}/new.txt`), /outside the work tree/],
    [writing("out/new.txt"), /outside the work tree/],
    [writing("dangling"), /outside the work tree/],
    [writing("inner/note"), /inside \.git/],
    [writing(".GIT/note"), /inside \.git/],
    [writing("a/.git./note"), /inside \.git/],
    [writing("nested/note"), /another repository/],
    [writing("nested"), /is a folder/],
    [writing("changelog.MD"), /beside CHANGELOG\.md/],
    [writing("a", "a/b"), /beside a/],
  ]) {
    repo.write("p0.mjs", pluginFiles(fields)["p0.mjs"]);
    const before = state(repo);
    expect(repo.error("release"), fields).toMatch(new RegExp(`plugin p0 .*${message.source}`));
    expect(state(repo)).toEqual(before);
    expect(fs.readdirSync(outside)).toEqual([]);
  }
});

const SWEEP = `async prepare(_, { list }) {
  return (await list("notes")).map((name) => ({ path: "notes/" + name, content: null }));
}`;
const NOTES = { "notes/a.txt": "First\n", "notes/b.txt": "Second\n" };

test.each(WRITERS)("a file with null as its content is deleted in the release's commit, %s", (_, env) => {
  const repo = ready({ ...pluginFiles(SWEEP), ...NOTES });
  expect(repo.run(["release"], { env }).status).toBe(0);
  expect(repo.git("ls-tree", "--name-only", "v1.1.0")).not.toMatch(/notes/);
  expect(repo.git("status", "--porcelain")).toBe("");
});

test("a dry run shows a deletion", () => {
  const repo = ready({ ...pluginFiles(SWEEP), ...NOTES });
  expect(repo.ok("release", "--dry-run")).toContain("--- a/notes/a.txt\n+++ /dev/null\n@@ -1,1 +0,0 @@\n-First\n");
});

test("deleted files come back when the release fails", () => {
  const repo = ready({ ...pluginFiles(SWEEP), ...NOTES });
  hook(repo, "pre-commit", "exit 1");
  const before = state(repo);
  repo.error("release");
  expect(state(repo)).toEqual(before);
});

test("deleted files come back after the release is killed", () => {
  const repo = ready({ ...pluginFiles(SWEEP), ...NOTES });
  hook(repo, "pre-commit", `kill -9 $(grep -o '"pid": [0-9]*' .git/trailnote-journal/journal.json | cut -c8-); exit 1`);
  repo.run(["release"]);
  expect(fs.existsSync(repo.path("notes/a.txt"))).toBe(false);
  hook(repo, "pre-commit", "exit 1");
  expect(repo.error("release")).toMatch(/is now undone/);
  expect(repo.read("notes/a.txt")).toBe("First\n");
});

test("deleting a symbolic link leaves its target alone", () => {
  const repo = ready({ ...pluginFiles(SWEEP), ...NOTES, "kept.txt": "Kept\n" });
  fs.symlinkSync("../kept.txt", repo.path("notes/link.txt"));
  repo.git("add", "notes");
  repo.commit("Link it");
  repo.ok("release");
  expect(repo.git("ls-files", "notes", "kept.txt")).toBe("kept.txt");
});

test("list shows what earlier hooks wrote and deleted", () => {
  const add = `prepare: () => [{ path: "notes/c.txt", content: "" }, { path: "notes/a.txt", content: null }]`;
  const index = `prepare: async (_, { list }) => [{ path: "index.txt", content: (await list("./notes/")).join() }]`;
  const repo = ready({ ...pluginFiles(add, index), ...NOTES, "notes/old/d.txt": "" });
  repo.ok("release");
  expect(repo.read("index.txt")).toBe("b.txt,c.txt");
});

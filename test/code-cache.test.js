import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { ready } from "./support/releasing.js";
import { BIN, ENV, Repo, tempDir } from "./support/repo.js";

const repo = ready();

function install() {
  const dir = tempDir();
  for (const name of ["bin", "dist"])
    fs.cpSync(path.join(BIN, "../..", name), path.join(dir, name), { recursive: true });
  const run = (...args) => {
    const done = spawnSync(process.execPath, [`${dir}/bin/trailnote.js`, ...args], { cwd: repo.dir, env: ENV });
    expect(done.status).toBe(0);
    expect(String(done.stderr)).toBe("");
    return String(done.stdout);
  };
  const files = (folder) =>
    fs
      .readdirSync(path.join(dir, folder), { recursive: true })
      .map((name) => path.join(dir, folder, name))
      .filter((file) => /\.(?:bin|cjs)$/.test(file));
  return { dir, run, files };
}

test("a second run reuses the cache, and a damaged cache is replaced", () => {
  const { run, files } = install();
  const notes = run("notes");
  const inodes = () => files(".cache").map((file) => fs.statSync(file).ino);
  const first = inodes();
  expect(first.length).toBeGreaterThan(1);
  expect(run("notes")).toEqual(notes);
  expect(inodes()).toEqual(first);
  const [cut] = files(".cache");
  const { size } = fs.statSync(cut);
  fs.truncateSync(cut, size - 100);
  expect(run("notes")).toBe(notes);
  expect(fs.statSync(cut).size).not.toBe(size - 100);
});

test("a cache whose bytecode is damaged in the middle is not run", () => {
  const { run, files } = install();
  const notes = run("notes");
  const sourceSizes = new Map(
    files("dist").map((file) => [`notes-${path.basename(file)}.bin`, fs.statSync(file).size]),
  );
  for (const file of files(".cache")) {
    const bytes = fs.readFileSync(file);
    const afterHeader = sourceSizes.get(path.basename(file)) + 64;
    fs.writeFileSync(file, bytes.fill(0xa5, afterHeader, afterHeader + 200));
  }
  expect(run("notes")).toBe(notes);
});

test("code that changed but kept its length is compiled again", () => {
  const { run, files } = install();
  expect(run("notes")).toContain("Unreleased");
  for (const file of files("dist"))
    fs.writeFileSync(file, fs.readFileSync(file, "utf8").replaceAll("Unreleased", "UNRELEASED"));
  expect(run("notes")).toContain("UNRELEASED");
});

test("the markdown parser is loaded only for a note that needs it", () => {
  const { run, files } = install();
  const isLoaded = () => files(".cache").some((file) => path.basename(file).includes("parser"));
  const marked = Repo.released();
  marked.commit("fix: mend the gate");
  expect(run("notes", "-C", marked.dir)).toContain("mend the gate");
  expect(isLoaded()).toBe(false);
  marked.commit("Mend\n\nRelease-note: A __new__ &copy; sign");
  expect(run("notes", "-C", marked.dir)).toContain("A **new** © sign");
  expect(isLoaded()).toBe(true);
});

test("no chunk is required only for its side effects, because a chunk runs only when one of its exports is used", () => {
  const code = install()
    .files("dist")
    .map((file) => fs.readFileSync(file, "utf8"));
  const before = code.flatMap((text) =>
    [...text.matchAll(/(.)require\("\.\/[\w/-]+\.cjs"\)/g)].map(([, sign]) => sign),
  );
  expect(before).toContain("=");
  expect(before.filter((sign) => !"=>(".includes(sign))).toEqual([]);
});

test("an installation works even if the cache cannot be written", () => {
  const { dir, run } = install();
  fs.writeFileSync(path.join(dir, ".cache"), "");
  expect(run("bump")).toBe("1.1.0\n");
});

test("cached code loads a plugin that only Node's own import can", () => {
  const { run } = install();
  repo.write("node_modules/late/package.json", { name: "late", type: "module", exports: "./index.js" });
  repo.write(
    "node_modules/late/index.js",
    `await null;
    const note = typeof require === "undefined" ? "Native" : "Transpiled";
    export default () => ({ name: "late", contract: 1, read: () => ({ note }) });`,
  );
  repo.write("late.json", { plugins: ["late"] });
  for (const _time of [1, 2]) expect(run("notes", "--config", "late.json")).toContain("- Native");
});

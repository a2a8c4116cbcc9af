import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { expect, test } from "vitest";
import { BIN, ENV, Repo, tempDir } from "./support/repo.js";

const ACTIONS = { env: { GITHUB_ACTIONS: "true" } };
const DETAIL = "::add-mask::kite `##[error]x` `##vso[task.complete]`";
const commandsIn = (log) => log.split("\n").filter((line) => /^\s*::|##(?:vso)?\[/.test(line));

const repo = Repo.released();
repo.commit(`::error::Fly\n\nBreaking-change: ${DETAIL}\nCo-authored-by: ::stop-commands::x <x@example.com>\n`);

test.each([
  "notes",
  "notes --template text",
  "notes --format json",
  "notes --format html",
  "changelog --format atom",
  "contributors",
  "explain HEAD",
  "bump --explain",
  "release --dry-run",
])("%s prints no command for a CI runner", (command) => {
  const { stdout, stderr } = repo.run(command.split(" "), ACTIONS);
  expect(stdout).not.toBe("");
  expect(commandsIn(stdout + stderr)).toEqual([]);
});

test("an error prints no command for a CI runner", () => {
  const { stderr } = repo.run(["notes", "x\n::error::y"], ACTIONS);
  expect(stderr).toContain("\n\\::error::y");
});

test("JSON has the same value in CI", () => {
  expect(JSON.parse(repo.run(["notes", "--format", "json"], ACTIONS).stdout).releases).toEqual([repo.notes()]);
});

test("notes that are redirected to a file are not changed", () => {
  const file = `${tempDir()}/notes.md`;
  const descriptor = fs.openSync(file, "w");
  const options = { cwd: repo.dir, env: { ...ENV, ...ACTIONS.env }, stdio: ["ignore", descriptor, "ignore"] };
  spawnSync(process.execPath, [BIN, "notes"], options);
  fs.closeSync(descriptor);
  expect(fs.readFileSync(file, "utf8")).toContain(DETAIL);
});

test("log prints what git prints", () => {
  expect(repo.run(["log", "-1", "--format=%s"], ACTIONS).stdout).toBe("::error::Fly\n");
});

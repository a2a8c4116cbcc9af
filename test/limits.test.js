// An error at a limit names that limit.
import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { ENV, Repo } from "./support/repo.js";

test("a long chain of symbolic refs is not called a loop", () => {
  const repo = Repo.released();
  for (let at = 1; at <= 7; at++)
    repo.write(`.git/refs/heads/s${at}`, `ref: refs/heads/${at === 7 ? "main" : `s${at + 1}`}\n`);
  expect(repo.error("notes", "s1")).toContain("leads through more than 5 symbolic refs");
});

test("a loop of symbolic refs is called one", () => {
  const repo = Repo.released();
  repo.write(".git/refs/heads/a", "ref: refs/heads/b\n");
  repo.write(".git/refs/heads/b", "ref: refs/heads/a\n");
  expect(repo.error("notes", "a")).toContain("form a loop");
});

test("a tree that is nested too deeply is not called damaged", () => {
  const repo = Repo.released();
  const commit = "commit refs/heads/deep\ncommitter A <a@example.com> 1780000000 +0000\ndata 4\nDeep\nfrom main\n";
  const input = `${commit}M 644 inline ${"d/".repeat(2100)}file\ndata 1\nx\n`;
  execFileSync("git", ["fast-import", "--quiet"], { cwd: repo.dir, env: ENV, input });
  expect(repo.error("notes", "deep", "--", "*file")).toContain("is nested more than 2048 folders deep");
});

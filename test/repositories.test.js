// Each kind of repository is tested in packages/history. These tests check what a user of the CLI sees.
import fs from "node:fs";
import { expect, test } from "vitest";
import { Repo, sections, tempDir } from "./support/repo.js";

const NO_GIT = { env: { PATH: tempDir() } };

function project(...flags) {
  const repo = Repo.init(...flags);
  repo.commit("Prepare\n");
  repo.commit("Begin\n", { files: { "src/a": "1", "docs/a": "1" } });
  repo.tag("v1.0.0");
  repo.git("tag", "-a", "-m", "A key", "v9.0.0", "HEAD:src/a");
  repo.commit("Add\n\nChangelog: added\n", { files: { "src/a": "2" } });
  repo.commit("Mend\n\nFixes: #1\n", { files: { "docs/a": "2" } });
  repo.git("config", "uploadpack.allowFilter", "true");
  return repo;
}

const UNRELEASED = { added: ["Add"], fixed: ["Mend"] };

test("both backends print the same changelog, and the default needs no git", () => {
  const repo = project();
  const changelog = repo.ok("changelog", "--backend", "git");
  expect(changelog).toContain("Mend");
  expect(repo.run(["changelog"], NO_GIT)).toMatchObject({ status: 0, stdout: changelog });
  const refused = repo.run(["changelog", "--backend", "git"], NO_GIT);
  expect(refused).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining("Install git") });
});

test("a SHA-256 repository is read through git, unless the embedded backend is forced", () => {
  const repo = project("--object-format=sha256");
  expect(sections(repo.notes())).toEqual(UNRELEASED);
  expect(repo.bump()).toBe("1.1.0");
  expect(repo.error("notes", "--backend", "embedded")).toMatch(/SHA-256.*--backend git/s);
});

test("a treeless clone needs git only to filter by path", () => {
  const clone = project().clone("--filter=tree:0");
  expect(clone.run(["bump"], NO_GIT)).toMatchObject({ status: 0, stdout: "1.1.0\n" });
  const refused = clone.run(["notes", "--", "src"], NO_GIT);
  expect(refused).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining("partial clone") });
  expect(sections(clone.notes("--", "src"))).toEqual({ added: ["Add"] });
});

test("a shallow clone serves if it reaches the last release", () => {
  const repo = project();
  expect(sections(repo.clone("--depth=3").notes())).toEqual(UNRELEASED);
  expect(repo.clone("--depth=1").error("notes")).toContain("git fetch --unshallow --tags");
});

test.each(["embedded", "git"])("with %s, a lost commit is an error and not a shorter changelog", (backend) => {
  const repo = project();
  const id = repo.git("rev-parse", "HEAD~3");
  fs.rmSync(repo.path(`.git/objects/${id.slice(0, 2)}/${id.slice(2)}`));
  expect(repo.error("changelog", "--backend", backend)).toMatch(new RegExp(`${id} is missing.*git fsck`, "s"));
});

test("a revision never becomes one of git's options", () => {
  const repo = project();
  expect(repo.error("notes", "--backend", "git", "HEAD..--output=made")).toContain('"--output=made"');
  expect(fs.existsSync(repo.path("made"))).toBe(false);
});

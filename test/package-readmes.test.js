import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { examplesIn } from "./support/examples.js";
import { ENV, Repo } from "./support/repo.js";

const ROOT = path.dirname(import.meta.dirname);

test.each([
  ["apps/cli", /^## 1\.1\.0.*- Fly/s],
  ["packages/apply", /^v1\.1\.0 \[ 'CHANGELOG\.md' \]/],
  ["packages/init", /latest release is v1\.0\.0/],
  ["packages/git-compat", /^feat: Fly\n$/],
  ["packages/manifests", /version = "1\.1\.0" # ours/],
  ["packages/project", /^release-note fixes /],
  ["packages/release", /^1\.1\.0\n$/],
  ["packages/render", /^### Added.*<title>Kite release notes/s],
])("the example in the README of %s runs", (folder, expected) => {
  const repo = Repo.released();
  repo.commit("feat: Fly");
  fs.symlinkSync(path.join(ROOT, "node_modules"), repo.path("node_modules"), "junction");
  const [code] = examplesIn(`${folder}/README.md`);
  const done = spawnSync(process.execPath, ["--input-type=module", "--eval", code], { cwd: repo.dir, env: ENV });
  expect(String(done.stdout), String(done.stderr)).toMatch(expected);
});

test("the examples in the plugins' READMEs do what they say", () => {
  const repo = Repo.released();
  const builtins = {};
  for (const name of ["category", "co-authored-by", "conventional", "fixes", "release-note", "reviewed-by", "semver"]) {
    repo.commit(examplesIn(`packages/plugin-${name}/README.md`, "text")[0]);
    Object.assign(builtins, JSON.parse(examplesIn(`packages/plugin-${name}/README.md`, "json")[0]).builtins);
  }
  expect(repo.ok("notes")).toMatch(
    /Breaking.*instead\..*Security.*Notable.*2 GB.*Added.*upload:.*Fixed.*#412.*Ken Ito.*Reviewers\s+Mo Reyes/s,
  );
  repo.write("trailnote.config.json", { builtins });
  expect(repo.ok("notes")).not.toMatch(/Security|Ken Ito|Mo Reyes/);
});

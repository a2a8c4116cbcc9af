import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { openHistory } from "@trailnote/history";
import { resolvePathspecs } from "@trailnote/project";
import { beforeAll, expect, test } from "vitest";
import { ENV, Repo, tempDir } from "./support/repo.js";

const FILES = [
  ...["a.md", "b.js", "..x/a.md", "café", "{a,b}.md", "x(1)/a.md", "[id]/a.md", "[id]/deep/b.js", "i/a.md"],
  ...["lib/a.md", "lib/b.js", "lib/deep/a.md", "lib/deep/er/b.js", "library/Read.MD", "docs/lib/a.md"],
];
const PATTERNS = [
  ...[".", "..", "./", "../lib", "lib", "lib/", "lib//deep/", "lib/deep/..", "li", "LIB", "deep", "a.md", "a.md/"],
  ...["*", "*.md", "*.MD", "**", "**/a.md", "lib/*", "lib/**", "lib*", "l?b", "*/deep", "*/deep/*", "lib/**/b.js"],
  ...[
    "[ab].*",
    "[!a].*",
    "[[:alpha:]].js",
    "[id]",
    "[id]/a.md",
    "\\[id]/*",
    "{a,b}.md",
    "x(1)",
    "..x",
    "caf?",
    "caf??",
  ],
  ...["module", "module/", "mod*", "*b*e*", "lib/*/"],
];
const MAGIC = [
  ...["", "", "", ":", ":/", ":!", ":^", ":/!", ":!:", ":(top)", ":(exclude)", ":(literal)", ":(glob)", ":(icase)"],
  ...[":(exclude,glob)", ":(top,exclude,icase)", ":(glob,icase)"],
];

let repo;
beforeAll(() => {
  repo = Repo.released();
  for (const file of FILES) repo.commit(`fix: change ${FILES.indexOf(file)}\n`, { files: { [file]: "1" } });
  repo.git("update-index", "--add", "--cacheinfo", `160000,${"1".repeat(40)},module`);
  repo.git("commit", "-qm", "fix: add a submodule");
});

function gitLog(pathspecs, folder, env) {
  const options = { cwd: repo.path(folder), encoding: "utf8", env: { ...ENV, ...env } };
  const { status, stdout } = spawnSync("git", ["log", "--format=%H", "v1.0.0..", "--", ...pathspecs], options);
  return status === 0 ? stdout.split("\n").filter(Boolean) : "refused";
}

test("random pathspecs choose the commits that git chooses", async () => {
  const history = await openHistory({ cwd: repo.dir });
  const commits = await Promise.all(gitLog([], "").map(history.commit));
  let seed = 1;
  const pick = (list) => {
    seed = (seed * 48271) % 2147483647;
    return list[seed % list.length];
  };
  const wrong = [];
  for (let round = 0; round < 300; round++) {
    const folder = pick(["", "", "lib", "[id]"]);
    // After `top`, git treats "." and "//" literally and so matches nothing. Trailnote normalises them.
    const one = (magic) =>
      magic + pick(PATTERNS.filter((text) => !/top|\//.test(magic) || !/^\.+(\/|$)|\/\/|\.\.$/.test(text)));
    const written = Array.from({ length: pick([1, 1, 2, 3]) }, () => one(pick(MAGIC)));
    let chosen = [];
    try {
      const pathspecs = resolvePathspecs(written, repo.path(folder), history.location.workTree);
      const compare = history.compareScopes([{ paths: [], pathspecs }]);
      for (const commit of commits) if ((await compare(commit, commit.parents[0]))[0]) chosen.push(commit.id);
    } catch (error) {
      if (error.code !== "bad-path") throw error;
      chosen = "refused";
    }
    if (String(chosen) !== String(gitLog(written, folder))) wrong.push(`${folder}: ${written.join(" ")}`);
  }
  await history.close();
  expect(wrong).toEqual([]);
});

test.each([
  [[":!*.md"], "lib"],
  [[":(icase)DEEP", ":(top,glob)*.md"], "lib"],
  [["deep", ":/..x"], "[id]"],
  [["*.md"], "", { GIT_GLOB_PATHSPECS: "1" }],
  [["[id]/a.md", ":!lib"], "", { GIT_LITERAL_PATHSPECS: "1" }],
])("notes and log agree with git on %j in %j", (pathspecs, folder, env) => {
  const expected = gitLog(pathspecs, folder, env);
  const run = (...args) => repo.run([...args, "--", ...pathspecs], { cwd: repo.path(folder), env: { ...ENV, ...env } });
  expect(expected).not.toEqual([]);
  expect(run("log", "--format=%H", "v1.0.0..").stdout.trim().split("\n")).toEqual(expected);
  expect(JSON.parse(run("notes", "--format=json").stdout).releases[0].commits.toSorted()).toEqual(expected.toSorted());
});

test("an absolute path may reach the repository through a link", () => {
  const link = path.join(tempDir(), "link");
  fs.symlinkSync(repo.dir, link, "junction");
  const pathspecs = [path.join(link, "lib", "deep")];
  expect(
    repo
      .run(["log", "--format=%H", "--", ...pathspecs])
      .stdout.trim()
      .split("\n"),
  ).toEqual(gitLog(["lib/deep"], ""));
});

test.each(["", "../out", ":(attr:text)lib", ":(glob,literal)a", ":(top", ":#a"])("%j is refused", (pathspec) => {
  const { status, stderr } = repo.run(["bump", "--", pathspec]);
  expect(status > 0).toBe(true);
  expect(stderr).toContain(`the path "${pathspec}"`);
});

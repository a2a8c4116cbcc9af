import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { ENV, Repo } from "./support/repo.js";

const FOLDER = path.join(import.meta.dirname, "changelogs");
const NAMES = fs.readdirSync(FOLDER).filter((name) => name !== "README.md");

/** What each history.sh can use. The dates are fixed, so that the commit ids are too. */
const PRELUDE = `
day=0
commit() {
  day=$((day + 1))
  export GIT_AUTHOR_DATE="$((1767225600 + day * 86400)) +0000"
  export GIT_COMMITTER_DATE="$GIT_AUTHOR_DATE"
  git add -A
  printf '%s\\n\\n' "$@" | git commit -q --allow-empty --author "Ada Quill <ada@example.com>" -F -
}
merge() {
  branch=$1
  shift
  git merge -q --no-ff --no-commit "$branch"
  if [ $# -gt 0 ]; then commit "$@"; else commit "Merge branch '$branch'"; fi
}
settings() { printf '%s\\n' "$1" > trailnote.config.json; }
`;

test.each(NAMES)("the changelog of %s", async (name) => {
  const repo = Repo.init();
  const history = fs.readFileSync(path.join(FOLDER, name, "history.sh"), "utf8");
  execFileSync("sh", ["-ec", PRELUDE + history], { cwd: repo.dir, env: ENV, stdio: "pipe" });
  await expect(repo.ok("changelog")).toMatchFileSnapshot(path.join(FOLDER, name, "expected.md"));
});

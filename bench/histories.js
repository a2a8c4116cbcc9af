import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { generateHistory } from "./generate-history.js";

/** The number of commits in each generated history. */
export const SIZES = { small: 300, monorepo: 10_000, medium: 16_000, large: 82_000, million: 1_000_000 };
const UNRELEASED = 550;

const git = (cwd, ...args) => execFileSync("git", args, { cwd, encoding: "utf8", stdio: "pipe" }).trim();
const count = (cwd, range) => Number(git(cwd, "rev-list", "--count", range));

/**
 * Returns the folder of a history: the one that the user gave for that name, or else one that is generated in `scratch`
 * on first use.
 */
export async function historyAt(name, given, scratch) {
  const dir = given[name] ?? path.join(scratch, name);
  if (given[name] || fs.existsSync(dir)) return dir;
  if (name === "unreleased") cloneWithUnreleased(await historyAt("medium", given, scratch), dir);
  else await generateHistory(dir, SIZES[name], 1);
  return dir;
}

/** Creates a clone whose last release is 550 commits back, or slightly more if merges require it. */
function cloneWithUnreleased(source, dir) {
  git(source, "clone", "--quiet", "--shared", "--no-checkout", ".", dir);
  git(dir, "remote", "set-url", "origin", git(source, "remote", "get-url", "origin"));
  const line = git(dir, "rev-list", "--first-parent", `--max-count=${UNRELEASED + 1}`, "HEAD").split("\n");
  const last = line.find((id) => count(dir, `${id}..HEAD`) >= UNRELEASED);
  const later = git(dir, "tag", "--no-merged", last).split("\n").filter(Boolean);
  git(dir, "tag", "--delete", ...later);
  git(dir, "tag", "v99.0.0", last);
  git(dir, "pack-refs", "--all");
}

/**
 * Describes a history. Throws if the folder is not a repository, or has no remote, because it would then be measured
 * without links.
 */
export function describe(dir) {
  const tags = git(dir, "tag").split("\n").filter(Boolean).length;
  if (git(dir, "remote") === "") throw new Error(`${dir} has no remote, so its notes would have no links`);
  return `${path.basename(dir)}, ${count(dir, "HEAD").toLocaleString("en")} commits, ${tags.toLocaleString("en")} tags`;
}

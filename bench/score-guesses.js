// Scores --guess against maintainers' own labels: node bench/score-guesses.js <repository with Conventional Commits>...
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";

const TRAILNOTE = fileURLToPath(new URL("../apps/cli/bin/trailnote.js", import.meta.url));
const MAINTENANCE_TYPES = ["chore", "ci", "test", "build", "style", "refactor"];
/** The sections that agree with each type. */
const RIGHT = new Map([
  ["feat", ["added", "changed", "deprecated", "removed"]],
  ["fix", ["fixed", "security"]],
  ["perf", ["performance"]],
  ["docs", ["documentation"]],
  ...MAINTENANCE_TYPES.map((type) => [type, ["internal", "dependencies"]]),
]);

const run = (cwd, program, args, input) =>
  execFileSync(program, args, { cwd, input, encoding: "utf8", maxBuffer: 2 ** 30 });

/**
 * Copies the last 1,500 commits into `folder` without their types, and returns each copy's id with its original type.
 */
function replay(source, folder) {
  const git = (args, input) => run(folder, "git", args, input);
  git(["init", "--quiet", "--initial-branch=main"]);
  const objects = `${run(source, "git", ["rev-parse", "--absolute-git-dir"]).trim()}/objects\n`;
  fs.writeFileSync(path.join(folder, ".git/objects/info/alternates"), objects);
  const format = "--format=%T%n%an <%ae> %at +0000%n%B";
  const log = run(source, "git", ["log", "-z", "--first-parent", "--reverse", "-n1500", format]);
  const types = [];
  let stream = "";
  for (const record of log.split("\0").slice(0, -1)) {
    const [tree, author, ...lines] = record.split("\n");
    const [prefix = "", type, scope = ""] = /^([a-z]+)(\(.*?\))?!?: */.exec(lines[0]) ?? [];
    // Maintainers disagree on whether a dependency update is a fix or a chore.
    types.push(scope.includes("deps") ? undefined : type);
    const message = lines.join("\n").slice(prefix.length);
    stream += `commit refs/heads/main\ncommitter ${author}\ndata ${Buffer.byteLength(message)}\n${message}\n`;
    stream += `M 040000 ${tree} ""\n\n`;
  }
  git(["fast-import", "--quiet"], stream);
  const [first, ...ids] = git(["rev-list", "--reverse", "main"]).trim().split("\n");
  git(["tag", "v1.0.0", first]);
  return ids.map((id, at) => ({ id, type: types[at + 1] })).filter(({ type }) => RIGHT.has(type));
}

/** Returns each labelled commit's type and guessed section. A commit without an entry counts as internal. */
function sort(source) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "trailnote-guesses-"));
  try {
    const labelled = replay(source, folder);
    const plan = JSON.parse(run(folder, process.execPath, [TRAILNOTE, "--guess", "--format", "json"]));
    const sections = new Map();
    for (const { id, entries } of plan.releases[0].sections)
      for (const commit of entries.flatMap(({ commits }) => commits)) sections.set(commit, id);
    return labelled.map(({ id, type }) => ({ type, section: sections.get(id) ?? "internal" }));
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

function report(name, all) {
  const share = (part, whole) => `${((100 * part.length) / (whole.length || 1)).toFixed(1)}%`;
  const sorted = all.filter(({ section }) => section !== "other");
  const right = sorted.filter(({ type, section }) => RIGHT.get(type).includes(section));
  const userFacing = all.filter(({ type }) => ["feat", "fix", "perf"].includes(type));
  const buried = userFacing.filter(({ section }) => section === "internal" || section === "documentation");
  console.log(
    `| ${[name, all.length, share(sorted, all), share(right, sorted), share(buried, userFacing)].join(" | ")} |`,
  );
}

const results = process.argv.slice(2).map((source) => [path.basename(source), sort(source)]);
for (const [name, commits] of results) report(name, commits);
report(
  "All",
  results.flatMap(([, commits]) => commits),
);

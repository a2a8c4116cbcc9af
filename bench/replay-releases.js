// Replays real releases: node bench/replay-releases.js <folder of clones> [name...]
//
// Each case in replays.json is checked out as it was just before its maintainers finished the changelog. The script runs
// `init` and `release` there, and counts the edits that would still be needed to reach the maintainers' own commit.
// A clone is named after its repository, and is only read.
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";

const TRAILNOTE = fileURLToPath(new URL("../apps/cli/bin/trailnote.js", import.meta.url));
const CASES = JSON.parse(fs.readFileSync(new URL("replays.json", import.meta.url), "utf8"));
/** A release with no more edits than this counts as ready to commit. */
const MOST_EDITS = 2;

const gitIn =
  (folder) =>
  (...args) =>
    execFileSync("git", ["-C", folder, ...args], { encoding: "utf8", maxBuffer: 2 ** 30 });
const linesOf = (text) => text.split(/\r?\n/).filter((line) => line.trim() !== "");

/** A scratch repository at `commit`, with the tags that existed then. It borrows the clone's objects. */
function checkOut(clone, commit, repository, folder) {
  const git = gitIn(folder);
  git("init", "--quiet", "--initial-branch=main");
  const objects = path.join(clone("rev-parse", "--absolute-git-dir").trim(), "objects");
  fs.writeFileSync(path.join(folder, ".git/objects/info/alternates"), `${objects}\n`);
  const tags = clone("tag", "--merged", commit, "--format=%(objectname) %(refname)");
  fs.writeFileSync(path.join(folder, ".git/packed-refs"), tags);
  git("config", "user.name", "Replay");
  git("config", "user.email", "replay@example.com");
  git("remote", "add", "origin", `https://github.com/${repository}`);
  git("reset", "--quiet", "--hard", commit);
  return git;
}

/** A changelog in three parts: what stands above a release, the release itself, and the older releases. */
function partsOf(text, version, previous) {
  const lines = linesOf(text);
  const isHeadingOf = (line, sought) =>
    /^(?:#+ |\w+ (?:\w+ )?)?\[?v?\d/.test(line.replace(/^(#+ )[A-Za-z ]+/, "$1")) &&
    line
      .replace(/\(http\S+\)/g, "")
      .split(/[^\w.]+|\bv(?=\d)/)
      .includes(sought);
  const start = lines.findIndex((line) => isHeadingOf(line, version));
  const end = lines.findIndex((line, at) => at > start && isHeadingOf(line, previous));
  const older = end < 0 ? lines.length : end;
  return {
    above: lines.slice(0, start < 0 ? older : start).join("\n"),
    heading: start < 0 ? "" : lines[start].replace(/\d{4}-\d\d-\d\d/, "DATE"),
    own: start < 0 ? "" : lines.slice(start + 1, older).join("\n"),
    older: lines.slice(older),
  };
}

const itemsOf = (section) => section.match(/^ ?[-*+] .*(?:\n[ \t].*)*/gm) ?? [];

/** The pairs of neighbouring words in a text, without links, commit ids and numbers. */
function wordPairs(text) {
  const plain = text.toLowerCase().replace(/https?:\S+|\b[\da-f]{7,40}\b|thanks \[?@[\w-]+/g, " ");
  const words = plain.match(/\p{L}[\p{L}\d]*/gu) ?? [];
  return words.slice(1).map((word, at) => `${words[at]} ${word}`);
}

/** Maintainers touch up entries as they release, so an entry is in a text if most of its word pairs are. */
function presenceIn(text) {
  const known = new Set(wordPairs(text));
  return (item) => wordPairs(item).filter((pair) => known.has(pair)).length >= 0.7 * wordPairs(item).length;
}

function replay({ repository, tag, previous, file, flags }, clones, folder) {
  const clone = gitIn(path.resolve(clones, path.basename(repository)));
  const version = /\d[^@]*$/.exec(tag)[0];
  const [finished, time] = clone("log", "-1", "--first-parent", "--format=%H %ct", tag, "--", file).trim().split(" ");
  const before = clone("rev-parse", `${finished}^`).trim();
  const git = checkOut(clone, before, repository, folder);
  const env = { ...process.env, SOURCE_DATE_EPOCH: time };
  const trailnote = (...args) =>
    spawnSync(process.execPath, [TRAILNOTE, ...args], { cwd: folder, env, encoding: "utf8" });

  trailnote("init");
  git("add", "--all");
  git("commit", "--quiet", "--no-verify", "--allow-empty", "-m", "Set up Trailnote", "-m", "Changelog: skip");
  const released = trailnote("release", ...(flags ?? ["--as", version]));
  if (git("tag", "--list", tag) === "") return { failure: linesOf(released.stderr).at(-1) ?? "no release" };

  const fragments = linesOf(clone("diff", "--name-only", "--no-renames", "--diff-filter=D", before, finished));
  const old = partsOf(clone("show", `${before}:${file}`), version, previous);
  const theirs = partsOf(clone("show", `${finished}:${file}`), version, previous);
  const ours = partsOf(fs.readFileSync(path.join(folder, file), "utf8"), version, previous);
  const writtenAhead = [old.above, old.own, ...fragments.map((name) => clone("show", `${before}:${name}`))].join("\n");
  // What the maintainers wrote only in their last commit cannot be expected.
  const wanted = itemsOf(theirs.own).filter(presenceIn(writtenAhead));
  const countAbsent = (items, text) => items.length - items.filter(presenceIn(text)).length;
  const [oldLines, theirLines, ourLines] = [old, theirs, ours].map(({ older }) => new Set(older));
  return {
    entries: wanted.length,
    edits: {
      "entries missing": countAbsent(wanted, ours.own),
      "entries missing from the tag": countAbsent(wanted, git("tag", "--list", "--format=%(contents)", tag)),
      "entries too many": countAbsent(itemsOf(ours.own), `${theirs.own}\n${writtenAhead}`),
      heading: Number(ours.heading !== theirs.heading),
      "old lines added": ours.older.filter((line) => !oldLines.has(line) && !theirLines.has(line)).length,
      "old lines lost": theirs.older.filter((line) => oldLines.has(line) && !ourLines.has(line)).length,
      "new links missing": theirs.older.filter(
        (line) => /^\[.+\]: /.test(line) && !oldLines.has(line) && !ourLines.has(line),
      ).length,
      "fragments left": fragments.filter((name) => fs.existsSync(path.join(folder, name))).length,
    },
  };
}

const [clones, ...names] = process.argv.slice(2);
if (clones === undefined) {
  console.error("Usage: node bench/replay-releases.js <folder of clones> [name...]");
  process.exit(2);
}
const chosen = CASES.filter(({ repository }) => names.length === 0 || names.includes(path.basename(repository)));
let readyCount = 0;
console.log("| Release | Entries | Edits left | Ready |\n|---|---|---|---|");
for (const one of chosen) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "trailnote-replay-"));
  try {
    const { failure, entries = "", edits = {} } = replay(one, clones, folder);
    const left = Object.entries(edits).filter(([, count]) => count > 0);
    const losesAll = entries > 0 && edits["entries missing"] === entries;
    const isReady = !failure && !losesAll && left.reduce((sum, [, count]) => sum + count, 0) <= MOST_EDITS;
    if (isReady) readyCount++;
    const described = failure ?? (left.map(([kind, count]) => `${kind}: ${count}`).join(", ") || "0");
    console.log(`| ${one.repository} ${one.tag} | ${entries} | ${described} | ${isReady ? "Yes" : "No"} |`);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}
console.log(`\n${readyCount} of ${chosen.length} releases are ready to commit.`);

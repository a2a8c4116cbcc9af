import type { NewTag, PreparedRelease } from "@trailnote/apply";
import { decodeTextFile, someOf, stripControls } from "@trailnote/core";
import type { FileChange } from "@trailnote/project";
import type { NextRelease } from "@trailnote/release";
import { structuredPatch } from "diff";
import type { Style } from "../terminal/style.js";

const CAUSES_SHOWN = 5;

const indented = (message: string): string => stripControls(message.trimEnd()).replace(/^(?=.)/gm, "    ");

/** What `--dry-run` shows: each version with its reason, the diff, and the commit and tags. */
export function preview(next: readonly NextRelease[], prepared: PreparedRelease, style: Style): string {
  const waiting = next.flatMap(({ tag, release }) =>
    tag === null && release.sections.length > 0 ? (release.package ?? []) : [],
  );
  const blocks = [
    ...next.filter(({ tag }) => tag !== null).map((one) => reasons(one, style)),
    ...(waiting.length > 0 ? [`Changed, but no commit asks for a version: ${stripControls(someOf(waiting))}`] : []),
    ...prepared.changes.map((change) => diffOf(change, style)),
    `${style.bold("Commit")}\n${indented(prepared.message)}`,
    ...prepared.tags.map(({ tag, message }) =>
      // A stable release's notes are in the diff already.
      next.some((one) => one.tag === tag && one.release.prerelease)
        ? `${style.bold("Tag")}\n${indented(message)}`
        : `${style.bold("Tag")} ${stripControls(tag)}`,
    ),
  ];
  return `${blocks.join("\n\n")}\n`;
}

export function previewTags(tags: readonly NewTag[], style: Style): string {
  return tags
    .map(({ commit, message }) => `${style.bold("Tag")} on ${style.yellow(commit.slice(0, 7))}\n${indented(message)}\n`)
    .join("\n");
}

function reasons({ release, previous, reason, causes }: NextRelease, style: Style): string {
  const name = release.package === null ? "" : `${stripControls(release.package)} `;
  const step = `${name}${previous ? `${previous.version} -> ` : ""}${style.green(release.version ?? "")}`;
  const lines = causes
    .slice(0, CAUSES_SHOWN)
    .map(({ bump, commit, subject }) => `  ${bump} ${style.yellow(commit.slice(0, 7))} ${stripControls(subject)}`);
  if (causes.length > CAUSES_SHOWN) lines.push(style.dim(`  and ${causes.length - CAUSES_SHOWN} more`));
  return [`${style.bold(step)}: ${stripControls(reason)}`, ...lines].join("\n");
}

function textOf(bytes: Uint8Array): string | null {
  try {
    return decodeTextFile(bytes, "");
  } catch {
    return null;
  }
}

const CONTEXT_LINES = 3;
const CHUNK = 4096;

/** A release changes the top of a changelog, so comparing all its old lines one by one would be wasted time. */
function withoutCommonEnd(old: string, text: string): [string, string] {
  const chunkOf = (whole: string, after: number): string =>
    whole.slice(whole.length - after - CHUNK, whole.length - after);
  let common = 0;
  while (common + CHUNK <= Math.min(old.length, text.length) && chunkOf(old, common) === chunkOf(text, common))
    common += CHUNK;
  const context = old
    .slice(old.length - common)
    .split("\n", CONTEXT_LINES + 1)
    .join("\n");
  const cut = Math.max(0, common - context.length - 1);
  return [old.slice(0, old.length - cut), text.slice(0, text.length - cut)];
}

export function diffOf({ path, before, after, isDeleted }: FileChange, style: Style): string {
  const [old, text] = [before ? textOf(before) : "", textOf(after)];
  if (old === null || text === null)
    return style.bold(`Binary file ${stripControls(path)}${isDeleted ? " (deleted)" : ""}`);
  const paint = (line: string): string =>
    line[0] === "+" ? style.green(line) : line[0] === "-" ? style.red(line) : line;
  const name = stripControls(path);
  const lines = [
    style.bold(`--- ${before ? `a/${name}` : "/dev/null"}`),
    style.bold(`+++ ${isDeleted ? "/dev/null" : `b/${name}`}`),
  ];
  for (const hunk of structuredPatch(path, path, ...withoutCommonEnd(old, text), "", "", { context: CONTEXT_LINES })
    .hunks) {
    const oldStart = hunk.oldLines === 0 ? hunk.oldStart - 1 : hunk.oldStart;
    const newStart = hunk.newLines === 0 ? hunk.newStart - 1 : hunk.newStart;
    lines.push(style.cyan(`@@ -${oldStart},${hunk.oldLines} +${newStart},${hunk.newLines} @@`));
    for (const line of hunk.lines) lines.push(paint(stripControls(line)));
  }
  return lines.join("\n");
}

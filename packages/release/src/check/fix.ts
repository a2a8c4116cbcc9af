import { type PluginCommit, sectionNamed } from "@trailnote/core";
import type { PluginRegistry } from "../plugins/registry.js";
import { hasBlankLine, type InspectedTrailer, inspect } from "./inspect.js";

/** Returns the message with its misspelled keys corrected. */
export function withKeysCorrected(commit: PluginCommit, plugins: PluginRegistry, required: readonly string[]): string {
  const { message } = commit;
  let text = "";
  let kept = 0;
  for (const { key, meant, start } of inspect(commit, plugins, required)) {
    if (meant === undefined) continue;
    text += message.slice(kept, start) + meant;
    kept = start + key.length;
  }
  return text + message.slice(kept);
}

/** Returns the message with a blank line inserted before a trailer that was part of its title. */
export function withTitleSeparated(commit: PluginCommit, plugins: PluginRegistry, required: readonly string[]): string {
  const { message } = commit;
  const first = inspect(commit, plugins, required).find(({ place, matters }) => place === "title" && matters);
  return first ? `${message.slice(0, first.start)}\n${message.slice(first.start)}` : message;
}

/** Returns the message with its trailers moved, in order, into one final paragraph where git recognises all of them. */
export function withTrailersRegrouped(
  commit: PluginCommit,
  plugins: PluginRegistry,
  required: readonly string[],
): string {
  const { message } = commit;
  const lastParagraph = message.trimEnd().lastIndexOf("\n\n");
  const moved = inspect(commit, plugins, required).filter((trailer) => {
    const { place, matters, git, start, key, isBlank } = trailer;
    const isLast = start > lastParagraph && !/[ _]/.test(key);
    return place === "body" && !hasBlankLine(trailer) && (git !== "none" || isLast || (matters && !isBlank));
  });
  if (moved.every(({ git }) => git === "all")) return message;

  const pieces: string[] = [];
  let kept = 0;
  for (const { start, end } of [...moved, { start: message.length, end: message.length }]) {
    // If a whole paragraph is moved, remove its blank line too.
    const piece = message.slice(kept, start);
    const follows = pieces.at(-1);
    if (piece !== "") pieces.push(follows?.endsWith("\n\n") ? piece.replace(/^\n/, "") : piece);
    if (pieces.at(-1) === "") pieces.pop();
    kept = end;
  }
  const block = moved.flatMap((trailer) => spell(trailer, message, plugins));
  return `${pieces.join("").trimEnd()}\n\n${block.join("\n")}\n`;
}

function spell(
  { key, markdown, qualifier, git, start, end }: InspectedTrailer,
  message: string,
  { owners }: PluginRegistry,
): string[] {
  const text = message.slice(start, end).trimEnd();
  if (git === "all") return [text];
  const [first = "", ...rest] = text.split("\n");
  const colonless = /^[\w-]+[ \t]+(?=[^\s:]*[#!\d]|https?:)/.exec(first)?.[0];
  const value = first.slice(qualifier === null && colonless ? colonless.length : first.indexOf(":") + 1).trim();
  const spelling = /^[A-Za-z\d-]+$/.test(key) ? key : (owners.get(key)?.[0]?.mainKey ?? key).replaceAll(" ", "-");
  // Git's syntax has no qualifiers. A qualifier that names a section becomes a category trailer, and any other is kept
  // in the value.
  const category =
    qualifier === null ? undefined : [...owners.values()].flat().find(({ declaration }) => declaration.takesSection);
  const section = category && sectionNamed(qualifier ?? "");
  const remark = qualifier !== null && section === undefined ? `(${qualifier}) ` : "";
  // In a list or a code block, indentation has a meaning, so every line moves by the same amount.
  const indentsAll = markdown !== undefined && rest.some((line) => /^\S/.test(line));
  const lines = [
    `${spelling}: ${remark}${value}`.trimEnd(),
    ...rest.map((line) => (/^\s/.test(line) && !indentsAll ? line : `  ${line}`)),
  ];
  return section === undefined ? lines : [...lines, `${category?.mainKey}: ${section}`];
}

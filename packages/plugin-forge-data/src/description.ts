import type { CollectContext, CollectedTrailers, MergedRequest, PluginCommit, PluginTrailer } from "@trailnote/core";
import { ACCOUNT, LABEL, REQUEST, TITLE } from "./keys.js";

/**
 * The author of a pull request can edit its description after the merge, without any review. So a description may only
 * describe its own commits, and cannot speak for the forge or for a release.
 */
const RESERVED = new Set(
  [ACCOUNT, LABEL, REQUEST, TITLE, "Amends", "Released", "Dependency-update"].map((key) => key.toLowerCase()),
);

const END = "(?![^])";
const FENCED = `^ {0,3}(?<fence>\`{3,}(?!\`)|~{3,}(?!~))(?<info>[^\\n\`]*)\\n(?<content>[^]*?)(?:^ {0,3}\\k<fence>[\`~]*[ \\t]*$|${END})`;
const CODE_SPAN = "`[^`\\n]+`";
/** A comment at the start of a line does not have to be closed. */
const COMMENT = `(?<comment>^ {0,3}<!--[^]*?(?:-->|${END})|<!--(?:(?!<!--)[^])*?-->)`;
const HEADING = "(?<heading>^#{1,6} [^\\n<]*)";
const MARKUP = new RegExp([FENCED, CODE_SPAN, COMMENT, HEADING].join("|"), "gm");
const COMMENTS = new RegExp(`${CODE_SPAN}|${COMMENT}`, "gm");
/** `release-note`, or with a section as in `release-note:bug`. */
const NOTE_INFO = /^release[- ]notes?(?:: ?(?<section>[\w -]{1,60}))?$/i;

type Groups = Partial<Record<"info" | "content" | "comment" | "heading", string>>;

/** Returns a description's trailers, and passes the description on to `check` if that is running. */
export function readDescription(
  { reference, description: text }: Pick<MergedRequest, "reference" | "description">,
  commit: PluginCommit,
  { trailersIn, checkDescription }: Pick<CollectContext, "trailersIn" | "checkDescription">,
): CollectedTrailers[string] {
  // Each block becomes a trailer where it stands, so a block inside quoted text is skipped, as a trailer would be.
  const message = `A description has no title\n\n${text.replace(/\r\n?/g, "\n").replace(MARKUP, asMessage)}\n`;
  const trailers = trailersIn(message).filter(({ value }) => value !== "");
  const isReserved = ({ key }: PluginTrailer): boolean => RESERVED.has(key.toLowerCase());
  checkDescription?.({ reference, commit, text, message, ignored: trailers.filter(isReserved) });
  return trailers
    .filter((trailer) => !isReserved(trailer))
    .map(({ key, qualifier, value, markdown }) => ({
      key: qualifier === null ? key : `${key} (${qualifier})`,
      value: markdown ?? value,
    }));
}

function asMessage(whole: string, ...rest: unknown[]): string {
  const { info = "", content = "", comment, heading } = rest.at(-1) as Groups;
  if (comment !== undefined) return "";
  // A heading ends a paragraph even without a blank line.
  if (heading !== undefined) return `\n${heading}\n`;
  const block = NOTE_INFO.exec(info.trim());
  if (!block) return whole;

  const key = block.groups?.section ? `Release-note (${block.groups.section})` : "Release-note";
  const text = content.replace(COMMENTS, asMessage).trim();
  const notes = /^[-*] /.test(text) ? text.split(/^[-*] /m) : [text];
  return `\n${notes.map((note) => `${key}: ${asValue(note.trim())}\n\n`).join("")}`;
}

const STARTS_BLOCK = /^[ \t]*(?:```|~~~|(?:[-*+]|1[.)]) )/m;

/** A note's prose becomes one line. Any lists and code blocks below it are indented, so that they continue the trailer. */
function asValue(note: string): string {
  const blocksStart = note.search(STARTS_BLOCK);
  const prose = note
    .slice(0, blocksStart < 0 ? undefined : blocksStart)
    .replace(/\s+/g, " ")
    .trim();
  return blocksStart < 0 ? prose : `${prose}\n${note.slice(blocksStart).replace(/^(?=.)/gm, "    ")}`;
}

import type { Commit } from "../commit.js";
import { encodeLossless } from "../text/lossless.js";
import { skipSpaceBack } from "../text/whitespace.js";
import { createPaint, unpainted } from "./colors.js";
import { type CompiledFormat, compiled, type FormatOptions } from "./compile-format.js";
import { abbreviated, type FormatContext, type FormatFact, mapped, type Note } from "./context.js";
import { compileDate, type DateFormat } from "./dates.js";
import { DECORATION_STYLE, formatDecorations } from "./decorations.js";
import { displayWidth, isMeasurable } from "./display-width.js";
import { fromHeader, subjectHeader } from "./email-headers.js";
import { bodyOf, noteText, skipBlankLines, subjectOf } from "./message-parts.js";

/** The flags of `git log` that shape the built-in formats. */
export interface BuiltInOptions extends FormatOptions {
  readonly abbrevCommit?: boolean | undefined;
  readonly decorate?: boolean | undefined;
  readonly showParents?: boolean | undefined;
  readonly showMark?: boolean | undefined;
  readonly showSource?: boolean | undefined;
  /** On by default. */
  readonly useMailmap?: boolean | undefined;
  /** The distance between tab stops; 0 keeps tabs. By default 8 in `medium`, `full` and `fuller`. */
  readonly expandTabs?: number | undefined;
  /** What stands in brackets before an email's subject. The default is `PATCH`. */
  readonly subjectPrefix?: string | undefined;
  /** Whether an email's headers are Q-encoded where they are not ASCII. On by default. */
  readonly encodeEmailHeaders?: boolean | undefined;
  /** The encoding that the caller will write, which `email` and `raw` declare. The default is `UTF-8`. */
  readonly charset?: string | undefined;
  /** Gives text's bytes in that encoding, for an email's headers. */
  readonly encode?: ((text: string) => Uint8Array) | undefined;
}

/** What the layouts are made from. */
interface Pieces {
  readonly commit: Commit;
  readonly context: FormatContext;
  readonly options: BuiltInOptions;
  readonly date: DateFormat;
  /** The id after a label, with its mark, parents, source and decorations. */
  readonly heading: (label: string) => string;
}

const LAYOUTS = {
  oneline,
  short: (pieces) => record(pieces, `Author: ${person(pieces, "author")}\n`, { isTitleOnly: true, tabs: 0 }),
  medium: (pieces) => record(pieces, `Author: ${person(pieces, "author")}\nDate:   ${when(pieces, "author")}\n`),
  full: (pieces) => record(pieces, `Author: ${person(pieces, "author")}\nCommit: ${person(pieces, "committer")}\n`),
  fuller: (pieces) =>
    record(
      pieces,
      `Author:     ${person(pieces, "author")}\nAuthorDate: ${when(pieces, "author")}\n` +
        `Commit:     ${person(pieces, "committer")}\nCommitDate: ${when(pieces, "committer")}\n`,
    ),
  raw: (pieces) => record(pieces, rawHeader(pieces), { isRaw: true, tabs: 0 }),
  email: (pieces) => email(pieces, (line) => line),
  mboxrd: (pieces) => email(pieces, (line) => (/^>*From /.test(line) ? `>${line}` : line)),
} satisfies Record<string, (pieces: Pieces) => string>;

export type LayoutName = keyof typeof LAYOUTS;

export function compileLayout(name: LayoutName, options: BuiltInOptions): CompiledFormat {
  const paint = options.color ? createPaint(options.colors) : unpainted;
  const date = compileDate(name === "email" || name === "mboxrd" ? "rfc" : (options.date ?? "default"));
  const needs = new Set<FormatFact>(["notes", "shortParents"]);
  if (options.abbrevCommit) needs.add("shortId");
  if (options.decorate) needs.add("decorations");
  if (options.useMailmap ?? true) needs.add("mailmap");

  const render = (commit: Commit, context: FormatContext): string => {
    const heading = (label: string): string => {
      const ids = [commit.id, ...(options.showParents ? commit.parents : [])];
      const shown = options.abbrevCommit ? ids.map((id) => abbreviated(id, context)) : ids;
      const mark = options.showMark || context.mark === "-" ? `${context.mark ?? ">"} ` : "";
      const source = options.showSource && context.source !== undefined ? `\t${context.source}` : "";
      const decorations = options.decorate ? formatDecorations(context.decorations, DECORATION_STYLE, paint) : "";
      return paint("commit", label + mark + shown.join(" ")) + source + decorations;
    };
    return LAYOUTS[name]({ commit, context, options, date, heading });
  };
  return compiled(render, { needs, describes: [] });
}

function identity({ commit, context, options }: Pieces, role: "author" | "committer") {
  return (options.useMailmap ?? true) ? mapped(commit[role], context) : commit[role];
}

function person(pieces: Pieces, role: "author" | "committer"): string {
  const { name, email } = identity(pieces, role);
  return `${name} <${email}>`;
}

function when({ commit, context, date }: Pieces, role: "author" | "committer"): string {
  return date(commit[role].zone ? commit[role] : { timestamp: 0, zone: "+0000" }, context);
}

/** The message has been re-encoded, so the header that named its old encoding changes or goes. */
function rawHeader({ commit, options: { charset = "UTF-8" } }: Pieces): string {
  return commit.header.replace(/^encoding .*\n/m, () => (/^utf-?8$/i.test(charset) ? "" : `encoding ${charset}\n`));
}

function oneline({ commit, context: { reflog, notes }, heading }: Pieces): string {
  if (reflog) return `${heading("")} ${reflog.selector}: ${reflog.message}`;
  return `${heading("")} ${subjectOf(commit.message)}${notesText(notes)}`;
}

function record(pieces: Pieces, people: string, { isTitleOnly = false, isRaw = false, tabs = 8 } = {}): string {
  const { commit, context, options } = pieces;
  const { reflog } = context;
  let text = `${pieces.heading("commit ")}\n`;
  if (reflog) {
    text += `Reflog: ${reflog.selector} (${reflog.identity.name} <${reflog.identity.email}>)\n`;
    text += `Reflog message: ${reflog.message}\n`;
  }
  if (commit.parents.length > 1 && !isRaw)
    text += `Merge: ${commit.parents.map((id) => abbreviated(id, context)).join(" ")}\n`;
  text += `${people}\n`;
  for (const line of linesOf(commit.message.slice(skipBlankLines(commit.message, 0)))) {
    if (isTitleOnly && line === "") break;
    text += `    ${expandTabs(line, options.expandTabs ?? tabs)}\n`;
  }
  return `${trimEnd(text)}\n${notesText(context.notes)}`;
}

function email(pieces: Pieces, quote: (line: string) => string): string {
  const { commit, context, options } = pieces;
  const { charset: declared = "UTF-8", encode = encodeLossless } = options;
  const charset = (options.encodeEmailHeaders ?? true) ? { name: declared, encode } : null;
  let head = `From ${commit.id} Mon Sep 17 00:00:00 2001\n${fromHeader(identity(pieces, "author"), charset)}`;
  head += `Date: ${when(pieces, "author")}\n${subjectHeader(subjectOf(commit.message), options.subjectPrefix ?? "PATCH", charset)}`;
  if (/[^\0-\x1a\x1c-\x7f]/.test(commit.message)) {
    head += `MIME-Version: 1.0\nContent-Type: text/plain; charset=${declared}\nContent-Transfer-Encoding: 8bit\n`;
  }
  const tabs = options.expandTabs ?? 0;
  const lines = linesOf(bodyOf(commit.message)).map((line) => (tabs > 0 ? expandTabs(line, tabs) : quote(line)));
  const body = trimEnd(lines.join("\n"));
  const notes = notesText(context.notes);
  return `${body ? `${head}\n${body}\n` : `${trimEnd(head)}\n\n`}${notes && `---\n${notes}`}`;
}

function notesText(notes: readonly Note[] = []): string {
  return notes
    .map(({ ref, text }) => {
      const name = ref === "refs/notes/commits" ? "" : ` (${ref.replace(/^refs\/(notes\/)?/, "")})`;
      const lines = noteText(text).split("\n").slice(0, -1);
      return `\nNotes${name}:\n${lines.map((line) => `    ${line}\n`).join("")}`;
    })
    .join("");
}

function trimEnd(text: string): string {
  return text.slice(0, skipSpaceBack(text, 0, text.length));
}

function linesOf(text: string): string[] {
  return text.split("\n").map(trimEnd);
}

/** Git gives up on a line's remaining tabs at text whose width it cannot know. */
function expandTabs(line: string, distance: number): string {
  let expanded = "";
  let start = 0;
  for (let tab = distance > 0 ? line.indexOf("\t") : -1; tab >= 0; tab = line.indexOf("\t", start)) {
    const cell = line.slice(start, tab);
    if (/[\x01-\x1f\x7f-\x9f]/.test(cell) || !isMeasurable(cell)) break;
    expanded += cell + " ".repeat(distance - (displayWidth(cell) % distance));
    start = tab + 1;
  }
  return expanded + line.slice(start);
}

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
  /** The distance between tab stops, or 0 to keep tabs. The default is 8 in `medium`, `full` and `fuller`. */
  readonly expandTabs?: number | undefined;
  /** The text in brackets before an email's subject. The default is `PATCH`. */
  readonly subjectPrefix?: string | undefined;
  /** Whether non-ASCII email headers are Q-encoded. The default is true. */
  readonly encodeEmailHeaders?: boolean | undefined;
  /** The encoding that the caller will write, which `email` and `raw` declare. The default is `UTF-8`. */
  readonly charset?: string | undefined;
  /** Converts text to bytes in `charset`, for email headers. */
  readonly encode?: ((text: string) => Uint8Array) | undefined;
}

/** The values that every layout receives. */
interface LayoutInput {
  readonly commit: Commit;
  readonly context: FormatContext;
  readonly options: BuiltInOptions;
  readonly date: DateFormat;
  /** Formats the first line: the label, followed by the commit id with its mark, parents, source and decorations. */
  readonly heading: (label: string) => string;
}

const LAYOUTS = {
  oneline,
  short: (input) => record(input, `Author: ${person(input, "author")}\n`, { isTitleOnly: true, tabs: 0 }),
  medium: (input) => record(input, `Author: ${person(input, "author")}\nDate:   ${dateOf(input, "author")}\n`),
  full: (input) => record(input, `Author: ${person(input, "author")}\nCommit: ${person(input, "committer")}\n`),
  fuller: (input) =>
    record(
      input,
      `Author:     ${person(input, "author")}\nAuthorDate: ${dateOf(input, "author")}\n` +
        `Commit:     ${person(input, "committer")}\nCommitDate: ${dateOf(input, "committer")}\n`,
    ),
  raw: (input) => record(input, rawHeader(input), { isRaw: true, tabs: 0 }),
  email: (input) => email(input, (line) => line),
  mboxrd: (input) => email(input, (line) => (/^>*From /.test(line) ? `>${line}` : line)),
} satisfies Record<string, (input: LayoutInput) => string>;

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

function identity({ commit, context, options }: LayoutInput, role: "author" | "committer") {
  return (options.useMailmap ?? true) ? mapped(commit[role], context) : commit[role];
}

function person(input: LayoutInput, role: "author" | "committer"): string {
  const { name, email } = identity(input, role);
  return `${name} <${email}>`;
}

function dateOf({ commit, context, date }: LayoutInput, role: "author" | "committer"): string {
  return date(commit[role].zone ? commit[role] : { timestamp: 0, zone: "+0000" }, context);
}

/** The message has been re-encoded, so the `encoding` header is updated, or removed if the output is UTF-8. */
function rawHeader({ commit, options: { charset = "UTF-8" } }: LayoutInput): string {
  return commit.header.replace(/^encoding .*\n/m, () => (/^utf-?8$/i.test(charset) ? "" : `encoding ${charset}\n`));
}

function oneline({ commit, context: { reflog, notes }, heading }: LayoutInput): string {
  if (reflog) return `${heading("")} ${reflog.selector}: ${reflog.message}`;
  return `${heading("")} ${subjectOf(commit.message)}${notesText(notes)}`;
}

function record(input: LayoutInput, people: string, { isTitleOnly = false, isRaw = false, tabs = 8 } = {}): string {
  const { commit, context, options } = input;
  const { reflog } = context;
  let text = `${input.heading("commit ")}\n`;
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

function email(input: LayoutInput, quote: (line: string) => string): string {
  const { commit, context, options } = input;
  const { charset: declared = "UTF-8", encode = encodeLossless } = options;
  const charset = (options.encodeEmailHeaders ?? true) ? { name: declared, encode } : null;
  let head = `From ${commit.id} Mon Sep 17 00:00:00 2001\n${fromHeader(identity(input, "author"), charset)}`;
  head += `Date: ${dateOf(input, "author")}\n${subjectHeader(subjectOf(commit.message), options.subjectPrefix ?? "PATCH", charset)}`;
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

/** Expands tabs to spaces. Like git, it leaves the rest of the line alone once it meets text whose width is unknown. */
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

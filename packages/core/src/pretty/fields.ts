import type { Commit, Identity } from "../commit.js";
import { lineEnd } from "../text/whitespace.js";
import type { Paint } from "./colors.js";
import {
  abbreviated,
  type DescribeOptions,
  type FormatContext,
  type FormatFact,
  mapped,
  type Verification,
} from "./context.js";
import { compileDate, type DateFormat } from "./dates.js";
import { DECORATION_STYLE, formatDecorations } from "./decorations.js";
import { bodyOf, noteText, sanitized, skipBlankLines, subjectOf } from "./message-parts.js";

/** A placeholder that expands to something about the commit. */
export interface Field {
  /** `paint` adds colour only after `%C(auto)`. `date` formats dates in the `--date` mode. */
  readonly expand: (commit: Commit, context: FormatContext, style: { paint: Paint; date: DateFormat }) => string;
  /**
   * For a field whose output includes literal text from the format. Expands the field, and passes everything except
   * that literal text through `quote`.
   */
  readonly expandQuoted?: (commit: Commit, quote: (text: string) => string) => string;
  readonly need?: FormatFact;
  readonly describe?: DescribeOptions;
}

const SIGNED = /^gpgsig(-sha256)? /m;

function isSigned(commit: Commit): boolean {
  return SIGNED.test(commit.header);
}

const localPart = ({ email }: Identity): string => email.split("@", 1)[0] ?? "";
const IDENTITY_PARTS = { n: ({ name }: Identity) => name, e: ({ email }: Identity) => email, l: localPart };
const DATE_MODES = { D: "rfc", r: "relative", t: "unix", i: "iso", I: "iso-strict", s: "short", h: "human" };

/**
 * Builds placeholders such as `%an` and `%aN`. The lowercase letter gives the value as written, and the capital applies
 * the mailmap.
 */
function identityFields(
  prefix: string,
  letters: readonly (keyof typeof IDENTITY_PARTS)[],
  who: (commit: Commit, context: FormatContext) => Identity | undefined,
): [string, Field][] {
  return letters.flatMap((letter): [string, Field][] => {
    const expand = (isMapped: boolean) => (commit: Commit, context: FormatContext) => {
      const identity = who(commit, context);
      return identity ? IDENTITY_PARTS[letter](isMapped ? mapped(identity, context) : identity) : "";
    };
    return [
      [prefix + letter, { expand: expand(false) }],
      [prefix + letter.toUpperCase(), { expand: expand(true), need: "mailmap" }],
    ];
  });
}

function personFields(prefix: string, role: "author" | "committer"): [string, Field][] {
  const dateField = (fixed?: DateFormat): Field => ({
    expand: (commit, context, { date }) => (commit[role].zone ? (fixed ?? date)(commit[role], context) : ""),
  });
  return [
    ...identityFields(prefix, ["n", "e", "l"], (commit) => commit[role]),
    [`${prefix}d`, dateField()],
    ...Object.entries(DATE_MODES).map(([letter, mode]): [string, Field] => [
      prefix + letter,
      dateField(compileDate(mode)),
    ]),
  ];
}

function verificationField(part: keyof Verification, otherwise: (commit: Commit) => string = () => ""): Field {
  return { need: "verification", expand: (commit, { verification }) => verification?.[part] ?? otherwise(commit) };
}

export function decorationsField(style: typeof DECORATION_STYLE): Field {
  return {
    need: "decorations",
    expand: (_, { decorations }, { paint }) => formatDecorations(decorations, style, paint),
  };
}

function firstLine(message: string): string {
  const start = skipBlankLines(message, 0);
  return message.slice(start, lineEnd(message, start));
}

/**
 * The one-letter and two-letter placeholders. The map is built on demand, so that programs that format nothing start
 * faster.
 */
export function shortFields(): ReadonlyMap<string, Field> {
  return new Map<string, Field>([
    ["H", { expand: ({ id }, _, { paint }) => paint("commit", id) }],
    ["h", { need: "shortId", expand: ({ id }, context, { paint }) => paint("commit", abbreviated(id, context)) }],
    ["T", { expand: ({ tree }) => tree }],
    ["t", { need: "shortTree", expand: ({ tree }, context) => abbreviated(tree, context) }],
    ["P", { expand: ({ parents }) => parents.join(" ") }],
    [
      "p",
      {
        need: "shortParents",
        expand: ({ parents }, context) => parents.map((id) => abbreviated(id, context)).join(" "),
      },
    ],
    ...personFields("a", "author"),
    ...personFields("c", "committer"),
    ["d", decorationsField(DECORATION_STYLE)],
    ["D", decorationsField({ ...DECORATION_STYLE, prefix: "", suffix: "" })],
    ["S", { expand: (_, { source }) => source ?? "" }],
    ["m", { expand: (_, { mark }) => mark ?? ">" }],
    ["e", { expand: ({ header }) => /^encoding (.*)/m.exec(header)?.[1] ?? "" }],
    ["s", { expand: ({ message }) => subjectOf(message) }],
    ["f", { expand: ({ message }) => sanitized(firstLine(message)) }],
    ["b", { expand: ({ message }) => bodyOf(message) }],
    ["B", { expand: ({ message }) => message }],
    [
      "N",
      {
        need: "notes",
        expand: (_, { notes = [] }) => notes.map(({ text }) => noteText(text)).join(""),
      },
    ],
    ["G?", verificationField("status", (commit) => (isSigned(commit) ? "E" : "N"))],
    ["GG", verificationField("output")],
    ["GS", verificationField("signer")],
    ["GK", verificationField("key")],
    ["GF", verificationField("fingerprint")],
    ["GP", verificationField("primaryFingerprint")],
    ["GT", verificationField("trust", () => "undefined")],
    ["gD", { expand: (_, { reflog }) => reflog?.selector ?? "" }],
    ["gd", { expand: (_, { reflog }) => reflog?.shortSelector ?? "" }],
    ["gs", { expand: (_, { reflog }) => reflog?.message ?? "" }],
    ...identityFields("g", ["n", "e"], (_, { reflog }) => reflog?.identity),
  ]);
}

import { TrailnoteError } from "../error.js";
import type { TrailerSettings } from "../trailers/settings.js";
import { type Field, shortFields } from "./fields.js";
import { readColor, readPadding, readWrapping } from "./layout-placeholders.js";
import { longFields } from "./long-fields.js";
import { malformedError } from "./malformed-error.js";
import type { Padding } from "./pad.js";
import { byteText, joinBytes, type Malformed } from "./placeholder-options.js";
import type { Wrapping } from "./wrap.js";

const MAX_FORMAT_LENGTH = 65_536;

export interface ParseOptions {
  /** Makes a malformed placeholder an error. Otherwise it is printed literally. */
  readonly strict?: boolean | undefined;
  /** The names of the caller's own `%(name)` placeholders, whose text comes from the context's `values`. */
  readonly placeholders?: readonly string[] | undefined;
  /** Whether colours are shown. `%C(always,…)` is shown regardless. */
  readonly color?: boolean | undefined;
  /** The terminal's width, for `%<|(-10)`. The default is 80. */
  readonly columns?: number | undefined;
  /** Short placeholders that count as unknown, as `%N` does under git's `--no-notes`. */
  readonly unavailable?: readonly string[] | undefined;
  /** The settings that `%(trailers)` uses to parse a message. */
  readonly trailers?: TrailerSettings | undefined;
}

/** One placeholder's contribution to the output. */
export type Part =
  | { readonly kind: "text"; readonly text: string }
  | { readonly kind: "color"; readonly text: string }
  | { readonly kind: "autoColor" }
  | { readonly kind: "field"; readonly field: Field; readonly name: string };

export interface Expansion {
  readonly kind: "expansion";
  /**
   * There is more than one part only after a padding placeholder, which applies to any colours and the placeholder that
   * follows them.
   */
  readonly parts: readonly Part[];
  readonly modifier: "+" | "-" | " " | undefined;
  readonly padding: Padding | undefined;
}

type Wrap = { readonly kind: "wrap"; readonly wrapping: Wrapping };

export type FormatNode = { readonly kind: "text"; readonly text: string } | Wrap | Expansion;

type Token = Part | Wrap | { readonly kind: "padding"; readonly padding: Padding };

/** The result of reading one placeholder, which ends at the offset `end`. */
type ReadResult = { readonly end: number } & ({ readonly token: Token } | { readonly malformed: Malformed });

const OPENING = /(w|C|(?:<|>[<>]?)\|?|)\(/y;
const LITERAL_CODE = /n|x([\da-fA-F]{2})/y;
const BARE_COLOR = /C(black|yellow|magenta|cyan|white|bold|auto)/y;
const NAMED_COLOR = /C(red|green|blue|reset)/y;

export function checkLength(format: string): void {
  if (format.length > MAX_FORMAT_LENGTH) {
    const message = `the format has ${format.length} characters, and the limit is ${MAX_FORMAT_LENGTH}`;
    throw new TrailnoteError("format-too-long", message, "Shorten the format.");
  }
}

export function parseFormat(format: string, options: ParseOptions): FormatNode[] {
  checkLength(format);
  const readToken = tokenReader(format, options);
  const nodes: FormatNode[] = [];
  let padding: Padding | undefined;
  let text = "";
  const push = (node?: FormatNode): void => {
    if (text) nodes.push({ kind: "text", text: joinBytes(text) });
    text = "";
    if (node) nodes.push(node);
  };

  for (let at = 0; at < format.length; ) {
    if (format[at] !== "%" || format[at + 1] === "%") {
      text += format[at];
      at += format[at] === "%" ? 2 : 1;
      continue;
    }
    const start = at++;
    const modifier = (["+", "-", " "] as const).find((sign) => sign === format[at]);
    if (modifier) at++;
    const isMisplaced = modifier && format[at] === "w";

    const tokens: Token[] = [];
    for (let isDone = false; !isDone; ) {
      const read = isMisplaced ? { end: at + 1, malformed: { problem: "%w takes no modifier" } } : readToken(at);
      if ("malformed" in read) {
        if (options.strict) throw malformedError(format, start, read.end, read.malformed);
        break;
      }
      tokens.push(read.token);
      isDone = !padding || format[at] !== "C" || format[read.end] !== "%";
      at = isDone ? read.end : read.end + 1;
    }
    if (isMisplaced) {
      text += `%${modifier}`;
      continue;
    }

    const last = tokens.at(-1);
    const parts = tokens.filter((token) => token.kind !== "wrap" && token.kind !== "padding");
    if (last?.kind === "wrap") push(last);
    if (last?.kind === "text" && !padding && !modifier) text += last.text;
    else if (parts.length > 0 || padding || modifier) push({ kind: "expansion", parts, modifier, padding });
    // Git prints a malformed placeholder literally. If the placeholder has a modifier, git drops both the modifier and
    // the `%`.
    if (!last && !modifier) text += "%";
    padding = !padding && last?.kind === "padding" ? last.padding : undefined;
  }
  push();
  return nodes;
}

/** Returns a function that reads the placeholder whose name starts at a given offset. */
function tokenReader(format: string, options: ParseOptions): (at: number) => ReadResult {
  const { color = false, strict = false, columns = 80 } = options;
  const short = shortFields();
  const long = longFields(options.placeholders ?? []);

  const match = (pattern: RegExp, at: number): RegExpExecArray | null => {
    pattern.lastIndex = at;
    return pattern.exec(format);
  };

  function withArgument(opening: string, argument: string): Token | Malformed {
    if (opening === "C") {
      if (argument === "auto") return { kind: "autoColor" };
      const text = readColor(argument, color, strict);
      return typeof text === "string" ? { kind: "color", text } : text;
    }
    if (opening === "w") {
      const wrapping = readWrapping(argument);
      return "problem" in wrapping ? wrapping : { kind: "wrap", wrapping };
    }
    if (opening !== "") {
      const padding = readPadding(opening, argument, columns);
      return "problem" in padding ? padding : { kind: "padding", padding };
    }
    const [name = "", list = ""] = argument.split(/:(.*)/s);
    const field = long.get(name)?.(list, options.trailers);
    if (!field) return { problem: `unknown name "${name}"`, spelling: { word: name, known: [...long.keys()] } };
    return "problem" in field ? field : { kind: "field", field, name: `%(${name})` };
  }

  function withoutArgument(at: number): ReadResult {
    const [code, hex] = match(LITERAL_CODE, at) ?? [];
    if (code) return { end: at + code.length, token: { kind: "text", text: hex ? byteText(hex) : "\n" } };
    const [named, colorName] = match(NAMED_COLOR, at) ?? [];
    if (named && colorName) return outcome(at + named.length, withArgument("C", colorName));

    const [bare, bareName] = match(BARE_COLOR, at) ?? [];
    if (bare) {
      const spelling = { word: `%C(${bareName})`, known: [`%C(${bareName})`] };
      return outcome(at + bare.length, { problem: "this colour needs parentheses", spelling });
    }

    const first = format.charAt(at);
    const name = "aAcgG".includes(first) ? format.slice(at, at + 2) : first;
    if (options.unavailable?.includes(`%${name}`))
      return outcome(at + name.length, { problem: "it has no value here" });
    const field = short.get(name);
    if (field) return { end: at + name.length, token: { kind: "field", field, name: `%${name}` } };
    const related = [...short.keys()].filter((known) => known[0]?.toLowerCase() === first.toLowerCase());
    const spelling = { word: `%${name}`, known: related.map((known) => `%${known}`) };
    return { end: at + name.length, malformed: { problem: "there is no such placeholder", spelling } };
  }

  const lastClose = format.lastIndexOf(")");
  return (at) => {
    const [whole, opening = ""] = match(OPENING, at) ?? [];
    if (whole === undefined) return withoutArgument(at);
    if (at > lastClose) return { end: format.length, malformed: { problem: 'it has no closing ")"' } };
    const close = format.indexOf(")", at);
    return outcome(close + 1, withArgument(opening, format.slice(at + whole.length, close)));
  };
}

function outcome(end: number, read: Token | Malformed): ReadResult {
  return "problem" in read ? { end, malformed: read } : { end, token: read };
}

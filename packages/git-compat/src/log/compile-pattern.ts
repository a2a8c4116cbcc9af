import { TrailnoteError } from "@trailnote/core";

export type PatternSyntax = "basic" | "extended" | "fixed";

const TOKEN = /\[\^?\]?(?:\[:[a-z]+:\]|(?!\[:[a-z]+:\])[^\]])*\]|\\?./gsu;
const WORD = "[\\p{L}\\p{N}_]";

const CLASSES: Readonly<Record<string, string>> = {
  alnum: "\\p{L}\\p{Nd}",
  alpha: "\\p{L}",
  blank: " \\t",
  cntrl: "\\p{Cc}",
  digit: "0-9",
  graph: "\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}",
  lower: "\\p{Ll}",
  print: "\\P{Cc}",
  punct: "\\p{P}\\p{S}",
  space: "\\s",
  upper: "\\p{Lu}",
  xdigit: "0-9A-Fa-f",
};

/** GNU's additions, which mean the same in both syntaxes. */
const ESCAPES: Readonly<Record<string, string>> = {
  "\\w": WORD,
  "\\W": WORD.replace("[", "[^"),
  "\\s": "\\s",
  "\\S": "\\S",
  "\\<": `(?<!${WORD})(?=${WORD})`,
  "\\>": `(?<=${WORD})(?!${WORD})`,
  "\\b": `(?:(?<!${WORD})(?=${WORD})|(?<=${WORD})(?!${WORD}))`,
  "\\B": `(?:(?<=${WORD})(?=${WORD})|(?<!${WORD})(?!${WORD}))`,
};

const literal = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

/** Translates a POSIX regular expression, as used by `--grep`, into a JavaScript one. */
export function compilePattern(pattern: string, syntax: PatternSyntax, ignoresCase = false): RegExp {
  try {
    const source = syntax === "fixed" ? literal(pattern) : translated(pattern.match(TOKEN) ?? [], syntax === "basic");
    return new RegExp(source, ignoresCase ? "isu" : "su");
  } catch (cause) {
    const remedy = "Fix the pattern, or add -F to search for it as plain text.";
    throw new TrailnoteError("bad-pattern", `"${pattern}" is not a valid ${syntax} expression`, remedy, { cause });
  }
}

function translated(given: readonly string[], isBasic: boolean): string {
  // The basic syntax is the same as the extended one, except that a backslash has the opposite effect on these
  // characters.
  const swapped = (token: string): string => (token.length === 1 ? `\\${token}` : token.slice(1));
  const tokens = given.map((token) => (isBasic && /^\\?[(){}|+?]$/.test(token) ? swapped(token) : token));
  const sources = tokens.map((token, at) => {
    const [before = "(", after = ")"] = [tokens[at - 1], tokens[at + 1]];
    const isFirst = before === "(" || before === "|";
    if (token === "^") return isBasic && !isFirst ? "\\^" : token;
    if (token === "$") return isBasic && after !== ")" && after !== "|" ? "\\$" : token;
    if (/^[*+?]$/.test(token)) return isBasic && (isFirst || (before === "^" && at === 1)) ? literal(token) : token;
    if (token === "{") return after === "," ? "{0" : token;
    if (/^([.()|}[\\]|\\[1-9])$/.test(token)) return token;
    if (token.startsWith("[")) return bracket(token);
    return ESCAPES[token] ?? literal(token.replace(/^\\/, ""));
  });
  return sources.join("");
}

function bracket(token: string): string {
  const members = token.slice(1, -1).replace(/\[:([a-z]+):\]|[\\[\]]/g, (sign, name?: string) => {
    if (name !== undefined && !Object.hasOwn(CLASSES, name)) throw new SyntaxError(`no class ${name}`);
    return name === undefined ? `\\${sign}` : (CLASSES[name] ?? "");
  });
  return `[${members}]`;
}

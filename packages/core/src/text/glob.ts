// Glob libraries do not implement git's wildcards, in which `*` can match `/`, and braces and parentheses are plain
// text. They also compile to regular expressions, which take exponential time on a pattern such as `*a*a*a*…`.
import { asciiLowerCase } from "./ascii-case.js";

const TOKEN = /\[[!^]?\]?(?:\[:[a-z]+:\]|(?!\[:[a-z]+:\])[^\]]){0,256}\]|\\?./gsu;

const CLASSES: Record<string, string> = {
  alnum: "A-Za-z0-9",
  alpha: "A-Za-z",
  blank: " \\t",
  cntrl: "\\0-\\x1f\\x7f",
  digit: "0-9",
  graph: "!-~",
  lower: "a-z",
  print: " -~",
  punct: "!-\\/:-@\\[-`\\{-~",
  space: "\\s",
  upper: "A-Z",
  xdigit: "0-9A-Fa-f",
};

/** A step of a pattern: either a test that matches one item, or a star that matches any number of items. */
type Step<Item> = "*" | ((item: Item) => boolean);

/** Compiles a glob(7) pattern into a function that tests whether a whole name matches. */
export function compileGlob(pattern: string): (name: string) => boolean {
  return compileWildcard(pattern, {});
}

/**
 * Like `compileGlob`, but with git's options. With `byFolder`, which `includeIf` and `:(glob)` use, only a `**` between
 * slashes can match a `/`. As in git, `ignoreCase` applies only to ASCII letters.
 */
export function compileWildcard(
  pattern: string,
  { byFolder = false, ignoreCase = false }: { byFolder?: boolean; ignoreCase?: boolean },
): (name: string) => boolean {
  const tokens = pattern.match(TOKEN) ?? [];
  const compile = (some: readonly string[]): ((name: string) => boolean) => {
    const steps = some.map((token) => compileStep(token, ignoreCase));
    return (name) => matchesAll(steps, [...(ignoreCase ? asciiLowerCase(name) : name)]);
  };
  if (!byFolder) return compile(tokens);

  const parts: string[][] = [[]];
  for (const token of tokens) {
    if (token === "/" || token === "\\/") parts.push([]);
    else parts.at(-1)?.push(token);
  }
  const steps = parts.map((part) => (part.length > 1 && part.every((token) => token === "*") ? "*" : compile(part)));
  // "a/**" matches the contents of the folder, but not the folder itself.
  if (steps.at(-1) === "*") steps.push(() => true);
  return (name) => matchesAll(steps, name.split("/"));
}

function matchesAll<Item>(steps: readonly Step<Item>[], items: readonly Item[]): boolean {
  let step = 0;
  // After a mismatch, it is enough to backtrack to the latest star and let it match one more item.
  let afterStar = -1;
  let starEnd = 0;
  for (let at = 0; at < items.length; ) {
    const test = steps[step];
    if (test === "*") [afterStar, starEnd] = [++step, at];
    else if (test?.(items[at] as Item)) [step, at] = [step + 1, at + 1];
    else if (afterStar >= 0) [step, at] = [afterStar, ++starEnd];
    else return false;
  }
  return steps.slice(step).every((test) => test === "*");
}

function compileStep(token: string, ignoreCase: boolean): Step<string> {
  if (token === "*") return token;
  if (token === "?") return () => true;
  if (token.length > 2 && token.startsWith("[")) {
    const set = new RegExp(bracketExpression(token.replace(/^\[!/, "[^")), ignoreCase ? "iu" : "u");
    return (character) => set.test(character);
  }
  const literal = (ignoreCase ? asciiLowerCase(token) : token).replace(/^\\(?=.)/s, "");
  return (character) => character === literal;
}

/**
 * Converts a POSIX bracket expression, such as `[^[:digit:]a-f]`, to regular expression source for use with the `u`
 * flag.
 */
function bracketExpression(bracket: string): string {
  const negation = bracket.startsWith("[^") ? "^" : "";
  const point = (character: string): number => character.codePointAt(0) ?? 0;
  const quoted = (character: string): string => `\\u{${point(character).toString(16)}}`;
  const members = bracket
    .slice(1 + negation.length, -1)
    .replace(/\[:([a-z]+):\]|(.)(?:-(.))?/gsu, (_, name?: string, low = "", high: string = low) => {
      if (name !== undefined) return Object.hasOwn(CLASSES, name) ? (CLASSES[name] ?? "") : "";
      return point(low) <= point(high) ? `${quoted(low)}-${quoted(high)}` : quoted(low);
    });
  return `[${negation}${members}]`;
}

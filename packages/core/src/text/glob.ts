// Git matches ref names with `*` running across `/`, which the glob libraries, made for paths, do not offer.
// They also compile to regular expressions, where `*a*a*a*…` takes exponential time.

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

/** Compiles a glob(7) pattern to a test of whole names. */
export function compileGlob(pattern: string): (name: string) => boolean {
  const steps = (pattern.match(TOKEN) ?? []).map(compileStep);
  return (name) => {
    const characters = [...name];
    let step = 0;
    // On a mismatch only the latest star needs to take one more character.
    let retry: { step: number; at: number } | undefined;
    for (let at = 0; at < characters.length; ) {
      const test = steps[step];
      if (test === "*") retry = { step: ++step, at };
      else if (test?.(characters[at] ?? "")) [step, at] = [step + 1, at + 1];
      else if (retry) [step, at] = [retry.step, ++retry.at];
      else return false;
    }
    return steps.slice(step).every((test) => test === "*");
  };
}

function compileStep(token: string): "*" | ((character: string) => boolean) {
  if (token === "*") return token;
  if (token === "?") return () => true;
  if (token.length > 2 && token.startsWith("[")) {
    const set = new RegExp(bracketExpression(token.replace(/^\[!/, "[^")), "u");
    return (character) => set.test(character);
  }
  const literal = token.replace(/^\\(?=.)/s, "");
  return (character) => character === literal;
}

/** A POSIX bracket expression, such as `[^[:digit:]a-f]`, as the source of a regular expression with the `u` flag. */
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

/** A regular expression of Rust's `regex` crate, translated for JavaScript. */
export interface TranslatedRegex {
  /** Without a leading `(?i)`, which `expression` has as its flag. */
  readonly source: string;
  readonly expression: RegExp;
}

const SPELLINGS: Readonly<Record<string, string>> = {
  "(?P<": "(?<",
  "\\A": "^",
  "\\z": "$",
  "[:alnum:]": "A-Za-z0-9",
  "[:alpha:]": "A-Za-z",
  "[:digit:]": "0-9",
  "[:lower:]": "a-z",
  "[:space:]": "\\s",
  "[:upper:]": "A-Z",
};

/** Undefined where JavaScript has no equivalent, as for a flag in the middle of the expression. */
export function fromRustRegex(written: string): TranslatedRegex | undefined {
  const flag = /^(\^?)\(\?i\)/;
  const source = written.replace(flag, "$1").replace(/\(\?P<|\\.|\[:[a-z]+:\]/g, (token) => SPELLINGS[token] ?? token);
  const flags = `${flag.test(written) ? "i" : ""}${/\\[pP]\{/.test(source) ? "u" : ""}`;
  // Newer versions of Node read (?i:…), but the configuration must load on every version that Trailnote supports.
  if (source === "" || /\[:[a-z]+:\]|\(\?[a-z-]+[:)]/.test(source)) return undefined;
  try {
    return { source, expression: new RegExp(source, flags) };
  } catch {
    return undefined;
  }
}

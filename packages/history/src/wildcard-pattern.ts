const CLASSES: Readonly<Record<string, string>> = {
  alnum: "a-zA-Z0-9",
  alpha: "a-zA-Z",
  blank: " \\t",
  digit: "0-9",
  lower: "a-z",
  punct: "!-/:-@\\[-`{-~",
  space: "\\s",
  upper: "A-Z",
  xdigit: "0-9a-fA-F",
};

const TOKEN = /\\.|(?<=^|\/)\*\*+(?:\/|$)|\*+|\[[!^]?\]?(?:\[:[a-z]+:\]|[^\]])*\]|./gs;

const literal = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

/**
 * Compiles one of git's wildcards. With `byFolder`, as in `includeIf`, only `**` crosses a `/`; without it, as in a
 * pathspec, `*` does too. Glob libraries add braces and extglobs, which git takes literally.
 */
export function wildcardPattern(wildcard: string, { byFolder = false, ignoreCase = false } = {}): RegExp {
  const any = byFolder ? "[^/]" : ".";
  const source = wildcard.replace(TOKEN, (token, at: number) => {
    if (token === "?") return any;
    if (token.startsWith("*")) {
      const spansFolders = byFolder && token.startsWith("**") && (at === 0 || wildcard[at - 1] === "/");
      if (token.endsWith("/")) return spansFolders ? "(?:.*/)?" : ".*/";
      return spansFolders && at + token.length === wildcard.length ? ".*" : `${any}*`;
    }
    if (token.length < 3) return literal(token.length === 2 && token[0] === "\\" ? token.slice(1) : token);
    const members = token
      .slice(1, -1)
      .replace(/^!|\[:([a-z]+):\]|\]/g, (part, name?: string) =>
        name ? (CLASSES[name] ?? "") : part === "!" ? "^" : "\\]",
      );
    return `(?=${any})[${members}]`;
  });
  try {
    return new RegExp(`^${source}$`, ignoreCase ? "is" : "s");
  } catch {
    // A reversed range such as [z-a], which matches nothing in git.
    return /(?!)/;
  }
}

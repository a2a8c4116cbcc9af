import { asciiLowerCase } from "../text/ascii-case.js";
import { compileWildcard } from "../text/glob.js";
import { encodeLossless } from "../text/lossless.js";
import type { Pathspec } from "./parse-pathspec.js";

/** Reports how much of a path's content is selected. Only a folder can be partly selected. */
export type PathMatcher = (path: string, kind: "file" | "folder" | "submodule") => "none" | "some" | "all";

/** Matches paths as `git log -- <pathspecs>` does. If there are only exclusions, everything else is selected. */
export function compilePathspecs(pathspecs: readonly Pathspec[]): PathMatcher {
  const excluding = pathspecs.filter(({ magic }) => magic.includes("exclude")).map(compileOne);
  const including = pathspecs.filter(({ magic }) => !magic.includes("exclude")).map(compileOne);
  return (path, kind) => {
    const widest = (matchers: readonly PathMatcher[]) => {
      const answers = matchers.map((matches) => matches(path, kind));
      return answers.includes("all") ? "all" : answers.includes("some") ? "some" : "none";
    };
    const included = including.length > 0 ? widest(including) : "all";
    const excluded = included === "none" ? "all" : widest(excluding);
    return excluded === "all" ? "none" : excluded === "some" ? "some" : included;
  };
}

/** Converts text to one character per byte, because git's `?` and `[…]` each match a single byte. */
const asBytes = (text: string): string =>
  /[^\0-\x7f]/.test(text) ? Array.from(encodeLossless(text), (byte) => String.fromCharCode(byte)).join("") : text;

function compileOne({ base, pattern, magic }: Pathspec): PathMatcher {
  const ignoreCase = magic.includes("icase");
  const folded = (text: string): string => (ignoreCase ? asciiLowerCase(text) : text);
  // Even a pattern with wildcards is first tried as a plain name.
  const name = base + folded(pattern);
  const asFolder = name === "" || name.endsWith("/") ? name : `${name}/`;
  const wildcardAt = magic.includes("literal") ? -1 : pattern.search(/[*?[\\]/);
  const stem = name.slice(0, base.length + wildcardAt);
  const matches =
    wildcardAt >= 0 && compileWildcard(asBytes(pattern), { byFolder: magic.includes("glob"), ignoreCase });

  return (written, kind) => {
    const rest = written.slice(base.length);
    const path = written.slice(0, base.length) + folded(rest);
    const inside = kind === "file" ? path : `${path}/`;
    if (path === name || inside.startsWith(asFolder)) return "all";
    if (kind !== "folder") return matches && path.startsWith(stem) && matches(asBytes(rest)) ? "all" : "none";
    return name.startsWith(inside) || (matches && inside.startsWith(stem)) ? "some" : "none";
  };
}

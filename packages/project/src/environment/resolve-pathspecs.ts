import { existsSync, realpathSync } from "node:fs";
import path from "node:path";
import { type Pathspec, parsePathspec, TrailnoteError } from "@trailnote/core";
import { pathInside } from "../files/path-inside.js";

/** Reads pathspecs as git does when it is run in `cwd`, and makes them start from the repository's root. */
export function resolvePathspecs(written: readonly string[], cwd: string, workTree: string | null): Pathspec[] {
  const root = workTree ?? cwd;
  const here = pathInside(root, realpathSync.native(cwd)) ?? "";
  return written.map((text) => {
    if (text === "") throw new TrailnoteError("bad-path", 'the path "" is empty', 'Write "." for everything.');
    const { pattern, magic } = withEnvironment(text);
    const start = magic.includes("top") || path.isAbsolute(pattern) ? "" : here;
    const inside = pathInside(root, path.resolve(root, start, pattern)) ?? throughLink(root, pattern);
    if (inside === null) {
      throw new TrailnoteError("bad-path", `the path "${text}" is outside the repository`, `Name one in ${root}.`);
    }
    const isFolder = inside !== "" && /(?:^|\/)\.{0,2}$/.test(pattern.replaceAll(path.sep, "/"));
    const whole = isFolder ? `${inside}/` : inside;
    // What is left of the current folder after each "..".
    let base = start && `${start}/`;
    while (!whole.startsWith(base)) base = base.replace(/[^/]+\/$/, "");
    return { base, pattern: whole.slice(base.length), magic };
  });
}

const isOn = (name: string): boolean => /^(?:true|yes|on|[1-9]\d*)$/i.test(process.env[name] ?? "");

/** The variables that git(1) lists for pathspecs. */
function withEnvironment(text: string): Omit<Pathspec, "base"> {
  if (isOn("GIT_LITERAL_PATHSPECS")) return { pattern: text, magic: ["literal"] };
  const { pattern, magic: own } = parsePathspec(text);
  const magic = [...own];
  if (isOn("GIT_ICASE_PATHSPECS")) magic.push("icase");
  if (isOn("GIT_GLOB_PATHSPECS") && !own.includes("literal")) magic.push("glob");
  if (isOn("GIT_NOGLOB_PATHSPECS") && !own.includes("glob")) magic.push("literal");
  return { pattern, magic };
}

/** An absolute path may reach the work tree by a symbolic link, as `$PWD/src` does under macOS's `/tmp`. */
function throughLink(root: string, file: string): string | null {
  for (let folder = path.resolve(file); path.isAbsolute(file) && folder !== path.dirname(folder); ) {
    if (existsSync(folder) && realpathSync.native(folder) === root) return pathInside(folder, file);
    folder = path.dirname(folder);
  }
  return null;
}

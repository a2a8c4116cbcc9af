import { existsSync, realpathSync } from "node:fs";
import path from "node:path";
import { type Pathspec, parsePathspec, TrailnoteError } from "@trailnote/core";
import { pathInside } from "../files/path-inside.js";

/** Parses pathspecs as git does when it runs in `cwd`, and makes them relative to the repository root. */
export function resolvePathspecs(written: readonly string[], cwd: string, workTree: string | null): Pathspec[] {
  const root = workTree ?? cwd;
  const here = pathInside(root, realpathSync.native(cwd)) ?? "";
  return written.map((text) => {
    if (text === "") throw new TrailnoteError("bad-path", 'the path "" is empty', 'Write "." for everything.');
    const { pattern, magic } = withEnvironment(text);
    const start = magic.includes("top") || path.isAbsolute(pattern) ? "" : here;
    const inside = pathInside(root, path.resolve(root, start, pattern)) ?? throughLink(root, pattern);
    if (inside === null) {
      throw new TrailnoteError(
        "bad-path",
        `the path "${text}" is outside the repository`,
        `Name a path inside ${root}.`,
      );
    }
    const isFolder = inside !== "" && /(?:^|\/)\.{0,2}$/.test(pattern.replaceAll(path.sep, "/"));
    const whole = isFolder ? `${inside}/` : inside;
    // The base is the part of the current folder that remains after applying each "..".
    let base = start && `${start}/`;
    while (!whole.startsWith(base)) base = base.replace(/[^/]+\/$/, "");
    return { base, pattern: whole.slice(base.length), magic };
  });
}

const isOn = (name: string): boolean => /^(?:true|yes|on|[1-9]\d*)$/i.test(process.env[name] ?? "");

/** Parses a pathspec, and applies the environment variables that git(1) lists for pathspecs. */
function withEnvironment(text: string): Omit<Pathspec, "base"> {
  if (isOn("GIT_LITERAL_PATHSPECS")) return { pattern: text, magic: ["literal"] };
  const { pattern, magic: own } = parsePathspec(text);
  const magic = [...own];
  if (isOn("GIT_ICASE_PATHSPECS")) magic.push("icase");
  if (isOn("GIT_GLOB_PATHSPECS") && !own.includes("literal")) magic.push("glob");
  if (isOn("GIT_NOGLOB_PATHSPECS") && !own.includes("glob")) magic.push("literal");
  return { pattern, magic };
}

/** An absolute path may reach the work tree through a symbolic link, as `$PWD/src` does under `/tmp` on macOS. */
function throughLink(root: string, file: string): string | null {
  for (let folder = path.resolve(file); path.isAbsolute(file) && folder !== path.dirname(folder); ) {
    if (existsSync(folder) && realpathSync.native(folder) === root) return pathInside(folder, file);
    folder = path.dirname(folder);
  }
  return null;
}

import { compilePathspecs, encodeLossless, type PathMatcher, type Pathspec } from "@trailnote/core";
import type { PathScope } from "../history.js";
import { Narrowing } from "./tree-reader.js";

const normalizePath = (path: string): string =>
  path
    .split("/")
    .filter((name) => name !== "" && name !== ".")
    .join("/");

const asPathspecs = (paths: readonly string[]): Pathspec[] =>
  paths.map((path) => ({ base: "", pattern: normalizePath(path), magic: [] }));

/** Whether something in `folder` could start with `stem`, the part of a pattern before its first wildcard. */
const mayHold = (folder: string, stem: string): boolean =>
  stem.startsWith(`${folder}/`) || `${folder}/`.startsWith(stem);

/**
 * Every tree entry is tested against every name prefix, so with more prefixes than this it is faster to compare whole
 * trees.
 */
const MAX_STARTS = 8;

/**
 * Returns a filter for the name prefixes in `folder` that matter to the scopes. Returns undefined if any name could
 * matter, or if there are too many prefixes.
 */
export function narrowingFor(scopes: readonly PathScope[], folder: string): Narrowing | undefined {
  const starts = new Set<string>();
  for (const stem of scopes.flatMap(stemsOf)) {
    if (folder.startsWith(stem)) return undefined;
    // In a tree, a NUL ends each name.
    if (stem.startsWith(folder)) starts.add(stem.slice(folder.length).replace(/\/.*/s, "\0"));
  }
  return starts.size === 0 || starts.size > MAX_STARTS ? undefined : new Narrowing([...starts].map(encodeLossless));
}

/** Returns files or folders that together contain everything that the scopes include. The root is `""`. */
export const enclosingPaths = (scopes: readonly PathScope[]): string[] =>
  scopes.flatMap(stemsOf).map((stem) => stem.slice(0, Math.max(0, stem.lastIndexOf("/"))));

/**
 * Returns the literal text at the start of each path that the scope includes, up to any wildcard. A complete name is
 * followed by `/`.
 */
function stemsOf({ paths, pathspecs }: PathScope): string[] {
  const stems = (pathspecs ?? asPathspecs(paths))
    .filter(({ magic }) => !magic.includes("exclude"))
    .map(({ base, pattern, magic }) => {
      const wildcardAt = magic.includes("icase") ? 0 : pattern.search(/[*?[\\]/);
      return base + (wildcardAt >= 0 ? pattern.slice(0, wildcardAt) : pattern.replace(/[^/]$/, "$&/"));
    });
  return stems.length > 0 ? stems : [""];
}

/** The matcher must be called from the root downwards, and never for the contents of a folder that it has rejected. */
export async function scopeMatcher({ paths, exclude = [], pathspecs }: PathScope): Promise<PathMatcher> {
  if (pathspecs) return compilePathspecs(pathspecs);
  if (paths.length === 0) return () => "none";
  const included = compilePathspecs(asPathspecs(paths));
  const globs = exclude.map(normalizePath).filter(Boolean);
  if (globs.length === 0) return included;

  // These globs use npm's syntax, which has braces, rather than git's.
  const { default: picomatch } = await import("picomatch");
  const isExcluded = picomatch(globs, { dot: true });
  const stems = globs.map((glob) => glob.split(/[*?[\\{(!@+]/, 1)[0] ?? "");
  return (path, kind) => {
    const coverage = isExcluded(path) ? "none" : included(path, kind);
    return coverage === "all" && kind === "folder" && stems.some((stem) => mayHold(path, stem)) ? "some" : coverage;
  };
}

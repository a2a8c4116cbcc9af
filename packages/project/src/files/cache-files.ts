import path from "node:path";
import { type HookContext, messageOf } from "@trailnote/core";
import { readIfPresent } from "./read.js";
import { writeAtomically } from "./write-atomically.js";

/**
 * Returns the cache for plugins, which all of a repository's work trees share. A read-only repository gets no cache.
 */
export function cacheFiles(commonDir: string, warn: (message: string) => void): HookContext["cache"] {
  function fileOf(name: string): string {
    if (!/^\w[\w.-]*$/.test(name)) throw new Error(`"${name}" is not a plain file name`);
    return path.join(commonDir, "trailnote-cache", name);
  }
  let hasFailed = false;
  return {
    async read(name) {
      const file = fileOf(name);
      try {
        return new TextDecoder().decode(readIfPresent(file) ?? undefined) || undefined;
      } catch {
        return undefined;
      }
    },
    async write(name, text) {
      const file = fileOf(name);
      try {
        if (!hasFailed) writeAtomically(file, text);
      } catch (error) {
        hasFailed = true;
        warn(`nothing is cached: ${messageOf(error)}`);
      }
    },
  };
}

import { readdirSync, statSync } from "node:fs";
import path from "node:path";
import { decodeTextFile, type HookContext } from "@trailnote/core";
import { cacheFiles } from "../files/cache-files.js";
import type { Project } from "../open/project.js";

interface ContextOptions {
  readonly dryRun?: boolean | undefined;
  /** Stands in for the project's files where a release has changed some. */
  readonly read?: Project["files"]["read"];
  /** Shows this commit's files instead of the work tree. */
  readonly commit?: string | undefined;
}

/** What plugins' hooks are given. */
export function hookContext(project: Project, options: ContextOptions = {}): HookContext {
  const { root, history, forgeFlags, warn, tell, progress } = project;
  const { dryRun = false, commit } = options;
  const read = options.read ?? (commit ? (name: string) => history.file(commit, name) : project.files.read);
  return {
    root: root ?? history.location.gitDir,
    dryRun,
    async read(name) {
      const bytes = await read(name);
      return bytes === null ? undefined : decodeTextFile(bytes, name);
    },
    list: async (folder) => (await fileNames(project, folder, commit)).sort(),
    warn,
    tell,
    progress,
    forge: async () => (await import("../forge/connect-forge.js")).connectForge(project, forgeFlags),
    offline: forgeFlags.offline ?? false,
    cache: cacheFiles(history.location.commonDir, warn),
  };
}

async function fileNames({ root, history, files }: Project, folder: string, commit?: string): Promise<string[]> {
  if (root !== null && commit === undefined) {
    const typeOf = (...parts: string[]) => statSync(path.join(root, folder, ...parts), { throwIfNoEntry: false });
    if (!typeOf()?.isDirectory()) return [];
    return readdirSync(path.join(root, folder)).filter((name) => typeOf(name)?.isFile());
  }
  const prefix = path.posix.join(".", folder, "/").replace(/^\.\//, "");
  const leadsThere = (other: string): boolean => prefix.startsWith(`${other}/`);
  const paths = commit === undefined ? await files.list(leadsThere) : await history.files(commit, leadsThere);
  return paths.filter((name) => name.startsWith(prefix)).map((name) => name.slice(prefix.length));
}

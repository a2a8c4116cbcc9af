import { existsSync, readdirSync, statSync } from "node:fs";
import path from "node:path";
import { decodeTextFile, type HookContext } from "@trailnote/core";
import { cacheFiles } from "../files/cache-files.js";
import type { Project } from "../open/project.js";

interface ContextOptions {
  readonly dryRun?: boolean | undefined;
  /** Replaces the project's file reader, so that hooks see the changes that a release has made so far. */
  readonly read?: Project["files"]["read"];
  /** The files that those changes have written or deleted. */
  changedPaths?(): readonly string[];
}

/** Builds the context that is passed to plugins' hooks. */
export function hookContext(
  project: Project,
  options: ContextOptions = {},
): HookContext & Required<Pick<HookContext, "list">> {
  const { root, history, forgeFlags, warn, tell, progress } = project;
  const { dryRun = false, read = project.files.read } = options;

  async function list(folder: string): Promise<string[]> {
    const prefix = path.posix.join(".", folder, "/").replace(/^\.\//, "");
    const names = new Set(await fileNames(project, prefix));
    for (const changed of [...(project.files.restored ?? []), ...(options.changedPaths?.() ?? [])]) {
      const name = path.posix.basename(changed);
      if (changed !== prefix + name) continue;
      if ((await read(changed)) === null) names.delete(name);
      else names.add(name);
    }
    return [...names].sort();
  }

  return {
    root: root ?? history.location.gitDir,
    dryRun,
    async read(name) {
      const bytes = await read(name);
      return bytes === null ? undefined : decodeTextFile(bytes, name);
    },
    list,
    warn,
    tell,
    progress,
    forge: async () => (await import("../forge/connect-forge.js")).connectForge(project, forgeFlags),
    offline: forgeFlags.offline ?? false,
    cache: cacheFiles(history.location.commonDir, warn),
  };
}

/** `prefix` is a folder with its final slash, or `""` for the root. */
async function fileNames({ root, files }: Project, prefix: string): Promise<string[]> {
  if (root !== null && files.commit === undefined) {
    const folder = path.resolve(root, prefix);
    const statOf = (name: string) => statSync(path.join(folder, name), { throwIfNoEntry: false });
    return existsSync(folder) && statSync(folder).isDirectory()
      ? readdirSync(folder).filter((name) => statOf(name)?.isFile())
      : [];
  }
  const paths = await files.list((other) => prefix.startsWith(`${other}/`));
  return paths.filter((name) => name.startsWith(prefix)).map((name) => name.slice(prefix.length));
}

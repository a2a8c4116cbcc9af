import { decodeTextFile, type HookContext } from "@trailnote/core";
import { cacheFiles } from "../files/cache-files.js";
import type { Project } from "../open/project.js";

/** What plugins' hooks are given. `read` stands in for the project's files where a release has changed some. */
export function hookContext(
  project: Project,
  { dryRun = false, read = project.files.read }: { dryRun?: boolean | undefined; read?: Project["files"]["read"] } = {},
): HookContext {
  const { root, history, forgeFlags, warn, tell, progress } = project;
  return {
    root: root ?? history.location.gitDir,
    dryRun,
    async read(path) {
      const bytes = await read(path);
      return bytes === null ? undefined : decodeTextFile(bytes, path);
    },
    warn,
    tell,
    progress,
    forge: async () => (await import("../forge/connect-forge.js")).connectForge(project, forgeFlags),
    offline: forgeFlags.offline ?? false,
    cache: cacheFiles(history.location.commonDir, warn),
  };
}

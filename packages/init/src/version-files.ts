import type { Config } from "@trailnote/built-ins";
import { someOf } from "@trailnote/core";
import { type Project, proposeVersionFiles } from "@trailnote/project";
import { type Discovery, pathOf } from "./discovery.js";

/** The files that hold the current version, and that a release would not change under the settings so far. */
export async function findVersionFiles(
  project: Project,
  last: string | undefined,
  config: Config,
): Promise<Discovery[]> {
  if (config.monorepo) return [];
  const folders = Object.values(config.packages ?? {}).map(({ path }) => `${path}/`);
  const listed = new Set(config.versionFiles?.map(pathOf));
  const isNew = (path: string): boolean => !listed.has(path) && !folders.some((folder) => path.startsWith(folder));
  const versionFiles = (await proposeVersionFiles(project, last)).filter((entry) => isNew(pathOf(entry)));
  const paths = [...new Set(versionFiles.map(pathOf))];
  return paths.length === 0 ? [] : [{ found: `The version is also in ${someOf(paths)}.`, config: { versionFiles } }];
}

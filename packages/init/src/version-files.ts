import type { Config } from "@trailnote/built-ins";
import { someOf } from "@trailnote/core";
import { inFolder } from "@trailnote/manifests";
import { type Project, proposeVersionFiles } from "@trailnote/project";
import { proposePackageVersionFiles } from "@trailnote/project/internal";
import { type Discovery, pathOf } from "./discovery.js";
import type { Repository } from "./repository.js";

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

/** The same for each package of a monorepo. Private packages are left out, because a setting would get them released. */
export async function findPackageVersionFiles({ project, packages }: Repository, config: Config): Promise<Discovery[]> {
  if (!config.monorepo) return [];
  const published = packages.filter((one) => !one.private);
  const proposed = await proposePackageVersionFiles(project, published);
  const found = published
    .map(({ name, path }) => ({ name, path, versionFiles: proposed.get(path) ?? [] }))
    .filter(({ versionFiles }) => versionFiles.length > 0);
  if (found.length === 0) return [];
  const paths = found.flatMap(({ path, versionFiles }) => versionFiles.map((entry) => inFolder(path, pathOf(entry))));
  const settings = Object.fromEntries(found.map(({ name, versionFiles }) => [name, { versionFiles }]));
  return [
    { found: `The packages' versions are also in ${someOf([...new Set(paths)])}.`, config: { packages: settings } },
  ];
}

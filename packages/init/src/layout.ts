import type { Config } from "@trailnote/built-ins";
import { compareVersions, someOf, splitTag, TrailnoteError, type Version } from "@trailnote/core";
import { ecosystemsOf, findPackages, type Project, proposeVersionFiles, type Workspace } from "@trailnote/project";
import { packagesTaggedBy } from "@trailnote/release";
import type { Discovery } from "./discovery.js";

const DEPTH = 3;

/** Finds packages that have release tags but that the default settings would not find. */
export async function findLayout(project: Project): Promise<Discovery[]> {
  const tags = (await project.history.refs("refs/tags/")).map(({ name }) => name.slice("refs/tags/".length));
  const workspaces = new Map<string, readonly Workspace[]>();
  for (const { name } of ecosystemsOf(project)) {
    const packages = await findPackages(withLayout(project, { ecosystems: [name] })).catch((error: unknown) => {
      // If the broken workspace is the one in use, init reports the error later.
      if (error instanceof TrailnoteError) return [];
      throw error;
    });
    if (packages.length > 0) workspaces.set(name, packages);
  }
  const nested = (packages: readonly Workspace[]): Workspace[] => packages.filter(({ path }) => path !== "");
  if (nested([...workspaces.values()].flat()).length === 0) return taggedFolders(project, tags);

  const ecosystems = [...workspaces].flatMap(([name, packages]) => {
    const published = nested(packages).filter((one) => !one.private);
    return tags.some((tag) => packagesTaggedBy(tag, published).length > 0) ? name : [];
  });
  const [usual] = workspaces.keys();
  if (ecosystems.every((name) => name === usual)) return [];
  const found = `The workspaces of ${ecosystems.join(" and ")} have packages with release tags.`;
  // The default ecosystem may have published packages whose tags are spelled in an unusual way, so keep it.
  const isKept = usual !== undefined && workspaces.get(usual)?.some((one) => !one.private);
  return [{ found, config: { ecosystems: isKept ? [...new Set([usual, ...ecosystems])] : ecosystems } }];
}

export const withLayout = (project: Project, { ecosystems, packages, workspaces }: Config): Project => ({
  ...project,
  settings: { ...project.settings, ecosystems, packages, workspaces },
});

/** In a repository with no workspace, such as one of Helm charts, finds folders that have tags under their own name. */
async function taggedFolders(project: Project, tags: readonly string[]): Promise<Discovery[]> {
  const latest = new Map<string, { prefix: string; version: Version }>();
  for (const { prefix, version } of tags.flatMap((tag) => splitTag(tag) ?? [])) {
    const name = prefix.replace(/[-_@/]v?$/, "");
    const other = latest.get(name);
    const isRelease = name !== prefix && version.numbers.length > 1 && version.prerelease.length === 0;
    if (isRelease && (!other || compareVersions(version, other.version) > 0)) latest.set(name, { prefix, version });
  }
  if (latest.size < 2) return [];

  const folders: string[] = [];
  await project.files.list((entered) => {
    const folder = entered.replace(/\/$/, "");
    folders.push(folder);
    return folder.split("/").length < DEPTH;
  });
  folders.sort((a, b) => a.split("/").length - b.split("/").length);
  const packages: NonNullable<Config["packages"]> = {};
  for (const [name, { prefix, version }] of latest) {
    const path = folders.find((folder) => `/${folder}`.endsWith(`/${name}`));
    if (path === undefined) continue;
    // If no file in the folder holds the tag's version, the names match only by chance.
    const versionFiles = await proposeVersionFiles(project, version.text, path);
    if (versionFiles.length > 0) packages[name] = { path, tagPrefix: prefix, versionFiles };
  }
  const names = Object.keys(packages);
  if (names.length < 2) return [];
  return [{ found: `These folders have tags and versions of their own: ${someOf(names)}.`, config: { packages } }];
}

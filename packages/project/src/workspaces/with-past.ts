import { compareVersions } from "@trailnote/core";
import { usualPrefixes } from "@trailnote/release";
import { ecosystemsOf } from "../ecosystems/ecosystems.js";
import type { Project } from "../open/project.js";
import type { Workspace } from "./discover.js";
import { followTags } from "./follow-tags.js";
import { type Tag, type TagSeries, tagSeries } from "./tag-series.js";

/** Adjusts each package's tag prefix and privacy to what the repository's tags show. */
export async function withPast(project: Project, packages: readonly Workspace[]): Promise<readonly Workspace[]> {
  if (packages.length === 0) return packages;
  const series = await tagSeries(project);
  const result: Workspace[] = [];
  for (const spec of await followTags(series, packages)) {
    const isOpen = spec.path !== "" && !spec.private && !spec.otherTagPrefixes && spec.tagPrefix === undefined;
    const isConfigured = project.settings.packages?.[spec.name] !== undefined;
    if (!isOpen) result.push(spec);
    else if (spec.version !== undefined) result.push(await withRootTags(series, spec));
    else result.push({ ...spec, private: !isConfigured && (await wasNeverTagged(series, spec)) });
  }
  return result;
}

/** A package that was the repository's root at the last plain tag keeps those releases. New tags have its name. */
async function withRootTags(series: TagSeries, spec: Workspace): Promise<Workspace> {
  const usual = usualPrefixes(spec);
  const own = usual.filter((prefix) => series.byPrefix.has(prefix));
  const plain = ["v", ""].filter((prefix) => series.byPrefix.has(prefix));
  const last = highest(series, plain);
  const isEarlier = (tag: Tag): boolean => !!last && compareVersions(tag.version, last.version) < 0;
  if (!last || own.some((prefix) => series.byPrefix.get(prefix)?.some(isEarlier))) return spec;
  if ((await nameAt(series, last, spec, "")) !== spec.name) return spec;
  const present = own.find((prefix) => series.byPrefix.get(prefix)?.[0] === highest(series, own)) ?? usual[0] ?? "";
  return { ...spec, tagPrefix: [...new Set([present, ...own, ...plain])] };
}

/**
 * Whether a package that only a tag could release got none in the last two releases. It then holds tools or examples.
 */
async function wasNeverTagged(series: TagSeries, spec: Workspace): Promise<boolean> {
  if (usualPrefixes(spec).some((prefix) => series.byPrefix.has(prefix))) return false;
  const [longest = []] = [...series.byPrefix.values()].sort((a, b) => b.length - a.length);
  const [, second] = (series.byPrefix.get("v") ?? longest).filter(({ version }) => version.prerelease.length === 0);
  return second !== undefined && (await nameAt(series, second, spec, spec.path)) !== undefined;
}

function highest({ byPrefix }: TagSeries, prefixes: readonly string[]): Tag | undefined {
  const tags = prefixes.flatMap((prefix) => byPrefix.get(prefix)?.[0] ?? []);
  return tags.sort((a, b) => compareVersions(b.version, a.version))[0];
}

/** The name of the package that a folder held at a tag. A manifest that was broken then is ignored. */
async function nameAt(series: TagSeries, tag: Tag, spec: Workspace, folder: string): Promise<string | undefined> {
  const ecosystem = ecosystemsOf(series.treeOf(tag)).find(({ name }) => name === spec.ecosystems[0]);
  const manifest = await ecosystem?.read(folder).catch(() => undefined);
  return manifest?.private ? undefined : manifest?.name;
}

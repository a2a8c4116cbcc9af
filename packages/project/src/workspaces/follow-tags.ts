import { compareVersions, parseVersion, type Version } from "@trailnote/core";
import { usualPrefixes } from "@trailnote/release";
import { ecosystemsOf, manifestVersions, type ProjectFiles } from "../ecosystems/ecosystems.js";
import { compareTexts } from "../version-files/held-version.js";
import type { Workspace } from "./discover.js";
import type { Tag, TagSeries } from "./tag-series.js";

/**
 * Gives each package the prefix among its `otherTagPrefixes` that its tags use, as a root crate uses `v1.2.0`. Packages
 * with the same prefix take their versions from one series. The manifest is read at the tagged commit, because it may
 * have changed since.
 */
export async function followTags(
  { byPrefix, treeOf }: TagSeries,
  packages: readonly Workspace[],
): Promise<readonly Workspace[]> {
  const isAllPrivate = packages.every((one) => one.private);
  const open = packages.filter(
    (one) => one.otherTagPrefixes && one.tagPrefix === undefined && (!one.private || isAllPrivate || one.path === ""),
  );
  if (open.length === 0) return packages;
  const hasOwnTags = packages.some((spec) => usualPrefixes(spec).some((prefix) => byPrefix.has(prefix)));

  async function versionAt(tag: Tag, spec: Workspace): Promise<Version | null> {
    // A manifest that was broken at that commit is ignored.
    return parseVersion((await versionIn(treeOf(tag), spec).catch(() => undefined)) ?? "");
  }
  async function follows(spec: Workspace, prefix: string): Promise<boolean> {
    const tags = byPrefix.get(prefix) ?? [];
    const [last] = tags;
    const own = usualPrefixes(spec).flatMap((usual) => byPrefix.get(usual)?.[0] ?? []);
    if (!last || own.some(({ version }) => compareVersions(version, last.version) >= 0)) return false;
    const isNamedForIt = !/^(?:v\/?)?$/.test(prefix);
    if (isNamedForIt || (spec.path === "" && own.length === 0)) return true;
    // If no manifest states the version, it comes from the tags, and no package has tags of its own.
    if (spec.version === undefined && !hasOwnTags) return true;
    const then = await versionAt(last, spec);
    if (!then || lineOf(then) !== lineOf(last.version)) return false;
    const isTagged = tags.some(({ version }) => compareVersions(version, then) === 0);
    return isTagged && own.every(({ version }) => compareVersions(version, then) < 0);
  }

  const followed = new Map<Workspace | string, string>();
  for (const spec of open) {
    for (const prefix of spec.otherTagPrefixes ?? []) {
      if (!followed.has(spec) && (await follows(spec, prefix)))
        followed.set(spec, prefix).set(spec.versionGroup ?? spec, prefix);
    }
  }
  const prefixOf = (spec: Workspace): string | undefined => followed.get(spec.versionGroup ?? spec);
  return packages.map((spec) => {
    const prefix = prefixOf(spec);
    if (prefix === undefined) return spec;
    if (!open.includes(spec)) return { ...spec, tagGroup: prefix };
    // A package that was not part of the last releases keeps its older version. Those tags belong to the other
    // packages.
    const last = byPrefix.get(prefix)?.[0]?.version.text;
    const isLeftBehind =
      open.some((other) => prefixOf(other) === prefix && compareTexts(other.version, last) >= 0) &&
      compareTexts(spec.version, last) < 0;
    const ownsVersion = isLeftBehind ? (version: string) => compareTexts(version, spec.version) <= 0 : undefined;
    return { ...spec, defaultTagPrefix: prefix, tagGroup: prefix, ownsVersion };
  });
}

/** The package's version in an earlier tree, in which it may have had another folder. */
async function versionIn(tree: ProjectFiles, { name, path, ecosystems }: Workspace): Promise<string | undefined> {
  const [inPlace] = await manifestVersions(tree, path);
  if (inPlace !== undefined) return inPlace;
  for (const ecosystem of ecosystemsOf(tree).filter((one) => ecosystems.includes(one.name))) {
    for (const folder of ["", ...(await ecosystem.members())]) {
      const manifest = await ecosystem.read(folder);
      if (manifest?.name === name) return manifest.version;
    }
  }
  return undefined;
}

/** Below 1.0.0, each minor version is a line of its own. */
const lineOf = ({ numbers: [major, minor] }: Version): string => (major === 0 ? `0.${minor}` : `${major}`);

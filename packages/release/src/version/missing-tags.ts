import { compareVersions, splitTag, type Version } from "@trailnote/core";
import type { Change } from "../classify/change.js";
import type { HistorySource } from "../options.js";
import type { Package } from "../packages/packages.js";
import type { ReleaseRange } from "../select/release-range.js";
import { TAG_FOLDER, versionIn } from "../tags/tag-names.js";

/** A release that a commit records, and that has no tag here. */
export interface MissingTag {
  readonly name: string;
  readonly version: Version;
  readonly commit: string;
}

/**
 * Finds the releases above the package's last tag that its unreleased commits record, except those that were reverted.
 */
export async function missingTags(
  history: HistorySource,
  { pkg, previous }: ReleaseRange,
  changes: readonly Change[],
): Promise<MissingTag[]> {
  const missing: MissingTag[] = [];
  for (const { record } of changes.filter(({ leftOut }) => leftOut?.kind === "release")) {
    const { commit, releases } = record;
    for (const name of releases) {
      const version = versionOf(pkg, name);
      if (!version || (previous && compareVersions(version, previous.version) <= 0)) continue;
      if ((await history.find(TAG_FOLDER + name)) === null) missing.push({ name, version, commit: commit.id });
    }
  }
  return missing;
}

function versionOf({ prefixes, scheme, spec, tags, hasSetPrefix }: Package, name: string): Version | undefined {
  const texts = prefixes.filter((prefix) => name.startsWith(prefix)).map((prefix) => name.slice(prefix.length));
  // In a clone without any tags, neither the scheme nor the prefix is known.
  const anyFamily = spec || hasSetPrefix || tags.length > 0 || name.includes("@") ? undefined : splitTag(name)?.version;
  return texts.flatMap((text) => scheme.read(text) ?? versionIn(text) ?? [])[0] ?? anyFamily;
}

export const describeMissingTag = ({ name, commit }: MissingTag): string =>
  `${commit.slice(0, 7)} released ${name}, and this clone has no such tag`;

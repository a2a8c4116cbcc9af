import { compareVersions, type Version } from "@trailnote/core";
import type { HistorySource, PlanOptions } from "./options.js";
import { isSemantic } from "./schemes/semantic-scheme.js";
import { byVersion, familiesOf, highestOf, leadsUpTo, type TagFamily } from "./tags/families.js";
import { dated, RECENT, releaseTags } from "./tags/release-tags.js";
import { repositoryTags } from "./tags/repository-tags.js";
import { stemOf } from "./tags/tag-names.js";
import { openTags } from "./tags/tag-source.js";

export interface TagSurvey {
  /** The repository's own releases, lowest first, including those from before it changed its tag prefix. */
  readonly tags: readonly { name: string; prefix: string; version: Version; commit: string; isStable: boolean }[];
  /** The prefixes of the stable releases, with the current one first. */
  readonly prefixes: readonly string[];
  /**
   * A value for `versionScheme` that recognises the same releases, or else `auto`. It is omitted for semantic versions.
   */
  readonly scheme?: string;
}

/** Infers a repository's tagging conventions from its tags alone, without any settings. */
export async function surveyTags(history: HistorySource, options: PlanOptions): Promise<TagSurvey> {
  const source = await openTags(history, options);
  const own = await repositoryTags(source, { ...options, tell: undefined });
  let line: TagFamily = own.tags;
  if (line.length === 0) return { tags: [], prefixes: [] };
  const others = [...familiesOf(source.versionTags(source.tags))].sort(([, a], [, b]) =>
    compareVersions(highestOf(b).version, highestOf(a).version),
  );
  for (const [stem, family] of others) {
    const isNew = line.every(({ prefix }) => stemOf(prefix) !== stem);
    if (isNew && (await leadsUpTo(source, family, line)) && !(await source.packages()).has(stem))
      line = [...family, ...line].sort(byVersion);
  }
  const stable = line.filter(({ version }) => version.prerelease.length === 0);
  const prefixes = [...new Set((stable.length > 0 ? stable : line).map(({ prefix }) => prefix).reverse())];
  const { tags, scheme } = await releaseTags(source, prefixes);

  // Unlike `auto`, this treats semantic versions as calendar versions if they match the dates of their tags.
  const { name } = (await source.schemes.detect(await dated(source, tags))) ?? scheme;
  const isCalendar = name !== (await source.schemes.detect(tags.map(({ version }) => version)))?.name;
  const isSemanticNow = tags.slice(-RECENT).every(({ name, prefix }) => isSemantic(name.slice(prefix.length)));
  if (isSemanticNow && !isCalendar) return { tags, prefixes };
  const versionScheme = isCalendar ? name : scheme.name;
  const pinned = await releaseTags(await openTags(history, { ...options, versionScheme }), prefixes);
  const stableIn = (all: typeof tags): string => all.flatMap((tag) => (tag.isStable ? tag.name : [])).join();
  return { tags, prefixes, scheme: stableIn(pinned.tags) === stableIn(tags) ? versionScheme : "auto" };
}

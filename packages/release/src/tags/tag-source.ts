import { compileGlob } from "@trailnote/core";
import type { HistorySource, PlanOptions } from "../options.js";
import type { PackageSpec } from "../package-spec.js";
import { loadSchemes, type Schemes } from "../schemes/schemes.js";
import { asVersionTag, packagesByStem, TAG_FOLDER, type Tag, type VersionTag } from "./tag-names.js";

/** A repository's tags, with the information needed to decide which of them are releases. */
export interface TagSource {
  readonly history: HistorySource;
  readonly schemes: Schemes;
  /** All the tags, except those that match `ignoreTags`. */
  readonly tags: readonly Tag[];
  /**
   * Returns the tags that have this prefix. It uses a binary search, because it may be called for hundreds of packages.
   */
  startingWith(prefix: string): readonly Tag[];
  /** The repository's name according to its remote and its folder, in lowercase. */
  readonly ownNames: readonly string[];
  /** Those of the tags that look like releases. */
  versionTags(tags: readonly Tag[]): VersionTag[];
  /**
   * Returns the workspace's packages, keyed by the stem of a tag prefix. Finding them is slow, so call this only when
   * necessary.
   */
  packages(): Promise<ReadonlyMap<string, PackageSpec>>;
  /** Returns the time of the tagged commit in seconds, or 0 if the tag does not point to a commit. */
  timeOf(tag: Tag): Promise<number>;
}

export async function openTags(history: HistorySource, options: PlanOptions): Promise<TagSource> {
  const ignored = (options.ignoreTags ?? []).map(compileGlob);
  const tags = (await history.refs(TAG_FOLDER))
    .map(({ name, id, peeled }) => ({ name: name.slice(TAG_FOLDER.length), id, commit: peeled }))
    .filter(({ name }) => !ignored.some((matches) => matches(name)))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  const ownNames = [await history.remoteUrl(), options.folderName].flatMap((place) => {
    const name = place?.split(/[/:\\]/).findLast((part) => part !== "" && part !== ".git");
    return name?.replace(/\.git$/, "").toLowerCase() ?? [];
  });
  const looks = new Map<Tag, VersionTag | null>();
  const lookOf = (tag: Tag): VersionTag | null =>
    looks.get(tag) ?? looks.set(tag, asVersionTag(tag, ownNames)).get(tag) ?? null;
  let packages: Promise<ReadonlyMap<string, PackageSpec>> | undefined;
  const findPackages = async () => packagesByStem(options.packages ?? (await options.findPackages?.()) ?? [], ownNames);
  return {
    history,
    schemes: await loadSchemes(options),
    tags,
    startingWith: (prefix) => tags.slice(placeOf(tags, prefix), placeOf(tags, `${prefix}\uffff`)),
    ownNames,
    versionTags: (some) => some.flatMap((tag) => lookOf(tag) ?? []),
    packages: () => (packages ??= findPackages()),
    timeOf: async ({ commit }) => (await history.commitOrNull(commit))?.committer.timestamp ?? 0,
  };
}

/** Returns the index at which a name would be inserted among the sorted tags. */
function placeOf(tags: readonly Tag[], name: string): number {
  let [low, high] = [0, tags.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((tags[middle] as Tag).name < name) low = middle + 1;
    else high = middle;
  }
  return low;
}

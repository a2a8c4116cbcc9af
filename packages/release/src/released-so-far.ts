import { type Commit, semanticForm, type Version } from "@trailnote/core";
import type { HistorySource, PlanOptions } from "./options.js";
import type { PackageSpec } from "./package-spec.js";
import { tagFor } from "./packages/packages.js";
import { NO_CORRECTIONS } from "./read/corrections.js";
import { commitReader } from "./read/read.js";
import { releasesMadeBy } from "./read/release-commits.js";
import { tagLookupOf } from "./read/tag-lookup.js";
import { openSearch } from "./select/select.js";
import { sinceStable } from "./select/since-stable.js";
import { prepareSettings } from "./settings.js";

/** The release state of a package, or of the whole repository, according to its tags. */
export interface ReleasedSoFar {
  readonly spec: PackageSpec | null;
  readonly isSelected: boolean;
  /** All the release tags, lowest first, whether or not they are reachable. */
  readonly tags: readonly { name: string; version: string; id: string; commit: string }[];
  /** The version of the highest stable release. */
  readonly previous: string | null;
  /** The commits that are not in any stable release. */
  readonly commits: readonly Commit[];
  /** Converts a version from a file to the form that a plan uses, such as `4.3` for `4.3.0`. */
  asPlanned(version: Version): string;
  /** Returns the tags that a release commit was made for, or an empty list for any other commit. */
  releasesMadeBy(commit: Commit): string[];
  /** Returns the tag that a version would get, or null if the version is not valid for this package. */
  tagFor(version: string): string | null;
}

/** Returns one item for each package that can be released, whether or not it is selected. */
export async function releasedSoFar(history: HistorySource, options: PlanOptions): Promise<ReleasedSoFar[]> {
  const settings = await prepareSettings(history, options);
  const search = await openSearch(history, settings);
  const releasable = search.packages.filter(({ isReleasable }) => isReleasable);
  const readCommit = commitReader(settings, NO_CORRECTIONS);
  const tags = tagLookupOf(search, NO_CORRECTIONS);
  const all: ReleasedSoFar[] = [];
  for (const [pkg, { previous, graph, commits }] of await sinceStable(search, releasable)) {
    const earlier = pkg.tags
      .filter(({ isStable, rank }) => isStable && rank <= (previous?.rank ?? -1))
      .map(({ version }) => version);
    const next = (["patch", "minor", "major"] as const).flatMap(
      (bump) => pkg.scheme.next(bump, previous?.version, earlier) ?? [],
    );
    all.push({
      spec: pkg.spec,
      isSelected: pkg.isSelected,
      tags: pkg.tags.map((tag) => ({ ...tag, version: tag.version.text })),
      previous: previous?.version.text ?? null,
      commits: Array.from(commits, (index) => graph.at(index)),
      asPlanned: ({ text }) => next.find((one) => semanticForm(one.text) === text)?.text ?? text,
      releasesMadeBy: (commit) => [...releasesMadeBy(readCommit(commit), tags, options.releaseSubject)],
      tagFor: (version) => pkg.scheme.read(version) && tagFor(pkg, version, previous),
    });
  }
  return all;
}

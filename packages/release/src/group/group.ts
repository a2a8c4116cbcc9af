import type { Bump } from "@trailnote/core";
import { higherBump } from "../bump.js";
import type { Change, Changes } from "../classify/change.js";
import { type DependencyUpdate, updatesIn, updatesInTag } from "../messages/dependency-trailer.js";
import type { HistorySource } from "../options.js";
import type { Package } from "../packages/packages.js";
import { addCredits, type Credit, tally } from "../people/tally.js";
import type { Release } from "../plan.js";
import type { ReleaseRange } from "../select/release-range.js";
import type { Moment, Selection } from "../select/selection.js";
import type { PlanSettings } from "../settings.js";
import type { ReleaseTag } from "../tags/release-tags.js";
import type { NextVersion, Versions } from "../version/version.js";
import type { Written } from "../written/join-written.js";
import type { SectionParts } from "../written-options.js";
import { entriesOf, updateEntries } from "./entries.js";
import type { People } from "./find-people.js";
import { sectionsOf } from "./sections.js";
import { taggerData, withCommitData, withTagData } from "./template-data.js";
import { timeOf } from "./time-of.js";
import { sectionParts, withWrittenNotes } from "./written-notes.js";

export interface GroupedRelease {
  readonly range: ReleaseRange;
  readonly release: Release;
  /** Present for a release whose notes are still to be written into the changelog, in a project with a written source. */
  readonly parts?: SectionParts;
}

/** The `group` stage: each selected release's entries, sections and people, under its version and date. */
export async function group(
  history: HistorySource,
  settings: PlanSettings,
  selection: Selection,
  { changes, written, versions, people }: { changes: Changes; written: Written; versions: Versions; people: People },
): Promise<GroupedRelease[]> {
  const { goal } = selection;
  const releases: GroupedRelease[] = [];
  for (const selected of selection.releases) {
    const next = selected.tag ? undefined : versions.byPackage.get(selected.pkg);
    // A new prerelease's notes begin at the prerelease before it. The stable release then holds them all.
    const range = goal.kind === "next" && next?.version?.prerelease.length ? next.pending.fresh : selected;
    const own = changes.get(range) ?? [];
    const updates = [...(next?.updates ?? []), ...(await recordedUpdates(history, range, own))];
    const content = await contentOf(settings, range, own, updates, people);
    const release = range.tag
      ? await asTagged(history, settings, content, range.tag, range.previous)
      : await asUnreleased(history, settings, selection, content, range, next);
    const notes = written.get(range);
    if (!notes) releases.push({ range, release });
    else if ("past" in notes) releases.push({ range, release: { ...release, written: notes.past } });
    else {
      const parts = sectionParts(settings, range, release, notes, written, own, updates);
      releases.push({ range, release: await withWrittenNotes(settings, release, parts), parts });
    }
  }
  return releases;
}

export function emptyRelease({ spec }: Package): Release {
  return {
    package: spec?.name ?? null,
    version: null,
    tag: null,
    previousTag: null,
    released: false,
    prerelease: false,
    date: null,
    time: null,
    bump: "none",
    url: null,
    commits: [],
    sections: [],
    people: [],
  };
}

/** The dependency updates that the commits of earlier releases record. */
async function recordedUpdates(
  history: HistorySource,
  { pkg: { spec }, tag }: ReleaseRange,
  changes: readonly Change[],
): Promise<DependencyUpdate[]> {
  if (!spec) return [];
  const inCommits = changes.flatMap(({ leftOut, record }) =>
    leftOut?.kind === "release" ? updatesIn(record.commit, spec.name) : [],
  );
  if (!tag || tag.id === tag.commit) return inCommits;
  return [...inCommits, ...updatesInTag(tag.name, (await history.tag(tag.id)).message, spec.name)];
}

/** A release without its version and date. */
async function contentOf(
  settings: PlanSettings,
  range: ReleaseRange,
  changes: readonly Change[],
  dependencyUpdates: readonly DependencyUpdate[],
  people: People,
): Promise<Release> {
  const { options, plugins } = settings;
  if (options.firstParent) warnOfUnlistedNotes(settings, changes);
  const updates = updateEntries(dependencyUpdates);

  const credits: Credit[] = [];
  const commits: string[] = [];
  let bump: Bump = updates.length > 0 ? "patch" : "none";
  for (const { record, leftOut, isMember, alsoIn, bump: own } of changes) {
    bump = higherBump(bump, own);
    if (isMember && alsoIn === undefined) commits.push(record.commit.id);
    if (leftOut?.kind === "release" || leftOut?.kind === "cancelled") continue;
    // The trailers of an `Amends` commit are about its target.
    addCredits(credits, people.directory, record.commit, leftOut?.kind === "amends" ? [] : record.statements);
  }
  const release: Release = {
    ...emptyRelease(range.pkg),
    bump,
    commits,
    sections: sectionsOf(settings, [...entriesOf(settings, changes), ...updates]),
    people: tally(credits, plugins.roles, await people.before(range)),
  };
  return options.forTemplate ? withCommitData(settings, release, changes, credits) : release;
}

async function asTagged(
  history: HistorySource,
  { linker, options }: PlanSettings,
  content: Release,
  tag: ReleaseTag,
  previous: ReleaseTag | null,
): Promise<Release> {
  const tagger = tag.id === tag.commit ? null : (await history.tag(tag.id)).tagger;
  const release = {
    ...dated(content, tag.name, tagger?.timestamp ? tagger : (await history.commit(tag.commit)).committer),
    version: tag.version.text,
    prerelease: !tag.isStable,
    previousTag: previous?.name ?? null,
    url: previous && linker.compare(previous.name, tag.name),
  };
  return options.forTemplate ? withTagData(history, release, tag.commit, tag) : release;
}

async function asUnreleased(
  history: HistorySource,
  { linker, options: { forTemplate } }: PlanSettings,
  { goal, revision, packages }: Selection,
  content: Release,
  { previous, tip }: ReleaseRange,
  next: NextVersion | undefined,
): Promise<Release> {
  const releasedAt = goal.kind === "next" ? goal.releasedAt : undefined;
  const newTag = releasedAt && next?.tag;
  const end = newTag || revision.name;
  const isTag =
    Boolean(newTag) || (end !== "HEAD" && packages.some(({ tags }) => tags.some(({ name }) => name === end)));
  let release: Release = {
    ...content,
    version: next?.version?.text ?? null,
    bump: next?.bump ?? content.bump,
    prerelease: Boolean(next?.version?.prerelease.length),
    previousTag: previous?.name ?? null,
    url: previous && linker.compare(previous.name, end, isTag ? undefined : revision.tip),
  };
  if (forTemplate) release = await withTagData(history, release, tip);
  if (forTemplate && releasedAt) release.tagger = taggerData({ ...releasedAt, ...forTemplate.tagger });
  return releasedAt && newTag ? dated(release, newTag, releasedAt) : release;
}

function dated(release: Release, tag: string, moment: Moment): Release {
  const time = timeOf(moment);
  return { ...release, tag, released: true, date: time.slice(0, 10), time };
}

/** With `firstParent` only the merge is listed, which must not lose a branch's note or breaking change unnoticed. */
function warnOfUnlistedNotes({ warn }: PlanSettings, changes: readonly Change[]): void {
  const byId = new Map(changes.map((change) => [change.record.commit.id, change]));
  for (const { record, leftOut, classification } of changes) {
    if (leftOut?.kind !== "merged") continue;
    const listed = byId.get(leftOut.other)?.classification.entries ?? [];
    const lost = classification.entries.find(({ section, kind, text }) =>
      section === "breaking"
        ? !listed.some((one) => one.section === section)
        : kind === "note" && !listed.some((one) => one.text === text),
    );
    if (!lost) continue;
    const what = lost.section === "breaking" ? "a breaking change" : "a note";
    const [own, merge] = [record.commit.id.slice(0, 7), leftOut.other.slice(0, 7)];
    warn(`${own} has ${what} that its merge ${merge} does not repeat; --first-parent leaves it out`);
  }
}

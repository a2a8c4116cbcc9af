import { compareVersions, someOf } from "@trailnote/core";
import { asWarning, type Refusal } from "../objection.js";
import type { Package } from "../packages/packages.js";
import { type Family, familiesOf, highestOf, leadsUpTo, precedes } from "../tags/families.js";
import {
  asVersionTag,
  isDate,
  prefixSetting,
  startsWithYear,
  stemOf,
  type Tag,
  type VersionTag,
} from "../tags/tag-names.js";
import type { TagSource } from "../tags/tag-source.js";
import type { Search } from "./selection.js";

const NAMED = 3;

/**
 * Warns of the tags on the selected commits that look like releases but do not count, with the setting that would count them.
 * Where such a tag shows that the next version is wrong, the result has a refusal in place of the warning.
 */
export async function warnOfIgnoredTags(search: Search, isSelected: (commit: string) => boolean): Promise<Refusal[]> {
  const { tagSource: source, packages, revision } = search;
  const counted = new Set(packages.flatMap(({ tags, passedOver }) => [...tags, ...passedOver].map(({ name }) => name)));
  const uncounted = source.tags.filter(({ name }) => !counted.has(name));
  if (uncounted.length === 0) return [];
  const seen = uncounted.filter(({ name, commit }) => isSelected(commit) || name === revision.name);
  const inSight = source.versionTags(seen);
  const unreadable = seen.flatMap((tag) => withStrangeEnd(source, tag) ?? []);
  if (inSight.length === 0 && unreadable.length === 0) {
    warnOfBareNumbers(search, seen);
    return [];
  }

  const refusals = releasedByPlainTag(packages, inSight);
  for (const pkg of packages.filter((one) => one.isSelected)) {
    refusals.push(...newerUnreadable(pkg, unreadable));
    await warnOfRenaming(search, pkg, inSight);
    const released = new Set(pkg.tags.map(({ commit }) => commit));
    const [ofScheme, ofPrefix]: [VersionTag[], VersionTag[]] = [[], []];
    for (const tag of inSight) {
      if (released.has(tag.commit) && tag.name !== revision.name) continue;
      const isOurs = pkg.prefixes.includes(tag.prefix);
      if (isOurs && pkg.spec?.ownsVersion?.(tag.version.text) === false) continue;
      if (isOurs && (isDate(tag.version) || (tag.version.numbers.length === 1 && !source.schemes.chosen))) continue;
      if (isOurs && (source.schemes.chosen || startsWithYear(tag.version))) ofScheme.push(tag);
      else if ((await source.packages()).get(stemOf(tag.prefix))?.name === pkg.spec?.name) ofPrefix.push(tag);
    }
    if (ofScheme.length > 0) {
      warnOf(
        search,
        ofScheme,
        `To count such tags, set versionScheme to "${source.schemes.chosen ? "auto" : "numeric"}"`,
      );
    }
    const [largest] = [...familiesOf(ofPrefix).values()].sort((a, b) => b.length - a.length);
    if (!largest) continue;
    const { name, prefix } = highestOf(largest);
    const isRead = !source.schemes.chosen || source.schemes.chosen.read(name.slice(prefix.length));
    const remedy = (await prefixRemedy(source, pkg, largest)) + (isRead ? "" : ' and versionScheme to "auto"');
    warnOf(search, largest, remedy, ofPrefix.length);
  }
  return refusals;
}

/** They may be builds, which soon run into the thousands. In a repository with no other release they may be all it has. */
function warnOfBareNumbers(search: Search, seen: readonly Tag[]): void {
  if (search.packages.some(({ spec, tags }) => spec || tags.length > 0)) return;
  const bare = seen.filter(({ name }) => /^[1-9]\d{0,2}$/.test(name)).sort((a, b) => Number(a.name) - Number(b.name));
  if (bare.length > 0) warnOf(search, bare, 'To count such tags, set tagPrefix to ""');
}

/** Packages with no tags, and the version of the repository's last, would be released at that version again. */
function releasedByPlainTag(packages: readonly Package[], all: Family): Refusal[] {
  const last = familiesOf(all).get("")?.at(-1);
  const names = packages.flatMap(({ spec, tags, isSelected, hasSetPrefix }) =>
    spec && isSelected && !hasSetPrefix && tags.length === 0 && spec.version === last?.version.text ? spec.name : [],
  );
  if (!last || names.length === 0) return [];
  const remedy = `If it released ${someOf(names)}, run init, or set tagPrefix in packages to "${last.prefix}"`;
  return [ignoredTags([last], remedy)];
}

/** A package with no tags was likely renamed, where tags that are named for no package end at its manifest's version. */
async function warnOfRenaming(search: Search, { spec, tags, prefixes }: Package, all: Family): Promise<void> {
  if (!spec || tags.length > 0) return;
  const known = await search.tagSource.packages();
  const isOrphan = ({ prefix }: VersionTag): boolean => stemOf(prefix) !== "" && !known.has(stemOf(prefix));
  const last = [...familiesOf(all.filter(isOrphan)).values()]
    .flatMap((family) => [highestOf(family), ...family.slice(-1)])
    .find(({ version }) => version.text === spec.version);
  if (!last) return;
  const setting = JSON.stringify([prefixes[0], last.prefix]).replace(",", ", ");
  warnOf(search, [last], `If ${spec.name} had that name, set its tagPrefix to ${setting}`);
}

/** A tag such as `1.1-final` that no scheme reads, with the version that it begins with. `1.1.x` is a series. */
function withStrangeEnd({ ownNames, versionTags }: TagSource, tag: Tag): VersionTag | null {
  const [, start, end = ""] = /^(.*?(?<!\d)\d+(?:[._]\d+)+)(.*)/.exec(tag.name) ?? [];
  if (start === undefined || /^[._]x/i.test(end) || versionTags([tag]).length > 0) return null;
  const cut = asVersionTag({ ...tag, name: start }, ownNames);
  return cut && !isDate(cut.version) ? { ...cut, name: tag.name } : null;
}

/** Only where they would be the latest releases, since the next version is then wrong. */
function newerUnreadable({ tags, prefixes, spec }: Package, all: readonly VersionTag[]): Refusal[] {
  const last = tags.at(-1);
  const newer = all
    .filter(({ prefix }) => prefixes.includes(prefix) || (!last && !spec))
    .filter(({ version }) => !last || compareVersions(version, last.version) > 0)
    .sort((a, b) => compareVersions(a.version, b.version));
  const highest = newer.at(-1);
  if (!highest) return [];
  const name = highest.prefix + highest.version.text;
  return [ignoredTags(newer, `No scheme reads such endings: to go on from the last, tag it as ${name} too`)];
}

/** A family that was tagged alongside the releases is another product's, and has no place in their list. */
async function prefixRemedy(source: TagSource, { spec, tags }: Package, inSight: Family): Promise<string> {
  const stem = stemOf(highestOf(inSight).prefix);
  const family = familiesOf(source.versionTags(source.tags)).get(stem) ?? inSight;
  const setting = `set tagPrefix${spec ? ` for ${spec.name}` : ""} to`;
  const sameStem = tags.some(({ prefix }) => stemOf(prefix) === stem);
  if (sameStem || (await precedes(source, family, tags)) || (await leadsUpTo(source, family, tags)))
    return `To count such tags, ${setting} ${prefixSetting([...(sameStem ? inSight : family), ...tags])}`;
  if (await precedes(source, tags, family))
    return `To count such tags, ${setting} ${prefixSetting([...tags, ...family])}`;
  return `To read such tags on their own, ${setting} ${prefixSetting(family)}`;
}

function warnOf({ warn }: Search, tags: readonly Tag[], remedy: string, count = tags.length): void {
  warn(asWarning(ignoredTags(tags, remedy, count)));
}

function ignoredTags(tags: readonly Tag[], remedy: string, count = tags.length): Refusal {
  const names = tags.slice(-NAMED).map(({ name }) => name);
  const rest = count > names.length ? ` and ${count - names.length} more` : "";
  const look = count === 1 ? "looks like a release, but does" : "look like releases, but do";
  const message = `${names.join(", ")}${rest} ${look} not count`;
  return { code: "ignored-tag", message, remedy: `${remedy}; to hear no more of them, use ignoreTags.` };
}

import { compareVersions, someOf } from "@trailnote/core";
import { asWarning, type Refusal } from "../objection.js";
import type { Package } from "../packages/packages.js";
import { familiesOf, highestOf, leadsUpTo, precedes, type TagFamily } from "../tags/families.js";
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

const MAX_NAMES = 3;

/**
 * Warns about tags on the selected commits that look like releases but do not count, and names the setting that would
 * count them. If such a tag shows that the next version would be wrong, a refusal is returned instead of a warning.
 */
export async function warnOfIgnoredTags(search: Search, isSelected: (commit: string) => boolean): Promise<Refusal[]> {
  const { tagSource: source, packages, revision } = search;
  const counted = new Set(
    packages.flatMap(({ tags, skippedTags }) => [...tags, ...skippedTags].map(({ name }) => name)),
  );
  const uncounted = source.tags.filter(({ name }) => !counted.has(name));
  if (uncounted.length === 0) return [];
  const seen = uncounted.filter(({ name, commit }) => isSelected(commit) || name === revision.name);
  const relevant = source.versionTags(seen);
  const unreadable = seen.flatMap((tag) => withUnknownSuffix(source, tag) ?? []);
  if (relevant.length === 0 && unreadable.length === 0) {
    warnOfBareNumbers(search, seen);
    return [];
  }

  const refusals = releasedByPlainTag(packages, relevant);
  for (const pkg of packages.filter((one) => one.isSelected)) {
    refusals.push(...newerUnreadable(pkg, unreadable));
    await warnOfRenaming(search, pkg, relevant);
    const released = new Set(pkg.tags.map(({ commit }) => commit));
    const [ofScheme, ofPrefix]: [VersionTag[], VersionTag[]] = [[], []];
    for (const tag of relevant) {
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

/**
 * Tags that are bare numbers may be build numbers, which soon reach the thousands. But if the repository has no other
 * release, small numbers may be its releases.
 */
function warnOfBareNumbers(search: Search, seen: readonly Tag[]): void {
  if (search.packages.some(({ spec, tags }) => spec || tags.length > 0)) return;
  const bare = seen.filter(({ name }) => /^[1-9]\d{0,2}$/.test(name)).sort((a, b) => Number(a.name) - Number(b.name));
  if (bare.length > 0) warnOf(search, bare, 'To count such tags, set tagPrefix to ""');
}

/**
 * If a package has no tags but has the version of the repository's last tag, it would be released at that version a
 * second time.
 */
function releasedByPlainTag(packages: readonly Package[], all: TagFamily): Refusal[] {
  const last = familiesOf(all).get("")?.at(-1);
  const names = packages.flatMap(({ spec, tags, isSelected, hasSetPrefix }) =>
    spec && isSelected && !hasSetPrefix && tags.length === 0 && spec.version === last?.version.text ? spec.name : [],
  );
  if (!last || names.length === 0) return [];
  const remedy = `If it released ${someOf(names)}, run init, or set tagPrefix in packages to "${last.prefix}"`;
  return [ignoredTags([last], remedy)];
}

/**
 * A package without tags was probably renamed if some tags belong to no package and end at the version in its manifest.
 */
async function warnOfRenaming(search: Search, { spec, tags, prefixes }: Package, all: TagFamily): Promise<void> {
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

/**
 * For a tag such as `1.1-final` that no scheme accepts, returns it with the version that it begins with. `1.1.x` names
 * a series, so it is excluded.
 */
function withUnknownSuffix({ ownNames, versionTags }: TagSource, tag: Tag): VersionTag | null {
  const [, start, end = ""] = /^(.*?(?<!\d)\d+(?:[._]\d+)+)(.*)/.exec(tag.name) ?? [];
  if (start === undefined || /^[._]x/i.test(end) || versionTags([tag]).length > 0) return null;
  const cut = asVersionTag({ ...tag, name: start }, ownNames);
  return cut && !isDate(cut.version) ? { ...cut, name: tag.name } : null;
}

/** Refuses only if the unreadable tags would be the latest releases, because only then is the next version wrong. */
function newerUnreadable({ tags, prefixes, spec }: Package, all: readonly VersionTag[]): Refusal[] {
  const last = tags.at(-1);
  const newer = all
    .filter(({ prefix }) => prefixes.includes(prefix) || (!last && !spec))
    .filter(({ version }) => !last || compareVersions(version, last.version) > 0)
    .sort((a, b) => compareVersions(a.version, b.version));
  const highest = newer.at(-1);
  if (!highest) return [];
  const name = highest.prefix + highest.version.text;
  return [
    ignoredTags(newer, `No version scheme accepts such suffixes. To continue from the last one, tag it as ${name} too`),
  ];
}

/**
 * Suggests a value for `tagPrefix`. A family that was tagged during the same period as the releases belongs to another
 * product, so it is not added to their prefixes.
 */
async function prefixRemedy(source: TagSource, { spec, tags }: Package, relevant: TagFamily): Promise<string> {
  const stem = stemOf(highestOf(relevant).prefix);
  const family = familiesOf(source.versionTags(source.tags)).get(stem) ?? relevant;
  const setting = `set tagPrefix${spec ? ` for ${spec.name}` : ""} to`;
  const sameStem = tags.some(({ prefix }) => stemOf(prefix) === stem);
  if (sameStem || (await precedes(source, family, tags)) || (await leadsUpTo(source, family, tags)))
    return `To count such tags, ${setting} ${prefixSetting([...(sameStem ? relevant : family), ...tags])}`;
  if (await precedes(source, tags, family))
    return `To count such tags, ${setting} ${prefixSetting([...tags, ...family])}`;
  return `To read such tags on their own, ${setting} ${prefixSetting(family)}`;
}

function warnOf({ warn }: Search, tags: readonly Tag[], remedy: string, count = tags.length): void {
  warn(asWarning(ignoredTags(tags, remedy, count)));
}

function ignoredTags(tags: readonly Tag[], remedy: string, count = tags.length): Refusal {
  const names = tags.slice(-MAX_NAMES).map(({ name }) => name);
  const rest = count > names.length ? ` and ${count - names.length} more` : "";
  const look = count === 1 ? "looks like a release, but does" : "look like releases, but do";
  const message = `${names.join(", ")}${rest} ${look} not count`;
  return { code: "ignored-tag", message, remedy: `${remedy}. To ignore such tags, use ignoreTags.` };
}

import { splitTag, type Version } from "@trailnote/core";
import type { PackageSpec } from "../package-spec.js";

// Classifies tags by their names alone.

export const TAG_FOLDER = "refs/tags/";

/** The prefixes that are used if `tagPrefix` is not set and no other family of tags is found. */
export const PLAIN_PREFIXES: readonly string[] = ["v", ""];

export interface Tag {
  /** Without `refs/tags/`. */
  readonly name: string;
  /** The id of the tag object, or of the commit for a lightweight tag. */
  readonly id: string;
  /**
   * The id of the object that the tag finally points to. It may be a tree or a blob, unless the walk has found it as a
   * commit.
   */
  readonly commit: string;
}

/** A tag that looks like a release. */
export interface VersionTag extends Tag {
  readonly prefix: string;
  readonly version: Version;
}

/** Returns the name at the end of a revision or a range, which may be a tag's name. */
export const tagNamedBy = (revision = ""): string =>
  (revision.split(/\.{2,3}/).at(-1) ?? "").replace(/^(?:refs\/)?tags\//, "");

/**
 * Returns the stem that the prefixes of one family share. The stem of `kite-`, `kite-v` and `Kite_` is `kite`, and the
 * stem of `v` is empty.
 */
export const stemOf = (prefix: string): string => prefix.toLowerCase().replace(/(?:^|[-_@/.])v\.?$|[-_@/.]$/, "");

export const startsWithYear = ({ numbers: [first = 0] }: Version): boolean =>
  /^(?:199|20\d)\d(?:\d{4})?$/.test(`${first}`);

const YEAR = String.raw`(?:19|20)\d\d`;
const MONTH = "(?:0?[1-9]|1[0-2])";
const DAY = String.raw`(?:0?[1-9]|[12]\d|3[01])`;
const YEAR_LAST = String.raw`(?:\d\d?[-_]\d\d?[-_]|\d\d\.\d\d\.)${YEAR}`;
const DATE = new RegExp(String.raw`^(?:${YEAR}([-_])${MONTH}(?:\1${DAY})?|${YEAR_LAST}|\d{6,})(?![\d.])`);
const DOTTED_DATE = new RegExp(String.raw`^${YEAR}(?:\.${MONTH}\.${DAY}|\d{4})(?!\d)`);
const RELEASE_WORD = /^(?:rel|releases?|ver|version)$/;
const OTHER_PURPOSE =
  /(?:^|[-_/.])(?:builds?|ci|nightly|daily|weekly|snapshot|canary|deploy|deployed|staging|backup|archive|before|rc)$|(?:19|20)\d\d/;

/** Whether a version could be a date. It counts as a version only among other tags of the same form. */
export const isDate = ({ text }: Version): boolean => DOTTED_DATE.test(text);

const isVersion = (text: string, { numbers }: Version): boolean =>
  numbers.length <= 4 && !DATE.test(text) && !/^0\d+(?![\d.])/.test(text);

/** Parses the text after a prefix as a version in any scheme. Returns null for a date. */
export function versionIn(text: string): Version | null {
  const split = /^\d/.test(text) ? splitTag(text) : null;
  return split?.prefix === "" && isVersion(text, split.version) ? split.version : null;
}

/**
 * Returns null for a date, a build number or a name without a version. `ownNames` are the repository's names, in
 * lowercase.
 */
export function asVersionTag(tag: Tag, ownNames: readonly string[]): VersionTag | null {
  const split = splitTag(tag.name);
  if (!split) return null;
  const { prefix, version } = split;
  const [stem, text] = [stemOf(prefix), tag.name.slice(prefix.length)];
  // `r160` is a release, but Subversion's revisions run into the thousands.
  const isOwn = stem === "" || RELEASE_WORD.test(stem) || ownNames.includes(stem) || /^r\d{1,3}$/.test(tag.name);
  const isLoneNumber = version.numbers.length === 1;
  const isOther = isOwn ? isLoneNumber && prefix === "" : isLoneNumber || isDate(version) || OTHER_PURPOSE.test(stem);
  return isOther || !isVersion(text, version) ? null : { ...tag, prefix, version };
}

const NAME_SEPARATORS = ["@", "-v", "-", "/v", "@v", "/", "_v", "-v/"];

/** Returns the prefixes that count as a package's by default, starting with its ecosystem's. */
export function usualPrefixes({ name, defaultTagPrefix = `${name}@` }: PackageSpec): string[] {
  return [...new Set([defaultTagPrefix, ...NAME_SEPARATORS.map((separator) => name + separator)])];
}

/** Returns the prefixes of a package's tags. New tags use the first. */
export const prefixesOf = (spec: PackageSpec): readonly string[] =>
  spec.tagPrefix === undefined ? usualPrefixes(spec) : [spec.tagPrefix].flat();

/** The packages that a revision such as `ui@1.2.0` is a release of. */
export function packagesTaggedBy(revision: string, packages: readonly PackageSpec[]): string[] {
  const name = tagNamedBy(revision);
  const fits = (prefix: string): boolean => name.startsWith(prefix) && versionIn(name.slice(prefix.length)) !== null;
  return packages.filter((spec) => prefixesOf(spec).some(fits)).map((spec) => spec.name);
}

/**
 * Maps each stem that a tag might use to its package. A package at the root, or with the repository's name, is omitted.
 */
export function packagesByStem(
  packages: readonly PackageSpec[],
  ownNames: readonly string[],
): Map<string, PackageSpec> {
  const byStem = new Map<string, PackageSpec>();
  for (const spec of packages.filter(({ path }) => path !== "")) {
    const short = [spec.name, spec.path].flatMap((name) => [name, name.slice(name.lastIndexOf("/") + 1)]);
    for (const stem of [...prefixesOf(spec), ...short].map(stemOf)) byStem.set(stem, spec);
  }
  for (const stem of ["", ...ownNames]) byStem.delete(stem);
  return byStem;
}

/** Formats the `tagPrefix` value that matches these tags, which must be sorted lowest first. */
export function prefixSetting(all: readonly VersionTag[]): string {
  const stable = all.filter(({ version }) => version.prerelease.length === 0);
  const tags = stable.length > 0 ? stable : all;
  const prefixes = [...new Set(tags.map(({ prefix }) => JSON.stringify(prefix)).reverse())].join(", ");
  return tags.every(({ prefix }) => prefix === tags[0]?.prefix) ? prefixes : `[${prefixes}]`;
}

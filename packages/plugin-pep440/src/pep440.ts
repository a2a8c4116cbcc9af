import { clean, compare } from "@renovatebot/pep440";
import { parseVersion, type VersionScheme } from "@trailnote/core";

/** Dates and build numbers are excluded, because PEP 440 would accept them as versions. */
const DATE = /^(?:\d{6,}|\d{4}-\d\d)$/;

/**
 * Returns the version's normal form. The library's parser would also accept a `v` and spaces, so those are rejected
 * first.
 */
function read(text: string): string | undefined {
  const normal = /^\d\S*$/.test(text) && !DATE.test(text) ? clean(text) : null;
  return normal !== null && parseVersion(normal) ? normal : undefined;
}

export const pep440: VersionScheme = {
  read,
  // Ignore the local version label after `+`, because it does not make a new release.
  compare: (a, b) => compare(a.text.split("+")[0] ?? "", b.text.split("+")[0] ?? ""),
  prerelease: (version, id, number) => read(`${version}${id}${number}`) ?? `${version}${id}${number}`,
};

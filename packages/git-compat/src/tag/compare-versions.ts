/**
 * Implements git's `version:refname` order, which follows strverscmp(3) rather than semver. Runs of digits compare as
 * numbers, or as fractions if they have a leading zero. If the names first differ within one of `suffixes`, the order
 * of that list decides.
 */
export function compareVersions(a: string, b: string, suffixes: readonly string[]): number {
  if (a === b) return 0;
  let at = 0;
  while (a[at] === b[at]) at++;
  const [rankA, rankB] = [suffixRank(a, at, suffixes), suffixRank(b, at, suffixes)];
  if (rankA !== rankB) return rankA - rankB;

  let start = at;
  while (/\d/.test(a.charAt(start - 1))) start--;
  const [digitsA = "", digitsB = ""] = [a, b].map((name) => /^\d*/.exec(name.slice(start))?.[0]);
  const byCharacter = a.charAt(at) < b.charAt(at) ? -1 : 1;
  if (/^[1-9]/.test(digitsA) && /^[1-9]/.test(digitsB)) return digitsA.length - digitsB.length || byCharacter;
  // If the common digits are all zeros, the name with more digits is the smaller fraction.
  const [goesOnA, goesOnB] = [digitsA.length > at - start, digitsB.length > at - start];
  return /^0+$/.test(a.slice(start, at)) && goesOnA !== goesOnB ? (goesOnA ? -1 : 1) : byCharacter;
}

/**
 * Finds the earliest suffix that reaches the offset, preferring the longest, and returns its index. Returns the length
 * of the list if there is none.
 */
function suffixRank(name: string, offset: number, suffixes: readonly string[]): number {
  const found = suffixes
    .map((suffix, rank) => ({ rank, length: suffix.length, at: name.indexOf(suffix, offset - suffix.length) }))
    .filter(({ at }) => at >= 0 && at <= offset);
  return found.sort((a, b) => a.at - b.at || b.length - a.length)[0]?.rank ?? suffixes.length;
}

import type { FoundTrailer } from "@trailnote/core";
import { distance } from "fastest-levenshtein";
import { DEPENDENCY_UPDATE, RELEASED } from "../reading/own-keys.js";
import type { Vocabulary } from "../reading/vocabulary.js";

/** Git's and Gerrit's own keys, which no plugin reads and people still misspell. */
export const WELL_KNOWN = ["Signed-off-by", "Change-Id"];
/** Keys in real use that are a letter or two from one of ours. */
const NOT_MISTAKES =
  /^(?:reviewed-(?:on|in)|tested-(?:on|in)|asked-by|reposted-by|co-author(?:ed)?-of|releases?|release-(?:id|to|at|of|date))$/i;
/** Forges close issues on these too. */
const OTHER_FORMS: Readonly<Record<string, string>> = { fix: "Fixes", fixed: "Fixes", coauthor: "Co-authored-by" };

const squeezed = (key: string): string => key.toLowerCase().replace(/[-_ ]/g, "");
const letters = (key: string): string => [...key].sort().join("");

/** The key that an undeclared one was probably meant to be. `fits` says whether the value would be good under a key. */
export function nearMiss(
  { key, value }: FoundTrailer,
  { owners }: Vocabulary,
  required: readonly string[],
  fits: (key: string) => boolean,
): string | undefined {
  const others = [...WELL_KNOWN, ...required];
  if (NOT_MISTAKES.test(key) || others.some((other) => other.toLowerCase() === key.toLowerCase())) return undefined;
  const written = squeezed(key);
  const candidates = [...owners.keys(), ...others]
    .filter((candidate) => candidate !== RELEASED && candidate !== DEPENDENCY_UPDATE)
    .map((candidate) => {
      const meant = squeezed(candidate);
      const isSwap = meant[0] === written[0] && letters(meant) === letters(written) && distance(meant, written) === 2;
      return { candidate, meant, steps: isSwap || OTHER_FORMS[written] === candidate ? 1 : distance(meant, written) };
    })
    .filter(
      ({ meant, steps }) =>
        (meant[0] === written[0] || meant.slice(1) === written) && steps <= (meant.length >= 9 ? 2 : 1),
    )
    .sort((a, b) => a.steps - b.steps);
  // Many words are one letter from a short key, as "Files" is from "Fixes", so there the value must fit as well.
  return candidates.find(({ candidate, meant }) => {
    const test = owners.get(candidate)?.[0]?.declaration.colonless;
    return meant.length >= 9 || (fits(candidate) && (test?.test(value) ?? true));
  })?.candidate;
}

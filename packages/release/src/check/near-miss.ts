import { distance } from "fastest-levenshtein";
import { DEPENDENCY_UPDATE, RELEASED } from "../messages/own-keys.js";
import type { PluginRegistry } from "../plugins/registry.js";

/** Keys from git and Gerrit. No plugin reads them, but people misspell them too. */
export const WELL_KNOWN = ["Signed-off-by", "Change-Id"];
/**
 * A key with at least this many letters may be two edits away, because such a resemblance is unlikely to be a
 * coincidence.
 */
const LONG_KEY_LENGTH = 9;
const MAX_CACHE_SIZE = 1000;

const normalizeKey = (key: string): string => key.toLowerCase().replace(/[-_ ]/g, "");
const letters = (key: string): string => [...key].sort().join("");

/**
 * Returns a function that suggests which key an undeclared key was probably meant to be. `fits` tests whether a value
 * would be valid for a key.
 */
export function nearMisses(
  { owners }: PluginRegistry,
  required: readonly string[],
  fits: (key: string, value: string) => boolean,
): (key: string, value: string) => string | undefined {
  let known: ReturnType<typeof knownKeys> | undefined;
  const nearTo = (key: string) => {
    known ??= knownKeys(owners, [...WELL_KNOWN, ...required]);
    if (known.validKeys.has(key.toLowerCase())) return [];
    const written = normalizeKey(key);
    const steps = ({ forms, meant }: Candidate): number => (forms.includes(written) ? 1 : editDistance(meant, written));
    return known.candidates
      .filter((one) => steps(one) <= (one.meant.length >= LONG_KEY_LENGTH ? 2 : 1))
      .sort((a, b) => steps(a) - steps(b));
  };
  const byKey = new Map<string, Candidate[]>();
  return (key, value) => {
    const near = byKey.get(key) ?? nearTo(key);
    if (byKey.size < MAX_CACHE_SIZE) byKey.set(key, near);
    // Many words are one letter away from a short key, such as "Files" from "Fixes", so for a short key the value must
    // fit as well.
    return near.find(
      ({ candidate, meant, colonless }) =>
        meant.length >= LONG_KEY_LENGTH || ((colonless?.test(value) ?? true) && fits(candidate, value)),
    )?.candidate;
  };
}

type Candidate = ReturnType<typeof knownKeys>["candidates"][number];

function knownKeys(owners: PluginRegistry["owners"], others: readonly string[]) {
  const lookalikes = [...owners.values()].flat().flatMap(({ declaration }) => declaration.lookalikes ?? []);
  const candidates = [...owners.keys(), ...others].flatMap((candidate) => {
    const { mainKey, declaration } = owners.get(candidate)?.[0] ?? {};
    // Skip the keys that only a release writes, because nobody types them.
    if (declaration?.strict || candidate === RELEASED || candidate === DEPENDENCY_UPDATE) return [];
    const forms = mainKey === candidate ? (declaration?.misspellings ?? []).map(normalizeKey) : [];
    return [{ candidate, meant: normalizeKey(candidate), forms, colonless: declaration?.colonless }];
  });
  const strict = [...owners].flatMap(([key, [owner]]) => (owner?.declaration.strict ? [key] : []));
  return { candidates, validKeys: new Set([...others, ...lookalikes, ...strict].map((key) => key.toLowerCase())) };
}

/**
 * Counts the edits between two keys. Swapping two letters counts as one edit. A different first letter means a
 * different word.
 */
function editDistance(meant: string, written: string): number {
  if (Math.abs(meant.length - written.length) > 2) return Infinity;
  if (meant[0] !== written[0]) return meant.slice(1) === written ? 1 : Infinity;
  const steps = distance(meant, written);
  return steps === 2 && letters(meant) === letters(written) ? 1 : steps;
}

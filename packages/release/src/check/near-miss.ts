import { distance } from "fastest-levenshtein";
import { DEPENDENCY_UPDATE, RELEASED } from "../messages/own-keys.js";
import type { PluginRegistry } from "../plugins/registry.js";

/** Git's and Gerrit's own keys, which no plugin reads and people still misspell. */
export const WELL_KNOWN = ["Signed-off-by", "Change-Id"];
/** From this many letters, a key may be two edits off, and a likeness is no accident. */
const LONG = 9;
const MAX_REMEMBERED = 1000;

const squeezed = (key: string): string => key.toLowerCase().replace(/[-_ ]/g, "");
const letters = (key: string): string => [...key].sort().join("");

/**
 * Gives the function that tells which key an undeclared one was probably meant to be. `fits` says whether a value
 * would be good under a key.
 */
export function nearMisses(
  { owners }: PluginRegistry,
  required: readonly string[],
  fits: (key: string, value: string) => boolean,
): (key: string, value: string) => string | undefined {
  let known: ReturnType<typeof knownKeys> | undefined;
  const nearTo = (key: string) => {
    known ??= knownKeys(owners, [...WELL_KNOWN, ...required]);
    if (known.noMistakes.has(key.toLowerCase())) return [];
    const written = squeezed(key);
    const steps = ({ forms, meant }: Candidate): number => (forms.includes(written) ? 1 : stepsBetween(meant, written));
    return known.candidates
      .filter((one) => steps(one) <= (one.meant.length >= LONG ? 2 : 1))
      .sort((a, b) => steps(a) - steps(b));
  };
  const byKey = new Map<string, Candidate[]>();
  return (key, value) => {
    const near = byKey.get(key) ?? nearTo(key);
    if (byKey.size < MAX_REMEMBERED) byKey.set(key, near);
    // Many words are one letter from a short key, as "Files" is from "Fixes", so there the value must fit as well.
    return near.find(
      ({ candidate, meant, colonless }) =>
        meant.length >= LONG || ((colonless?.test(value) ?? true) && fits(candidate, value)),
    )?.candidate;
  };
}

type Candidate = ReturnType<typeof knownKeys>["candidates"][number];

function knownKeys(owners: PluginRegistry["owners"], others: readonly string[]) {
  const lookalikes = [...owners.values()].flat().flatMap(({ declaration }) => declaration.lookalikes ?? []);
  const candidates = [...owners.keys(), ...others].flatMap((candidate) => {
    const { mainKey, declaration } = owners.get(candidate)?.[0] ?? {};
    // No one types the keys that a release writes.
    if (declaration?.strict || candidate === RELEASED || candidate === DEPENDENCY_UPDATE) return [];
    const forms = mainKey === candidate ? (declaration?.misspellings ?? []).map(squeezed) : [];
    return [{ candidate, meant: squeezed(candidate), forms, colonless: declaration?.colonless }];
  });
  const strict = [...owners].flatMap(([key, [owner]]) => (owner?.declaration.strict ? [key] : []));
  return { candidates, noMistakes: new Set([...others, ...lookalikes, ...strict].map((key) => key.toLowerCase())) };
}

/** Two letters that have changed places are one step. Another first letter makes another word. */
function stepsBetween(meant: string, written: string): number {
  if (Math.abs(meant.length - written.length) > 2) return Infinity;
  if (meant[0] !== written[0]) return meant.slice(1) === written ? 1 : Infinity;
  const steps = distance(meant, written);
  return steps === 2 && letters(meant) === letters(written) ? 1 : steps;
}

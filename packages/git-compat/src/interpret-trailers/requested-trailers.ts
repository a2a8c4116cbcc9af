import { type NewTrailer, type Placement, parsePlacement, parseTrailerArgument } from "@trailnote/core";
import type { GitFlag } from "../git-flags.js";

const PLACEMENT_FLAGS = new Map<string, keyof Placement>([
  ["where", "where"],
  ["if-exists", "ifExists"],
  ["if-missing", "ifMissing"],
]);

/**
 * Returns the trailer for each `--trailer` flag, with the `--where`, `--if-exists` and `--if-missing` values that
 * precede it.
 */
export function requestedTrailers(
  flags: readonly GitFlag[],
  separators: string | undefined,
  warn: (message: string) => void,
): NewTrailer[] {
  let trailers: NewTrailer[] = [];
  let placement: Placement = {};
  for (const { name, value } of flags) {
    const setting = PLACEMENT_FLAGS.get(name);
    if (setting) placement = { ...placement, [setting]: value === undefined ? value : parsePlacement(setting, value) };
    if (name !== "trailer") continue;
    if (value === undefined) {
      trailers = [];
      continue;
    }
    const trailer = parseTrailerArgument(value, separators);
    if (trailer) trailers.push({ ...trailer, ...placement });
    else warn(`--trailer "${value}" has no key, so it was not added`);
  }
  return trailers;
}

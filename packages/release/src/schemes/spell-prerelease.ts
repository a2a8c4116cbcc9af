import type { Version } from "@trailnote/core";

/** The numbers, a separator, the word, another separator, and the prerelease's own number. */
const CANDIDATE = /^([\d.]*\d)([-._]?)([a-z]+)([-._]?)(\d+)(?:\+|$)/i;
/** Any other word is recognised as a prerelease id only after a hyphen. */
const KNOWN_WORD = /^(?:alpha|beta|preview|pre|milestone|dev|rc|cr|[abcm])$/i;

/** Returns a prerelease of `version` in the style of `like`. For example, `6.2-rc1` follows the style of `6.1-rc7`. */
export function spellPrerelease(version: string, id: string, number: number, like: Version | undefined): string {
  const [, numbers, before, word = "", after, digits = ""] = CANDIDATE.exec(like?.text ?? "") ?? [];
  const own = /^[\d.]*\d/.exec(version)?.[0] ?? version;
  // `1.22rc1` leads to `1.22.0`.
  const isSameSeries = `${numbers}.0` === own;
  // A version with three numbers keeps the semantic style, unless the earlier prerelease also had three numbers.
  const staysSemantic = !isSameSeries && own.split(".").length === 3 && like?.numbers.length !== 3;
  const isReadable = KNOWN_WORD.test(id) || (id === word && before === "-");
  if (numbers === undefined || !isReadable || staysSemantic) return `${own}-${id}.${number}`;
  const speltId = word === word.toUpperCase() ? id.toUpperCase() : id;
  const speltNumber = String(number).padStart(digits.startsWith("0") ? digits.length : 1, "0");
  return `${isSameSeries ? numbers : own}${before}${speltId}${after}${speltNumber}`;
}

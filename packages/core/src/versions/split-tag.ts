import { parseVersion, type Version } from "./parse-version.js";

export interface SplitTag {
  readonly prefix: string;
  /** The version, with dots between its numbers even if the tag uses another separator. */
  readonly version: Version;
}

const FIRST_DIGITS = /(?<!\d\.?)\d/g;
const SAME_SEPARATORS = String.raw`\d+([_-])\d+(?:\1\d+)*(?!\.?\d)`;
/** Matches R's `1.2-15` and Java's `1.8.0_202`, but not `1.2.3-4`, which is a semantic prerelease. */
const MIXED_SEPARATORS = String.raw`\d+\.\d+(?:[_-]|\.\d+_)\d{1,3}$`;
const JOINED_NUMBERS = new RegExp(`^(?:${SAME_SEPARATORS}|${MIXED_SEPARATORS})`);

/**
 * Splits a tag name into a prefix and a version. For example, `curl-8_5_0` gives `curl-` and 8.5.0. This looks only at
 * the name. The planner decides whether the tag is a release.
 */
export function splitTag(name: string): SplitTag | null {
  if (name.length > 300) return null;
  let lone: SplitTag | null = null;
  for (const { index } of name.matchAll(FIRST_DIGITS)) {
    const version = parseVersion(name.slice(index).replace(JOINED_NUMBERS, (run) => run.replace(/\D/g, ".")));
    if (!version) continue;
    // A lone number may be part of a name, as in http2-rc1.2.
    if (version.numbers.length > 1) return { prefix: name.slice(0, index), version };
    lone ??= { prefix: name.slice(0, index), version };
  }
  return lone;
}

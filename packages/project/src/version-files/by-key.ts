import { TrailnoteError } from "@trailnote/core";
import type { Manifest, StringValue } from "@trailnote/manifests";
import { closest } from "fastest-levenshtein";
import { type HeldVersion, heldVersion, ownVersions, type VersionStep } from "./held-version.js";

/** A version inside a value. Its offsets count from the start of `value`. */
export interface KeyedVersion extends HeldVersion {
  readonly value: StringValue;
}

/** A version starts after a `v`, after a quote that the format does not parse, or after a name as in `kite:1.2.0`. */
const VERSION_START = /^["']?v?(?=\d)|[:@/ =-]v?(?=\d+\.\d)/;

/** The key is compared as a whole, because a name in it may contain dots. */
const valuesAt = (manifest: Manifest, key: string) => manifest.values.filter(({ keys }) => keys.join(".") === key);

export function matchKey(manifest: Manifest, key: string, step?: VersionStep): KeyedVersion[] {
  return valuesAt(manifest, key).flatMap((value) => {
    const lead = typeof value.value === "string" ? VERSION_START.exec(value.value) : null;
    const start = (lead?.index ?? 0) + (lead?.[0].length ?? 0);
    const held = lead && heldVersion(String(value.value).slice(start), start, step);
    return held ? [{ ...held, value: value as StringValue }] : [];
  });
}

/** Finds the single version that a key names. If the key repeats, as it can in XML, the project's version decides. */
export function placeByKey(manifest: Manifest, key: string, step: VersionStep): KeyedVersion {
  const [values, matches] = [valuesAt(manifest, key), matchKey(manifest, key, step)];
  const isPlain = values.length === 1 && (matches[0]?.start ?? 0) <= 1;
  const [place, other] = isPlain ? matches : ownVersions(matches, step);
  if (place && !other) return place;

  const [first, second] = values;
  if (!first) {
    const keys = manifest.values.map(({ keys }) => keys.join("."));
    const near = keys.find((one) => one.endsWith(`.${key}`)) ?? (keys.length > 0 ? closest(key, keys) : undefined);
    const remedy = `Correct its "key" in "versionFiles".${near ? ` The closest key is ${near}.` : ""}`;
    throw new TrailnoteError("no-version-in-file", `${manifest.file} has no value at ${key}`, remedy);
  }
  const message = second
    ? `${key} is at both ${manifest.where(first)} and ${manifest.where(second)}`
    : `${manifest.where(first)}: ${key} holds ${manifest.text.slice(first.start, first.end).slice(0, 60) || "nothing"}, which is not a version${first.value === null ? " in quotes" : ""}`;
  const remedy = 'In "versionFiles", name the key that holds the version itself, or give a "pattern".';
  throw new TrailnoteError(second ? "unclear-version" : "no-version-in-file", message, remedy);
}

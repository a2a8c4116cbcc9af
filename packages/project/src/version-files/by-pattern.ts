import { type EditableFiles, someOf, TrailnoteError } from "@trailnote/core";
import { readIfValid } from "@trailnote/manifests";
import { compareTexts, type HeldVersion, heldVersion, ownVersions, type VersionStep } from "./held-version.js";

const TAIL = String.raw`[\da-zA-Z]{1,64}(?:[.+-][\da-zA-Z]{1,64}){0,16}?`;
const END_OF_VERSION = String.raw`(?![\da-zA-Z]|[.+-][\da-zA-Z])`;
/** Matches anything that starts like a version. `heldVersion` then decides where the version ends. */
const versionOf = (numbers: string): string => String.raw`(?<![\d.])(${numbers}(?:[.+-]?(?<!\d(?=\d))${TAIL})??)`;

/** Finds the version in each match of the pattern. Without a pattern, the text must be a version and nothing else. */
export function matchPattern(text: string, pattern: string | undefined, step?: VersionStep): HeldVersion[] {
  const isLoneNumber = pattern === undefined || !(step?.version ?? "").includes(".");
  const version = versionOf(String.raw`\d{1,16}(?:\.\d{1,16}){${isLoneNumber ? 0 : 1},3}`);
  const literal = (part: string): string => part.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&").replace(/\r?\n/g, "\\r?\\n");
  const source = pattern?.split("{version}").map(literal).join(version) ?? `^\\s*v?${version}\\s*$`;
  const all = [...text.matchAll(new RegExp(pattern?.endsWith("{version}") ? source + END_OF_VERSION : source, "dg"))];
  // If the file has `VERSION` as a whole word, ignore `API_VERSION`. The same goes for `version` and `rust-version`.
  const startsWithName = /^[a-z_]{2}/i.test(pattern ?? "");
  const whole = all.filter(({ index }) => !startsWithName || !/\w-?$/.test(text.slice(Math.max(0, index - 2), index)));
  return (whole.length > 0 ? whole : all)
    .flatMap(({ indices }) => indices?.slice(1) ?? [])
    .flatMap((place) => (place && heldVersion(text.slice(...place), place[0], step)) ?? []);
}

/** The keys under which a structured file holds other projects' versions. */
const FOREIGN = /dependenc|parent|plugin|require|reference/i;

/** Returns the matches that hold this project's version, and throws if it is unclear which those are. */
export async function placesByPattern(
  files: EditableFiles,
  { file, text }: { file: string; text: string },
  pattern: string | undefined,
  step: VersionStep,
): Promise<HeldVersion[]> {
  const matches = matchPattern(text, pattern, step);
  const [first] = matches;
  if (!first) {
    throw new TrailnoteError(
      "no-version-in-file",
      pattern === undefined ? `${file} holds something other than a version` : `${file} has nothing like ${pattern}`,
      'In "versionFiles", give it a "key", or a "pattern": the text around the version, with {version} in its place.',
    );
  }
  if (pattern === undefined) return matches;
  const unclear = (places: readonly HeldVersion[], why: string): TrailnoteError => {
    const listed = places
      .slice(0, 5)
      .map((one) => `${one.text} on line ${text.slice(0, one.start).split("\n").length}`);
    const remedy = 'Give it a "key" or a longer "pattern" in "versionFiles", or write the current version there.';
    return new TrailnoteError("unclear-version", `in ${file}, ${pattern} matches ${someOf(listed)}, ${why}`, remedy);
  };

  const own = ownVersions(matches, step);
  if (own.length > 1) {
    const values = (await readIfValid(files, file))?.values ?? [];
    const keysAt = ({ start }: HeldVersion) => values.find((one) => one.start <= start && start < one.end)?.keys ?? [];
    const foreign = own.filter((one) =>
      keysAt(one)
        .slice(0, -1)
        .some((key) => FOREIGN.test(key)),
    );
    if (foreign.length > 0 && foreign.length < own.length) throw unclear(foreign, "which may be another project's");
  }
  if (own.length > 0) return own;
  // The file may have missed earlier releases, or may hold a placeholder.
  const isBehind = matches.every((one) => one.text === first.text) && !(compareTexts(first.text, step.version) > 0);
  if (!isBehind) throw unclear(matches, `and this project is at ${step.previous[0] ?? "no version yet"}`);
  if (step.previous.length > 0 && /[1-9]/.test(first.text)) {
    files.warn(`${file} holds ${first.text} and not ${step.previous[0]}; it becomes ${step.version}`);
  }
  return matches;
}

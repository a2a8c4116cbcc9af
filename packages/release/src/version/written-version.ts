import type { Bump, Version } from "@trailnote/core";
import { compareBumps, higherBump } from "../bump.js";
import type { Change } from "../classify/change.js";
import type { Objection } from "../objection.js";
import type { Package } from "../packages/packages.js";
import { statedBump } from "../written/beside-notes.js";
import type { PendingNotes } from "../written/join-written.js";
import { nextVersion, stablePart, typedVersion, type VersionInputs } from "./next-version.js";

/** Adds to the version inputs what the written notes say: their bumps, and the version that they name. */
export function withWrittenNotes(
  asked: VersionInputs,
  { sources, notes }: PendingNotes,
  changes: readonly Change[],
  { spec }: Package,
): { inputs: VersionInputs; objections: Objection[] } {
  const writtenBump = notes.reduce<Bump>((highest, note) => higherBump(highest, note.bump), "none");
  const bump = higherBump(asked.bump, writtenBump);
  const isFinal = notes.some((note) => note.source.decidesBumps && note.bump === bump);
  const untaggedBase = untaggedManifestVersion(asked, sources);
  const inputs = {
    ...asked,
    bump,
    writtenBump,
    untaggedBase,
    ...(isFinal && { majorBelowOne: true, minorBelowOne: true }),
  };

  const name = spec?.name ?? null;
  const source = sources.find((one) => one.version?.(name) !== undefined);
  const text = source?.version?.(name);
  if (!source || text === undefined || inputs.as !== undefined) return { inputs, objections: [] };

  const { scheme, previous } = inputs;
  const named = typedVersion(scheme, text);
  const subject = `the written notes${spec ? ` of ${spec.name}` : ""} name version ${text}`;
  const remedy = "Change the version in the notes, or choose one with --as.";
  if (!named || (previous && scheme.compare(named, previous.version) <= 0)) {
    const fault = named ? `is not above ${previous?.name}` : `is not a version in the scheme ${scheme.name}`;
    return { inputs, objections: [{ code: "bad-version", message: `${subject}, which ${fault}`, remedy }] };
  }
  const demand = demandAbove(named, inputs, changes, notes);
  const objections = demand ? [{ code: "bump-too-low", message: `${subject}, but ${demand}`, remedy }] : [];
  return { inputs: { ...inputs, named }, objections };
}

/**
 * Notes that decide the bumps count from the manifest, as Changesets does. That makes a difference for a new package,
 * and for one whose last version was never tagged. With no such note left, the manifest's version still awaits its tag.
 */
function untaggedManifestVersion(
  { scheme, previous, manifestVersion }: VersionInputs,
  sources: PendingNotes["sources"],
): Version | undefined {
  const hasFinalBumps = sources.some(
    ({ decidesBumps, notes }) => decidesBumps && notes.some(({ text }) => text !== ""),
  );
  if (!hasFinalBumps || !manifestVersion || manifestVersion.prerelease.length > 0) return undefined;
  return !previous || scheme.compare(manifestVersion, previous.version) > 0 ? manifestVersion : undefined;
}

/** Says which breaking change or trailer asks for a version above the named one, if any does. */
function demandAbove(
  named: Version,
  inputs: VersionInputs,
  changes: readonly Change[],
  notes: PendingNotes["notes"],
): string | undefined {
  const { scheme, forced, previous } = inputs;
  const isAbove = (version: Version): boolean => scheme.compare(stablePart(version), stablePart(named)) > 0;
  if (forced && isAbove(forced.version)) return `${forced.commit.slice(0, 7)} asks for ${forced.version.text}`;

  const demands: { bump: Bump; cause: string }[] = [
    ...changes.map((change) => {
      const { id, subject } = change.record.commit;
      return { bump: statedBump(change), cause: `${id.slice(0, 7)} (${subject})` };
    }),
    ...notes
      .filter(({ section }) => section === "breaking")
      .map(({ bump, note }) => ({ bump, cause: `the breaking change "${note.text.split("\n")[0]?.slice(0, 80)}"` })),
  ];
  const [highest] = demands.sort((a, b) => compareBumps(b.bump, a.bump));
  if (!previous || !highest || compareBumps(highest.bump, "patch") <= 0) return undefined;
  const versionFor = (bump: Bump) =>
    nextVersion({ ...inputs, bump, forced: null, minimum: null, candidate: null }).version;
  const needed = versionFor(highest.bump);
  // In a scheme such as a calendar's, the level of a change makes no difference to the version.
  if (!needed || needed.text === versionFor("patch")?.text || !isAbove(needed)) return undefined;
  return `${highest.cause} asks for ${needed.text}`;
}

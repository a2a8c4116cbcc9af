import type { Bump, Release } from "@trailnote/core";
import type { SectionParts } from "./written-options.js";

export type { CreditList, Entry, Person, Plan, Reference, Release, Repository, Section } from "@trailnote/core";

/** The release that would be made now, for one package or for the whole repository. */
export interface NextRelease {
  /** The release's notes. `version` is null if there is nothing to release. */
  release: Release;
  /** The tag that it would get. */
  tag: string | null;
  /** The highest stable release so far. */
  previous: { version: string; tag: string } | null;
  /** A sentence that explains why this version was chosen, or why there is none. */
  reason: string;
  /** Whether one of its own commits names the version, with `Release-as`. */
  isForced: boolean;
  /** The commits that ask for a bump, highest first. */
  causes: { commit: string; subject: string; bump: Bump; reason: string }[];
  /** The ranges in this package's manifest that must change. */
  ranges: { field: string; name: string; from: string; to: string }[];
  /** The trailers that the release commit must have, so that these notes can be rebuilt from the history. */
  trailers: { key: string; value: string }[];
  /** The package's tags, lowest first. */
  earlierTags?: { version: string; commit: string }[];
  /** With a written source: what the release's section is made of. */
  written?: SectionParts | undefined;
  /** With a written source: the commits that seem to matter to users but have no entry, newest first. */
  lackingEntry?: { commit: string; subject: string }[];
}

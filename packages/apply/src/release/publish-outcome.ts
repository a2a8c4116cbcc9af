import type { AssetAction } from "@trailnote/core";

/** What `publish --format json` prints. */
export interface PublishOutcome {
  readonly schemaVersion: 1;
  /** Null if `publish.forge` is off, and for a snapshot. */
  readonly forge: string | null;
  readonly releases: readonly PublishReport[];
}

/** What was done for one tag, or for one package's snapshot. */
export interface PublishReport extends Omit<ForgeReport, "action"> {
  /** A snapshot has no tag, so this is its version, after `<package>@` in a monorepo. */
  readonly tag: string;
  readonly prerelease: boolean;
  /** `published` if only plugins ran. */
  readonly action: ForgeReport["action"] | "published";
  /** Present if plugins publish. */
  readonly plugins?: readonly PluginReport[];
  /** Present for a snapshot. */
  readonly version?: string;
}

export interface ForgeReport {
  readonly action: "created" | "updated" | "unchanged" | "dry-run";
  readonly url: string | null;
  readonly notes: string;
  /** Present if `publish.assets` is set. */
  readonly assets?: readonly { readonly name: string; readonly action: AssetAction | "dry-run" }[];
  /** Present if `publish.comments` is on: the issues and pull requests that got a comment in this run. */
  readonly comments?: readonly string[];
}

/** The result of one plugin's `publish` hook for one release. */
export interface PluginReport {
  readonly plugin: string;
  readonly package: string | null;
  readonly url: string | null;
}

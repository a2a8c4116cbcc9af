import { FileChange, ForgeFlags, Project, ProjectOptions, SelectionFlags } from "@trailnote/project";
import { CommitFinding, Finding, NextRelease } from "@trailnote/release";
import { AssetAction } from "@trailnote/core";
type Flags = {
  allowShallow?: boolean | undefined;
  as?: string | undefined;
  check?: string | true | undefined;
  dependents?: boolean | undefined;
  format?: string | true | undefined;
  package?: readonly string[] | undefined;
  paths?: readonly string[] | undefined;
  pre?: string | undefined;
  rebuild?: string | true | undefined;
  revision?: string | undefined;
  workspaces?: boolean | undefined;
  write?: string | true | undefined;
};
declare function writeChangelogs(project: Project, flags: Flags): Promise<boolean>;
declare function writeChangesets(project: Project, flags: SelectionFlags): Promise<string[]>;
interface CheckOptions extends ProjectOptions, SelectionFlags {
  file?: string | undefined;
  fix?: boolean | undefined;
  require?: readonly string[] | undefined;
  requireEntry?: boolean | undefined;
}
type FileFinding = Finding & {
  readonly file: string;
};
declare function checkFile(flags: CheckOptions & {
  file: string;
}): Promise<FileFinding[]>;
declare function checkRange(flags: CheckOptions): Promise<CommitFinding[]>;
interface Stamp {
  readonly timestamp: number;
  readonly zone: string;
  readonly sign: boolean;
}
interface PlacedChange extends FileChange {
  readonly isCommitted: boolean;
  readonly newFolders: number;
}
interface PlannedRelease {
  readonly package: string | null;
  readonly version: string;
  readonly tag: string;
}
interface PlannedTag {
  readonly tag: string;
  readonly message: string;
}
interface ProposeOutcome {
  readonly schemaVersion: 1;
  readonly action: "opened" | "updated" | "unchanged" | "held" | "awaiting-tag" | "outdated" | "withdrawn" | "nothing" | "dry-run";
  readonly version: string | null;
  readonly tag: string | null;
  readonly releases: readonly PlannedRelease[];
  readonly files: readonly string[];
  readonly branch: string;
  readonly base: string;
  readonly commit: string | null;
  readonly number: number | null;
  readonly url: string | null;
  readonly title: string | null;
  readonly description: string | null;
}
interface PreparedRelease {
  readonly ref: string;
  readonly base: string;
  readonly changes: readonly PlacedChange[];
  readonly message: string;
  readonly releases: readonly PlannedRelease[];
  readonly tags: readonly PlannedTag[];
  readonly stamp: Stamp;
  readonly isTagOnly?: boolean;
}
interface ProposeOptions extends ProjectOptions, SelectionFlags, ForgeFlags {
  base?: string | undefined;
  dryRun?: boolean | undefined;
  sign?: boolean | undefined;
}
interface ProposeResult {
  readonly outcome: ProposeOutcome;
  readonly next: readonly NextRelease[];
  readonly prepared: PreparedRelease | null;
}
declare function runPropose(flags: ProposeOptions): Promise<ProposeResult>;
interface PublishOutcome {
  readonly schemaVersion: 1;
  readonly forge: string | null;
  readonly releases: readonly PublishReport[];
}
interface PublishReport extends Omit<ForgeReport, "action"> {
  readonly tag: string;
  readonly prerelease: boolean;
  readonly action: ForgeReport["action"] | "published";
  readonly plugins?: readonly PluginReport[];
  readonly version?: string;
}
interface ForgeReport {
  readonly action: "created" | "updated" | "unchanged" | "dry-run";
  readonly url: string | null;
  readonly notes: string;
  readonly assets?: readonly {
    readonly name: string;
    readonly action: AssetAction | "dry-run";
  }[];
  readonly comments?: readonly string[];
}
interface PluginReport {
  readonly plugin: string;
  readonly package: string | null;
  readonly url: string | null;
}
interface PublishFlags extends SelectionFlags, ForgeFlags {
  checkout?: boolean | undefined;
  dryRun?: boolean | undefined;
  snapshot?: string | undefined;
  readonly tags?: readonly string[] | undefined;
}
declare function runPublish(project: Project, flags: PublishFlags, onReport?: (report: PublishReport) => void): Promise<PublishOutcome>;
interface ReleaseOutcome {
  readonly schemaVersion: 1;
  readonly released: boolean;
  readonly version: string | null;
  readonly tag: string | null;
  readonly commit: string | null;
  readonly releases: readonly PlannedRelease[];
  readonly files: readonly string[];
  readonly push: string | null;
  readonly pushedTo?: string;
  readonly published?: PublishOutcome;
}
interface NewTag {
  readonly tag: string;
  readonly commit: string;
  readonly message: string;
}
interface ReleaseOptions extends ProjectOptions, SelectionFlags, ForgeFlags {
  dryRun?: boolean | undefined;
  edit?: boolean | undefined;
  merged?: boolean | undefined;
  publish?: boolean | undefined;
  push?: boolean | undefined;
  runId?: string | undefined;
  sign?: boolean | undefined;
  trailer?: readonly string[] | undefined;
}
interface ReleaseResult {
  readonly outcome: ReleaseOutcome;
  readonly next: readonly NextRelease[];
  readonly prepared?: PreparedRelease | undefined;
  readonly newTags?: readonly NewTag[] | undefined;
}
interface ReleaseListener {
  onReleased?(result: ReleaseResult): Promise<void>;
  onPublished?(report: PublishReport): void;
}
declare function runRelease(flags: ReleaseOptions, listener?: ReleaseListener): Promise<ReleaseResult>;
export { type FileFinding, type NewTag, type PreparedRelease, type ProposeOutcome, type PublishOutcome, type ReleaseOutcome, checkFile, checkRange, runPropose, runPublish, runRelease, writeChangelogs, writeChangesets };

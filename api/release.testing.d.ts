import { AddedEntry, Bump, Dependency, Entry as Entry$1, HookContext, Identity, LinkPatterns, Mailmap, NoteOrigin, Pathspec, Plugin, Release, Release as Release$1, Repository as Repository$1, SourceNotes, WrittenNote, WrittenText } from "@trailnote/core";
import { ForgeName } from "@trailnote/forge-links";

interface WrittenOptions {
  readonly sources: readonly string[];
  readonly usesCommits: boolean;
  readonly isDraft?: boolean;
  read(packages: readonly TaggedPackage[], commit: string): Promise<readonly ReadSource[]>;
  textAt(commit: string, path: string): Promise<string>;
  changelogOf(packageName: string | null): string | null;
  pastSection(pkg: TaggedPackage, version: string): Promise<WrittenText | undefined>;
  compose(parts: SectionParts, release: Release$1): Promise<WrittenText>;
}
interface TaggedPackage {
  readonly name: string | null;
  readonly folder: string;
  readonly taggedVersions: readonly string[];
}
interface ReadSource extends SourceNotes {
  readonly plugin: string;
  notesOf(packageName: string | null): readonly WrittenNote[];
}
interface SectionParts {
  readonly sources: readonly ReadSource[];
  readonly notes: readonly PlacedNote[];
  readonly added: readonly (Omit<AddedEntry, "text"> & {
    readonly entry: Entry$1;
  })[];
  readonly repository: Repository$1 | null;
  readonly taggedVersions: readonly string[];
}
interface PlacedNote {
  readonly source: ReadSource;
  readonly note: WrittenNote;
  readonly section: string;
  readonly title: string;
  readonly bump: Bump;
  readonly origin: NoteOrigin | undefined;
}
interface LinkOptions<Name extends string = ForgeName> extends LinkPatterns {
  readonly url?: string;
  readonly forge?: Name;
  readonly references?: Readonly<Record<string, string>>;
}
interface PackageSpec {
  readonly name: string;
  readonly path: string;
  readonly tagPrefix?: string | readonly string[] | undefined;
  readonly defaultTagPrefix?: string | undefined;
  readonly exclude?: readonly string[] | undefined;
  readonly include?: readonly string[] | undefined;
  readonly inherited?: {
    readonly files: readonly string[]; differs(commit: string, parent: string): Promise<boolean>;
  } | undefined;
  readonly ignore?: boolean | undefined;
  readonly private?: boolean | undefined;
  readonly version?: string | undefined;
  readonly ownsVersion?: ((version: string) => boolean) | undefined;
  readonly tagGroup?: string | undefined;
  readonly versionGroup?: string | undefined;
  readonly dependencies?: readonly (Dependency & {
    readonly field: string;
  })[];
}
interface PlanOptions {
  readonly plugins: readonly Plugin[];
  readonly trustPlugins?: boolean;
  readonly revision?: string;
  readonly baseBranch?: string | undefined;
  readonly fromStart?: boolean;
  readonly tagPrefix?: string | readonly string[];
  readonly ignoreTags?: readonly string[];
  readonly versionScheme?: string;
  readonly folderName?: string;
  findPackages?(): Promise<readonly PackageSpec[]>;
  today?(): string;
  readonly paths?: readonly string[];
  readonly pathspecs?: readonly Pathspec[];
  readonly firstParent?: boolean;
  readonly releaseBranches?: boolean;
  readonly allowShallow?: boolean;
  readonly strictTrailers?: boolean;
  readonly otherChanges?: boolean;
  readonly rules?: readonly Rule[];
  readonly sections?: readonly SectionSetting[];
  readonly groupBy?: "scope";
  readonly releaseSubject?: string;
  readonly defaultBump?: Bump;
  readonly majorBelowOne?: boolean;
  readonly minorBelowOne?: boolean;
  readonly releaseCommit?: boolean;
  manifestVersion?(): Promise<string | undefined>;
  readonly pre?: string;
  readonly as?: string;
  readonly settled?: ReadonlyMap<string, string>;
  readonly packages?: readonly PackageSpec[];
  readonly select?: readonly string[] | "all";
  readonly versioning?: "independent" | "fixed";
  readonly updateDependents?: "out-of-range" | "always" | "never";
  readonly releaseDevDependents?: boolean;
  readonly mailmap?: Mailmap;
  readonly bots?: readonly string[] | false;
  readonly credits?: readonly string[] | "all";
  readonly firstTimers?: boolean;
  readonly forTemplate?: {
    readonly tagger: Identity;
  } | undefined;
  readonly linksProfiles?: boolean;
  readonly links?: LinkOptions<string> | false;
  readonly written?: WrittenOptions | undefined;
  readonly hookContext?: Omit<HookContext, "list"> & Partial<HookContext>;
  readonly skipCollect?: boolean;
  warn?(message: string): void;
  tell?(message: string): void;
  onProgress?(commits: number): void;
}
interface Rule {
  readonly subject?: string | undefined;
  readonly body?: string | undefined;
  readonly author?: string | undefined;
  readonly trailer?: Readonly<Record<string, string>> | undefined;
  readonly paths?: readonly string[] | undefined;
  readonly section?: string | undefined;
  readonly hide?: boolean | undefined;
  readonly bump?: Bump | undefined;
  readonly scope?: string | undefined;
  readonly text?: string | undefined;
}
interface SectionSetting {
  readonly id: string;
  readonly title?: string | undefined;
  readonly bump?: Bump | undefined;
  readonly hidden?: boolean | undefined;
}
interface TestCommit {
  readonly message: string;
  readonly author?: string;
  readonly files?: readonly string[];
  readonly tag?: string;
}
interface TestOptions extends PlanOptions {
  readonly after?: string;
  readonly remote?: string;
}
declare function releaseFrom(messages: readonly (string | TestCommit)[], options: TestOptions): Promise<Release>;
declare function textsBySection({
  sections
}: Release): Record<string, string[]>;
export { type TestCommit, TestOptions, releaseFrom, textsBySection };
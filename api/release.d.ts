import { AddedEntry, AnnotatedTag, Bump, Commit, CreditList, Dependency, Entry, Entry as Entry$1, Forge, ForgeLinks, HookContext, Identity, LinkPatterns, Mailmap, NoteOrigin, Pathspec, Person, Plan, Plugin, PluginTrailer, Reference, ReferenceFact, Release, Release as Release$1, Repository, Repository as Repository$1, Section, Signature, SourceNotes, TrailnoteError, Version, WrittenNote, WrittenText } from "@trailnote/core";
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
interface NextRelease {
  release: Release$1;
  tag: string | null;
  previous: {
    version: string;
    tag: string;
  } | null;
  reason: string;
  isForced: boolean;
  causes: {
    commit: string;
    subject: string;
    bump: Bump;
    reason: string;
  }[];
  ranges: {
    field: string;
    name: string;
    from: string;
    to: string;
  }[];
  trailers: {
    key: string;
    value: string;
  }[];
  earlierTags?: {
    version: string;
    commit: string;
  }[];
  written?: SectionParts | undefined;
  lackingEntry?: {
    commit: string;
    subject: string;
  }[];
}
type Forges = ReadonlyMap<string, Forge>;
declare function forgesOf(plugins: readonly Plugin[]): Forges;
interface Remote<Name extends string = ForgeName> {
  readonly url: string;
  readonly forge: Name | null;
}
interface RemoteOptions {
  readonly url?: string | undefined;
  readonly forge?: string | undefined;
}
declare function parseRemote(remote: string): {
  readonly address: URL;
  readonly isWeb: boolean;
} | null;
declare function findRemote(remoteUrl: string | null, options: RemoteOptions, forges: Forges): Remote<string> | null;
interface LinkOptions<Name extends string = ForgeName> extends LinkPatterns {
  readonly url?: string;
  readonly forge?: Name;
  readonly references?: Readonly<Record<string, string>>;
}
interface Linker {
  readonly repository: Repository | null;
  reference(fact: ReferenceFact): Reference;
  request(text: string): Reference;
  compare(from: string, to: string, commit?: string): string | null;
  page(kind: keyof ForgeLinks, values: Readonly<Record<string, string>>): string | null;
  accountIn(email: string): {
    readonly handle: string;
    readonly url: string | null;
  } | undefined;
}
declare function locateRemote(remoteUrl: string | null, options?: LinkOptions): Remote | null;
declare function createLinker(remoteUrl: string | null, options: LinkOptions<string>, forges: Forges): Linker;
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
interface HistorySource {
  readonly shallow: ReadonlySet<string>;
  head(symbolicRef?: string): Promise<{
    ref?: string | null;
    id: string | null;
  }>;
  refs(prefix: string): Promise<readonly {
    name: string;
    id: string;
    peeled: string;
  }[]>;
  resolve(revision: string): Promise<string>;
  find(revision: string): Promise<string | null>;
  resolveRange(expressions: readonly string[]): Promise<CommitRange>;
  object(id: string): Promise<{
    bytes: Uint8Array;
  }>;
  commit(id: string): Promise<Commit>;
  commitOrNull(id: string): Promise<Commit | null>;
  tag(id: string): Promise<AnnotatedTag>;
  notes(): Promise<ReadonlyMap<string, string>>;
  range(range: CommitRange): Promise<Commit[]>;
  changedPaths?(commit: Commit): Promise<readonly string[]>;
  formerFolder?(commit: Commit, parent: string, sought: {
    folder: string;
    name: string;
    likely: readonly string[];
  }): Promise<string | null>;
  compareScopes(scopes: readonly {
    paths: readonly string[];
    exclude?: readonly string[];
    pathspecs?: readonly Pathspec[];
  }[]): (commit: Commit, parent: string | null) => Promise<boolean[]>;
  remoteUrl(): Promise<string | null>;
}
interface CommitRange {
  readonly include: readonly string[];
  readonly exclude?: readonly string[];
  readonly stopAt?: ReadonlySet<string>;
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
declare function usualPrefixes({
  name,
  defaultTagPrefix
}: PackageSpec): string[];
declare function packagesTaggedBy(revision: string, packages: readonly PackageSpec[]): string[];
interface Finding {
  readonly rule: "unseen" | "unindented" | "in-title" | "in-prose" | "quoted" | "misspelt" | "bad-value" | "hidden-note" | "missing" | "no-entry" | "ignored";
  readonly severity: "error" | "warning";
  readonly line: number;
  readonly message: string;
  readonly fixable: boolean;
}
interface CheckOptions {
  readonly plugins: readonly Plugin[];
  readonly sections?: readonly SectionSetting[];
  readonly releaseSubject?: string;
  readonly requiredTrailers?: readonly string[];
}
interface Checker {
  check(commit: Commit | string): Finding[];
  fix(message: string): string;
}
declare function createChecker(options: CheckOptions): Checker;
interface CommitFinding extends Finding {
  readonly commit: string;
  readonly subject: string;
  readonly description?: string;
}
declare function checkHistory(history: HistorySource, options: PlanOptions & CheckOptions & {
  readonly requireEntry?: boolean | undefined;
}): Promise<CommitFinding[]>;
interface Explanation {
  commit: string;
  subject: string;
  trailers: ExplainedTrailer[];
  readings: PluginFacts[];
  findings: Finding[];
  packages?: string[];
  outcomes: Outcome[];
}
interface PluginFacts {
  plugin: string;
  facts: string[];
}
interface ExplainedTrailer extends PluginTrailer {
  source: string;
  collectedBy?: string;
  replaced: boolean;
  readings: PluginFacts[];
}
interface Outcome {
  package: string | null;
  tag: string | null;
  entries: {
    section: string;
    text: string;
    guessed?: true;
  }[];
  sorting?: PluginFacts[];
  bump: Bump;
  bumpReason: string | null;
  leftOut: string | null;
}
declare function explainCommit(history: HistorySource, revision: string, options: PlanOptions): Promise<Explanation>;
declare function planChangelog(history: HistorySource, options: PlanOptions): Promise<Plan>;
declare function planChangelogInParts(history: HistorySource, options: PlanOptions): AsyncIterable<Plan>;
interface Refusal {
  readonly code: string;
  readonly message: string;
  readonly remedy: string;
}
type Moment = Pick<Signature, "timestamp" | "zone">;
interface NextOptions extends PlanOptions {
  readonly releasedAt?: Moment;
  readonly otherManifests?: readonly Pick<PackageSpec, "path" | "dependencies">[];
}
interface NextPlan {
  readonly plan: Plan;
  readonly next: NextRelease[];
  readonly otherRanges: {
    path: string;
    ranges: NextRelease["ranges"];
  }[];
  readonly repeats?: readonly string[];
  readonly refusals?: readonly Refusal[];
}
declare function planNext(history: HistorySource, options: NextOptions): Promise<NextPlan>;
declare function planNotes(history: HistorySource, options: PlanOptions): Promise<Plan>;
interface ReleaseToPublish {
  readonly release: Release;
  readonly higherTag: string | undefined;
}
declare function inPublishingOrder(history: HistorySource, options: PlanOptions, releases: readonly Release[]): Promise<ReleaseToPublish[]>;
interface ReleasedSoFar {
  readonly spec: PackageSpec | null;
  readonly isSelected: boolean;
  readonly tags: readonly {
    name: string;
    version: string;
    id: string;
    commit: string;
  }[];
  readonly previous: string | null;
  readonly commits: readonly Commit[];
  asPlanned(version: Version): string;
  releasesMadeBy(commit: Commit): string[];
  tagFor(version: string): string | null;
}
declare function releasedSoFar(history: HistorySource, options: PlanOptions): Promise<ReleasedSoFar[]>;
declare function settingProblems(options: Pick<PlanOptions, "plugins" | "sections" | "rules" | "credits" | "links">): TrailnoteError[];
interface TagSurvey {
  readonly tags: readonly {
    name: string;
    prefix: string;
    version: Version;
    commit: string;
    isStable: boolean;
  }[];
  readonly prefixes: readonly string[];
  readonly scheme?: string;
}
declare function surveyTags(history: HistorySource, options: PlanOptions): Promise<TagSurvey>;
export { type CheckOptions, type Checker, type CommitFinding, type CreditList, type Entry, type Explanation, type Finding, type ForgeName, type HistorySource, type LinkOptions, type Linker, type NextOptions, type NextPlan, NextRelease, type PackageSpec, type Person, PlacedNote, type Plan, type PlanOptions, ReadSource, type Reference, type Release, type ReleasedSoFar, type Remote, type Repository, type Rule, type Section, SectionParts, type SectionSetting, type TagSurvey, TaggedPackage, WrittenOptions, checkHistory, createChecker, createLinker, explainCommit, findRemote, forgesOf, inPublishingOrder, locateRemote, packagesTaggedBy, parseRemote, planChangelog, planChangelogInParts, planNext, planNotes, releasedSoFar, settingProblems, surveyTags, usualPrefixes };
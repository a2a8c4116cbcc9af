import { Root } from "mdast";

interface Identity {
  readonly name: string;
  readonly email: string;
}
interface Signature extends Identity {
  readonly timestamp: number;
  readonly zone: string;
}
interface Commit {
  readonly id: string;
  readonly tree: string;
  readonly parents: readonly string[];
  readonly author: Signature;
  readonly committer: Signature;
  readonly header: string;
  readonly message: string;
}
interface AnnotatedTag {
  readonly id: string;
  readonly object: string;
  readonly type: "commit" | "tree" | "blob" | "tag";
  readonly name: string;
  readonly tagger: Signature | null;
  readonly message: string;
}
declare class TrailnoteError extends Error {
  readonly name = "TrailnoteError";
  readonly code: string;
  readonly remedy: string;
  constructor(code: string, message: string, remedy: string, options?: ErrorOptions);
}
declare function messageOf(thrown: unknown): string;
type Bump = "major" | "minor" | "patch" | "none";
interface Plan {
  schemaVersion: 1;
  repository: Repository | null;
  credits: CreditList[];
  groupBy?: "scope";
  releases: Release[];
}
interface Repository {
  url: string | null;
  commitUrl: string | null;
}
interface CreditList {
  title: string;
  roles: string[];
}
interface Release {
  package: string | null;
  version: string | null;
  tag: string | null;
  previousTag: string | null;
  released: boolean;
  prerelease: boolean;
  date: string | null;
  time: string | null;
  bump: Bump;
  url: string | null;
  commits: string[];
  sections: Section[];
  people: Person[];
  written?: WrittenText;
  message?: string | null;
  tagger?: {
    name: string;
    email: string;
    time: string;
  };
}
interface WrittenText {
  markup: "markdown" | "rst" | "text";
  text: string;
  definitions?: string;
}
interface Section {
  id: string;
  title: string;
  entries: Entry[];
  collapsed?: true;
}
interface Entry {
  text: string;
  kind: "subject" | "note" | "fragment";
  scope: string | null;
  details: string[];
  multiline?: {
    text: string;
    details: string[];
  };
  commits: string[];
  references: Reference[];
  alsoIn?: string;
  guessed?: true;
  subject?: string;
  body?: string;
  trailers?: {
    key: string;
    value: string;
  }[];
  authors?: Person[];
  request?: Reference | null;
}
interface Reference {
  text: string;
  url: string | null;
}
interface Person {
  name: string;
  handle?: string;
  url?: string;
  roles: string[];
  commits: number;
  commitsByRole: Record<string, number>;
  firstTime?: boolean;
}
type Awaitable$2<Value> = Value | Promise<Value>;
interface Ecosystem {
  readonly manifests: readonly string[];
  readonly ownsNested?: boolean;
  members(files: EcosystemFiles): Awaitable$2<readonly string[]>;
  read(folder: string, files: EcosystemFiles): Awaitable$2<PackageManifest | undefined>;
  write(changes: readonly PackageChange[], files: EditableFiles): Awaitable$2<void>;
}
interface EcosystemFiles {
  read(path: string): Promise<string | undefined>;
  folders(globs: readonly string[], name: string): Promise<string[]>;
  list?(folder: string): Promise<string[]>;
}
interface EditableFiles extends EcosystemFiles {
  write(path: string, text: string): void;
  warn(text: string): void;
}
interface PackageManifest {
  readonly name?: string | undefined;
  readonly id?: string | undefined;
  readonly version?: string | undefined;
  readonly private?: boolean | undefined;
  readonly tagPrefix?: string | undefined;
  readonly otherTagPrefixes?: readonly string[] | undefined;
  ownsVersion?(version: string): boolean;
  readonly versionGroup?: string | undefined;
  readonly dependencies?: readonly Dependency[] | undefined;
  readonly inheritedEntries?: readonly InheritedEntry[] | undefined;
}
interface InheritedEntry {
  readonly file: string;
  readonly keys: readonly string[];
  readonly usedIn: string;
}
interface Dependency {
  readonly name: string;
  readonly range: string;
  readonly field?: string | undefined;
  readonly kind?: "development" | "minimum" | undefined;
  nextRange?(version: string, previous: readonly string[]): string | null | undefined;
  exactRange?(version: string): string | undefined;
  raiseRange?(range: string, version: string): string | null | undefined;
}
interface PackageChange {
  readonly folder: string;
  readonly version: string | undefined;
  readonly tag?: string | undefined;
  readonly previousTag?: string | undefined;
  readonly isMember: boolean;
  readonly ranges: readonly RangeChange[];
}
interface RangeChange {
  readonly name: string;
  readonly field: string | undefined;
  readonly from: string;
  readonly to: string;
}
interface PluginTrailer {
  readonly key: string;
  readonly value: string;
  readonly qualifier: string | null;
  readonly markdown?: string;
}
interface PluginCommit {
  readonly id: string;
  readonly parents: readonly string[];
  readonly author: Signature;
  readonly committer: Signature;
  readonly subject: string;
  readonly message: string;
  readonly trailers: readonly PluginTrailer[];
}
interface ReferenceFact {
  readonly text: string;
  readonly url?: string | null | undefined;
  readonly isRequest?: boolean | undefined;
}
interface CreditFact extends Identity {
  readonly role: string;
}
interface Facts {
  readonly note?: string;
  readonly text?: string;
  readonly extra?: string;
  readonly changes?: readonly {
    readonly text: string;
    readonly section: string;
    readonly scope?: string | undefined;
  }[];
  readonly section?: string;
  readonly strength?: "stated" | "rule" | "label" | "subject" | "implied" | "fallback";
  readonly hide?: boolean | "subject";
  readonly breaking?: boolean | string;
  readonly bump?: Bump;
  readonly version?: string;
  readonly scope?: string;
  readonly trim?: {
    readonly start?: number;
    readonly end?: number;
  };
  readonly references?: readonly ReferenceFact[];
  readonly credits?: readonly CreditFact[];
  readonly problem?: string;
}
type Url = typeof globalThis extends {
  URL: {
    prototype: infer Instance;
  };
} ? Instance : unknown;
interface ForgeApi {
  readonly address: string;
  authorize?(): void;
  redact?(text: string): string;
  gitCredentials?(remote: Url): {
    readonly username: string;
    readonly password: string;
  } | undefined;
  readonly releases?: ForgeReleases;
  readonly assets?: ForgeAssets;
  readonly requests?: ForgeRequests;
  readonly merged?: ForgeMergedRequests;
  readonly comments?: ForgeComments;
  readonly previews?: ForgePreviews;
}
interface SizeLimit {
  readonly size: number;
  readonly unit: "characters" | "bytes";
}
interface Publication {
  readonly tag: string;
  readonly notes: string;
  readonly prerelease: boolean;
  readonly isSuperseded?: boolean;
  readonly date?: string | undefined;
  readonly draft?: boolean | undefined;
}
interface ForgeRelease {
  readonly notes: string;
  readonly prerelease?: boolean;
  readonly draft?: boolean;
  readonly url: string | null;
}
interface ForgeTag<Found extends ForgeRelease = ForgeRelease> {
  readonly commit: string | null;
  readonly release: Found | null;
}
interface ForgeReleases<Found extends ForgeRelease = ForgeRelease> {
  readonly limit?: SizeLimit;
  readonly hasDrafts?: boolean;
  lookUp?(tags: readonly string[]): Promise<ReadonlyMap<string, ForgeTag<Found>>>;
  taggedCommit?(tag: string): Promise<string | null | undefined>;
  find(tag: string): Promise<Found | null>;
  create(publication: Publication): Promise<Found | null>;
  update(release: Found, publication: Publication): Promise<Found>;
}
interface Asset {
  readonly name: string;
  readonly path: string;
  readonly size: number;
  readonly sha256: string;
}
type AssetAction = "uploaded" | "replaced" | "unchanged" | "skipped";
interface ForgeAssets<Found extends ForgeRelease = ForgeRelease> {
  readonly needsDraft?: boolean;
  put(release: Found, asset: Asset): Promise<AssetAction>;
}
interface RequestText {
  readonly title: string;
  readonly description: string;
}
interface OpenRequest extends RequestText {
  readonly number: number;
  readonly url: string;
}
interface RequestBranches {
  readonly head: string;
  readonly base: string;
}
interface ForgeRequests {
  readonly limit: SizeLimit;
  findOpen(branches: RequestBranches): Promise<OpenRequest | null>;
  open(request: RequestBranches & RequestText): Promise<OpenRequest>;
  update(request: OpenRequest, text: RequestText): Promise<OpenRequest>;
  addLabels?(request: OpenRequest, labels: readonly string[]): Promise<readonly string[]>;
}
interface Account {
  readonly handle: string;
  readonly name?: string | undefined;
  readonly email?: string | undefined;
}
interface MergedRequest {
  readonly number: number;
  readonly reference: string;
  readonly title?: string | undefined;
  readonly description: string;
  readonly labels: readonly string[];
  readonly author?: Account | undefined;
  readonly landedAs: string | null;
  readonly isSquash?: boolean | undefined;
  readonly mergedAt: string;
}
interface CommitRequest {
  readonly request: MergedRequest | null;
  readonly authors: readonly Account[];
}
interface RequestPage {
  readonly requests: readonly MergedRequest[];
  readonly reaches: string;
}
interface ForgeMergedRequests {
  list(): AsyncIterable<RequestPage>;
  ofCommits?(ids: readonly string[]): AsyncIterable<Readonly<Record<string, CommitRequest>>>;
  messages?(number: number): Promise<readonly string[]>;
}
interface CommentTarget {
  readonly kind: "issue" | "request";
  readonly number: number;
}
interface ForgeComments {
  addOnce(target: CommentTarget, text: string, mark: string): Promise<"added" | "present" | "refused">;
}
interface PullRequest extends RequestText {
  readonly number: number;
  readonly reference: string;
  readonly labels: readonly string[];
  readonly base: {
    readonly branch: string;
    readonly commit?: string | undefined;
  };
  readonly head: {
    readonly ref: string;
    readonly commit: string;
  };
  readonly squash?: boolean | undefined;
  readonly isDescriptionTruncated?: boolean | undefined;
}
type CommentUpdate = "added" | "updated" | "unchanged" | "refused";
interface ForgePreviews {
  readonly limit: SizeLimit;
  find(number: number): Promise<PullRequest>;
  comment(number: number, text: string, mark: string): Promise<CommentUpdate>;
}
interface ForgeConnection {
  readonly name: string;
  readonly title: string;
  readonly page: Url;
  readonly api: ForgeApi;
}
interface LinkPatterns {
  readonly issue?: string;
  readonly request?: string;
  readonly commit?: string;
  readonly compare?: string;
}
interface ForgeLinks extends LinkPatterns {
  readonly compareToCommit?: string;
  readonly profile?: string;
  readonly file?: string;
  readonly log?: string;
}
type Environment = Readonly<Record<string, string | undefined>>;
interface ForgeContext {
  readonly page: Url;
  readonly apiUrl: string | undefined;
  readonly isHostOfRemote: boolean;
  readonly env: Environment;
  warn(text: string): void;
}
interface Forge {
  readonly title: string;
  readonly host?: {
    test(hostname: string): boolean;
  };
  readonly home?: string;
  pageOf?(remote: Url): string | undefined;
  readonly links?: ForgeLinks | ((page: Url) => ForgeLinks);
  readonly issuePrefix?: string;
  readonly hasCrossReferences?: boolean;
  readonly noReply?: RegExp;
  readonly tagsPerPush?: number;
  ciServer?(env: Environment): string | undefined;
  pullRequestInCi?(env: Environment): PullRequest | undefined | Promise<PullRequest | undefined>;
  connect?(context: ForgeContext): ForgeApi | Promise<ForgeApi>;
}
interface UnsortedCommit extends PluginCommit {
  readonly text: string;
  readonly scope: string | null;
  readonly isBot: boolean;
  paths(): Promise<readonly string[]>;
  merge(): PluginCommit | undefined;
}
interface Guess extends Pick<Facts, "scope" | "trim"> {
  readonly section: string;
  readonly evidence: string;
}
interface Fold {
  readonly key: string;
  text(oldest: string): string;
}
type Awaitable$1<Value> = Value | Promise<Value>;
interface HookContext {
  readonly root: string;
  readonly dryRun: boolean;
  read(path: string): Promise<string | undefined>;
  list?(folder: string): Promise<string[]>;
  warn(text: string): void;
  tell(text: string): void;
  progress(doing: string, count: number): void;
  forge(): Promise<ForgeConnection>;
  readonly offline: boolean;
  readonly cache: {
    read(name: string): Promise<string | undefined>;
    write(name: string, text: string): Promise<void>;
  };
  readonly preview?: {
    readonly pullRequest: PullRequest | undefined;
    readonly commits: ReadonlySet<string>;
  };
  checkDescription?(description: ReadDescription): void;
}
interface ReadDescription {
  readonly reference: string;
  readonly commit: PluginCommit;
  readonly text: string;
  readonly message: string;
  readonly ignored: readonly PluginTrailer[];
}
interface CollectContext extends HookContext {
  trailersIn(message: string): PluginTrailer[];
  factsAbout?(commit: PluginCommit, trailers: CollectedTrailers[string]): Facts[];
}
interface PublishContext extends HookContext {
  readonly notes: string;
  readonly folder: string;
  readonly isLatest: boolean;
  readonly isCheckedOut: boolean;
  readonly snapshot?: string | undefined;
}
interface PublishTarget {
  readonly package: string | null;
  readonly version: string;
  readonly tag: string | null;
  readonly folder: string;
  readonly commit: string | null;
  readonly changedFiles: readonly string[];
  readonly untrackedFiles: readonly string[];
}
interface VerifyPublishContext extends HookContext {
  readonly packages: readonly {
    readonly name: string;
    readonly folder: string;
  }[];
  readonly changedFiles: readonly string[];
  readonly earlier: readonly PublishTarget[];
  readonly snapshot?: string | undefined;
}
type CollectedTrailers = Readonly<Record<string, readonly {
  readonly key: string;
  readonly value: string;
}[]>>;
interface PreparedFile {
  readonly path: string;
  readonly content: string | Uint8Array | null;
}
interface Hooks {
  collect?(commits: readonly PluginCommit[], context: CollectContext): Awaitable$1<CollectedTrailers | undefined>;
  guess?(commit: UnsortedCommit): Awaitable$1<Guess | undefined>;
  fold?(entry: {
    readonly section: string;
    readonly text: string;
  }): Awaitable$1<Fold | undefined>;
  verify?(releases: readonly Release[], context: HookContext): Awaitable$1<void>;
  prepare?(release: Release, context: HookContext): Awaitable$1<readonly PreparedFile[] | undefined>;
  verifyPublish?(targets: readonly PublishTarget[], context: VerifyPublishContext): Awaitable$1<void>;
  publish?(release: Release, context: PublishContext): Awaitable$1<{
    readonly url?: string | undefined;
  } | undefined>;
}
interface Version {
  readonly text: string;
  readonly stable: string;
  readonly epoch: number;
  readonly numbers: readonly number[];
  readonly revision: number;
  readonly prerelease: readonly (string | number)[];
  readonly build: string;
}
declare function parseVersion(text: string): Version | null;
interface SchemeDeclaration {
  load(name: string): VersionScheme | Promise<VersionScheme>;
  accepts?(name: string): boolean;
  detect?(versions: readonly DatedVersion[]): string | undefined;
}
interface DatedVersion extends Version {
  readonly date?: string | undefined;
}
interface VersionScheme {
  read(text: string): string | undefined;
  compare?(a: Version, b: Version): number;
  next?(bump: Exclude<Bump, "none">, context: NextVersionContext): string | undefined;
  prerelease?(version: string, id: string, number: number, before: Version | undefined): string;
  spell?(version: string, last: string | undefined): string;
}
interface NextVersionContext {
  readonly previous: Version | undefined;
  readonly earlier: readonly Version[];
  readonly date: string;
  readonly isMaintenance?: boolean | undefined;
}
type TextEncoding = "utf-8" | "utf-16le" | "utf-16be" | "utf-32le" | "utf-32be" | "legacy";
declare function detectEncoding(bytes: Uint8Array): {
  encoding: TextEncoding;
  mark: number;
};
declare function decodeTextFile(bytes: Uint8Array, name: string): string;
interface TextEdit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}
interface EditableText {
  readonly encoding: TextEncoding;
  readonly text: string;
  edited(edits: readonly TextEdit[]): Uint8Array;
}
declare function editableText(bytes: Uint8Array, name: string): EditableText;
type Awaitable<Value> = Value | Promise<Value>;
type Source = (context: SourceContext) => Awaitable<readonly WrittenNote[] | SourceNotes | undefined>;
interface SourceContext extends HookContext {
  list(folder: string): Promise<string[]>;
  readonly packages: readonly SourcePackage[];
  workspaces(): Promise<readonly {
    readonly name: string;
    readonly folder: string;
  }[]>;
}
interface SourcePackage {
  readonly name: string | null;
  readonly folder: string;
  readonly changelog: string | null;
  readonly taggedVersions: readonly string[];
  expectedVersion(): Promise<string | undefined>;
}
interface WrittenNote {
  readonly text: string;
  readonly markup?: WrittenText["markup"] | undefined;
  readonly section?: string | undefined;
  readonly bump?: Bump | undefined;
  readonly package?: string | undefined;
  readonly references?: readonly (string | ReferenceFact)[] | undefined;
  readonly path?: string | undefined;
}
interface SourceNotes<Note extends WrittenNote = WrittenNote> {
  readonly notes: readonly Note[];
  version?(packageName: string | null): string | undefined;
  isNoteChange?(path: string, texts: () => Promise<{
    before: string;
    after: string;
  }>): Awaitable<boolean>;
  coveredUpTo?(packageName: string | null): {
    readonly commit: string;
    readonly path: string;
  } | undefined;
  readonly decidesBumps?: boolean;
  remainder?(path: string, releasedPackages: readonly string[]): Awaitable<string>;
  layout?(packageName: string | null): SectionLayout<Note> | undefined;
}
interface SectionLayout<Note extends WrittenNote = WrittenNote> {
  readonly markup: WrittenText["markup"];
  body(content: SectionContent<Note>, release: Release): Awaitable<string>;
  path?(release: Pick<Release, "package" | "version" | "date">): string | undefined;
  place?(section: PlannedSection, release: Release): Awaitable<readonly TextEdit[] | undefined>;
}
interface SectionContent<Note extends WrittenNote = WrittenNote> {
  readonly notes: readonly {
    readonly note: Note;
    readonly origin: NoteOrigin | undefined;
  }[];
  readonly added: readonly AddedEntry[];
}
interface NoteOrigin {
  readonly commit: string;
  readonly commitUrl: string | null;
  readonly pullRequest: Reference | null;
  readonly author: {
    readonly name: string;
    readonly handle?: string | undefined;
  };
}
interface AddedEntry {
  readonly text: string;
  readonly section: string;
  readonly title: string;
  readonly bump: Bump;
  readonly dependency?: {
    readonly name: string;
    readonly version: string; readonly origins: readonly NoteOrigin[];
  };
}
interface PlannedSection {
  readonly changelog: string;
  readonly heading: string;
  readonly body: string;
}
interface KeyDeclaration {
  readonly kind: "line" | "text";
  readonly aliases?: readonly string[];
  readonly colonless?: {
    test(value: string): boolean;
  };
  readonly keyword?: {
    test(value: string): boolean;
  };
  readonly qualified?: boolean;
  readonly strict?: boolean;
  readonly misspellings?: readonly string[];
  readonly lookalikes?: readonly string[];
  readonly takesSection?: boolean;
  read(trailer: PluginTrailer, commit: PluginCommit): Facts | undefined;
}
interface SectionDeclaration {
  readonly id: string;
  readonly title: string;
  readonly bump?: Bump;
  readonly before?: string;
}
interface RoleDeclaration {
  readonly id: string;
  readonly title: string;
  readonly quiet?: boolean;
}
interface TransformContext {
  readonly package: string | null;
  readonly version: string | null;
  readonly tag: string | null;
  readonly released: boolean;
}
interface Plugin extends Hooks {
  readonly name: string;
  readonly contract: 1 | 2;
  readonly keys?: Readonly<Record<string, KeyDeclaration>>;
  readonly sections?: readonly SectionDeclaration[];
  readonly namedSections?: Readonly<Record<string, string>>;
  readonly roles?: readonly RoleDeclaration[];
  read?(commit: PluginCommit): Facts | undefined;
  readPart?(subject: string, squash: PluginCommit): Facts | undefined;
  transform?(tree: Root, release: TransformContext): Root | undefined;
  readonly forges?: Readonly<Record<string, Forge>>;
  readonly ecosystems?: Readonly<Record<string, Ecosystem>>;
  readonly formats?: Readonly<Record<string, (plan: Plan) => string>>;
  readonly schemes?: Readonly<Record<string, SchemeDeclaration>>;
  readonly sources?: Readonly<Record<string, Source>>;
}
type PluginFactory<Options = void> = (options?: Options) => Plugin;
declare function definePlugin<Options extends object = Record<never, never>>(factory: (options: Partial<Options>) => Plugin): PluginFactory<Partial<Options>>;
type KeyGrammar = Pick<KeyDeclaration, "kind" | "colonless" | "keyword" | "qualified" | "strict">;
interface TrailerLine {
  readonly key: string;
  readonly grammar: KeyGrammar | undefined;
  readonly qualifier: string | null;
  readonly value: string;
}
declare class KeyTable {
  #private;
  constructor(keys: Iterable<readonly [string, KeyGrammar]>);
  get(written: string): {
    key: string;
    grammar: KeyGrammar;
  } | undefined;
  firstIn(message: string): number;
  parseLine(line: string): TrailerLine | undefined;
}
interface FoundTrailer {
  readonly key: string;
  readonly value: string;
  readonly qualifier: string | null;
  readonly markdown?: string;
  readonly declared: boolean;
  readonly start: number;
  readonly end: number;
  readonly git: "all" | "part" | "none";
  readonly place: "body" | "title" | "prose" | "quoted";
}
declare function findTrailers(message: string, keys: KeyTable, {
  strict
}?: {
  strict?: boolean | undefined;
}): FoundTrailer[];
declare function surveyTrailers(message: string, keys: KeyTable): FoundTrailer[];
declare function literalRegions(lines: readonly string[]): ("closed" | "open" | undefined)[];
declare function parseIdentities(value: string): Identity[];
declare function displayName({
  name,
  email
}: Identity): string;
type Mailmap = (identity: Identity) => Identity;
declare function parseMailmap(text: string): Mailmap;
declare const MAGIC_WORDS: readonly ["top", "exclude", "literal", "glob", "icase"];
type Magic = (typeof MAGIC_WORDS)[number];
interface Pathspec {
  readonly base: string;
  readonly pattern: string;
  readonly magic: readonly Magic[];
}
declare function parsePathspec(text: string): Pathspec;
type PathMatcher = (path: string, kind: "file" | "folder" | "submodule") => "none" | "some" | "all";
declare function compilePathspecs(pathspecs: readonly Pathspec[]): PathMatcher;
declare function creditKey(role: string): KeyDeclaration;
declare function pluginFailure(plugin: string, where: string, cause: unknown): TrailnoteError;
declare const SHARED_ROLES: Readonly<Record<string, {
  readonly contribute: boolean;
}>>;
interface BuiltInSection {
  readonly id: string;
  readonly title: string;
  readonly bump: Bump;
  readonly aliases: readonly string[];
}
declare const BUILT_IN_SECTIONS: readonly BuiltInSection[];
declare function sectionNamed(name: string): string | undefined;
declare const DEFAULT_COLORS: {
  commit: string;
  HEAD: string;
  branch: string;
  remoteBranch: string;
  tag: string;
  stash: string;
  grafted: string;
  other: string;
};
type ColorSlot = keyof typeof DEFAULT_COLORS;
interface Clock {
  readonly now?: number | undefined;
  readonly localZone?: ((timestamp: number) => {
    readonly offset: number;
    readonly name: string;
  }) | undefined;
}
type DateFormat = (date: Pick<Signature, "timestamp" | "zone">, clock?: Clock) => string;
declare function compileDate(mode: string): DateFormat;
interface Decoration {
  readonly kind: "HEAD" | "branch" | "remoteBranch" | "tag" | "stash" | "grafted" | "other";
  readonly name: string;
  readonly branch?: string;
}
interface DescribeOptions {
  readonly tags: boolean;
  readonly abbrev: number | undefined;
  readonly match: readonly string[];
  readonly exclude: readonly string[];
}
interface Verification {
  readonly status: string;
  readonly signer: string;
  readonly key: string;
  readonly fingerprint: string;
  readonly primaryFingerprint: string;
  readonly trust: string;
  readonly output: string;
}
interface ReflogPosition {
  readonly selector: string;
  readonly shortSelector: string;
  readonly identity: Identity;
  readonly message: string;
}
interface Note {
  readonly ref: string;
  readonly text: string;
}
interface FormatContext extends Clock {
  readonly abbreviate?: ((id: string) => string) | undefined;
  readonly mailmap?: Mailmap | undefined;
  readonly decorations?: readonly Decoration[] | undefined;
  readonly notes?: readonly Note[] | undefined;
  readonly descriptions?: ReadonlyMap<DescribeOptions, string> | undefined;
  readonly verification?: Verification | undefined;
  readonly reflog?: ReflogPosition | undefined;
  readonly source?: string | undefined;
  readonly mark?: string | undefined;
  readonly values?: Readonly<Record<string, string>> | undefined;
  readonly escape?: ((text: string, placeholder: string) => string) | undefined;
}
type FormatFact = "shortId" | "shortTree" | "shortParents" | "mailmap" | "decorations" | "notes" | "verification";
interface TrailerSyntax {
  readonly separators?: string | undefined;
  readonly comment?: string | undefined;
  readonly divider?: boolean | undefined;
  readonly keys?: readonly string[] | undefined;
}
declare const PLACEMENT_VALUES: {
  readonly where: readonly ["end", "start", "after", "before"];
  readonly ifExists: readonly ["addIfDifferentNeighbor", "addIfDifferent", "add", "replace", "doNothing"];
  readonly ifMissing: readonly ["add", "doNothing"];
};
type Placement = { readonly [Name in keyof typeof PLACEMENT_VALUES]?: (typeof PLACEMENT_VALUES)[Name][number] | undefined };
interface TrailerAlias extends Placement {
  readonly name: string;
  readonly key?: string | undefined;
  readonly cmd?: string | undefined;
  readonly command?: string | undefined;
}
interface TrailerSettings extends TrailerSyntax, Placement {
  readonly aliases?: readonly TrailerAlias[] | undefined;
}
declare function readTrailerSettings(entries: Iterable<{
  readonly name: string;
  readonly value: string | null;
}>, warn?: (message: string) => void): TrailerSettings;
declare function parsePlacement<Name extends keyof Placement>(name: Name, word: string): Placement[Name];
interface ParseOptions {
  readonly strict?: boolean | undefined;
  readonly placeholders?: readonly string[] | undefined;
  readonly color?: boolean | undefined;
  readonly columns?: number | undefined;
  readonly unavailable?: readonly string[] | undefined;
  readonly trailers?: TrailerSettings | undefined;
}
interface FormatOptions extends ParseOptions {
  readonly date?: string | undefined;
  readonly colors?: Partial<Record<ColorSlot, string>> | undefined;
}
interface CompiledFormat {
  (commit: Commit, context?: FormatContext): string;
  readonly needs: ReadonlySet<FormatFact>;
  readonly describes: readonly DescribeOptions[];
}
declare function compileFormat(format: string, options?: FormatOptions): CompiledFormat;
interface BuiltInOptions extends FormatOptions {
  readonly abbrevCommit?: boolean | undefined;
  readonly decorate?: boolean | undefined;
  readonly showParents?: boolean | undefined;
  readonly showMark?: boolean | undefined;
  readonly showSource?: boolean | undefined;
  readonly useMailmap?: boolean | undefined;
  readonly expandTabs?: number | undefined;
  readonly subjectPrefix?: string | undefined;
  readonly encodeEmailHeaders?: boolean | undefined;
  readonly charset?: string | undefined;
  readonly encode?: ((text: string) => Uint8Array) | undefined;
}
interface LayoutInput {
  readonly commit: Commit;
  readonly context: FormatContext;
  readonly options: BuiltInOptions;
  readonly date: DateFormat;
  readonly heading: (label: string) => string;
}
declare const LAYOUTS: {
  oneline: typeof oneline;
  short: (input: LayoutInput) => string;
  medium: (input: LayoutInput) => string;
  full: (input: LayoutInput) => string;
  fuller: (input: LayoutInput) => string;
  raw: (input: LayoutInput) => string;
  email: (input: LayoutInput) => string;
  mboxrd: (input: LayoutInput) => string;
};
type LayoutName = keyof typeof LAYOUTS;
declare function oneline({
  commit,
  context: {
    reflog,
    notes
  },
  heading
}: LayoutInput): string;
interface PrettyOptions extends BuiltInOptions {
  readonly aliases?: ReadonlyMap<string, string> | undefined;
}
interface Pretty {
  readonly name: LayoutName | "reference" | null;
  readonly format: CompiledFormat;
  readonly newline: "after" | "between" | "none";
}
declare function compilePretty(value: string, options?: PrettyOptions): Pretty;
declare function displayWidth(text: string): number;
declare function subjectOf(message: string): string;
declare function bodyOf(message: string): string;
interface StoredObject {
  readonly id: string;
  readonly type: "commit" | "tree" | "blob" | "tag";
  readonly text: string;
}
interface TagContext extends Pick<FormatContext, "now" | "localZone" | "mailmap"> {
  readonly abbreviate?: ((id: string, digits?: number) => string) | undefined;
}
interface TagRef {
  readonly name: string;
  readonly shortName?: string | undefined;
  readonly object: StoredObject;
  readonly peeled?: StoredObject | undefined;
}
type TagFormat = (tag: TagRef, context?: TagContext) => string;
declare function compileTagFormat(format: string, options?: Pick<ParseOptions, "color" | "trailers">): TagFormat;
interface TagMessage {
  readonly contents: string;
  readonly unsigned: string;
  readonly title: string;
  readonly body: string;
  readonly signature: string;
}
declare function tagMessage(message: string): TagMessage;
declare function commandLine(words: readonly string[], isWindows?: boolean): string;
declare function stripControls(text: string): string;
declare function compileGlob(pattern: string): (name: string) => boolean;
declare function compileWildcard(pattern: string, {
  byFolder,
  ignoreCase
}: {
  byFolder?: boolean;
  ignoreCase?: boolean;
}): (name: string) => boolean;
declare function decodeLossless(bytes: Uint8Array): string;
declare function encodeLossless(text: string): Uint8Array;
declare function legible(text: string): string;
declare function someOf(names: readonly string[]): string;
interface NewTrailer extends Placement {
  readonly key: string;
  readonly value: string;
}
interface EditOptions extends TrailerSettings {
  readonly trimEmpty?: boolean | undefined;
  readonly onlyTrailers?: boolean | undefined;
  readonly unfold?: boolean | undefined;
  readonly run?: ((alias: TrailerAlias, argument: string) => string | null) | undefined;
}
declare function editTrailers(original: string, trailers: readonly NewTrailer[], options?: EditOptions): string;
declare function parseTrailerArgument(argument: string, separators?: string): NewTrailer | null;
interface Trailer {
  readonly key: string;
  readonly value: string;
  readonly start: number;
  readonly end: number;
}
declare function parseTrailers(message: string, syntax?: TrailerSyntax): Trailer[];
declare function compareVersions(a: Version, b: Version): number;
declare function previousVersions(...versions: (string | undefined)[]): string[];
declare function semanticForm(text: string): string | undefined;
interface SplitTag {
  readonly prefix: string;
  readonly version: Version;
}
declare function splitTag(name: string): SplitTag | null;
export { Account, AddedEntry, type AnnotatedTag, Asset, AssetAction, BUILT_IN_SECTIONS, Bump, type Clock, CollectContext, CollectedTrailers, CommentTarget, CommentUpdate, type Commit, CommitRequest, type CompiledFormat, CreditFact, CreditList, type DateFormat, DatedVersion, type Decoration, Dependency, type DescribeOptions, Ecosystem, EcosystemFiles, type EditOptions, EditableFiles, type EditableText, Entry, Environment, Facts, Fold, Forge, ForgeApi, ForgeAssets, ForgeComments, ForgeConnection, ForgeContext, ForgeLinks, ForgeMergedRequests, ForgePreviews, ForgeRelease, ForgeReleases, ForgeRequests, ForgeTag, type FormatContext, type FormatFact, type FormatOptions, type FoundTrailer, Guess, HookContext, Hooks, type Identity, InheritedEntry, KeyDeclaration, KeyTable, LinkPatterns, type Mailmap, MergedRequest, type NewTrailer, NextVersionContext, type Note, NoteOrigin, OpenRequest, PackageChange, PackageManifest, type PathMatcher, type Pathspec, Person, type Placement, Plan, PlannedSection, Plugin, PluginCommit, PluginFactory, PluginTrailer, PreparedFile, type Pretty, type PrettyOptions, Publication, PublishContext, PublishTarget, PullRequest, RangeChange, ReadDescription, Reference, ReferenceFact, type ReflogPosition, Release, Repository, RequestBranches, RequestPage, RequestText, RoleDeclaration, SHARED_ROLES, SchemeDeclaration, Section, SectionContent, SectionDeclaration, SectionLayout, type Signature, SizeLimit, Source, SourceContext, SourceNotes, SourcePackage, type SplitTag, type StoredObject, type TagContext, type TagFormat, type TagRef, type TextEdit, type TextEncoding, type Trailer, type TrailerAlias, type TrailerSettings, type TrailerSyntax, TrailnoteError, TransformContext, UnsortedCommit, type Verification, VerifyPublishContext, type Version, VersionScheme, WrittenNote, WrittenText, bodyOf, commandLine, compareVersions, compileDate, compileFormat, compileGlob, compilePathspecs, compilePretty, compileTagFormat, compileWildcard, creditKey, decodeLossless, decodeTextFile, definePlugin, detectEncoding, displayName, displayWidth, editTrailers, editableText, encodeLossless, findTrailers, legible, literalRegions, messageOf, parseIdentities, parseMailmap, parsePathspec, parsePlacement, parseTrailerArgument, parseTrailers, parseVersion, pluginFailure, previousVersions, readTrailerSettings, sectionNamed, semanticForm, someOf, splitTag, stripControls, subjectOf, surveyTrailers, tagMessage };
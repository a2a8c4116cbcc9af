import type { AnnotatedTag, Bump, Commit, HookContext, Identity, Mailmap, Pathspec, Plugin } from "@trailnote/core";
import type { LinkOptions } from "./links/linker.js";
import type { PackageSpec } from "./package-spec.js";
import type { WrittenOptions } from "./written-options.js";

/** The repository operations that planning needs. A `History` from `@trailnote/history` implements them. */
export interface HistorySource {
  readonly shallow: ReadonlySet<string>;
  /** Follows `HEAD`, or another symbolic ref, to its branch. */
  head(symbolicRef?: string): Promise<{ ref?: string | null; id: string | null }>;
  refs(prefix: string): Promise<readonly { name: string; id: string; peeled: string }[]>;
  resolve(revision: string): Promise<string>;
  find(revision: string): Promise<string | null>;
  resolveRange(expressions: readonly string[]): Promise<CommitRange>;
  object(id: string): Promise<{ bytes: Uint8Array }>;
  commit(id: string): Promise<Commit>;
  commitOrNull(id: string): Promise<Commit | null>;
  tag(id: string): Promise<AnnotatedTag>;
  notes(): Promise<ReadonlyMap<string, string>>;
  range(range: CommitRange): Promise<Commit[]>;
  /** The files that differ from the first parent. */
  changedPaths?(commit: Commit): Promise<readonly string[]>;
  /**
   * Finds the folder in `parent` that held the package that `commit` has in `folder`, or returns null. Without this
   * method, moved packages are not followed.
   */
  formerFolder?(
    commit: Commit,
    parent: string,
    sought: { folder: string; name: string; likely: readonly string[] },
  ): Promise<string | null>;
  compareScopes(
    scopes: readonly { paths: readonly string[]; exclude?: readonly string[]; pathspecs?: readonly Pathspec[] }[],
  ): (commit: Commit, parent: string | null) => Promise<boolean[]>;
  remoteUrl(): Promise<string | null>;
}

export interface CommitRange {
  readonly include: readonly string[];
  readonly exclude?: readonly string[];
  readonly stopAt?: ReadonlySet<string>;
}

export interface PlanOptions {
  readonly plugins: readonly Plugin[];
  /**
   * Set this if the plugins are known to follow the contract. Commits are then not frozen and facts are not validated,
   * which is faster.
   */
  readonly trustPlugins?: boolean;
  /** A tag, another revision or a range. The default is `HEAD`. */
  readonly revision?: string;
  /** The branch that the revision will be merged into. Its name then limits the version, whatever is checked out. */
  readonly baseBranch?: string | undefined;
  /** Treats the revision's whole history as one range. */
  readonly fromStart?: boolean;
  /**
   * The tag prefixes. New tags use the first. The default is `v` or no prefix, or else the prefix that the project
   * currently uses.
   */
  readonly tagPrefix?: string | readonly string[];
  /** Globs for tags that are not releases. */
  readonly ignoreTags?: readonly string[];
  /** The version scheme: `auto` (the default), `semver`, or a scheme from one of the plugins. */
  readonly versionScheme?: string;
  /** The name of the repository's folder, which its tags may begin with. */
  readonly folderName?: string;
  /** If `packages` is not given, this is called only when some tags might belong to a package. */
  findPackages?(): Promise<readonly PackageSpec[]>;
  /** Returns today's date as `YYYY-MM-DD`, for calendar versions. The default is the date in UTC. */
  today?(): string;
  /** Selects only the commits that change these paths. They are git pathspecs, relative to the repository root. */
  readonly paths?: readonly string[];
  /** An alternative to `paths`, for a caller that has already parsed them. */
  readonly pathspecs?: readonly Pathspec[];
  readonly firstParent?: boolean;
  readonly releaseBranches?: boolean;
  readonly allowShallow?: boolean;
  readonly strictTrailers?: boolean;
  readonly otherChanges?: boolean;
  /** The first rule whose conditions all match is applied. */
  readonly rules?: readonly Rule[];
  /** Renames, hides or adds sections. The listed sections come first. */
  readonly sections?: readonly SectionSetting[];
  readonly groupBy?: "scope";
  /**
   * The subject of a release commit, with `{tag}` and `{version}` as placeholders. It is used to recognise release
   * commits.
   */
  readonly releaseSubject?: string;

  /** The bump for commits that do not imply one. */
  readonly defaultBump?: Bump;
  /** If true, a breaking change below 1.0.0 gives 1.0.0. */
  readonly majorBelowOne?: boolean;
  /** If false, a feature below 1.0.0 gives a patch. */
  readonly minorBelowOne?: boolean;
  /** With false, releases are only tags, so a tag on an ordinary commit can be the release that `as` asks for. */
  readonly releaseCommit?: boolean;
  /**
   * Returns the version in the root manifest. A first release uses it, and a development version is the minimum for any
   * release.
   */
  manifestVersion?(): Promise<string | undefined>;
  /** A prerelease id, such as `rc`. */
  readonly pre?: string;
  /** A bump level or a version, which overrides what the commits ask for. */
  readonly as?: string;
  /** Versions that are already decided, keyed by package. If this is set, no other package is released. */
  readonly settled?: ReadonlyMap<string, string>;

  /** Every package in the repository. */
  readonly packages?: readonly PackageSpec[];
  /**
   * The names of the packages to plan, or `all` for every published package. If it is omitted, the repository is
   * planned as a whole.
   */
  readonly select?: readonly string[] | "all";
  /** With `fixed`, the packages share one version. */
  readonly versioning?: "independent" | "fixed";
  /** Used only to explain a dependent's release. The `nextRange` of each dependency decides whether there is one. */
  readonly updateDependents?: "out-of-range" | "always" | "never";
  /** With true, a development dependency releases its dependent as any other dependency does. */
  readonly releaseDevDependents?: boolean;

  readonly mailmap?: Mailmap;
  /** Additional names and addresses to treat as bots, in which `*` matches any text. `false` credits bots too. */
  readonly bots?: readonly string[] | false;
  /** The roles to list under each release. The default is authors, co-authors and reviewers. */
  readonly credits?: readonly string[] | "all";
  readonly firstTimers?: boolean;
  /** Adds the fields that only templates read. `tagger` is who would tag a release now. */
  readonly forTemplate?: { readonly tagger: Identity } | undefined;
  /** Gives people who have a handle the URL of their profile too. */
  readonly linksProfiles?: boolean;
  /** `false` turns off links. */
  readonly links?: LinkOptions<string> | false;

  /** Present where the project writes notes by hand. */
  readonly written?: WrittenOptions | undefined;

  /** The context for `collect` hooks. Plans that share a context collect each commit only once. */
  readonly hookContext?: Omit<HookContext, "list"> & Partial<HookContext>;
  /** If true, no `collect` hook is called. */
  readonly skipCollect?: boolean;
  warn?(message: string): void;
  /** Receives messages that are not warnings. */
  tell?(message: string): void;
  /** Called with a running count as commits are interpreted. */
  onProgress?(commits: number): void;
}

/** One item of the `rules` setting. It has conditions, which must all match, followed by effects. */
export interface Rule {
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

/** One item of the `sections` setting. */
export interface SectionSetting {
  readonly id: string;
  readonly title?: string | undefined;
  readonly bump?: Bump | undefined;
  readonly hidden?: boolean | undefined;
}

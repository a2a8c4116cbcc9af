import type { AnnotatedTag, Bump, Commit, HookContext, Identity, Mailmap, Pathspec, Plugin } from "@trailnote/core";
import type { LinkOptions } from "./links/linker.js";
import type { PackageSpec } from "./package-spec.js";
import type { WrittenOptions } from "./written-options.js";

/** What planning needs from a repository. A `History` from `@trailnote/history` is one. */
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
  /** Where `parent` has the package that `commit` has in `folder`, or null. Without it, moves are not followed. */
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
  /** For plugins that are known to keep the contract: commits are not frozen and facts not checked, which is faster. */
  readonly trustPlugins?: boolean;
  /** A tag, another revision or a range. The default is `HEAD`. */
  readonly revision?: string;
  /** Takes all of the revision's history as a range. */
  readonly fromStart?: boolean;
  /** New tags take the first. The default is `v` or nothing, or else the prefix that the project uses now. */
  readonly tagPrefix?: string | readonly string[];
  /** Globs for tags that are no releases. */
  readonly ignoreTags?: readonly string[];
  /** `auto`, which is the default, `semver`, or a scheme of one of the plugins. */
  readonly versionScheme?: string;
  /** The name of the repository's folder, which its tags may begin with. */
  readonly folderName?: string;
  /** Where `packages` is not given, asked for only if some tags could be a package's. */
  findPackages?(): Promise<readonly PackageSpec[]>;
  /** `YYYY-MM-DD`, for calendar versions. The default is the day in UTC. */
  today?(): string;
  /** Only commits that touch these: git's pathspecs, from the repository's root. */
  readonly paths?: readonly string[];
  /** In place of `paths`, for a caller that has parsed them. */
  readonly pathspecs?: readonly Pathspec[];
  readonly firstParent?: boolean;
  readonly releaseBranches?: boolean;
  readonly allowShallow?: boolean;
  readonly strictTrailers?: boolean;
  readonly otherChanges?: boolean;
  /** The first whose conditions all hold applies. */
  readonly rules?: readonly Rule[];
  /** Retitles, hides or adds sections. Those listed come first. */
  readonly sections?: readonly SectionSetting[];
  readonly groupBy?: "scope";
  /** The subject that a release's commit is given, with `{tag}` and `{version}`. It helps to know one. */
  readonly releaseSubject?: string;

  /** For commits that imply no bump. */
  readonly defaultBump?: Bump;
  /** With true, a breaking change below 1.0.0 gives 1.0.0. */
  readonly majorBelowOne?: boolean;
  /** With false, a feature below 1.0.0 gives a patch. */
  readonly minorBelowOne?: boolean;
  /** With false, releases are only tags, so a tag on an ordinary commit can be the release that `as` asks for. */
  readonly releaseCommit?: boolean;
  /** The root manifest's version. A first release takes it, and a development version is a minimum for any release. */
  manifestVersion?(): Promise<string | undefined>;
  /** A prerelease id, such as `rc`. */
  readonly pre?: string;
  /** A level or a version, in place of what the commits ask for. */
  readonly as?: string;
  /** Versions that are already settled, by package. No other package is then released. */
  readonly settled?: ReadonlyMap<string, string>;

  /** Every package in the repository. */
  readonly packages?: readonly PackageSpec[];
  /** The packages to plan, by name, or `all` that are published. With neither, the repository is planned as one. */
  readonly select?: readonly string[] | "all";
  /** With `fixed`, the packages share one version. */
  readonly versioning?: "independent" | "fixed";
  /** Used only to explain a dependent's release. The `nextRange` of each dependency decides whether there is one. */
  readonly updateDependents?: "out-of-range" | "always" | "never";

  readonly mailmap?: Mailmap;
  /** More names and addresses to leave out, with `*` for any text; `false` credits bots too. */
  readonly bots?: readonly string[] | false;
  /** The roles to list under each release. The default is authors, co-authors and reviewers. */
  readonly credits?: readonly string[] | "all";
  readonly firstTimers?: boolean;
  /** Adds the fields that only templates read. `tagger` is who would tag a release now. */
  readonly forTemplate?: { readonly tagger: Identity } | undefined;
  /** Gives people who have a handle the URL of their profile too. */
  readonly linksProfiles?: boolean;
  /** `false` makes no links from the remote. */
  readonly links?: LinkOptions<string> | false;

  /** Present where the project writes notes by hand. */
  readonly written?: WrittenOptions | undefined;

  /** What `collect` hooks are given. Plans made with one context ask them about each commit once. */
  readonly hookContext?: HookContext;
  /** With true, no `collect` hook is asked. */
  readonly skipCollect?: boolean;
  warn?(message: string): void;
  /** For news that is no warning. */
  tell?(message: string): void;
  /** Called with a running count as commits are interpreted. */
  onProgress?(commits: number): void;
}

/** One item of the `rules` setting: conditions, which must all hold, and then effects. */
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

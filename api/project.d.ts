import { Clock, Commit, CompiledFormat, Ecosystem, EcosystemFiles, EditableFiles, Forge, ForgeConnection, FormatContext, HookContext, InheritedEntry, Mailmap, Note, PackageChange, PackageManifest, Pathspec, Plugin, Release } from "@trailnote/core";
import * as v from "valibot";
import { GenericSchema } from "valibot";
import { PackageSpec, Plan, PlanOptions, Release as Release$1 } from "@trailnote/release";
import { RemarkPlugin, RenderOptions } from "@trailnote/render";
import { History, ReflogEntry } from "@trailnote/history";
import { Template } from "@trailnote/render/template";
type Config = {
  $schema?: string | undefined;
  bots?: false | string[] | undefined;
  builtins?: Readonly<Record<string, boolean | object | undefined>> | undefined;
  changelog?: string | false | undefined;
  credits?: string[] | "all" | undefined;
  defaultBump?: "major" | "minor" | "patch" | "none" | undefined;
  ecosystems?: string[] | undefined;
  entryFormat?: string | undefined;
  feedUrl?: string | undefined;
  firstParent?: boolean | undefined;
  firstTimers?: boolean | undefined;
  forgeData?: boolean | undefined;
  groupBy?: "scope" | undefined;
  guess?: boolean | undefined;
  headingFormat?: string | undefined;
  ignoreTags?: string[] | undefined;
  linked?: string[][] | undefined;
  links?: false | {
    url?: string | undefined;
    forge?: string | undefined;
    issue?: string | undefined;
    request?: string | undefined;
    commit?: string | undefined;
    compare?: string | undefined;
    references?: {
      [x: string]: string;
    } | undefined;
  } | undefined;
  majorBelowOne?: boolean | undefined;
  matchChangelog?: boolean | undefined;
  minorBelowOne?: boolean | undefined;
  monorepo?: boolean | undefined;
  otherChanges?: boolean | undefined;
  packages?: {
    [x: string]: {
      path?: string | undefined;
      tagPrefix?: string | string[] | undefined;
      ignore?: boolean | undefined;
      include?: string[] | undefined;
      exclude?: string[] | undefined;
      changelog?: string | false | undefined;
      versionFiles?: (string | {
        path: string;
        pattern: string;
      } | {
        path: string;
        key: string;
      })[] | undefined;
    };
  } | undefined;
  plugins?: (string | Plugin | [string, {
    [x: string]: unknown;
  }])[] | undefined;
  preset?: string | undefined;
  propose?: {
    labels?: string[] | undefined;
  } | undefined;
  publish?: {
    forge?: boolean | undefined;
    draft?: boolean | undefined;
    assets?: string[] | undefined;
    comments?: boolean | undefined;
  } | undefined;
  releaseBranches?: boolean | undefined;
  releaseCommit?: boolean | undefined;
  releaseDevDependents?: boolean | undefined;
  releaseSubject?: string | undefined;
  remarkPlugins?: (string | [string, unknown])[] | undefined;
  requiredTrailers?: string[] | undefined;
  rules?: {
    subject?: string | undefined;
    body?: string | undefined;
    author?: string | undefined;
    trailer?: {
      [x: string]: string;
    } | undefined;
    paths?: string[] | undefined;
    section?: string | undefined;
    hide?: boolean | undefined;
    bump?: "major" | "minor" | "patch" | "none" | undefined;
    scope?: string | undefined;
    text?: string | undefined;
  }[] | undefined;
  sections?: {
    id: string;
    title?: string | undefined;
    bump?: "major" | "minor" | "patch" | "none" | undefined;
    hidden?: boolean | undefined;
  }[] | undefined;
  signoff?: boolean | undefined;
  sources?: string[] | undefined;
  strictTrailers?: boolean | undefined;
  tagPrefix?: string | string[] | undefined;
  template?: string | undefined;
  title?: string | undefined;
  trailers?: {
    [x: string]: {
      section: string;
      bump?: "major" | "minor" | "patch" | "none" | undefined;
    };
  } | undefined;
  updateDependents?: "out-of-range" | "always" | "never" | undefined;
  versionFiles?: (string | {
    path: string;
    pattern: string;
  } | {
    path: string;
    key: string;
  })[] | undefined;
  versionScheme?: string | undefined;
  versioning?: "independent" | "fixed" | string[][] | undefined;
  workspaces?: string[] | undefined;
};
interface ManifestSettings {
  readonly name: string;
  readonly tables: readonly (readonly string[])[];
  readonly givesWay?: boolean;
}
interface UsualPlace {
  readonly files: string;
  readonly keys?: readonly string[];
  readonly refers?: {
    readonly by: string;
    readonly to: string;
  };
}
interface BuiltIns {
  readonly plugins: Readonly<Record<string, (options: object, config: Config) => Plugin | undefined>>;
  readonly presets: Readonly<Record<string, Config>>;
  readonly settingsIn: readonly ManifestSettings[];
  readonly usualPlaces: readonly UsualPlace[];
  schema(): Promise<GenericSchema>;
  authoring(): Promise<object>;
}
type SettingFlags = {
  firstParent?: boolean | undefined;
  firstTimers?: boolean | undefined;
  forgeData?: boolean | undefined;
  guess?: boolean | undefined;
  preset?: string | undefined;
  releaseBranches?: boolean | undefined;
  strictTrailers?: boolean | undefined;
  tagPrefix?: string | string[] | undefined;
  template?: string | undefined;
  versionScheme?: string | undefined;
};
interface ForgeFlags {
  apiUrl?: string | undefined;
  forge?: string | undefined;
  offline?: boolean | undefined;
}
interface SelectionFlags {
  allowShallow?: boolean | undefined;
  as?: string | undefined;
  dependents?: boolean | undefined;
  package?: readonly string[] | undefined;
  pre?: string | undefined;
  workspaces?: boolean | undefined;
  readonly revision?: string | undefined;
  readonly paths?: readonly string[] | undefined;
}
interface FoundConfig {
  readonly config: Config;
  readonly file: string | null;
  readonly source?: string;
}
interface ConfigSearch {
  readonly cwd: string;
  readonly builtIns: BuiltIns;
  warn(message: string): void;
  readonly config?: string | Config | undefined;
  readonly root: string | null;
  readonly committed?: ((name: string) => Promise<Uint8Array | null>) | undefined;
}
declare function findConfig(search: ConfigSearch): Promise<FoundConfig>;
type Settings = Omit<Config, "plugins" | "remarkPlugins" | "builtins" | "trailers" | "$schema"> & {
  readonly plugins: readonly Plugin[]; readonly remarkPlugins: (() => Promise<RemarkPlugin[]>) | undefined;
  readonly trustPlugins: boolean;
  readonly usualPlaces: BuiltIns["usualPlaces"]; readonly file: string | null; readonly templateFolder: string | null;
};
declare function resolveSettings({
  config: written,
  file,
  source
}: FoundConfig, options: SettingFlags & Pick<SelectionFlags, "dependents"> & {
  readonly builtIns: BuiltIns;
  readonly cwd?: string;
  warn?(message: string): void;
}): Promise<Settings>;
declare function changelogPath(root: string | null, settings: Settings, spec: PackageSpec | undefined): string | null;
interface RepositoryFiles {
  read(path: string): Promise<Uint8Array | null>;
  list(enter: (folder: string) => boolean): Promise<string[]>;
  readonly commit?: string | undefined;
  readonly restored?: readonly string[] | undefined;
}
interface ProjectFiles {
  readonly files: RepositoryFiles;
  readonly settings: Pick<Settings, "plugins" | "ecosystems" | "packages" | "workspaces"> & Partial<Pick<Settings, "usualPlaces" | "updateDependents">>;
}
interface OpenEcosystem extends Pick<Ecosystem, "manifests" | "ownsNested"> {
  readonly name: string;
  isManifest(fileName: string): boolean;
  manifestsIn(folder: string): Promise<string[]>;
  members(): Promise<string[]>;
  read(folder: string): Promise<PackageManifest | undefined>;
  write(changes: readonly PackageChange[], files: EditableFiles): Promise<void>;
}
declare function ecosystemsOf({
  files,
  settings
}: ProjectFiles): OpenEcosystem[];
declare function manifestVersions(project: ProjectFiles, folder: string): Promise<string[]>;
interface FileChange {
  readonly path: string;
  readonly before: Uint8Array | null;
  readonly after: Uint8Array;
  readonly isDeleted?: boolean | undefined;
}
declare function textFiles(files: RepositoryFiles): Required<EcosystemFiles>;
declare function now(): number;
declare function loadMailmap(history: History, warn?: (message: string) => void): Promise<Mailmap>;
declare function resolvePathspecs(written: readonly string[], cwd: string, workTree: string | null): Pathspec[];
declare function errorCode(error: unknown): string | undefined;
declare function keepCopy(gitDir: string, file: string, bytes: Uint8Array): string;
declare function pathInside(root: string, file: string): string | null;
declare function readIfPresent(file: string): Uint8Array | null;
declare function readBytes(file: string): Uint8Array;
declare function readStandardInput(): Uint8Array;
declare function renameFile(from: string, to: string): void;
declare function writeAtomically(file: string, content: string | Uint8Array): void;
declare function followLinks(file: string): string;
interface Reporter {
  warn(message: string): void;
  tell(message: string): void;
  progress(doing: string, count: number): void;
}
interface Project extends Reporter {
  readonly history: History;
  readonly root: string | null;
  readonly cwd: string;
  readonly settings: Settings;
  readonly forgeFlags: ForgeFlags;
  readonly files: RepositoryFiles;
}
interface ProjectOptions extends Reporter, SettingFlags, ForgeFlags, Pick<ConfigSearch, "cwd" | "config" | "builtIns"> {
  backend: "auto" | "embedded" | "git";
}
declare function withProject<Result>(options: ProjectOptions, work: (project: Project) => Promise<Result>): Promise<Result>;
declare function connectForge(project: Pick<Project, "history" | "settings" | "warn">, flags: ForgeFlags, remoteName?: string): Promise<ForgeConnection>;
interface ForgeLocation {
  readonly name: string | undefined;
  readonly forge: Forge | undefined;
  readonly page: URL;
  readonly isHostOfRemote: boolean;
}
declare function locateForge({
  history,
  settings
}: Pick<Project, "history" | "settings">, flags: ForgeFlags, remoteName?: string): Promise<ForgeLocation | null>;
type NoteReader = (commit: string) => Promise<Note[]>;
declare function noteReader(history: History, names?: readonly string[], includesDefaults?: boolean): Promise<NoteReader>;
interface RefChoice {
  readonly wanted?: readonly string[];
  readonly unwanted?: readonly string[];
  readonly isCleared?: boolean;
}
interface Shown {
  readonly commit: Commit;
  readonly mark: string;
  readonly source: string | undefined;
  readonly reflog?: ReflogStep | undefined;
}
interface ReflogStep {
  readonly ref: string;
  readonly shortRef: string;
  readonly index: number;
  readonly entry: ReflogEntry;
  readonly selectsBy: "index" | "date" | undefined;
}
interface ContextOptions$1 {
  readonly cwd: string;
  tell(message: string): void;
  readonly warn?: (message: string) => void;
  readonly notesOf: NoteReader | undefined;
  readonly refs?: RefChoice;
  readonly abbrev?: number | undefined;
  readonly date?: string | undefined;
  readonly hasFullRefNames?: boolean;
}
declare function contextReader(history: History, {
  needs,
  describes
}: CompiledFormat, {
  cwd,
  tell,
  warn,
  notesOf,
  refs,
  abbrev,
  date,
  hasFullRefNames
}: ContextOptions$1): Promise<(shown: Shown) => Promise<FormatContext>>;
declare function readerClock(): Required<Clock>;
type Layout = Pick<RenderOptions, "packageNames" | "heading">;
declare function renderOptions(project: Project | null, plan: Plan, layout: Layout): Promise<RenderOptions>;
type Format = "markdown" | "json" | "html" | "atom" | (string & {});
type Writer = (project: Project | null, plan: Plan, layout: Layout) => Promise<Iterable<string>>;
declare function formatWriter(project: Project | null, format: Format): Writer;
declare function formatPlan(project: Project | null, plan: Plan, format: Format, layout: Layout): Promise<string>;
declare function notesWriter(project: Project | null, plan: Plan, layout: Layout, file?: string): Promise<(release: Release$1) => string>;
declare function releaseNotes(project: Project, plan: Plan, releases: readonly Release$1[]): Promise<string>;
interface Workspace extends PackageSpec {
  readonly private: boolean;
  readonly ecosystems: readonly string[];
  readonly otherTagPrefixes?: readonly string[] | undefined;
  readonly inheritedEntries?: readonly InheritedEntry[] | undefined;
}
declare function discoverPackages(project: ProjectFiles): Promise<Workspace[]>;
interface ProjectPlanOptions extends PlanOptions {
  readonly packages?: readonly Workspace[];
}
type PlanFlags = SelectionFlags & {
  readonly dryRun?: boolean | undefined;
  readonly isDraft?: boolean; readonly base?: string | undefined;
};
declare function planOptions(project: Project, flags: PlanFlags): Promise<ProjectPlanOptions>;
declare function findPackages(project: Project): Promise<readonly Workspace[]>;
declare function templateOf(project: Project, file?: string): Promise<Template | undefined>;
declare function notesOptions(project: Project, flags: Parameters<typeof planOptions>[1], files?: readonly (string | false | undefined)[]): Promise<ProjectPlanOptions>;
declare const configuredChangelogs: ({
  changelog,
  packages
}: Settings) => (string | false | undefined)[];
declare function withTemplateData(plan: Plan, fuller: Plan): Plan;
interface ContextOptions {
  readonly dryRun?: boolean | undefined;
  readonly read?: Project["files"]["read"];
  changedPaths?(): readonly string[];
}
declare function hookContext(project: Project, options?: ContextOptions): HookContext & Required<Pick<HookContext, "list">>;
declare function verifyReleases(plugins: readonly Plugin[], releases: readonly Release[], context: HookContext): Promise<void>;
type VersionFile = NonNullable<Config["versionFiles"]>[number];
declare function writtenVersions(project: ProjectFiles, {
  folder,
  versionFiles
}: {
  folder: string;
  versionFiles?: readonly VersionFile[] | undefined;
}): Promise<string[]>;
declare function proposeVersionFiles(project: ProjectFiles, last: string | undefined, folder?: string): Promise<VersionFile[]>;
interface VersionTarget {
  readonly folder: string;
  readonly version: string | null;
  readonly previous?: string | undefined;
  readonly tag?: string | undefined;
  readonly previousTag?: string | undefined;
  onLowered?(file: string, from: string): void;
  readonly isPinned?: boolean | undefined;
  readonly versionFiles?: readonly VersionFile[] | undefined;
  readonly ecosystems?: readonly string[] | undefined;
}
declare function versionChanges(project: ProjectFiles, targets: readonly VersionTarget[], warn: (text: string) => void): Promise<FileChange[]>;
export { type BuiltIns, type FileChange, type ForgeFlags, type Format, type NoteReader, type Project, type ProjectFiles, type ProjectOptions, type ProjectPlanOptions, type RefChoice, type ReflogStep, type Reporter, type RepositoryFiles, type SelectionFlags, type Settings, type Shown, type UsualPlace, type VersionTarget, type Workspace, changelogPath, configuredChangelogs, connectForge, contextReader, discoverPackages, ecosystemsOf, errorCode, findConfig, findPackages, followLinks, formatPlan, formatWriter, hookContext, keepCopy, loadMailmap, locateForge, manifestVersions, noteReader, notesOptions, notesWriter, now, pathInside, planOptions, proposeVersionFiles, readBytes, readIfPresent, readStandardInput, readerClock, releaseNotes, renameFile, renderOptions, resolvePathspecs, resolveSettings, templateOf, textFiles, verifyReleases, versionChanges, withProject, withTemplateData, writeAtomically, writtenVersions };

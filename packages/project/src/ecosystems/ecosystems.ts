import {
  compileGlob,
  type Dependency,
  type Ecosystem,
  type EditableFiles,
  type InheritedEntry,
  type PackageChange,
  type PackageManifest,
  pluginFailure,
  semanticForm,
} from "@trailnote/core";
import { isDevelopmentVersion, offersIn, runPluginCode } from "@trailnote/core/internal";
import { folderAt, inFolder } from "@trailnote/manifests";
import type { Settings } from "../config/settings.js";
import type { RepositoryFiles } from "../files/repository-files.js";
import { textFiles } from "./text-files.js";

/** Everything that is needed to find and edit packages. The files may come from a commit. */
export interface ProjectFiles {
  readonly files: RepositoryFiles;
  readonly settings: Pick<Settings, "plugins" | "ecosystems" | "packages" | "workspaces"> &
    Partial<Pick<Settings, "usualPlaces" | "updateDependents">>;
}

/**
 * A plugin's ecosystem, bound to one repository's files. Its errors and bad results are reported under the plugin's
 * name.
 */
export interface OpenEcosystem extends Pick<Ecosystem, "manifests" | "ownsNested"> {
  readonly name: string;
  isManifest(fileName: string): boolean;
  /** The paths of the manifests that a folder contains. */
  manifestsIn(folder: string): Promise<string[]>;
  members(): Promise<string[]>;
  read(folder: string): Promise<PackageManifest | undefined>;
  write(changes: readonly PackageChange[], files: EditableFiles): Promise<void>;
}

/** The ecosystems in the order of their plugins. A later ecosystem replaces an earlier one with the same name. */
export function ecosystemsOf({ files, settings }: ProjectFiles): OpenEcosystem[] {
  const all = offersIn(settings.plugins, "ecosystems").map(
    ({ plugin, name, value }) => [name, open(plugin, name, value, files)] as const,
  );
  return [...new Map(all).values()];
}

/** The versions in a folder's manifests, as they are written. */
export async function manifestVersions(project: ProjectFiles, folder: string): Promise<string[]> {
  const versions: string[] = [];
  for (const ecosystem of ecosystemsOf(project)) {
    const version = (await ecosystem.read(folder))?.version;
    if (version !== undefined) versions.push(version);
  }
  return versions;
}

/**
 * The version that planning reads from a manifest. Python's `2.1` and `2.1.0.post1` both give 2.1.0, and a development
 * version stays as it is.
 */
export function plannedForm(version: string | undefined): string | undefined {
  if (version === undefined || isDevelopmentVersion(version)) return version;
  return semanticForm(version.replace(/\.post\d*$/, "")) ?? version;
}

const isGlob = (name: string): boolean => /[*?[]/.test(name);
const isText = (value: unknown): value is string => typeof value === "string";
const isTexts = (value: unknown): value is string[] => Array.isArray(value) && value.every(isText);

function open(plugin: string, name: string, ecosystem: Ecosystem, repository: RepositoryFiles): OpenEcosystem {
  const files = textFiles(repository);
  const guarded = <Result>(hook: string, work: () => Result): Result =>
    runPluginCode(plugin, `in ecosystems.${name}.${hook}`, work, { passUserErrors: true });
  const hooks = [ecosystem?.members, ecosystem?.read, ecosystem?.write];
  if (!isTexts(ecosystem?.manifests) || hooks.some((hook) => typeof hook !== "function")) {
    const problem = "it needs a list of manifests, and the functions members, read and write";
    throw pluginFailure(plugin, `in ecosystems.${name}`, problem);
  }

  function withGuard(dependency: Dependency): Dependency {
    const checked = (hook: string, work: () => unknown): string | null =>
      guarded(hook, () => {
        const range = work() ?? null;
        if (range === null || isText(range)) return range;
        throw new Error(`it did not return a range for ${dependency.name}`);
      });
    return {
      ...dependency,
      nextRange: (version, previous) => checked("nextRange", () => dependency.nextRange?.(version, previous)),
      raiseRange: (range, version) =>
        checked("raiseRange", () => (dependency.raiseRange ? dependency.raiseRange(range, version) : range)),
    };
  }
  const globs = ecosystem.manifests.filter(isGlob).map(compileGlob);
  const matchesGlob = (fileName: string): boolean => globs.some((matches) => matches(fileName));
  async function manifestsIn(folder: string): Promise<string[]> {
    const matching = globs.length > 0 ? (await files.list(folder)).filter(matchesGlob) : [];
    const names = [...ecosystem.manifests.filter((one) => !isGlob(one)), ...matching];
    const paths = names.map((file) => inFolder(folder, file));
    const texts = await Promise.all(paths.map((path) => files.read(path)));
    return paths.filter((_, at) => texts[at] !== undefined);
  }
  return {
    name,
    manifests: ecosystem.manifests,
    isManifest: (fileName) => ecosystem.manifests.includes(fileName) || matchesGlob(fileName),
    manifestsIn,
    ownsNested: ecosystem.ownsNested ?? false,
    members: () =>
      guarded("members", async () => {
        const listed = await ecosystem.members(files);
        const folders = Array.isArray(listed) && listed.map((one) => (isText(one) ? folderAt("", one) : undefined));
        if (!isTexts(folders)) throw new Error("it did not return a list of the repository's folders");
        return [...new Set(folders)];
      }),
    read: (folder) =>
      guarded("read", async () => {
        const manifest = (await manifestsIn(folder)).length > 0 ? await ecosystem.read(folder, files) : undefined;
        if (manifest === undefined || manifest === null) return undefined;
        const fault = faultOf(manifest);
        if (fault) throw new Error(`for ${folder || "the root"}, it returned ${fault}`);
        const { dependencies, ownsVersion: owns } = manifest;
        const ownsVersion = owns && ((version: string) => guarded("ownsVersion", () => owns(version)));
        return { ...manifest, ownsVersion, dependencies: dependencies?.map(withGuard) };
      }),
    write: (changes, editable) =>
      guarded("write", async () => {
        const paths = new Set<string>();
        const write = (path: string, text: string): void => {
          paths.add(path);
          editable.write(path, text);
        };
        await ecosystem.write(changes, { ...editable, write });
        for (const path of paths) {
          const inside = folderAt("", path);
          const isOurs = inside !== undefined && !/(?:^|\/)\.git(?:\/|$)/i.test(inside);
          if (!isOurs || (await files.read(inside)) === undefined)
            throw new Error(`${path} is not a file of the project`);
        }
      }),
  };
}

function faultOf(manifest: PackageManifest): string | undefined {
  if (typeof manifest !== "object" || Array.isArray(manifest)) return "something that is not an object";
  const { dependencies = [], otherTagPrefixes = [], inheritedEntries = [] } = manifest;
  const fields = ["name", "id", "version", "tagPrefix", "versionGroup"] as const;
  const field = fields.find((key) => manifest[key] !== undefined && !isText(manifest[key]));
  if (field) return `a ${field} that is not a string`;
  if (!isTexts(otherTagPrefixes)) return "otherTagPrefixes that are not a list of strings";
  const isEntry = (one: InheritedEntry): boolean => isText(one?.file) && isTexts(one.keys) && isText(one.usedIn);
  if (!Array.isArray(inheritedEntries) || !inheritedEntries.every(isEntry)) {
    return "inheritedEntries that are not a list of { file, keys, usedIn }";
  }
  const isSound = Array.isArray(dependencies) && dependencies.every((one) => isText(one?.name) && isText(one.range));
  return isSound ? undefined : "dependencies that are not a list of { name, range }";
}

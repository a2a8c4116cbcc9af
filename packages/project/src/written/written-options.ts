import { decodeTextFile, parseVersion, type SourceContext, type WrittenText } from "@trailnote/core";
import { joinBlocks, keepBlocks, keyOf, readBlocks, readChangelog } from "@trailnote/core/internal";
import type { PackageSpec, ReadSource, TaggedPackage, WrittenOptions } from "@trailnote/release";
import { changelogPath } from "../config/changelog-path.js";
import { hookContext } from "../hooks/hook-context.js";
import type { Project } from "../open/project.js";
import { definitionFinder } from "./link-definitions.js";
import { readSource, sourcesNamed } from "./read-sources.js";

export interface SourceRequest {
  /** The packages that are released one by one. Without them, the repository is released as a whole. */
  readonly packages: readonly PackageSpec[] | undefined;
  readonly as: string | undefined;
  readonly dryRun: boolean | undefined;
  /** The plan is for `trailnote draft`. */
  readonly isDraft: boolean | undefined;
  findPackages(): Promise<readonly PackageSpec[]>;
  manifestVersion(): Promise<string | undefined>;
}

/** Connects the planner to the written sources with these names. */
export function writtenOptions(project: Project, names: readonly string[], request: SourceRequest): WrittenOptions {
  const { history, settings } = project;
  const { sources: configured = ["commits"] } = settings;
  const offers = sourcesNamed(project, names);
  const changelogOf = changelogFinder(project, request);

  const pastSections = new Map<string, Promise<PastSections>>();

  /** A source's own configuration may name the changelog, where the settings do not. */
  async function pastChangelog(pkg: TaggedPackage, version: string): Promise<string | null> {
    const usual = changelogOf(pkg.name);
    if (usual === null || settings.changelog !== undefined || (await project.files.read(usual))) return usual;
    const context = sourceContext({ ...project, warn() {} }, [pkg], request);
    for (const offer of offers) {
      // An error in the current notes must not prevent reading the notes of a past release.
      const source = await readSource(offer, context).catch(() => undefined);
      const path = source?.layout?.(pkg.name)?.path?.({ package: pkg.name, version, date: null });
      if (path !== undefined) return path;
    }
    return usual;
  }

  return {
    usesCommits: configured.includes("commits"),
    isDraft: request.isDraft ?? false,
    sources: names,
    changelogOf,
    async read(packages, commit) {
      const isCurrent = commit === (project.files.commit ?? (await history.head()).id);
      // What is wrong with an earlier commit's files is no longer worth a warning.
      const context = sourceContext(
        isCurrent ? project : { ...atCommit(project, commit), warn() {} },
        packages,
        request,
      );
      const sources: ReadSource[] = [];
      for (const offer of offers) sources.push(await readSource(offer, context));
      return sources;
    },
    async textAt(commit, path) {
      const bytes = await history.file(commit, path);
      return bytes === null ? "" : decodeTextFile(bytes, path);
    },
    async pastSection(pkg, version) {
      // A draft alone does not make the changelog the source of past releases.
      if (configured.every((name) => name === "commits")) return undefined;
      // `release --merged` plans with one more tag for each release that it is about to make.
      const key = `${pkg.taggedVersions.length} ${pkg.name}`;
      const sections =
        pastSections.get(key) ?? pastChangelog(pkg, version).then((path) => readPastSections(project, path, pkg));
      pastSections.set(key, sections);
      return (await sections)(version);
    },
    compose: async (parts, release) => {
      const { composeSection } = await import("./compose-section.js");
      return composeSection(project, parts, release, changelogOf(release.package));
    },
  };
}

function changelogFinder({ root, settings }: Project, { packages }: SourceRequest): WrittenOptions["changelogOf"] {
  const specs = new Map(packages?.map((spec) => [spec.name, spec]));
  return (name) => changelogPath(root, settings, name === null ? undefined : specs.get(name));
}

export function sourceContext(
  project: Project,
  packages: readonly TaggedPackage[],
  request: SourceRequest,
): SourceContext {
  const changelogOf = changelogFinder(project, request);
  const manifestVersion = async (name: string | null): Promise<string | undefined> =>
    name === null
      ? request.manifestVersion().catch(() => undefined)
      : request.packages?.find((spec) => spec.name === name)?.version;
  return {
    ...hookContext(project, { dryRun: request.dryRun }),
    packages: packages.map((pkg) => ({
      ...pkg,
      changelog: changelogOf(pkg.name),
      expectedVersion: async () => (/\d/.test(request.as ?? "") ? request.as : manifestVersion(pkg.name)),
    })),
    workspaces: async () =>
      (request.packages ?? (await request.findPackages())).map(({ name, path }) => ({ name, folder: path })),
  };
}

function atCommit(project: Project, commit: string): Project {
  const { history } = project;
  const files: Project["files"] = {
    read: (path) => history.file(commit, path),
    list: (enter) => history.files(commit, enter),
    commit,
  };
  return { ...project, files };
}

type PastSections = (version: string) => WrittenText | undefined;

async function readPastSections({ files }: Project, path: string | null, pkg: TaggedPackage): Promise<PastSections> {
  const bytes = path === null ? null : await files.read(path);
  if (path === null || bytes === null) return () => undefined;
  const { text, markup, released } = readChangelog(decodeTextFile(bytes, path), path, pkg.taggedVersions);
  const byVersion = new Map(
    released.toReversed().map((section) => [section.version && keyOf(section.version), section]),
  );
  const withDefinitions = definitionFinder(text);
  return (version) => {
    const parsed = parseVersion(version);
    const blocks = readBlocks((parsed && byVersion.get(keyOf(parsed))?.body) ?? "", markup);
    const body = joinBlocks(keepBlocks(blocks, ({ kind }) => kind !== "comment"));
    return body === "" ? undefined : withDefinitions({ markup, text: body });
  };
}

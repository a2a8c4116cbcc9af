import path from "node:path";
import { splitTag } from "@trailnote/core";
import { type PlanOptions, packagesTaggedBy } from "@trailnote/release";
import { today } from "../environment/clock.js";
import { loadMailmap } from "../environment/mailmap.js";
import { resolvePathspecs } from "../environment/resolve-pathspecs.js";
import { hookContext } from "../hooks/hook-context.js";
import type { Project } from "../open/project.js";
import type { SelectionFlags } from "../options/shared-options.js";
import { firstVersion } from "../version-files/version-file.js";
import type { Workspace } from "../workspaces/discover.js";
import type { SourceRequest } from "../written/written-options.js";
import { writtenSources } from "./written-sources.js";

export interface ProjectPlanOptions extends PlanOptions {
  readonly packages?: readonly Workspace[];
}

type PlanFlags = SelectionFlags & {
  readonly dryRun?: boolean | undefined;
  readonly isDraft?: boolean;
  /** The base branch of a pull request. */
  readonly base?: string | undefined;
};

/** Builds the planner's options from the configuration and the flags. */
export async function planOptions(project: Project, flags: PlanFlags): Promise<ProjectPlanOptions> {
  const { settings, history } = project;
  const chosen = await choosePackages(project, flags);
  const request = sourceRequest(project, chosen, flags);
  return {
    ...settings,
    packages: undefined,
    // The packages themselves carry their groups.
    versioning: settings.versioning === "fixed" ? "fixed" : undefined,
    ...chosen,
    written: await writtenSources(project, request),
    ...(settings.forgeData && { linksProfiles: true, links: await linksToForge(project) }),
    revision: flags.revision,
    baseBranch: flags.base,
    pathspecs: flags.paths?.length ? resolvePathspecs(flags.paths, project.cwd, project.root) : undefined,
    allowShallow: flags.allowShallow,
    pre: flags.pre,
    as: flags.as,
    mailmap: await loadMailmap(history, project.warn),
    manifestVersion: request.manifestVersion,
    folderName: path.basename(project.root ?? history.location.gitDir),
    // An invalid manifest should not prevent writing notes that do not need packages.
    findPackages: () => findPackages(project).catch(() => []),
    today,
    hookContext: hookContext(project, { dryRun: flags.dryRun }),
    warn: project.warn,
    tell: project.tell,
    onProgress: (count) => project.progress("Reading trailers", count),
  };
}

/**
 * Links pull requests to the same forge that they are looked up on, which may be identified by flags, by CI or by an
 * SSH alias.
 */
async function linksToForge(project: Project): Promise<PlanOptions["links"]> {
  const { links } = project.settings;
  const found =
    links !== false && (await (await import("../forge/locate-forge.js")).locateForge(project, project.forgeFlags));
  return found ? { ...links, url: found.page.href, forge: found.name } : links;
}

async function choosePackages(
  project: Project,
  flags: SelectionFlags,
): Promise<Pick<ProjectPlanOptions, "packages" | "select">> {
  const { revision = "", package: names = [], workspaces } = flags;
  // A tag such as "ui@1.2.0" says which package is meant.
  const prefix = splitTag(revision.split("..").at(-1) ?? "")?.prefix;
  const mayNamePackage = prefix && !["v", project.settings.tagPrefix].flat().includes(prefix);
  const isMonorepo = workspaces ?? project.settings.monorepo;
  if (names.length === 0 && !isMonorepo && !mayNamePackage) return {};

  const packages = await findPackages(project);
  if (names.length > 0 || workspaces) return { packages, select: workspaces ? "all" : names };
  const owners = packagesTaggedBy(revision, packages);
  if (owners.length > 0) return { packages, select: owners };
  return { packages, select: isMonorepo ? "all" : undefined };
}

/** Returns the packages, each with the tag prefixes that it uses. */
export async function findPackages(project: Project): Promise<readonly Workspace[]> {
  const { discoverPackages } = await import("../workspaces/discover.js");
  const { withPast } = await import("../workspaces/with-past.js");
  const { withVersionGroups } = await import("../workspaces/version-groups.js");
  const { withInheritedEntries } = await import("../workspaces/inherited-entries.js");
  const packages = withInheritedEntries(project, await discoverPackages(project));
  return withVersionGroups(await withPast(project, packages), project.settings);
}

export function sourceRequest(
  project: Project,
  { packages, select }: Pick<ProjectPlanOptions, "packages" | "select">,
  { as, dryRun, isDraft }: PlanFlags,
): SourceRequest {
  return {
    packages: select && packages,
    as,
    dryRun,
    isDraft,
    findPackages: () => findPackages(project),
    manifestVersion: () => firstVersion(project, "", project.settings.versionFiles),
  };
}

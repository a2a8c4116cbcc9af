import type { Config } from "@trailnote/built-ins";
import { compareVersions, someOf } from "@trailnote/core";
import type { History } from "@trailnote/history";
import { findPackages, type Workspace } from "@trailnote/project";
import { findChangelog } from "@trailnote/project/internal";
import { packagesTaggedBy } from "@trailnote/release";
import type { Discovery } from "./discovery.js";
import { withLayout } from "./layout.js";
import type { Repository } from "./repository.js";

const FIXTURE = /(?:^|\/)(?:__tests__|tests?|fixtures?|playground|examples?)(?:\/|$)/;

/** A package that has no tag with a usual spelling takes the prefix of the tag that matches its manifest's version. */
export async function findPackageHabits({ project, tags, packages }: Repository): Promise<Discovery[]> {
  const isTagged = (workspace: Workspace): boolean =>
    tags.some((tag) => packagesTaggedBy(tag.name, [workspace]).length > 0);
  const real = packages.filter((one) => !FIXTURE.test(one.path) || isTagged(one));
  const published = real.filter((workspace) => !workspace.private);
  const settings: NonNullable<Config["packages"]> = {};
  for (const workspace of published) {
    const { name, path, version } = workspace;
    if (isTagged(workspace)) continue;
    const short = [name.split("/").at(-1), path.split("/").at(-1), path];
    const matching = tags.filter((tag) => tag.version.text === version);
    const named = matching.find(({ prefix }) => short.includes(prefix.replace(/[@/_-]v?$/, "")));
    const plain = named ? undefined : matching.find(({ prefix }) => prefix === "v" || prefix === "");
    // A new package at 0.1.0 does not own the v0.1.0 that the repository had years before the package existed.
    const isOutdated = tags.some(
      (tag) => tag.prefix === plain?.prefix && compareVersions(tag.version, plain.version) > 0,
    );
    if (plain && isOutdated && !(await hasFolder(project.history, plain.commit, path))) continue;
    const tagPrefix = (named ?? plain)?.prefix;
    if (tagPrefix !== undefined) settings[name] = { path, tagPrefix };
  }
  const prefixes = Object.values(settings).flatMap(({ tagPrefix = "" }) => tagPrefix);
  const isFixed = prefixes.length > 1 && prefixes.length === published.length && new Set(prefixes).size === 1;
  const found = `These packages are published: ${someOf(published.map(({ name }) => name))}.`;
  const config: Config | undefined =
    prefixes.length === 0 ? undefined : { packages: settings, ...(isFixed && { versioning: "fixed" }) };
  const discoveries: Discovery[] = published.length > 0 ? [{ found, config }] : [];
  if (published.length > 0 && packages.some((workspace) => !workspace.private && !real.includes(workspace))) {
    const workspaces = [
      ...new Set(real.map(({ path }) => (FIXTURE.test(path) ? path : path.replace(/\/[^/]+$/, "/*") || "."))),
    ];
    discoveries.push({ found: "Some workspaces are test fixtures, which are left out.", config: { workspaces } });
  }
  return discoveries;
}

/** The repository is released as a monorepo if its newest release tag belongs to one of its packages. */
export async function findMonorepo({ project, tags, survey }: Repository, config: Config): Promise<Discovery[]> {
  if (config.monorepo) return [];
  const configured = withLayout(project, config);
  const packages = (await findPackages(configured)).filter((one) => !one.private);
  const ownTags = new Set(survey.tags.map(({ name }) => name));
  // Where Cargo's or Python's packages follow the plain tags, a release of the whole repository covers them.
  const separate = packages.filter((one) => one.path !== "" && one.tagGroup === undefined);
  const isPackageTag = (name: string): boolean => packagesTaggedBy(name, separate).length > 0;

  const packageTimes: number[] = [];
  let newestOfRepository = Number.NEGATIVE_INFINITY;
  for (const { name, commit } of separate.length > 0 ? tags : []) {
    const time = (await project.history.commitOrNull(commit))?.committer.timestamp ?? 0;
    if (isPackageTag(name)) packageTimes.push(time);
    else if (ownTags.has(name)) newestOfRepository = Math.max(newestOfRepository, time);
  }
  if (!packageTimes.some((time) => time >= newestOfRepository)) return [];

  // An application with libraries beside it tags both over the years, and keeps its own changelog outside them.
  if (packageTimes.some((time) => time <= newestOfRepository)) {
    const tagged = survey.tags.flatMap(({ version, isStable }) => (isStable ? version : []));
    const otherPackages = separate.map(({ path }) => path);
    const own = await findChangelog(project.files, { folder: "", tagged, otherPackages });
    const latest = tagged.at(-1);
    if (latest && own?.versions.some((version) => compareVersions(version, latest) === 0)) return [];
  }
  return [{ found: "The packages have release tags of their own.", config: { monorepo: true } }];
}

async function hasFolder(history: History, commit: string, folder: string): Promise<boolean> {
  if ((await history.commitOrNull(commit)) === null) return false;
  const files = await history.files(commit, (entered) => `${folder}/`.startsWith(entered.replace(/\/?$/, "/")));
  return folder === "" || files.some((file) => file.startsWith(`${folder}/`));
}

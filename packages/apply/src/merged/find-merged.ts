import { type Commit, compareVersions, parseVersion, splitTag, TrailnoteError, type Version } from "@trailnote/core";
import type { Project } from "@trailnote/project";
import type { ReleasedSoFar } from "@trailnote/release";
import type { PlannedRelease } from "../transaction/journal.js";
import { type MainLine, mainLine } from "./main-line.js";
import {
  changelogSource,
  isStillPending,
  PLACEHOLDER,
  type VersionSource,
  versionFileSource,
} from "./version-sources.js";

/** A release that is on the branch and has no tag. */
export interface MergedRelease extends PlannedRelease {
  /** The first-parent commit that brought it in. */
  readonly commit: Commit;
  /** The original release commit, if the merge kept its message. */
  readonly original: Commit | undefined;
}

/** The selected packages' releases that await a tag, with any that came in the same commit. Oldest first. */
export async function findMerged(project: Project, packages: readonly ReleasedSoFar[]): Promise<MergedRelease[]> {
  const head = await project.history.resolve("HEAD");
  const found: { release: MergedRelease; age: number; isSelected: boolean }[] = [];
  const counted = new Set(packages.flatMap(({ tags }) => tags.map(({ name }) => `refs/tags/${name}`)));
  const strays = (await project.history.refs("refs/tags/")).filter(({ name }) => !counted.has(name));
  for (const pkg of packages) {
    const line = mainLine(pkg.commits, head);
    for (const release of await mergedOf(project, pkg, line, head)) {
      const age = line.commits.indexOf(release.commit);
      const since = new Set(line.commits.slice(0, age + 1).map(({ id }) => id));
      // The version may have been tagged with a prefix that the settings do not know.
      const twin = strays.find(
        ({ name, peeled }) => since.has(peeled) && splitTag(name)?.version.text === release.version,
      );
      if (twin && !release.original && pkg.tags.length === 0) {
        const name = twin.name.slice("refs/tags/".length);
        if (pkg.isSelected)
          project.warn(`${release.tag} is not made, since ${name} has that version. To count that tag, set tagPrefix.`);
      } else found.push({ release, age, isSelected: pkg.isSelected });
    }
  }
  const asked = new Set(found.filter(({ isSelected }) => isSelected).map(({ age }) => age));
  return found
    .filter(({ age }) => asked.has(age))
    .sort((a, b) => b.age - a.age)
    .map(({ release }) => release);
}

async function mergedOf(project: Project, pkg: ReleasedSoFar, line: MainLine, head: string): Promise<MergedRelease[]> {
  if (line.commits.length === 0) return [];
  const [changelog, versionFiles] = [changelogSource(project, pkg.spec), versionFileSource(project, pkg)];
  const [inChangelog, inFiles] = [(await changelog?.(head)) ?? [], await versionFiles(head)];
  const marked = markedVersions(pkg);

  const releases: MergedRelease[] = [];
  for (const version of untagged(pkg, [...marked.keys(), ...inChangelog, ...inFiles])) {
    const original = marked.get(version.text);
    const hasSection = changelog !== null && version.prerelease.length === 0;
    const ages: (number | null)[] = [];
    if (changelog && holds(inChangelog, version)) ages.push(await ageOf(project, line, changelog, version));
    // A package that was never released starts with a version in its manifest.
    const isFirst = pkg.tags.length === 0;
    if (holds(inFiles, version) && !PLACEHOLDER.test(version.text) && !(isFirst && hasSection)) {
      const age = await ageOf(project, line, versionFiles, version);
      const parent = line.commits[age ?? -1]?.parents[0];
      if (!isFirst || (parent !== undefined && (await versionFiles(parent)).length > 0)) ages.push(age);
    }
    const isRaised = ages.slice(holds(inChangelog, version) ? 1 : 0).some((age) => age !== null);
    if (!original && hasSection && (await isStillPending(project, pkg, head, version, isRaised))) continue;
    // If the files should hold the version and do not, the release was reverted.
    const isConfirmedByFiles = holds([...inChangelog, ...inFiles], version) || (!hasSection && inFiles.length === 0);
    if (original && isConfirmedByFiles) ages.push(line.broughtAt.get(original.id) ?? null);

    const commit = line.commits[Math.min(...ages.filter((age) => age !== null))];
    const planned = original ? version.text : pkg.asPlanned(version);
    const tag = pkg.tagFor(planned);
    if (!commit || tag === null || releases.some((higher) => higher.commit === commit)) continue;
    releases.push({ package: pkg.spec?.name ?? null, version: planned, tag, commit, original });
    // If nothing was ever tagged, the older sections describe past releases and need no tag.
    if (pkg.previous === null) break;
  }
  return releases;
}

/** The versions that `Released:` names for this package, each with the newest commit that does so. */
function markedVersions({ commits, tagFor, releasesMadeBy }: ReleasedSoFar): Map<string, Commit> {
  const marked = new Map<string, Commit>();
  for (const commit of commits.toReversed()) {
    for (const tag of releasesMadeBy(commit)) {
      const version = splitTag(tag)?.version.text;
      if (version !== undefined && tagFor(version) === tag) marked.set(version, commit);
    }
  }
  return marked;
}

/** The distinct versions that are above the last release and have no tag, highest first. */
function untagged({ previous, tags }: ReleasedSoFar, texts: readonly string[]): Version[] {
  const last = parseVersion(previous ?? "");
  const taken = tags.map(({ version }) => version);
  const versions: Version[] = [];
  for (const version of texts.flatMap((text) => parseVersion(text) ?? [])) {
    if ((last && compareVersions(version, last) <= 0) || holds(taken, version)) continue;
    taken.push(version.text);
    versions.push(version);
  }
  return versions.sort((a, b) => compareVersions(b, a));
}

function holds(texts: readonly string[], version: Version): boolean {
  return texts.some((text) => {
    const other = parseVersion(text);
    return other !== null && compareVersions(other, version) === 0;
  });
}

/** How many commits ago the files began to hold the version. Null if they already held it at the last release. */
async function ageOf(
  { history }: Project,
  { commits }: MainLine,
  source: VersionSource,
  version: Version,
): Promise<number | null> {
  for (const [age, { id, parents, header }] of commits.entries()) {
    if (history.shallow.has(id) && header.includes("\nparent ")) {
      const message = `this clone is shallow, and does not show which commit brought in ${version.text}`;
      throw new TrailnoteError("shallow-clone", message, "Run git fetch --unshallow --tags.");
    }
    if (parents[0] === undefined || !holds(await source(parents[0]), version)) return age;
  }
  return null;
}

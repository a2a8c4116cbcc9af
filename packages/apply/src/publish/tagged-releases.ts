import { legible, splitTag, TrailnoteError } from "@trailnote/core";
import { findPackages, notesOptions, type Project, releaseNotes, type SelectionFlags } from "@trailnote/project";
import { inPublishingOrder, type PackageSpec, packagesTaggedBy, planNotes, type Release } from "@trailnote/release";
import { editedNotesIn } from "../release/messages.js";

export interface TaggedRelease {
  readonly release: Release;
  readonly spec: PackageSpec | undefined;
  /** The package's highest stable tag, if that is above this release. */
  readonly higherTag: string | undefined;
  /** Packages that share a tag share this object. */
  readonly tag: Tag;
}

export interface Tag {
  readonly name: string;
  readonly commit: string;
  readonly notes: string;
  readonly isAnnotated: boolean;
}

/**
 * The releases of the named tags or, with no name, of each selected package's tag at HEAD. Older commits come first,
 * and on one commit a package comes after its dependencies.
 */
export async function taggedReleases(
  project: Project,
  flags: SelectionFlags,
  given: readonly string[],
): Promise<TaggedRelease[]> {
  const { history } = project;
  const names = [...new Set(given.map((name) => name.replace(/^(?:refs\/)?tags\//, "")))];
  if (names.length <= 1) return releasesOf(project, { ...flags, revision: given[0] }, names[0] ?? "HEAD");

  const commitOf = new Map((await history.refs("refs/tags/")).map(({ name, peeled }) => [name, peeled]));
  const packages = await findPackages(project).catch(() => []);
  const together = new Map<string, { tags: string[]; owners: string[] }>();
  const alone: string[] = [];
  for (const name of names) {
    const [commit, owners] = [commitOf.get(`refs/tags/${name}`), packagesTaggedBy(name, packages)];
    const isOfPackage = owners.length > 0 && !["v", project.settings.tagPrefix].flat().includes(splitTag(name)?.prefix);
    const { tags = [], owners: others = [] } = together.get(commit ?? "") ?? {};
    if (commit && isOfPackage) together.set(commit, { tags: [...tags, name], owners: [...others, ...owners] });
    else alone.push(name);
  }

  // The packages' tags on one commit share a plan, since a plan for each of 300 tags would take minutes.
  const planned: TaggedRelease[] = [];
  for (const [revision, { tags, owners }] of together) {
    const selection = { ...flags, revision, workspaces: undefined, package: [...new Set(owners)] };
    const found = await plan(project, selection, ({ tag }) => tags.includes(tag ?? ""));
    planned.push(...found);
    alone.push(...tags.filter((name) => !found.some(({ tag }) => tag.name === name)));
  }
  const all: TaggedRelease[] = [];
  for (const name of alone) {
    const found = await releasesOf(project, { ...flags, revision: name }, name);
    all.push(...found.filter(({ tag }) => ![...all, ...planned].some((other) => other.tag.name === tag.name)));
  }
  return oldestFirst(project, [...all, ...planned]);
}

/** Orders the commits by their dates, except that a commit never comes after one of its descendants. */
async function oldestFirst({ history }: Project, releases: readonly TaggedRelease[]): Promise<TaggedRelease[]> {
  const commits = [];
  for (const id of new Set(releases.map(({ tag }) => tag.commit))) commits.push(await history.commit(id));
  commits.sort((a, b) => a.committer.timestamp - b.committer.timestamp);

  const ordered: string[] = [];
  for (const { id } of commits) {
    let place = 0;
    for (const other of ordered) {
      const isAncestor = (await history.range({ include: [id], exclude: [other] })).length === 0;
      if (isAncestor) break;
      place++;
    }
    ordered.splice(place, 0, id);
  }
  return ordered.flatMap((id) => releases.filter(({ tag }) => tag.commit === id));
}

/** `asked` is a tag, a version, or `HEAD`. */
async function releasesOf(project: Project, flags: SelectionFlags, asked: string): Promise<TaggedRelease[]> {
  const found = await plan(
    project,
    flags,
    ({ tag, version }) => tag !== null && ["HEAD", tag, version].includes(asked),
  );
  if (found.length > 0) return found;
  throw new TrailnoteError(
    "no-release-tag",
    asked === "HEAD" ? "HEAD has no release tag" : `${asked} is not a release tag`,
    "Name a tag, as in trailnote publish v1.2.0, or make one with trailnote release. To publish packages' tags at HEAD, pass --workspaces.",
  );
}

async function plan(
  project: Project,
  flags: SelectionFlags,
  isWanted: (release: Release) => boolean,
): Promise<TaggedRelease[]> {
  const { history } = project;
  const options = await notesOptions(project, flags);
  const planned = await planNotes(history, options);
  const chosen = planned.releases.filter(isWanted);

  const refs = new Map((await history.refs("refs/tags/")).map((ref) => [ref.name, ref]));
  const tags = new Map<string | null, Tag>();
  for (const name of new Set(chosen.map(({ tag }) => tag as string))) {
    const releases = chosen.filter(({ tag }) => tag === name);
    const ref = refs.get(`refs/tags/${name}`);
    const isAnnotated = ref !== undefined && ref.id !== ref.peeled;
    const edited = isAnnotated ? editedNotesIn((await history.tag(ref.id)).message) : undefined;
    const notes = legible(edited ?? (await releaseNotes(project, planned, releases)));
    tags.set(name, { name, commit: await history.resolve(`refs/tags/${name}`), notes, isAnnotated });
  }
  return (await inPublishingOrder(history, options, chosen)).map(({ release, higherTag }) => ({
    release,
    spec: options.packages?.find(({ name }) => name === release.package),
    higherTag,
    tag: tags.get(release.tag) as Tag,
  }));
}

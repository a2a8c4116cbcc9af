import type { Project } from "@trailnote/project";
import type { ReleasedSoFar } from "@trailnote/release";
import type { PlannedRelease } from "../transaction/journal.js";
import { releaseMarks, tagOnlyMark } from "../transaction/release-marks.js";
import type { Remote, RemoteRefs } from "./open-remote.js";
import { tagElsewhere } from "./push-release.js";

type Tag = ReleasedSoFar["tags"][number];

export interface Unpushed {
  /** Oldest first. */
  readonly releases: readonly (PlannedRelease & { readonly commit: string })[];
  /** Tags that still point to the commit from before a rebase, while the branch has a rebased copy of that commit. */
  readonly stranded: readonly (PlannedRelease & { readonly id: string })[];
}

/**
 * Finds the releases that `release` made on this branch and that are newer than each package's latest release on the
 * remote.
 */
export async function unpushedReleases(
  { history }: Project,
  packages: readonly ReleasedSoFar[],
  remote: Remote,
  refs: RemoteRefs,
): Promise<Unpushed> {
  const listing = await remote.git.ask(["for-each-ref", "--merged=HEAD", "--format=%(refname:strip=2)", "refs/tags/"]);
  const reachable = new Set(listing.split("\n"));
  async function wasMadeByRelease({ name, id, commit }: Tag): Promise<boolean> {
    if (id === commit) return false;
    const tag = await history.tag(id);
    if (tag.message.includes(`\n\n${tagOnlyMark(name)}\n`)) return true;
    return [await history.commit(commit), tag].some(({ message }) => releaseMarks(message).includes(name));
  }

  const releases: Unpushed["releases"][number][] = [];
  const stranded: Unpushed["stranded"][number][] = [];
  for (const { spec, tags, commits } of packages) {
    const copies = new Set(commits.flatMap(({ message }) => releaseMarks(message)));
    for (const tag of tags.toReversed()) {
      const { name, version, id, commit } = tag;
      const release = { package: spec?.name ?? null, version, tag: name };
      const theirs = refs.get(`refs/tags/${name}`);
      if (!reachable.has(name)) {
        if (!theirs && copies.has(name) && (await wasMadeByRelease(tag))) stranded.push({ ...release, id });
      } else if (theirs?.peeled === commit || !(await wasMadeByRelease(tag))) break;
      else if (theirs) throw tagElsewhere(remote, name);
      else releases.push({ ...release, commit });
    }
  }
  if (releases.length < 2) return { releases, stranded };
  const input = releases.map(({ commit }) => `${commit}\n`).join("");
  const order = (await remote.git.ask(["rev-list", "--topo-order", "--stdin"], { input })).split("\n");
  releases.sort((a, b) => order.indexOf(b.commit) - order.indexOf(a.commit));
  return { releases, stranded };
}

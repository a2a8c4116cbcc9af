import { type Release, TrailnoteError } from "@trailnote/core";
import {
  changelogPath,
  hookContext,
  type Project,
  type ProjectPlanOptions,
  planOptions,
  verifyReleases,
} from "@trailnote/project";
import { type NextPlan, planNext, planNotes, releasedSoFar } from "@trailnote/release";
import { refuseUnusableVersions } from "../release/file-changes.js";
import { tagMessages } from "../release/messages.js";
import type { ReleaseRequest } from "../release/prepare-release.js";
import { refuseTags } from "../release/refuse-tags.js";
import { type NewTag, withTags } from "../release/with-tags.js";
import { atCommit } from "./at-commit.js";
import type { MergedRelease } from "./find-merged.js";
import { mergedNotes } from "./merged-notes.js";

/** Works out the tags of merged releases, and lets plugins verify them. Nothing is written. */
export async function prepareTags(
  project: Project,
  { as, ...options }: ProjectPlanOptions,
  merged: readonly MergedRelease[],
  { flags, trailers, stamp }: ReleaseRequest,
): Promise<NewTag[]> {
  const confirmed = as?.replace(/^v/i, "");
  if (confirmed !== undefined && !merged.some(({ version }) => version === confirmed)) {
    const message = `--merged takes the version from what was merged, which is not ${confirmed}`;
    throw new TrailnoteError("bad-usage", message, "With --merged, --as only confirms the merged version.");
  }
  await refuseTags(project.history, merged, false);
  const tags: NewTag[] = [];
  const all: Release[] = [];
  for (const commit of new Set(merged.map((release) => release.commit))) {
    const together = merged.filter((release) => release.commit === commit);
    const select = options.select && together.flatMap((release) => release.package ?? []);
    const untagged = withTags(project, tags, stamp);
    const quiet = { ...options, releasedAt: stamp, warn: undefined, tell: undefined };
    const proposedOn = async (base: string) => (await planProposal(untagged, quiet, together, base, "settled")).next;
    // A calendar version is that of the day on which it was proposed.
    const proposedAt = (together[0]?.original ?? commit).author.timestamp;
    const today = () => new Date(proposedAt * 1000).toISOString().slice(0, 10);
    const askedOn = async (tip: string) =>
      (await planProposal(untagged, { ...quiet, today }, together, tip, "open")).next;
    const isConfirmed = together.some(({ version }) => version === confirmed);
    // A squash may have lost the reasons for releasing dependents, so the release is planned again on its parent.
    const [parent] = commit.parents;
    const { next = [], refusals: [refusal] = [] } =
      parent === undefined ? {} : await planProposal(untagged, quiet, together, parent, "settled");
    if (refusal)
      throw new TrailnoteError(
        refusal.code,
        refusal.message,
        `Correct the version in the files that ${commit.id.slice(0, 7)} changed, or revert that commit.`,
      );
    await refuseUnusableVersions(project, options, next);
    const marksOf = (tag: string): string[] => {
      const marks = next.flatMap((one) => (one.tag === tag ? one.trailers : []));
      return [...new Set([`Released: ${tag}`, ...marks.map(({ key, value }) => `${key}: ${value}`)])];
    };

    const bare = together.map(({ tag }) => ({
      tag,
      commit: commit.id,
      message: `${tag}\n\n${marksOf(tag).join("\n")}\n`,
    }));
    const tagged = withTags(project, [...tags, ...bare], stamp);
    const plan = await planNotes(tagged.history, { ...options, select, revision: commit.id, tell: undefined });
    const edited = new Map<string, string>();
    for (const release of plan.releases) {
      const own = together.find((one) => one.package === release.package);
      if (!own) continue;
      const spec = options.packages?.find(({ name }) => name === release.package);
      const path = release.prerelease ? null : changelogPath(project.root, project.settings, spec);
      const notes = await mergedNotes(tagged, plan, release, { merged: own, path, proposedOn, askedOn, isConfirmed });
      if (notes !== undefined) edited.set(own.tag, notes);
      all.push(release);
    }
    for (const one of await tagMessages(tagged, plan, (tag) => [...marksOf(tag), ...trailers], edited))
      tags.push({ ...one, commit: commit.id });
  }
  await verifyReleases(project.settings.plugins, all, hookContext(project, { dryRun: flags.dryRun }));
  return tags;
}

/**
 * Plans the releases that came in one commit as they would have been proposed on an earlier commit. Their versions are
 * either settled as they were merged, or open to what the commits ask for.
 */
async function planProposal(
  project: Project,
  options: Parameters<typeof planNext>[1],
  together: readonly MergedRelease[],
  base: string,
  versions: "settled" | "open",
): Promise<Pick<NextPlan, "next" | "refusals">> {
  const settled = new Map(together.map((release) => [release.package ?? "", release.version]));
  let { packages, select } = options;
  if (select) {
    ({ packages = [] } = await planOptions(atCommit(project, base), { workspaces: true }));
    // A run that was cut short has tagged some of the commit's packages already.
    for (const { spec, tags } of await releasedSoFar(project.history, options)) {
      const tag = tags.findLast(({ commit }) => commit === together[0]?.commit.id);
      if (spec && tag) settled.set(spec.name, tag.version);
    }
    select = packages.map(({ name }) => name).filter((name) => settled.has(name));
    if (select.length === 0) return { next: [] };
  }
  // Corrections are read up to HEAD, and the proposal had none of the later ones.
  const head = async (symbolicRef?: string) => ({ ...(await project.history.head(symbolicRef)), id: base });
  const planned = { ...options, packages, select, revision: undefined, ...(versions === "settled" && { settled }) };
  return planNext({ ...project.history, head }, planned);
}

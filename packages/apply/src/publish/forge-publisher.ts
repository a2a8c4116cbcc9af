import {
  type Asset,
  type AssetAction,
  commandLine,
  type ForgeConnection,
  type ForgeRelease,
  type ForgeReleases,
  someOf,
  stripControls,
  TrailnoteError,
} from "@trailnote/core";
import type { Project } from "@trailnote/project";
import { createLinker, forgesOf } from "@trailnote/release";
import type { ForgeReport } from "../release/publish-outcome.js";
import { currentPushRemote } from "../remote/push-forge.js";
import { addComments, commentTargets } from "./comments.js";
import { findAssets } from "./find-assets.js";
import { publicationOf } from "./publication.js";
import { putRelease } from "./put-release.js";
import type { Tag, TaggedRelease } from "./tagged-releases.js";

export interface ForgePublisher {
  /** True if the forge is already known to show a release for the tag. */
  hasRelease(tag: Tag): boolean;
  /** Reads these tags' files again, after the work tree has changed. */
  rereadAssets(tags: readonly Tag[]): Promise<void>;
  publish(tag: Tag): Promise<ForgeReport>;
}

/** Checks everything that can be checked, and changes nothing. The connection is from `connectForPublishing`. */
export async function forgePublisher(
  project: Project,
  { name, title, page, api }: ForgeConnection,
  all: readonly TaggedRelease[],
  dryRun: boolean,
): Promise<ForgePublisher> {
  const { settings, warn, tell } = project;
  const releases = api.releases as ForgeReleases;
  const assets = settings.publish?.assets?.length ? api.assets : undefined;
  const comments = settings.publish?.comments ? api.comments : undefined;
  const staysDraft = settings.publish?.draft ?? false;
  const linker = createLinker(page.href, { forge: name }, forgesOf(settings.plugins));
  const hidden = (text: string): string => api.redact?.(text) ?? text;
  const sharing = (tag: Tag): TaggedRelease[] => all.filter((one) => one.tag === tag);

  const files = new Map<Tag, Asset[]>();
  async function readAssets(tags: readonly Tag[], where: Project): Promise<void> {
    for (const tag of tags) {
      const specs = sharing(tag).map(({ spec }) => spec);
      const owner = { tag: tag.name, folders: specs.map((spec) => spec?.path ?? ""), isPackage: specs.some(Boolean) };
      files.set(tag, await findAssets(where, owner, dryRun));
    }
  }

  const tags = [...new Set(all.map((one) => one.tag))];
  if (!dryRun) api.authorize?.();
  await readAssets(tags, project);
  const known = dryRun ? undefined : await releases.lookUp?.(tags.map((tag) => tag.name));
  for (const tag of dryRun ? [] : tags) {
    const { commit } = known?.get(tag.name) ?? { commit: await releases.taggedCommit?.(tag.name) };
    await requireTag(project, tag, commit && hidden(commit));
  }

  async function publish(tag: Tag): Promise<ForgeReport> {
    const own = files.get(tag) ?? [];
    const draft = staysDraft || (own.length > 0 && assets?.needsDraft === true);
    const publication = await publicationOf(project, sharing(tag), { title, limit: releases.limit, linker, draft });
    const { notes, prerelease } = publication;
    const targets = commentTargets(comments ? sharing(tag) : [], linker);
    if (dryRun) {
      const kind = staysDraft ? " as a draft" : prerelease ? " as a prerelease" : "";
      tell(`Would publish ${tag.name}${kind} on ${title}, through ${api.address}`);
      for (const file of own) tell(`Would attach ${file.name} (${file.size.toLocaleString("en")} bytes)`);
      if (targets.size > 0 && !staysDraft) tell(`Would comment on ${[...targets.keys()].join(", ")}`);
      const listed = assets && { assets: own.map((file) => ({ name: file.name, action: "dry-run" as const })) };
      return { action: "dry-run", url: null, notes, ...listed, ...(comments && { comments: [] }) };
    }

    const attached: { name: string; action: AssetAction }[] = [];
    async function attach(release: ForgeRelease): Promise<void> {
      for (const file of own) {
        project.progress("Attaching files", attached.length + 1);
        if (assets) attached.push({ name: file.name, action: await assets.put(release, file) });
      }
    }
    const how = { known: known?.get(tag.name)?.release, staysDraft, attach };
    const { action, release, replaced } = await putRelease(releases, publication, how).catch(async (error) => {
      throw error?.code === "tag-not-pushed" ? await missingTag(project, tag) : error;
    });
    if (replaced.length > 0) {
      const lines = replaced.map((line) => `  ${line}`).join("\n");
      warn(hidden(`the release ${tag.name} no longer has these lines:\n${lines}`));
    }
    const skipped = attached.flatMap((file) => (file.action === "skipped" ? file.name : []));
    if (skipped.length > 0)
      warn(`the release ${tag.name} is immutable, so it did not get this build's ${someOf(skipped)}`);
    if (release.draft && !staysDraft) warn(`the release ${tag.name} is a draft, and stays one`);

    const url = release.url ? stripControls(hidden(release.url)) : null;
    // Only maintainers can see a draft, so it is not announced.
    const commented =
      comments && (release.draft ? [] : await addComments(comments, targets, { tag: tag.name, url }, project));
    return { action, url, notes, ...(assets && { assets: attached }), ...(commented && { comments: commented }) };
  }

  return {
    hasRelease(tag) {
      const release = known?.get(tag.name)?.release;
      return Boolean(release && (staysDraft || !release.draft));
    },
    // The first reading has given the warnings.
    rereadAssets: (some) => readAssets(some, { ...project, warn() {} }),
    publish,
  };
}

/** A forge that is given a tag that it lacks may create the tag on the default branch. */
async function requireTag(project: Project, tag: Tag, theirs: string | null | undefined): Promise<void> {
  if (theirs === null) throw await missingTag(project, tag);
  if (theirs !== undefined && theirs !== tag.commit) {
    throw new TrailnoteError(
      "tag-differs",
      `${tag.name} is commit ${tag.commit.slice(0, 12)} here, but ${theirs.slice(0, 12)} on the forge`,
      "These notes would describe another commit. Fetch the forge's tag, and publish that.",
    );
  }
}

async function missingTag(project: Project, { name }: Tag): Promise<TrailnoteError> {
  const push = commandLine(["git", "push", (await currentPushRemote(project)) ?? "origin", "tag", name]);
  return new TrailnoteError("tag-not-pushed", `the forge has no tag ${name}`, `Push it first: ${push}`);
}

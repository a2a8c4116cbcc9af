// The checks that run before anything is published and, for `release --publish`, before anything is tagged.
import { type ForgeConnection, TrailnoteError } from "@trailnote/core";
import type { FileChange, ForgeFlags, Project } from "@trailnote/project";
import { connectPushForge } from "../remote/push-forge.js";
import type { PlannedRelease } from "../transaction/journal.js";
import { findAssets } from "./find-assets.js";
import { type Batch, prepareBatch } from "./prepare-batch.js";
import { runVerifyHooks } from "./publish-hooks.js";

interface Flags extends ForgeFlags {
  readonly dryRun?: boolean | undefined;
  readonly snapshot?: string | undefined;
}

/** The forge, if it can do all that the settings ask. Null if `publish.forge` is off. */
export async function connectForPublishing(project: Project, flags: Flags): Promise<ForgeConnection | null> {
  const { plugins, publish: { forge: isOn = true, assets = [], comments, draft } = {} } = project.settings;
  if (!isOn) {
    if (assets.length > 0 || comments) {
      const message = "publish.assets and publish.comments need publish.forge";
      throw new TrailnoteError("bad-config", message, "Remove them, or turn publish.forge on.");
    }
    if (plugins.some(({ publish }) => publish)) return null;
    const remedy = "Turn on publish.forge, or add a plugin that publishes.";
    throw new TrailnoteError("nothing-to-publish", "publish.forge is false, and no plugin publishes", remedy);
  }

  const forge = await connectPushForge(project, flags);
  const { api, title } = forge;
  const unsupported = (what: string, setting: string): TrailnoteError =>
    new TrailnoteError("no-forge", `${title} does not support ${what}`, `Turn publish.${setting} off.`);
  if (!api.releases) throw unsupported("releases", "forge");
  if (assets.length > 0 && !api.assets) throw unsupported("assets", "assets");
  if (comments && !api.comments) throw unsupported("comments", "comments");
  if (draft && !api.releases.hasDrafts && !api.assets?.needsDraft) throw unsupported("draft releases", "draft");
  return forge;
}

/** `earlier` holds the batches that the same run publishes first. In a dry run, a refusal is only a warning. */
export async function verifyBatch(batch: Batch, flags: Flags, earlier: readonly Batch[] = []): Promise<void> {
  try {
    if (flags.snapshot === undefined) await refuseAssetsOfOtherCommit(batch);
    await runVerifyHooks(
      batch,
      earlier.flatMap(({ targets }) => targets),
      flags,
    );
  } catch (error) {
    if (!flags.dryRun || !(error instanceof TrailnoteError)) throw error;
    batch.project.warn(`a real run would stop here: ${error.message}`);
  }
}

/** Files that were built from later commits would replace the release's own, which could not be brought back. */
async function refuseAssetsOfOtherCommit({ project, targets, checkOut }: Batch): Promise<void> {
  if (!project.settings.publish?.assets?.length || checkOut !== undefined || project.root === null) return;
  const head = await project.history.resolve("HEAD");
  const stale = targets.find(
    ({ commit, changedFiles }) => commit !== null && commit !== head && changedFiles.length > 0,
  );
  if (!stale) return;
  throw new TrailnoteError(
    "not-checked-out",
    `${stale.tag} is not checked out, so the files in publish.assets may have been built from other code`,
    "Check the tag out and build it. If the files were built from the tag elsewhere, pass --checkout.",
  );
}

/** `commit` is null for a release commit that is yet to be made, with these `changes`. */
export async function verifyBeforeTagging(
  project: Project,
  releases: readonly (PlannedRelease & { readonly commit: string | null })[],
  changes: readonly FileChange[],
  flags: Flags,
): Promise<void> {
  const batches: Batch[] = [];
  for (const planned of new Set(releases.map((release) => release.commit))) {
    const own = releases.filter((release) => release.commit === planned);
    const tagsHead = planned === null && project.settings.releaseCommit === false;
    const commit = tagsHead ? await project.history.resolve("HEAD") : planned;
    const batch = await prepareBatch(project, own, { commit, releaseChanges: changes, mayCheckOut: true });
    await verifyBatch(batch, flags, batches);
    batches.push(batch);
    for (const tag of new Set(own.map((release) => release.tag))) {
      const folders = batch.targets.flatMap((target) => (target.tag === tag ? target.folder : []));
      const isPackage = own.some((release) => release.package !== null);
      // Publishing gives the warnings later.
      await findAssets({ ...project, warn() {} }, { tag, folders, isPackage }, flags.dryRun ?? false);
    }
  }
}

import { type PublishTarget, TrailnoteError } from "@trailnote/core";
import { openHistory } from "@trailnote/history";
import { type ForgeFlags, hookContext, type Project, type SelectionFlags, verifyReleases } from "@trailnote/project";
import type { OptionValues } from "@trailnote/project/internal";
import type { PUBLISH_OPTIONS } from "../options/command-options.js";
import type { PluginReport, PublishOutcome, PublishReport } from "../release/publish-outcome.js";
import { restoreAnnotatedTags } from "./annotated-tags.js";
import { type ForgePublisher, forgePublisher } from "./forge-publisher.js";
import { type Batch, checkoutOf, prepareBatch } from "./prepare-batch.js";
import { runPublishHooks } from "./publish-hooks.js";
import { planSnapshots } from "./snapshot.js";
import { type Tag, type TaggedRelease, taggedReleases } from "./tagged-releases.js";
import { undoAbandonedChanges, withTemporaryChanges } from "./temporary-changes.js";
import { connectForPublishing, verifyBatch } from "./verify-publishing.js";

export interface PublishFlags extends SelectionFlags, ForgeFlags, OptionValues<typeof PUBLISH_OPTIONS> {
  /** The tags to publish, in place of `revision`. */
  readonly tags?: readonly string[] | undefined;
}

/** `onReport` is called as each tag is done, since a later one may fail. */
export async function runPublish(
  project: Project,
  flags: PublishFlags,
  onReport?: (report: PublishReport) => void,
): Promise<PublishOutcome> {
  const names = flags.tags?.length ? flags.tags : [flags.revision ?? []].flat();
  const checkout = checkoutOf(project);
  if (checkout && !flags.dryRun) await undoAbandonedChanges(checkout);
  const releases: PublishReport[] = [];
  function report(done: PublishReport): void {
    onReport?.(done);
    releases.push(done);
  }

  if (flags.snapshot !== undefined) {
    if (names.length > 0) {
      throw new TrailnoteError("bad-usage", "--snapshot publishes the unreleased work at HEAD", "Leave out the tag.");
    }
    await publishSnapshots(project, flags, flags.snapshot, report);
    return { schemaVersion: 1, forge: null, releases };
  }

  const forge = await connectForPublishing(project, flags);
  let all = await taggedReleases(project, flags, names);
  if (!flags.dryRun && (await restoreAnnotatedTags(project, tagsOf(all), flags))) {
    // A history remembers the refs that it has seen.
    const history = await openHistory({ cwd: project.cwd, backend: "auto" });
    all = await taggedReleases({ ...project, history }, flags, names).finally(() => history.close());
  }
  const batches = await verifiedBatches(project, all, flags);
  const publisher = forge && (await forgePublisher(project, forge, all, flags.dryRun ?? false));
  for (const [batch, own] of batches) {
    await inWorkTree(project, batch, flags, (stopIfInterrupted) =>
      publishBatch({ project, flags, publisher, report, stopIfInterrupted }, batch, own),
    );
  }
  return { schemaVersion: 1, forge: forge?.name ?? null, releases };
}

const tagsOf = (releases: readonly TaggedRelease[]): Tag[] => [...new Set(releases.map(({ tag }) => tag))];

/** Groups the releases by commit, and checks every group before the first is published. */
async function verifiedBatches(
  project: Project,
  all: readonly TaggedRelease[],
  flags: PublishFlags,
): Promise<Map<Batch, TaggedRelease[]>> {
  const releases = all.map(({ release }) => release);
  await verifyReleases(project.settings.plugins, releases, hookContext(project, { dryRun: flags.dryRun }));
  const commits = new Set(all.map(({ tag }) => tag.commit));
  // No single checkout could serve tags on several commits.
  const mayCheckOut = flags.checkout || commits.size > 1;
  const batches = new Map<Batch, TaggedRelease[]>();
  for (const commit of commits) {
    const own = all.filter(({ tag }) => tag.commit === commit);
    const wanted = own.map(({ release, tag }) => ({ ...release, version: release.version ?? "", tag: tag.name }));
    const batch = await prepareBatch(project, wanted, { commit, mayCheckOut });
    await verifyBatch(batch, flags, [...batches.keys()]);
    batches.set(batch, own);
  }
  return batches;
}

/** Does the work with the batch's commit checked out and its versions written, if it needs either. */
async function inWorkTree(
  project: Project,
  batch: Batch,
  { dryRun }: PublishFlags,
  work: (stopIfInterrupted: () => Promise<void>) => Promise<void>,
): Promise<void> {
  const checkout = checkoutOf(project);
  if (batch.checkOut !== undefined) {
    project.tell(`${dryRun ? "Would check" : "Checking"} out ${batch.checkOut.slice(0, 7)} to publish from it`);
  }
  if (dryRun || !checkout || !changesWorkTree(batch)) return work(async () => undefined);
  return withTemporaryChanges(checkout, batch, work);
}

const changesWorkTree = ({ checkOut, files }: Batch): boolean => checkOut !== undefined || files.length > 0;

interface Publishing {
  readonly project: Project;
  readonly flags: PublishFlags;
  readonly publisher: ForgePublisher | null;
  report(done: PublishReport): void;
  stopIfInterrupted(): Promise<void>;
}

async function publishBatch(
  { project, flags, publisher, report, stopIfInterrupted }: Publishing,
  batch: Batch,
  releases: readonly TaggedRelease[],
): Promise<void> {
  if (changesWorkTree(batch)) await publisher?.rereadAssets(tagsOf(releases));
  const pluginReports = new Map<Tag, PluginReport[]>();
  async function finish({ tag, release }: TaggedRelease): Promise<void> {
    await stopIfInterrupted();
    const plugins = pluginReports.get(tag) ?? [];
    report({
      tag: tag.name,
      prerelease: release.prerelease,
      action: flags.dryRun ? "dry-run" : "published",
      url: plugins.find(({ url }) => url)?.url ?? null,
      notes: tag.notes,
      ...(await publisher?.publish(tag)),
      ...(plugins.length > 0 && { plugins }),
    });
  }

  const alreadyOnForge: TaggedRelease[] = [];
  for (const [at, tagged] of releases.entries()) {
    await stopIfInterrupted();
    const { release, tag, higherTag } = tagged;
    const isLatest = !release.prerelease && higherTag === undefined;
    const target = batch.targets[at] as PublishTarget;
    const reports = await runPublishHooks(project, { release, notes: tag.notes, isLatest }, target, flags);
    pluginReports.set(tag, [...(pluginReports.get(tag) ?? []), ...reports]);
    // The forge announces a release, so it waits until all of the tag's packages can be installed.
    if (tagged !== releases.findLast((other) => other.tag === tag)) continue;
    if (publisher?.hasRelease(tag)) alreadyOnForge.push(tagged);
    else await finish(tagged);
  }
  // These come last, so that a repeat after a rate limit spends its calls on the releases that are missing.
  for (const tagged of alreadyOnForge) await finish(tagged);
}

async function publishSnapshots(
  project: Project,
  flags: PublishFlags,
  name: string,
  report: (done: PublishReport) => void,
): Promise<void> {
  const { settings, history } = project;
  if (!settings.plugins.some(({ publish }) => publish)) {
    const message = "a snapshot goes only to registries, and no plugin publishes to one";
    throw new TrailnoteError("nothing-to-publish", message, "Set publish.npm or publish.command.");
  }
  const snapshots = await planSnapshots(project, flags, name);
  if (snapshots.length === 0) return project.tell("Nothing to publish: no commit asks for a new version.");
  const releases = snapshots.map(({ release }) => release);
  await verifyReleases(settings.plugins, releases, hookContext(project, { dryRun: flags.dryRun }));
  const commit = await history.resolve("HEAD");
  const batch = await prepareBatch(project, releases, { commit, mayCheckOut: false, isSnapshot: true }).catch(
    (error) => {
      // An ecosystem's own advice is about `--pre`, which does not apply here.
      if (error?.code !== "bad-version") throw error;
      throw new TrailnoteError(error.code, error.message, "Publish a prerelease instead, as with release --pre dev.");
    },
  );
  await verifyBatch(batch, flags);

  await inWorkTree(project, batch, flags, async (stopIfInterrupted) => {
    for (const [at, { release, notes }] of snapshots.entries()) {
      await stopIfInterrupted();
      const target = batch.targets[at] as PublishTarget;
      const plugins = await runPublishHooks(project, { release, notes, isLatest: false }, target, flags);
      report({
        tag: release.package === null ? release.version : `${release.package}@${release.version}`,
        version: release.version,
        prerelease: true,
        action: flags.dryRun ? "dry-run" : "published",
        url: plugins.find(({ url }) => url)?.url ?? null,
        notes,
        plugins,
      });
    }
  });
}

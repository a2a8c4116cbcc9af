import { someOf, TrailnoteError } from "@trailnote/core";
import { type ForgeFlags, type ProjectOptions, type SelectionFlags, withProject } from "@trailnote/project";
import type { OptionValues } from "@trailnote/project/internal";
import type { NextRelease } from "@trailnote/release";
import type { RELEASE_OPTIONS } from "../options/command-options.js";
import { undoAbandonedChanges } from "../publish/temporary-changes.js";
import { trailerLine } from "../release/messages.js";
import { openCheckout, openWriter } from "../release/open-checkout.js";
import { outcomeOf, type ReleaseOutcome } from "../release/outcome.js";
import type { PublishReport } from "../release/publish-outcome.js";
import { type Done, type Run, unlessDry } from "../release/run.js";
import type { NewTag } from "../release/with-tags.js";
import { openRemote } from "../remote/open-remote.js";
import { pushForge } from "../remote/push-forge.js";
import { pushRelease } from "../remote/push-release.js";
import { branchOf } from "../remote/push-remote.js";
import type { PreparedRelease } from "../transaction/apply.js";
import { Interruption } from "../transaction/interruption.js";
import { readJournal } from "../transaction/journal.js";
import { takeLock } from "../transaction/lock.js";
import { recover } from "../transaction/recover.js";
import { type GitRunner, gitRunner } from "../writers/git-runner.js";
import { stampNow } from "../writers/stamp.js";
import type { VerifyReleases } from "./publish-release.js";
import { pushCommand } from "./push-command.js";
import { earlierAttempt, finishPush, onNoBranch, RUN_KEY, releaseMerged, releaseNext } from "./ways-to-release.js";

export interface ReleaseOptions
  extends ProjectOptions,
    SelectionFlags,
    ForgeFlags,
    OptionValues<typeof RELEASE_OPTIONS> {}

export interface ReleaseResult {
  readonly outcome: ReleaseOutcome;
  /** Each package's version, or why it gets none. */
  readonly next: readonly NextRelease[];
  /** What a dry run would have written: a commit with its tags, or only tags. */
  readonly prepared?: PreparedRelease | undefined;
  readonly newTags?: readonly NewTag[] | undefined;
}

/** Is told about each step as it finishes, because publishing may still fail afterwards. */
export interface ReleaseListener {
  /** Called once, before anything is published. */
  onReleased?(result: ReleaseResult): Promise<void>;
  onPublished?(report: PublishReport): void;
}

export async function runRelease(flags: ReleaseOptions, listener: ReleaseListener = {}): Promise<ReleaseResult> {
  if (flags.merged && (flags.pre !== undefined || /^(?:major|minor|patch)$/.test(flags.as ?? ""))) {
    const remedy = "Give --as and --pre to propose.";
    throw new TrailnoteError("bad-usage", "--merged takes the version from what was merged", remedy);
  }
  const trailers = [...(flags.trailer ?? []), ...(flags.runId ? [`${RUN_KEY}: ${flags.runId}`] : [])];
  const request = { flags, trailers: trailers.map(trailerLine), stamp: stampNow(flags.sign ?? false) };
  const checkout = await openCheckout(flags);
  if (!flags.dryRun) await undoAbandonedChanges(checkout);
  const interruption = new Interruption();
  const git = await gitRunner(checkout);
  const writer = await openWriter(checkout, git, interruption);
  const ref = await checkout.read(async (history) => (await history.head()).ref ?? "HEAD");
  const run: Run = { checkout, writer, interruption, request, ref, open: (work) => withProject(flags, work) };

  const publishing = flags.publish ? await import("./publish-release.js") : undefined;
  const result = await releaseAndPush(run, git, flags, await publishing?.startPublishing(run, flags));
  await listener.onReleased?.(result);
  const { outcome } = result;
  if (!publishing || outcome.releases.length === 0) return result;
  if (flags.dryRun) {
    checkout.tell(`Would publish ${someOf([...new Set(outcome.releases.map(({ tag }) => tag))])}.`);
    return result;
  }
  const published = await publishing.publishReleases(run, flags, outcome.releases, listener.onPublished);
  return { ...result, outcome: { ...outcome, published } };
}

async function releaseAndPush(
  run: Run,
  git: GitRunner | null,
  flags: ReleaseOptions,
  verify: VerifyReleases | undefined,
): Promise<ReleaseResult> {
  const { checkout, ref } = run;
  const free = flags.dryRun ? undefined : await takeLock(checkout.commonDir);
  try {
    if (flags.push) {
      await unlessDry(run, async () => {
        const isDetached = ref === "HEAD" && !flags.merged;
        const isTagOnly = isDetached && (await run.open(async ({ settings }) => settings.releaseCommit === false));
        if (isDetached && !isTagOnly) throw detachedHead("so there is no branch to push");
        const remote = await run.open((project) => openRemote(project, git, branchOf(ref), flags));
        const pushing = { remote, refs: await remote.refs() };
        // A tag needs no branch to be pushed with, but CI also detaches HEAD for a pull request that is not merged.
        if (isTagOnly) {
          const head = await checkout.read((history) => history.resolve("HEAD"));
          const unmerged = await onNoBranch(pushing, [head]);
          if (unmerged.length > 0) throw detachedHead(`and no branch of ${remote.name} has its commit`);
        }
        run.pushing = pushing;
      });
    }
    const done = await release(run, flags, verify);
    const { next = [], prepared, newTags, releases, files } = done;
    if (!flags.dryRun) return { outcome: await handOver(run, done, flags), next };
    if (run.pushing && releases.length > 0) checkout.tell(`Would push to ${run.pushing.remote.name}.`);
    return { outcome: outcomeOf({ releases, files }), next, prepared, newTags };
  } finally {
    free?.();
  }
}

const detachedHead = (problem: string): TrailnoteError =>
  new TrailnoteError("detached-head", `HEAD is detached, ${problem}`, "Switch to a branch.");

/** If an earlier run began a release, this run only finishes it. A repeated command must not release twice. */
async function release(run: Run, { dryRun, merged, runId }: ReleaseOptions, verify?: VerifyReleases): Promise<Done> {
  const { checkout, writer } = run;
  if (dryRun && readJournal(checkout)) {
    checkout.warn("a release is running or was interrupted. A real run would first finish or undo it.");
  }
  const finished = dryRun ? null : await recover(checkout, writer);
  if (finished) {
    const { ref, releases, files } = finished.journal;
    return { ref, releases, commit: finished.commit, files: files.map(({ path }) => path) };
  }
  const unpushed = await finishPush(run, verify);
  const tagged = merged ? await releaseMerged(run, verify) : null;
  const earlier = runId ? await earlierAttempt(run, runId.trim()) : null;
  const releases = [...(unpushed?.releases ?? []), ...(tagged?.releases ?? [])];
  const resumed = earlier?.releases.filter(({ tag }) => !releases.some((other) => other.tag === tag)) ?? [];
  if (!merged && !unpushed && !earlier) return releaseNext(run, verify);
  const commit = tagged?.commit ?? unpushed?.commit ?? earlier?.commit;
  return { ...tagged, commit, releases: [...resumed, ...releases] };
}

/** Pushes the release, or says how to. */
async function handOver(
  { checkout, pushing, open, ...run }: Run,
  done: Done,
  flags: ForgeFlags,
): Promise<ReleaseOutcome> {
  const { ref = run.ref, commit, files } = done;
  const tags = [...new Set(done.releases.map(({ tag }) => tag))];
  if (tags.length === 0) return outcomeOf({});
  const { title, tagsPerPush } = (tags.length > 1 && (await open((project) => pushForge(project, flags)))) || {};

  if (pushing) {
    const { remote, refs } = pushing;
    const theirs = await pushRelease(checkout, remote, refs, { ref, tags, tagsPerPush });
    if (theirs.length > 0) checkout.tell(`Another run pushed ${theirs.join(", ")} first.`);
    const releases = done.releases.filter(({ tag }) => !theirs.includes(tag));
    return releases.length === 0 ? outcomeOf({}) : { ...outcomeOf({ commit, releases, files }), pushedTo: remote.name };
  }
  if (ref === "HEAD" && !done.newTags) checkout.warn("HEAD is detached, so no branch has the release's commit");
  if (tagsPerPush !== undefined && tags.length > tagsPerPush) {
    checkout.warn(
      `${title}'s CI misses tags when one push has more than ${tagsPerPush}. Run this again with --push to send them in batches.`,
    );
  }
  const push = await checkout.read((history) => pushCommand(history, ref, tags, commit));
  return outcomeOf({ commit, releases: done.releases, files, push });
}

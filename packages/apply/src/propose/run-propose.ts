import { type OpenRequest, type RequestText, someOf, TrailnoteError } from "@trailnote/core";
import {
  type ForgeFlags,
  type Project,
  type ProjectOptions,
  planOptions,
  type SelectionFlags,
  withProject,
} from "@trailnote/project";
import type { OptionValues } from "@trailnote/project/internal";
import { type NextRelease, releasedSoFar } from "@trailnote/release";
import { atCommit } from "../merged/at-commit.js";
import { findMerged } from "../merged/find-merged.js";
import { PROPOSAL_BRANCH } from "../merged/seal.js";
import { PLACEHOLDER } from "../merged/version-sources.js";
import type { PROPOSE_OPTIONS } from "../options/command-options.js";
import { openCheckout, openWriter } from "../release/open-checkout.js";
import { outcomeOf } from "../release/outcome.js";
import { prepareRelease } from "../release/prepare-release.js";
import { unlessDry } from "../release/run.js";
import { openRemote } from "../remote/open-remote.js";
import { connectPushForge } from "../remote/push-forge.js";
import { branchOf } from "../remote/push-remote.js";
import type { PreparedRelease } from "../transaction/apply.js";
import { Interruption } from "../transaction/interruption.js";
import { gitRunner } from "../writers/git-runner.js";
import { stampNow } from "../writers/stamp.js";
import type { Checkout } from "../writers/writer.js";
import { updateHeldNotice } from "./held-notice.js";
import type { ProposeOutcome } from "./outcome.js";
import { type BranchExtent, proposedReleases } from "./proposed-releases.js";
import { isOutdated, pushProposal } from "./push-proposal.js";
import { isSameText, type RequestForge, requestText } from "./request-text.js";

export interface ProposeOptions
  extends ProjectOptions,
    SelectionFlags,
    ForgeFlags,
    OptionValues<typeof PROPOSE_OPTIONS> {}

export interface ProposeResult {
  readonly outcome: ProposeOutcome;
  /** Each package's version, or why it gets none. */
  readonly next: readonly NextRelease[];
  readonly prepared: PreparedRelease | null;
}

const WITH_NO_PROPOSAL = { deleted: "withdrawn", held: "held", outdated: "outdated", nothing: "nothing" } as const;

/** Keeps one pull request open for the next release. In the local repository it writes only objects. */
export async function runPropose(flags: ProposeOptions): Promise<ProposeResult> {
  const checkout = await openCheckout(flags);
  return withProject(flags, async (opened) => {
    if (opened.settings.releaseCommit === false) {
      const message = 'there is nothing to propose, because with "releaseCommit": false a release changes no file';
      throw new TrailnoteError("bad-usage", message, "Run `trailnote release --push` instead, or remove that setting.");
    }
    const head = await opened.history.resolve("HEAD");
    return propose(atCommit(opened, head), checkout, head, flags);
  });
}

async function propose(
  project: Project,
  checkout: Checkout,
  head: string,
  flags: ProposeOptions,
): Promise<ProposeResult> {
  const { history } = project;
  const base = await baseOf(project, flags);
  const branches = { head: branchOf(PROPOSAL_BRANCH + base) as string, base };
  const outcome = (action: ProposeOutcome["action"], known: Partial<ProposeOutcome> = {}): ProposeOutcome => {
    const { version, tag, releases, files } = outcomeOf({ releases: known.releases, files: known.files });
    const unknown = { commit: null, number: null, url: null, title: null, description: null };
    return {
      schemaVersion: 1,
      action,
      branch: branches.head,
      base,
      ...unknown,
      ...known,
      version,
      tag,
      releases,
      files,
    };
  };

  const options = await planOptions(project, flags);
  const packages = await releasedSoFar(history, { ...options, warn: undefined });
  const merged = await findMerged(project, packages);
  if (merged.length > 0) return { outcome: outcome("awaiting-tag", { releases: merged }), next: [], prepared: null };

  const forge = await unlessDry({ request: { flags }, checkout }, () => forgeWithRequests(project, flags));
  const git = await gitRunner(checkout);
  const writer = await openWriter(checkout, git, new Interruption());
  const stamp = stampNow(flags.sign || history.config.getBoolean("commit.gpgsign") === true);
  const { plan, next, prepared } = await prepareRelease(project, checkout, writer, { flags, trailers: [], stamp });
  const result = (...args: Parameters<typeof outcome>): ProposeResult => ({
    outcome: outcome(...args),
    next,
    prepared,
  });
  const text = prepared && (await requestText(project, plan, prepared.message, forge, branches.head));
  const files = prepared?.changes.filter(({ isCommitted }) => isCommitted).map(({ path }) => path);
  const proposed = { releases: prepared?.releases, files, ...text };
  const unseen = prepared?.releases.filter(({ version }) => files?.length === 0 || PLACEHOLDER.test(version)) ?? [];
  if (unseen.length > 0) {
    const tags = someOf([...new Set(unseen.map(({ tag }) => tag))]);
    project.warn(
      `no file shows ${tags} to be a release, so the pull request must be merged with its commit's message kept`,
    );
  }
  if (flags.dryRun || !forge) {
    if (prepared && forge) {
      const where = `${forge.title}, through ${forge.api.address}`;
      project.tell(`Would push ${branches.head}, and propose it for ${base} on ${where}`);
    }
    return prepared ? result("dry-run", proposed) : result("nothing");
  }

  const { api, requests } = forge;
  const remote = await openRemote(project, git, base, flags);
  if (prepared) {
    api.authorize?.();
    await writer.check(stamp);
  }
  const hasOpenRequest = async (): Promise<boolean> => (await requests.findOpen(branches)) !== null;
  const releasesOn = (extent: BranchExtent) => proposedReleases(project, packages, extent);
  const proposal = { base, head, prepared, hasOpenRequest, releasesOn };
  const { result: pushed, commit, held } = await pushProposal(checkout, remote, proposal);
  if (pushed !== "pushed" && pushed !== "same") {
    const request = held && (await requests.findOpen(branches));
    if (request && commit) await updateHeldNotice(checkout, forge, { request, tip: commit, releases: held }, next);
    return result(WITH_NO_PROPOSAL[pushed], { commit, ...(request && { number: request.number, url: request.url }) });
  }

  const wanted = text as RequestText;
  const open = await requests.findOpen(branches);
  // There may be no open pull request because it was merged a moment ago.
  if (!open && (await isOutdated(checkout, remote, await remote.refs(), { base, head }))) return result("outdated");
  const request = open ?? (await requests.open({ ...branches, ...wanted }));
  const isCurrent = isSameText(request, wanted);
  if (!isCurrent) await requests.update(request, wanted);
  await addLabels(project, forge, request);
  const action = !open ? "opened" : isCurrent && pushed === "same" ? "unchanged" : "updated";
  return result(action, { ...proposed, commit, number: request.number, url: request.url });
}

/** The pull request is usable without its labels, so a failure is only a warning. */
async function addLabels(
  { settings, warn }: Project,
  { title, requests }: RequestForge,
  request: OpenRequest,
): Promise<void> {
  const { labels = [] } = settings.propose ?? {};
  if (labels.length === 0) return;
  if (!requests.addLabels) return warn(`propose.labels is ignored, because the plugin for ${title} cannot add labels`);
  try {
    const present = new Set((await requests.addLabels(request, labels)).map((label) => label.toLowerCase()));
    const missing = labels.filter((label) => !present.has(label.toLowerCase()));
    if (missing.length > 0)
      warn(`${title} did not add the labels ${someOf(missing)}. Create them in the repository first.`);
  } catch (error) {
    if (!(error instanceof TrailnoteError)) throw error;
    warn(`the release pull request did not get its labels: ${error.message}. ${error.remedy}`);
  }
}

async function forgeWithRequests(project: Project, flags: ForgeFlags): Promise<RequestForge> {
  const forge = await connectPushForge(project, flags);
  const { requests } = forge.api;
  if (requests) return { ...forge, requests };
  throw new TrailnoteError("no-forge", `Trailnote cannot open a pull request on ${forge.title}`, "Use release --push.");
}

async function baseOf({ history }: Project, flags: ProposeOptions): Promise<string> {
  const base = flags.base ?? branchOf((await history.head()).ref);
  if (!base) throw new TrailnoteError("detached-head", "HEAD is detached", "Name the branch to release with --base.");
  if (`refs/heads/${base}`.startsWith(PROPOSAL_BRANCH)) {
    throw new TrailnoteError(
      "bad-usage",
      `${base} is the branch of a release pull request`,
      "Switch to the branch that you want to release.",
    );
  }
  return base;
}

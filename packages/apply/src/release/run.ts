import { TrailnoteError } from "@trailnote/core";
import type { Project } from "@trailnote/project";
import type { NextRelease } from "@trailnote/release";
import type { Remote, RemoteRefs } from "../remote/open-remote.js";
import type { PreparedRelease } from "../transaction/apply.js";
import type { Interruption } from "../transaction/interruption.js";
import type { PlannedRelease } from "../transaction/journal.js";
import type { Checkout, Writer } from "../writers/writer.js";
import type { ReleaseRequest } from "./prepare-release.js";
import type { NewTag } from "./with-tags.js";

/** What the steps of one `release` share. */
export interface Run {
  readonly checkout: Checkout;
  readonly writer: Writer;
  readonly interruption: Interruption;
  readonly request: ReleaseRequest;
  /** The branch's full ref name, or `HEAD` if it is detached. */
  readonly ref: string;
  /** Opens the project as it is now. */
  open<Result>(work: (project: Project) => Promise<Result>): Promise<Result>;
  /** With `--push`: the remote, and its refs when the run began. */
  pushing?: { readonly remote: Remote; readonly refs: RemoteRefs };
}

/** What has been released locally, or what a dry run would release. */
export interface Done {
  readonly releases: readonly PlannedRelease[];
  readonly commit?: string | undefined;
  readonly ref?: string;
  readonly files?: readonly string[];
  readonly next?: readonly NextRelease[];
  readonly prepared?: PreparedRelease;
  readonly newTags?: readonly NewTag[];
}

/** Runs a check. In a dry run, its refusal is only a warning. */
export async function unlessDry<Result>(
  { request, checkout }: { request: Pick<ReleaseRequest, "flags">; checkout: Checkout },
  check: () => Promise<Result>,
): Promise<Result | undefined> {
  try {
    return await check();
  } catch (error) {
    if (!request.flags.dryRun || !(error instanceof TrailnoteError)) throw error;
    checkout.warn(`a real run would stop here: ${error.message}`);
    return undefined;
  }
}

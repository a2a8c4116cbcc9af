import type { Commit } from "@trailnote/core";
import type { Ref } from "@trailnote/history";
import type { Checkout } from "../writers/writer.js";
import type { Journal } from "./journal.js";
import { releaseMarks } from "./release-marks.js";

/** How far a release got, according to the current state of the repository. */
export interface Progress {
  /** The current tip of the release's branch, or null if the branch no longer exists. */
  readonly tip: string | null;
  /** Whether HEAD is still on that branch. */
  readonly isCheckedOut: boolean;
  /** The release commit, if the branch contains it. */
  readonly commit: Commit | undefined;
  /** The release's tags that already point to that commit. */
  readonly tags: readonly Ref[];
}

export function progressOf(checkout: Checkout, journal: Journal): Promise<Progress> {
  const names = new Set(journal.tags.map(({ tag }) => tag));
  const isReleaseCommit = ({ parents, message }: Commit): boolean =>
    parents.join() === journal.base && releaseMarks(message).some((tag) => names.has(tag));

  return checkout.read(async (history) => {
    const tip = await history.find(journal.ref);
    const isCheckedOut = ((await history.head()).ref ?? "HEAD") === journal.ref;
    const hasMoved = tip !== null && tip !== journal.base && (await history.find(journal.base)) !== null;
    const commit = hasMoved
      ? (await history.range({ include: [tip], exclude: [journal.base] })).find(isReleaseCommit)
      : undefined;
    const tags = (await history.refs("refs/tags/")).filter(
      ({ name, peeled }) => peeled === commit?.id && names.has(name.slice("refs/tags/".length)),
    );
    return { tip, isCheckedOut, commit, tags };
  });
}

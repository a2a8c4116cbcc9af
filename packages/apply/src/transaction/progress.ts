import type { Commit } from "@trailnote/core";
import type { Ref } from "@trailnote/history";
import type { Checkout } from "../writers/writer.js";
import type { Journal } from "./journal.js";
import { releaseMarks } from "./release-marks.js";

/** How far a release got, as the repository shows it. */
export interface Progress {
  /** Where its branch stands now; null if that is gone. */
  readonly tip: string | null;
  /** Whether HEAD is still on that branch. */
  readonly isCheckedOut: boolean;
  /** Its commit, if the branch has it. */
  readonly commit: Commit | undefined;
  /** Those of its tags that are on that commit. */
  readonly tags: readonly Ref[];
}

export function progressOf(checkout: Checkout, journal: Journal): Promise<Progress> {
  const names = new Set(journal.tags.map(({ tag }) => tag));
  const isOurs = ({ parents, message }: Commit): boolean =>
    parents.join() === journal.base && releaseMarks(message).some((tag) => names.has(tag));

  return checkout.read(async (history) => {
    const tip = await history.find(journal.ref);
    const isCheckedOut = ((await history.head()).ref ?? "HEAD") === journal.ref;
    const hasMoved = tip !== null && tip !== journal.base && (await history.find(journal.base)) !== null;
    const commit = hasMoved
      ? (await history.range({ include: [tip], exclude: [journal.base] })).find(isOurs)
      : undefined;
    const tags = (await history.refs("refs/tags/")).filter(
      ({ name, peeled }) => peeled === commit?.id && names.has(name.slice("refs/tags/".length)),
    );
    return { tip, isCheckedOut, commit, tags };
  });
}

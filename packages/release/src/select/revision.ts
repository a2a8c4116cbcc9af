import { TrailnoteError } from "@trailnote/core";
import type { CommitRange, HistorySource } from "../options.js";
import type { Package } from "../packages/packages.js";

/** What the user's revision argument means. */
export interface Revision {
  readonly tip: string;
  /** The name that the user gave for the tip. */
  readonly name: string;
  /** Set where the argument was a range. */
  readonly range: CommitRange | null;
}

export async function resolveRevision(
  history: HistorySource,
  packages: readonly Package[],
  revision?: string,
): Promise<Revision> {
  if (revision === undefined || revision === "HEAD") {
    const { id } = await history.head();
    if (id === null) throw new TrailnoteError("no-commits", "this branch has no commits yet", "Make a first commit.");
    return { tip: id, name: "HEAD", range: null };
  }
  if (revision.includes("..") && !revision.startsWith(":/")) {
    const name = revision.split(/\.{2,3}/).at(-1) || "HEAD";
    return { tip: await history.resolve(name), name, range: await history.resolveRange([revision]) };
  }
  // "1.2.0" finds the tag v1.2.0.
  const tags = packages.filter(({ isSelected }) => isSelected).flatMap((pkg) => pkg.tags);
  const versions = tags.filter(({ version }) => version.text === revision);
  const name =
    versions.length === 1 && (await history.find(revision)) === null ? (versions[0]?.name ?? revision) : revision;
  return { tip: await history.resolve(name), name: name.replace(/^(?:refs\/)?tags\//, ""), range: null };
}

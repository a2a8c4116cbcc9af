import fs from "node:fs";
import path from "node:path";
import { readIfPresent, renameFile } from "@trailnote/project";
import type { Checkout } from "../writers/writer.js";
import { digest, type Journal, journalFolder, type PlannedRelease, readJournal } from "./journal.js";

// If the user has committed the files that a killed release wrote, the release cannot be undone in the work tree. Its
// journal is kept in a separate folder instead, so that the next release can start from the original files and does not
// leave a stale changelog section.

export interface UnfinishedRelease {
  readonly releases: readonly PlannedRelease[];
  /**
   * The files that are unchanged since that release wrote them, keyed by path. Null means that the file does not exist.
   */
  readonly files: ReadonlyMap<string, { original: Uint8Array | null; current: Uint8Array | null }>;
}

const keptJournalFolder = ({ gitDir }: Checkout): string => path.join(gitDir, "trailnote-remains");

/**
 * Lists the journal's files that a commit has changed since the release began, on the release's branch or on the
 * current one.
 */
export function committedSince(checkout: Checkout, { ref, base, files }: Journal): Promise<string[]> {
  return checkout.read(async (history) => {
    if ((await history.find(base)) === null) return [];
    const names = new Set<string>();
    for (const tip of new Set([await history.find(ref), await history.find("HEAD")])) {
      if (tip === null || tip === base) continue;
      for (const { path: name, isCommitted } of files) {
        if (isCommitted && digest(await history.file(tip, name)) !== digest(await history.file(base, name)))
          names.add(name);
      }
    }
    return [...names];
  });
}

export function keepUnfinishedRelease(checkout: Checkout): void {
  forgetUnfinishedRelease(checkout);
  renameFile(journalFolder(checkout), keptJournalFolder(checkout));
}

export function forgetUnfinishedRelease(checkout: Checkout): void {
  fs.rmSync(keptJournalFolder(checkout), { recursive: true, force: true });
}

/** Returns null if no journal was kept, or if the release has since been tagged. */
export async function readUnfinishedRelease(checkout: Checkout): Promise<UnfinishedRelease | null> {
  const folder = keptJournalFolder(checkout);
  const journal = readJournal(checkout, folder);
  if (!journal) return null;
  const tags = new Set((await checkout.read((history) => history.refs("refs/tags/"))).map(({ name }) => name));
  if (journal.tags.some(({ tag }) => tags.has(`refs/tags/${tag}`))) return null;
  const files = journal.files.flatMap((file, at) => {
    const current = readIfPresent(path.resolve(checkout.workTree, file.path));
    const original = readIfPresent(path.join(folder, String(at)));
    const isIntact = digest(current) === file.after && digest(original) === file.before;
    return isIntact ? [[file.path, { original, current }] as const] : [];
  });
  return { releases: journal.releases, files: new Map(files) };
}

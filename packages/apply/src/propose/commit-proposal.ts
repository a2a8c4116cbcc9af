import fs from "node:fs";
import path from "node:path";
import { sealed } from "../merged/seal.js";
import type { PreparedRelease } from "../transaction/apply.js";
import { dated, type GitRunner } from "../writers/git-runner.js";
import { withScratchIndex } from "./scratch-index.js";

/** The tree and the message of the commit that a release would make. Only objects are written. */
export async function proposalContent(
  git: GitRunner,
  { base, changes, message }: PreparedRelease,
): Promise<{ tree: string; message: string }> {
  return withScratchIndex(git, async (ask, folder) => {
    await ask(["read-tree", base]);
    const listing = await ask(["ls-files", "--stage", "-z"]);
    const executable = new Set(listing.split("\0").flatMap((line) => /^100755 [^\t]+\t(.*)/s.exec(line)?.[1] ?? []));
    const committed = changes.filter(({ isCommitted }) => isCommitted);
    for (const [at, { after }] of committed.entries()) fs.writeFileSync(path.join(folder, String(at)), after);
    // The changes were made to the files as git stores them, so no filter must run.
    const files = committed.map((_, at) => `${path.join(folder, String(at))}\n`).join("");
    const ids = (await ask(["hash-object", "-w", "--no-filters", "--stdin-paths"], files)).split("\n");
    const entries = committed.map(({ path: name, isDeleted }, at) => {
      // Mode 0 removes the path from the index.
      const mode = isDeleted ? 0 : executable.has(name) ? 100755 : 100644;
      return `${mode} ${ids[at]}\t${name}\0`;
    });
    await ask(["update-index", "-z", "--index-info"], entries.join(""));
    const tree = (await ask(["write-tree"])).trim();
    return { tree, message: sealed(message, tree, base) };
  });
}

/** Writes the proposed commit, without moving any branch. */
export async function commitProposal(
  git: GitRunner,
  { base, stamp }: PreparedRelease,
  { tree, message }: { tree: string; message: string },
): Promise<string> {
  const flags = ["-p", base, ...(stamp.sign ? ["--gpg-sign"] : [])];
  const env = dated(stamp);
  return (
    await git.ask(["-c", "i18n.commitEncoding=UTF-8", "commit-tree", ...flags, tree], { env, input: message })
  ).trim();
}

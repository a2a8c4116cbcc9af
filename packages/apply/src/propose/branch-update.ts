import type { Commit } from "@trailnote/core";
import { isSealed, proposalBase } from "../merged/seal.js";
import type { GitRunner } from "../writers/git-runner.js";
import { withScratchIndex } from "./scratch-index.js";

/**
 * Whether a commit comes from a forge's "Update branch" button, and so holds no work of its own. It is then a merge
 * exactly as git would make it, or a proposal that was only rebased. If git cannot prove that, the answer is no.
 */
export async function isBranchUpdate(git: GitRunner, { id, tree, parents, message }: Commit): Promise<boolean> {
  if (parents.length === 2) {
    const { status, stdout } = await git.run(["merge-tree", "--write-tree", ...parents]);
    return status === 0 && Buffer.from(stdout).toString().startsWith(tree);
  }
  const [base, parent] = [proposalBase(message), parents[0]];
  if (base === undefined || parent === undefined || parent === base) return false;
  const movedBack = await withScratchIndex(git, async (ask) => {
    await ask(["read-tree", "-m", "-i", "--aggressive", parent, base, id]);
    return (await ask(["write-tree"])).trim();
  }).catch(() => undefined);
  return movedBack !== undefined && isSealed({ message, tree: movedBack, parents: [base] });
}

import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { encodeLossless, messageOf, TrailnoteError } from "@trailnote/core";
import { dated, type GitRunner } from "./git-runner.js";
import type { Stamp } from "./stamp.js";

/**
 * Writes the same tag objects as `git tag --cleanup=verbatim`, using one process for all of them, and returns their
 * ids.
 */
export async function writeTagObjects(
  git: GitRunner,
  tags: readonly { tag: string; message: string }[],
  commit: string,
  stamp: Stamp,
): Promise<string[]> {
  const tagger = (await git.ask(["var", "GIT_COMMITTER_IDENT"], { env: dated(stamp) })).trimEnd();
  let folder: string | undefined;
  try {
    // `git hash-object` can read only one object from standard input, but any number from files.
    const home = fs.mkdtempSync(path.join(os.tmpdir(), "trailnote-tags-"));
    folder = home;
    const files = tags.map(({ tag, message }, at) => {
      const file = path.join(home, String(at));
      fs.writeFileSync(
        file,
        encodeLossless(`object ${commit}\ntype commit\ntag ${tag}\ntagger ${tagger}\n\n${message}`),
      );
      return `${file}\n`;
    });
    const args = ["hash-object", "-w", "-t", "tag", "--no-filters", "--stdin-paths"];
    return (await git.ask(args, { input: files.join("") })).trimEnd().split("\n");
  } catch (cause) {
    if (cause instanceof TrailnoteError) throw cause;
    const remedy = "Check the temporary folder's permissions and free space.";
    throw new TrailnoteError("write-failed", `cannot write the tags: ${messageOf(cause)}`, remedy, { cause });
  } finally {
    if (folder) fs.rmSync(folder, { recursive: true, force: true });
  }
}

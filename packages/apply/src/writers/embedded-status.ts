import fs from "node:fs";
import path from "node:path";
import { messageOf } from "@trailnote/core";
import type { History } from "@trailnote/history";
import { hashBlob, STAGE, walk } from "isomorphic-git";
import { SUBMODULE, type TreeFile, treeFiles } from "./embedded-trees.js";
import { needsGit } from "./obstacles.js";
import type { Checkout } from "./writer.js";

// isomorphic-git's `statusMatrix` is not used, because it loads whole packs, rewrites the index, and does not support
// linked worktrees.

interface Staged extends TreeFile {
  readonly size: number;
  readonly mtimeSeconds: number;
  readonly ctimeSeconds: number;
}

const LINK = 0o120000;

/** The tracked files that differ between HEAD, the index and the work tree. */
export async function uncommittedFiles(checkout: Checkout, history: History): Promise<string[]> {
  if (history.config.getBoolean("core.sparsecheckout")) throw needsGit("this is a sparse checkout");
  const staged = await readIndex(checkout);
  const committed = await treeFiles(history, (await history.commit(await history.resolve("HEAD"))).tree);
  // isomorphic-git reads file names as UTF-8, and would corrupt any other name when writing it back.
  const oddName = [...committed.keys()].find((name) => name.includes("\ufffd"));
  if (oddName !== undefined) throw needsGit(`only git can write the file name ${oddName}`);
  const indexTime = fs.statSync(path.join(checkout.gitDir, "index"), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const mayConvert = convertsLineEnds(history) || [...staged.keys()].some((name) => name.endsWith(".gitattributes"));
  const trustsModes = history.config.getBoolean("core.filemode") ?? true;

  const isAsStaged = async (name: string, entry: Staged): Promise<boolean> => {
    if (entry.mode === SUBMODULE) return true;
    const file = path.join(checkout.workTree, name);
    const stat = fs.lstatSync(file, { throwIfNoEntry: false });
    if (!stat || stat.isDirectory()) return false;
    if (trustsModes && entry.mode !== LINK && (stat.mode & 0o100) !== (entry.mode & 0o100)) return false;
    const [mtime, ctime] = [Math.floor(stat.mtimeMs / 1000), Math.floor(stat.ctimeMs / 1000)];
    const isUntouched = stat.size === entry.size && mtime === entry.mtimeSeconds && ctime === entry.ctimeSeconds;
    // A file that was modified in the same second as the index may have changed again since, so its content is
    // compared.
    if (isUntouched && mtime < Math.floor(indexTime / 1000)) return true;
    const bytes = stat.isSymbolicLink() ? fs.readlinkSync(file, "buffer") : fs.readFileSync(file);
    return (await blobId(bytes)) === entry.oid || (mayConvert && (await blobId(withLineFeeds(bytes))) === entry.oid);
  };

  const changed: string[] = [];
  for (const name of new Set([...committed.keys(), ...staged.keys()])) {
    const [old, entry] = [committed.get(name), staged.get(name)];
    if (!entry || old?.oid !== entry.oid || old.mode !== entry.mode || !(await isAsStaged(name, entry))) {
      changed.push(name);
    }
  }
  return changed;
}

export function convertsLineEnds({ config }: History): boolean {
  return config.get("core.autocrlf")?.toLowerCase() === "input" || config.getBoolean("core.autocrlf") === true;
}

export function withLineFeeds(bytes: Uint8Array): Buffer {
  return Buffer.from(Buffer.from(bytes).toString("latin1").replaceAll("\r\n", "\n"), "latin1");
}

export async function blobId(object: Uint8Array): Promise<string> {
  return (await hashBlob({ object })).oid;
}

async function readIndex({ workTree, gitDir }: Checkout): Promise<Map<string, Staged>> {
  const staged = new Map<string, Staged>();
  if (!fs.existsSync(path.join(gitDir, "index"))) return staged;
  try {
    const index = fs.readFileSync(path.join(gitDir, "index"));
    // A split index refers to a second file. isomorphic-git would read only the first, and treat it as the whole index.
    const halves = fs.readdirSync(gitDir).flatMap((name) => /^sharedindex\.(\w+)$/.exec(name)?.[1] ?? []);
    if (halves.some((id) => index.includes(id, 0, "hex"))) throw new Error("it is split");
    await walk({
      fs,
      dir: workTree,
      gitdir: gitDir,
      trees: [STAGE()],
      async map(name, [entry]) {
        if (entry && (await entry.type()) !== "tree")
          staged.set(name, { ...(await entry.stat()), oid: await entry.oid() });
        return true;
      },
    });
  } catch (error) {
    const reason = (error as { data?: { message?: string } }).data?.message ?? messageOf(error);
    const otherwise =
      ", or run `git update-index --index-version 2 --no-split-index` in this repository from a machine that has git";
    throw needsGit(`the index is in a form that only git can write (${reason})`, otherwise);
  }
  return staged;
}

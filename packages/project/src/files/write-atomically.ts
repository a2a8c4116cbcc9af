import fs from "node:fs";
import path from "node:path";
import { messageOf, TrailnoteError } from "@trailnote/core";
import { errorCode } from "./error-code.js";
import { renameFile } from "./rename-file.js";

/**
 * Writes a file atomically. It writes through symbolic links, keeps the file's mode, and creates missing folders.
 *
 * write-file-atomic 7 and atomically 2 are not used because they do not detect a short write. With room for only 1,024
 * of 5,000 bytes, each put the truncated file in place and reported success.
 */
export function writeAtomically(file: string, content: string | Uint8Array): void {
  let temporary: string | undefined;
  try {
    const target = followLinks(file);
    const old = fs.statSync(target, { throwIfNoEntry: false });
    if (!old) fs.mkdirSync(path.dirname(target), { recursive: true });
    const name = path.join(
      path.dirname(target),
      `.${path.basename(target)}.${process.pid}-${Date.now()}.trailnote-tmp`,
    );
    const descriptor = fs.openSync(name, "wx");
    temporary = name;
    try {
      if (old) fs.fchmodSync(descriptor, old.mode & 0o7777);
      if (old && process.getuid?.() === 0) fs.fchownSync(descriptor, old.uid, old.gid);
      fs.writeFileSync(descriptor, content);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    renameFile(temporary, target);
  } catch (cause) {
    if (temporary) fs.rmSync(temporary, { force: true });
    const remedy =
      "The file was not changed. Check its folder's permissions and free space, and that no program holds it open.";
    throw new TrailnoteError("write-failed", `cannot write ${file}: ${messageOf(cause)}`, remedy, { cause });
  }
}

/** Resolves the symbolic links in a path. The file does not need to exist yet. */
export function followLinks(file: string): string {
  try {
    return fs.realpathSync.native(file);
  } catch (error) {
    if (errorCode(error) !== "ENOENT") throw error;
    if (path.dirname(file) === file) throw error;
    const folder = followLinks(path.dirname(file));
    const isLink = fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink();
    return isLink ? followLinks(path.resolve(folder, fs.readlinkSync(file))) : path.join(folder, path.basename(file));
  }
}

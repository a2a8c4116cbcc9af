import fs from "node:fs";
import path from "node:path";
import { messageOf, TrailnoteError } from "@trailnote/core";
import { errorCode } from "./error-code.js";

/** Replaces a file's content whole or not at all. It writes through symbolic links and keeps the mode. */
export function writeAtomically(file: string, content: string | Uint8Array): void {
  let temporary: string | undefined;
  try {
    const target = followLinks(file);
    const old = fs.statSync(target, { throwIfNoEntry: false });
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
    fs.renameSync(temporary, target);
  } catch (cause) {
    if (temporary) fs.rmSync(temporary, { force: true });
    const remedy = "The file is as it was. Check its folder's permissions and free space.";
    throw new TrailnoteError("write-failed", `cannot write ${file}: ${messageOf(cause)}`, remedy, { cause });
  }
}

/** The file that a path leads to, which need not exist yet. */
export function followLinks(file: string): string {
  try {
    return fs.realpathSync.native(file);
  } catch (error) {
    if (errorCode(error) !== "ENOENT") throw error;
    if (!fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()) return path.resolve(file);
    return followLinks(path.resolve(fs.realpathSync.native(path.dirname(file)), fs.readlinkSync(file)));
  }
}

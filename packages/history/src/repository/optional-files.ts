// Most of git's files are optional. Checking first with `throwIfNoEntry` is much cheaper than catching an exception.
import fs from "node:fs";
import { decodeTextFile } from "@trailnote/core";
import { unreadable } from "../damage.js";

const ABSENT = new Set(["ENOENT", "ENOTDIR", "EISDIR", "ENAMETOOLONG"]);

function unlessAbsent<T>(file: string, read: () => T | undefined): T | undefined {
  try {
    return read();
  } catch (error) {
    if (ABSENT.has((error as NodeJS.ErrnoException).code ?? "")) return undefined;
    throw unreadable(file, error);
  }
}

export function statIfPresent(file: string): fs.Stats | undefined {
  return unlessAbsent(file, () => fs.statSync(file, { throwIfNoEntry: false }));
}

export function bytesIfPresent(file: string): Buffer | undefined {
  return statIfPresent(file) && unlessAbsent(file, () => fs.readFileSync(file));
}

/** Reads a file that people edit, and so may have any encoding and any line endings. */
export function textIfPresent(file: string): string | undefined {
  const bytes = bytesIfPresent(file);
  return bytes && decodeTextFile(bytes, file);
}

export function entriesIfPresent(folder: string): fs.Dirent[] {
  return (statIfPresent(folder) && unlessAbsent(folder, () => fs.readdirSync(folder, { withFileTypes: true }))) ?? [];
}

/** Resolves symbolic links in a path. A path that does not exist is returned unchanged. */
export function realPath(file: string): string {
  return unlessAbsent(file, () => fs.realpathSync.native(file)) ?? file;
}

export function mayRead(file: string): boolean {
  try {
    if (!fs.existsSync(file)) return false;
    fs.accessSync(file, fs.constants.R_OK);
    return true;
  } catch {
    return false;
  }
}

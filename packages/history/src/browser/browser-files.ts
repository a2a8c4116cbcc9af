import { decodeTextFile } from "@trailnote/core";
import type { FsClient } from "isomorphic-git";
import { FileSystem } from "isomorphic-git/models";
import { unreadable } from "../damage.js";
import type { RefFiles } from "../refs/file-refs.js";

/** Wraps any file system that isomorphic-git accepts. Its adapter handles both callback and promise APIs. */
export class BrowserFiles implements RefFiles {
  private readonly fs: FileSystem;

  constructor(fs: FsClient) {
    this.fs = new FileSystem(fs);
  }

  async bytes(file: string): Promise<Uint8Array | undefined> {
    return ((await withFileInError(file, this.fs.read(file))) as Uint8Array | null) ?? undefined;
  }

  async text(file: string): Promise<string | undefined> {
    const bytes = await this.bytes(file);
    return bytes && decodeTextFile(bytes, file);
  }

  async entries(folder: string): Promise<string[]> {
    return (await withFileInError(folder, this.fs.readdir(folder))) ?? [];
  }

  async names(folder: string): Promise<string[]> {
    const marked = async (name: string): Promise<string> =>
      (await this.stat(`${folder}/${name}`))?.isDirectory() ? `${name}/` : name;
    return Promise.all((await this.entries(folder)).map(marked));
  }

  async stat(
    file: string,
  ): Promise<{ ino: number; size: number; mtimeMs: number; isDirectory(): boolean } | undefined> {
    return (await withFileInError(file, this.fs.lstat(file))) ?? undefined;
  }
}

function withFileInError<T>(file: string, reading: Promise<T>): Promise<T> {
  return reading.catch((cause) => Promise.reject(unreadable(file, cause)));
}

/** Resolves `path` relative to `folder`, and removes `.` and `..` segments. */
export function resolvePath(folder: string, path: string): string {
  const whole = /^(?:\/|[A-Za-z]:)/.test(path) ? path : `${folder}/${path}`;
  const names: string[] = [];
  for (const name of whole.split("/")) {
    if (name === ".." && names.length > 0 && names.at(-1) !== "..") names.pop();
    else if (name !== "" && name !== ".") names.push(name);
  }
  return (whole.startsWith("/") ? "/" : "") + names.join("/") || ".";
}

import fs from "node:fs";
import path from "node:path";
import { editableText, legible, type PreparedFile, type Release } from "@trailnote/core";
import { hookOf, runPluginCode } from "@trailnote/core/internal";
import { type FileChange, followLinks, hookContext, type Project, pathInside } from "@trailnote/project";
import { changedFile } from "../transaction/place-changes.js";
import type { Checkout } from "../writers/writer.js";

/**
 * Every name that a file system may read as `.git`. Windows drops dots and spaces and has short names, and macOS drops
 * joiners.
 */
const GIT_FOLDER = /^(?:\.git|git~1)[. ]*(?::.*)?$/i;
const JOINERS = /[\u200c-\u200f\u202a-\u202e\u206a-\u206f\ufeff]/g;

/** The files that one plugin asks to write or delete. */
export interface PluginFiles {
  readonly plugin: string;
  readonly files: readonly PreparedFile[];
}

/**
 * The release's changes, followed by the removal of the written notes that it `consumes` and by the changes of
 * `prepare` hooks. Each hook sees all the changes before its own.
 */
export async function withPluginChanges(
  project: Project,
  checkout: Checkout,
  releases: readonly Release[],
  own: readonly FileChange[],
  dryRun: boolean,
  consumes: readonly PluginFiles[] = [],
): Promise<FileChange[]> {
  const prepare = hookOf(project.settings.plugins, "prepare");
  if (prepare.plugins.length === 0 && consumes.length === 0) return [...own];
  const root = fs.realpathSync.native(checkout.workTree);
  const realOf = (name: string): string => followLinks(path.resolve(root, name));
  const changes = new Map(own.map((change) => [realOf(change.path), change]));
  // If the release itself changes a file twice, `placeChanges` reports that.
  const doubles = own.filter((change) =>
    Buffer.compare(change.after, changes.get(realOf(change.path))?.after ?? change.after),
  );
  async function read(name: string): Promise<Uint8Array | null> {
    const change = changes.get(changedFile(root, { path: name, isDeleted: true })) ?? changes.get(realOf(name));
    if (!change) return project.files.read(path.posix.normalize(name));
    return change.isDeleted ? null : change.after;
  }

  async function add({ path: written, content }: PreparedFile): Promise<void> {
    const name = allowedPath(checkout, root, written, content === null);
    const real = path.resolve(root, name);
    const earlier = changes.get(real);
    const before = earlier ? earlier.before : await project.files.read(name);
    if (content === null) {
      if (before === null) changes.delete(real);
      else changes.set(real, { path: name, before, after: new Uint8Array(), isDeleted: true });
      return;
    }
    const twin = [...changes.keys()].find((other) => other !== real && isInTheWay(other, real));
    if (twin) throw new Error(`${written} cannot be written beside ${changes.get(twin)?.path}`);
    const after = typeof content === "string" ? storedLike(before, content, name) : Uint8Array.from(content);
    if (before && Buffer.compare(before, after) === 0) changes.delete(real);
    else changes.set(real, { path: earlier?.path ?? name, before, after });
  }

  async function addAll(files: readonly PreparedFile[]): Promise<void> {
    for (const file of files) await add(file);
  }

  for (const { plugin, files } of consumes) await runPluginCode(plugin, "in a source", () => addAll(files));
  const changedPaths = (): string[] => Array.from(changes.values(), (change) => change.path);
  const context = hookContext(project, { dryRun, read, changedPaths });
  for (const release of releases) await prepare.call([release, context], addAll);
  return [...changes.values(), ...doubles];
}

/** Returns the path from the root with symbolic links resolved, and throws if a commit could not hold it. */
function allowedPath({ gitDir, commonDir }: Checkout, root: string, written: string, isDeleted: boolean): string {
  if (/^$|\0|[\\/]$/.test(written)) throw new Error(`${JSON.stringify(written)} is not the path of a file`);
  const real = changedFile(root, { path: written.replaceAll("\\", "/"), isDeleted });
  const name = pathInside(root, real);
  if (name === null || path.isAbsolute(written)) throw new Error(`${written} is outside the work tree`);
  const parts = [...name.split("/"), ...written.split(/[\\/]/)];
  const isGits =
    parts.some((part) => GIT_FOLDER.test(part.replace(JOINERS, ""))) ||
    [gitDir, commonDir].some((folder) => pathInside(followLinks(folder).toLowerCase(), real.toLowerCase()) !== null);
  if (isGits) throw new Error(`${written} is inside .git`);
  if (fs.statSync(real, { throwIfNoEntry: false })?.isDirectory()) throw new Error(`${written} is a folder`);
  for (let folder = path.posix.dirname(name); folder !== "."; folder = path.posix.dirname(folder)) {
    if (fs.existsSync(path.join(root, folder, ".git"))) throw new Error(`${written} is in another repository`);
  }
  return name;
}

/** Whether one path is the other's folder, or both name one file on a case-insensitive file system. */
function isInTheWay(a: string, b: string): boolean {
  const [one, other] = [a.toLowerCase() + path.sep, b.toLowerCase() + path.sep];
  return one.startsWith(other) || other.startsWith(one);
}

/** `read` returns decoded text, so the file's encoding, byte-order mark and line endings are restored here. */
function storedLike(before: Uint8Array | null, content: string, name: string): Uint8Array {
  if (before === null) return Buffer.from(content);
  const file = editableText(before, name);
  const lineEnd = /\r\n|\n/.exec(file.text)?.[0] ?? "\n";
  const text = content.replace(/(?<!\r)\n/g, lineEnd);
  const stored = file.encoding === "legacy" ? inWindows1252(text, file.text, name) : text;
  return file.edited([{ start: 0, end: file.text.length, text: stored }]);
}

/** Represents each byte as `decodeLossless` does. Characters that the old text has in UTF-8 stay in UTF-8. */
function inWindows1252(text: string, old: string, name: string): string {
  const carried = Array.from({ length: 0x80 }, (_, at) => String.fromCharCode(0xdc80 + at));
  const bytes = new Map(carried.map((byte) => [legible(byte), byte]));
  return text.replace(/[^\0-\x7f]/gu, (character) => {
    const stored = old.includes(character) ? character : bytes.get(character);
    if (stored === undefined) throw new Error(`${name} is not in UTF-8, and cannot hold "${character}"`);
    return stored;
  });
}

import { compareVersions, type EditableFiles, type PackageChange, parseVersion } from "@trailnote/core";
import { Edits, folderAt, foldersUpFrom, inFolder, type Manifest } from "@trailnote/manifests";
import { directives, readGoFile } from "./go-mod.js";

interface Module {
  readonly folder: string;
  readonly file: Manifest;
  /** The versions that the module will require after the release, keyed by module path. */
  readonly requires: Map<string, string>;
  /** The paths whose version the release raises. */
  readonly raised: Set<string>;
}

export function isBelow(version: string, other: string): boolean {
  const [a, b] = [version, other].map((text) => parseVersion(text.slice(1)));
  return !!a && !!b && compareVersions(a, b) < 0;
}

/** Raises the `require` lines, and anything else that the go command would then report as out of date. */
export async function raiseRequirements(
  changes: readonly PackageChange[],
  folders: readonly string[],
  files: EditableFiles,
): Promise<void> {
  const modules = new Map<string, Module>();
  for (const folder of new Set([...folders, ...changes.map((change) => change.folder)])) {
    const file = await readGoFile(files, inFolder(folder, "go.mod"));
    if (!file) continue;
    const requires = directives(file, "require").map(
      ([path, version]) => [path?.value ?? "", version?.value ?? ""] as const,
    );
    modules.set(folder, { folder, file, requires: new Map(requires), raised: new Set() });
  }
  for (const { folder, ranges } of changes) {
    for (const { name, to } of ranges) raise(modules.get(folder), name, to);
  }
  propagateRequirements(modules);

  const edits = new Edits(files);
  const all = [...modules.values()];
  for (const module of all.filter(({ raised }) => raised.size > 0)) {
    const { folder, file, requires, raised } = module;
    for (const [path, version] of directives(file, "require")) {
      if (path && raised.has(path.value)) edits.set(file, version, requires.get(path.value) ?? "");
    }
    const works = await Promise.all(
      foldersUpFrom(folder).map((above) => readGoFile(files, inFolder(above, "go.work"))),
    );
    await warnOfVendoring(files, folder, "mod");
    const work = works.find(Boolean);
    if (work) await warnOfVendoring(files, inFolder(work.file, ".."), "work");
    for (const path of raised) {
      const replaced = [file, work].filter((one) => one && keepReplaced(edits, one, module, path, all));
      if (replaced.length > 0) continue;
      files.warn(
        `${file.file} now requires ${path} ${requires.get(path)}, which go.sum lacks: once the tags are pushed, run "go mod tidy" in ${folder || "the root"}, and commit it`,
      );
    }
  }
  await edits.save();
}

/** The go command refuses to build while this list names other versions than go.mod does. */
async function warnOfVendoring(files: EditableFiles, folder: string, owner: "mod" | "work"): Promise<void> {
  const list = inFolder(folder, "vendor/modules.txt");
  const text = await files.read(list);
  if (text === undefined || text.startsWith("## workspace") !== (owner === "work")) return;
  files.warn(
    `${list} lists a requirement that changes: run "go ${owner} vendor" in ${folder || "the root"}, and commit it`,
  );
}

function raise(module: Module | undefined, path: string, version: string): boolean {
  if (!module || !isBelow(module.requires.get(path) ?? "", version)) return false;
  module.requires.set(path, version);
  module.raised.add(path);
  return true;
}

/**
 * If a module replaces another with a local folder, it sees that module's new requirements immediately, and must not
 * require lower versions itself.
 */
function propagateRequirements(modules: ReadonlyMap<string, Module>): void {
  const changed = [...modules.values()];
  for (const used of changed) {
    for (const user of used.raised.size > 0 ? modules.values() : []) {
      const isUser = directives(user.file, "replace").some(
        (words) =>
          user.requires.has(words[0]?.value ?? "") && folderAt(user.folder, words.at(-1)?.value ?? "") === used.folder,
      );
      const raised = isUser ? [...used.raised].filter((path) => raise(user, path, used.requires.get(path) ?? "")) : [];
      if (raised.length > 0) changed.push(user);
    }
  }
}

/**
 * Returns whether the file has a `replace` for the path. A `replace` for a specific version is updated to the new
 * version, or duplicated if both versions are in use.
 */
function keepReplaced(edits: Edits, file: Manifest, module: Module, path: string, all: readonly Module[]): boolean {
  const next = module.requires.get(path) ?? "";
  const old = directives(module.file, "require").find(([one]) => one?.value === path)?.[1]?.value ?? "";
  const lines = directives(file, "replace").filter(([one]) => one?.value === path);
  if (lines.some(([, version]) => version?.value === "=>" || version?.value === next)) return true;
  const version = lines.find(([, one]) => one?.value === old)?.[1];
  if (!version) return false;
  if (all.some(({ requires }) => requires.get(path) === old)) {
    const start = file.text.lastIndexOf("\n", version.start) + 1;
    const rest = /.*/.exec(file.text.slice(version.end))?.[0];
    const duplicate =
      file.text.slice(start, version.start) + next + rest + (file.text.includes("\r\n") ? "\r\n" : "\n");
    edits.replace(file.file, { start, end: start, text: duplicate });
  } else edits.set(file, version, next);
  return true;
}

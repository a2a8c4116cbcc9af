import { inFolder, readIfValid, relativePath } from "@trailnote/manifests";
import { type Project, textFiles } from "@trailnote/project";
import picomatch from "picomatch";
import type { VersionFile } from "../discovery.js";
import type { Options } from "./options.js";

const VERSION = /\d+\.\d+\.\d+(?:-[\w.]+)?(?:\+[-\w.]+)?/;
const MARK = /x-release-please-(start-)?(major|minor|patch|version-date|version|date|end)/;
/** How much of a long line a pattern keeps on each side of the version. */
const CONTEXT = 60;

/** One item of `extra-files`. */
interface ExtraFile {
  /** From the repository's root. */
  readonly path: string;
  readonly isGlob?: boolean | undefined;
  /** The dotted key of the value to change. A star stands for any one name. */
  readonly key?: string | undefined;
  /** Whether the file's x-release-please marks count. */
  readonly hasMarks: boolean;
}

/** The `versionFiles` entries for a package's `extra-files` and `version-file`. */
export async function extraFiles(options: Options, folder: string, project: Project): Promise<VersionFile[]> {
  const fromRoot = (path: string): string => inFolder(path.startsWith("/") ? "" : folder, path);
  const entries: VersionFile[] = [];
  for (const [index, written] of (options.list("extra-files") ?? []).entries()) {
    const item = options.child(written, `extra-files.${index}`);
    const extra = typeof written === "string" ? namedFile(fromRoot(written)) : describedFile(item, fromRoot);
    if (!extra) {
      item.skipAll('Only a path to one value can be converted. Add the file to "versionFiles" with a "pattern".');
      continue;
    }
    const found = entries.length;
    for (const file of await matchingFiles(extra, project)) {
      const { places, otherMarks } = await versionPlaces(file, extra, project);
      entries.push(...places.map((place) => ({ path: relativePath(folder, file), ...place })));
      for (const mark of otherMarks)
        item.report(
          `${mark} in ${file}`,
          "Only whole versions are written. For anything else, use a plugin's prepare hook.",
        );
    }
    if (entries.length === found) item.skipAll(`No version was found at the named place in ${extra.path}.`);
  }

  const versionFile =
    options.text("version-file") ?? (options.text("release-type") === "simple" ? "version.txt" : undefined);
  if (versionFile !== undefined) {
    const path = relativePath(folder, fromRoot(versionFile));
    const text = (await textFiles(project.files).read(fromRoot(versionFile))) ?? "";
    const line = text.split(/\r?\n/).find((one) => VERSION.test(one));
    if (line === undefined) options.skip("version-file", `No version was found in ${versionFile}.`);
    else entries.push(text.replace(VERSION, "").trim() === "" ? path : { path, pattern: patternFor(line) });
  }
  return entries;
}

/** A file that is named by its path alone has its marks changed, and its top-level version if it is structured. */
function namedFile(path: string): ExtraFile {
  const key = path.endsWith(".xml") ? "*.version" : /\.(?:json|ya?ml|toml)$/.test(path) ? "version" : undefined;
  return { path, key, hasMarks: true };
}

function describedFile(item: Options, fromRoot: (path: string) => string): ExtraFile | undefined {
  const [type, path, isGlob] = [item.text("type"), item.text("path"), item.flag("glob")];
  if (path === undefined) return undefined;
  if (type === "generic") return { path: fromRoot(path), isGlob, hasMarks: true };
  const key =
    type === "pom"
      ? "project.version"
      : type === "xml"
        ? keyOfXPath(item.text("xpath"))
        : keyOfJsonPath(item.text("jsonpath"));
  return key === undefined ? undefined : { path: fromRoot(path), isGlob, key, hasMarks: false };
}

/** `$.packages['a'][0].version` gives `packages.a.0.version`. Undefined for a filter or a search at any depth. */
function keyOfJsonPath(path = ""): string | undefined {
  const key = path.replace(/\[(?:'([^']*)'|"([^"]*)"|(\d+|\*))\]/g, ".$1$2$3").replace(/^\$\./, "");
  return /^$|^\.|\.\.|[[\]$]/.test(key) ? undefined : key;
}

/** `//project/version` gives `**.project.version`. An attribute is a child, as it is in `versionFiles`. */
function keyOfXPath(path = ""): string | undefined {
  const plain = path.replace(/\*\[local-name\(\)\s*=\s*['"]([\w.-]+)['"]\]/g, "$1");
  if (!/^\/?(?:\/@?[\w.*-]+)+$/.test(plain)) return undefined;
  return plain.replace(/^\/\//, "**/").replace(/^\//, "").replace(/\/@?/g, ".");
}

async function matchingFiles({ path, isGlob }: ExtraFile, { files }: Project): Promise<string[]> {
  if (!isGlob) return path === "" || path.startsWith("..") ? [] : [path];
  const matches = picomatch(path, { dot: true });
  return (await files.list(() => true)).filter((file) => matches(file));
}

async function versionPlaces(
  file: string,
  { key, hasMarks }: ExtraFile,
  project: Project,
): Promise<{ places: ({ key: string } | { pattern: string })[]; otherMarks: string[] }> {
  const files = textFiles(project.files);
  const text = (await files.read(file)) ?? "";
  const marked = hasMarks ? markedLines(text) : [];
  const patterns = marked
    .filter(({ mark, line }) => mark.startsWith("version") && VERSION.test(line))
    .map(({ line }) => patternFor(line));
  const otherMarks = marked.filter(({ mark }) => mark !== "version").map(({ mark }) => `x-release-please-${mark}`);

  const keys: string[] = [];
  for (const value of key === undefined ? [] : ((await readIfValid(files, file))?.values ?? [])) {
    if (!isAtKey(value.keys, key ?? "") || !VERSION.test(String(value.value))) continue;
    // A key cannot name the version inside a range such as ^1.2.0, but the text of its line can.
    if (/^v?\d/.test(String(value.value))) keys.push(value.keys.join("."));
    else patterns.push(patternFor(text.slice(text.lastIndexOf("\n", value.start) + 1, value.end)));
  }
  const places = [
    ...[...new Set(keys)].map((key) => ({ key })),
    ...[...new Set(patterns)].map((pattern) => ({ pattern })),
  ];
  return { places, otherMarks: [...new Set(otherMarks)] };
}

function isAtKey(keys: readonly string[], key: string): boolean {
  if (key.startsWith("**.")) return keys.some((_, start) => isAtKey(keys.slice(start), key.slice(3)));
  const names = key.split(".");
  const matchesWithStars =
    names.length === keys.length && names.every((name, index) => name === "*" || name === keys[index]);
  return matchesWithStars || keys.join(".") === key;
}

/** The lines that have a mark of their own or are inside a marked block. */
function markedLines(text: string): { mark: string; line: string }[] {
  const marked: { mark: string; line: string }[] = [];
  let block: string | undefined;
  for (const line of text.split(/\r?\n/)) {
    const [, start, mark = block] = MARK.exec(line) ?? [];
    if (start) block = mark;
    else if (mark === "end") block = undefined;
    else if (mark !== undefined) marked.push({ mark, line });
  }
  return marked;
}

/** The line as a `pattern`, with `{version}` in place of its first version. */
function patternFor(line: string): string {
  const { 0: version = "", index = 0 } = VERSION.exec(line) ?? { index: 0 };
  const [before, after] = [line.slice(0, index), line.slice(index + version.length)];
  return `${before.slice(-CONTEXT)}{version}${after.slice(0, CONTEXT)}`.trim();
}

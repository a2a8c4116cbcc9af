import type { EcosystemFiles } from "@trailnote/core";
import { folderAt, inFolder, type Manifest, readManifest, type StringValue } from "@trailnote/manifests";
import { normalName } from "./requirements.js";

export interface VersionPlace extends Pick<StringValue, "value" | "start" | "end"> {
  readonly file: string;
}

const LITERAL = String.raw`["']v?(?<version>\d[\w.+!-]*)["']`;
/**
 * Matches an assignment, which may have a type annotation or several targets, as in
 * `__version__: str = VERSION = "1.0"`.
 */
const assignmentTo = (name: string): RegExp =>
  new RegExp(String.raw`^(?:\w+ *= *){0,3}${name} *(?::[^=\r\n]*)?= *(?:\w+ *= *){0,3}${LITERAL}`, "dm");
const VERSION_ONLY = /^\s*v?(?<version>\d[\w.+!-]*)\s*$/d;

/** Finds the places where a project declares its version. There are none if the version comes from tags. */
export async function versionPlaces(
  folder: string,
  pyproject: Manifest | undefined,
  files: EcosystemFiles,
): Promise<VersionPlace[]> {
  // Poetry's version is only a placeholder if a plugin derives the real one from tags.
  const isPlaceholder = pyproject?.isTrue("tool", "poetry-dynamic-versioning", "enable");
  const poetry = isPlaceholder ? undefined : pyproject?.string("tool", "poetry", "version");
  const stated = [pyproject?.string("project", "version"), poetry].filter((value) => value !== undefined);
  if (pyproject && stated.length > 0) return stated.map((value) => ({ ...value, file: pyproject.file }));
  const place = (pyproject && (await dynamicPlace(folder, pyproject, files))) ?? (await setupPlace(folder, files));
  return place ? [place] : [];
}

async function dynamicPlace(
  folder: string,
  pyproject: Manifest,
  files: EcosystemFiles,
): Promise<VersionPlace | undefined> {
  const tool = (keys: string): string | undefined => pyproject.strings("tool", ...keys.split("."))[0]?.value;
  const attribute = tool("setuptools.dynamic.version.attr");
  if (attribute) {
    const roots = [tool("setuptools.package-dir."), tool("setuptools.packages.find.where.*")];
    const [top = ""] = attribute.split(".");
    const own = tool(`setuptools.package-dir.${top}`);
    return inAttribute(files, folder, own ? attribute.replace(top, own) : attribute, roots);
  }
  const file = tool("setuptools.dynamic.version.file") ?? tool("setuptools.dynamic.version.file.*");
  if (file) return inFile(files, folderAt(folder, file), VERSION_ONLY);

  for (const [name, sources] of [
    ["hatch", ["regex", "code"]],
    ["pdm", ["file"]],
  ] as const) {
    const [path, pattern] = [tool(`${name}.version.path`), tool(`${name}.version.pattern`)];
    if (!path || !sources.some((source) => source === (tool(`${name}.version.source`) ?? "regex"))) continue;
    return inFile(
      files,
      folderAt(folder, path),
      (pattern && compile(pattern)) || assignmentTo("(?:__version__|VERSION|version)"),
    );
  }
  const isFlit = pyproject.string("build-system", "build-backend")?.value.startsWith("flit");
  const module = tool("flit.module.name") ?? normalName(pyproject.string("project", "name")?.value ?? "");
  return isFlit ? inAttribute(files, folder, `${module.replaceAll("-", "_")}.__version__`, []) : undefined;
}

async function setupPlace(folder: string, files: EcosystemFiles): Promise<VersionPlace | undefined> {
  const setup = await readManifest(files, inFolder(folder, "setup.cfg"));
  const version = setup?.strings("metadata", "*").find(({ keys }) => keys[1]?.toLowerCase() === "version");
  if (!setup || !version) return undefined;
  const [, directive, argument = ""] = /^(attr|file):\s*(.*)/.exec(version.value) ?? [];
  if (directive === "file") return inFile(files, folderAt(folder, argument), VERSION_ONLY);
  const root = /^=\s*(.+)/.exec(setup.string("options", "package_dir")?.value ?? "")?.[1];
  if (directive === "attr") return inAttribute(files, folder, argument, [root]);
  const { 0: whole, 1: lead = "", 2: value = "" } = /^(["']?v?)(\d[\w.+!-]*)["']?$/.exec(version.value) ?? [];
  const start = version.start + lead.length;
  return whole ? { file: setup.file, value, start, end: start + value.length } : undefined;
}

/** Finds an attribute such as `kite.about.VERSION`, searching the folders that may contain modules. */
async function inAttribute(
  files: EcosystemFiles,
  folder: string,
  attribute: string,
  roots: readonly (string | undefined)[],
): Promise<VersionPlace | undefined> {
  const parts = attribute.split(".");
  const name = parts.pop() ?? "";
  for (const root of /^\w+$/.test(name) ? [...roots, "", "src"] : []) {
    const module = root === undefined ? undefined : folderAt(folder, inFolder(root, ...parts));
    const place = module === undefined ? undefined : await inModule(files, module, name);
    if (place) return place;
  }
  return undefined;
}

/** Finds the assignment in a module, following one import from a sibling module if necessary. */
async function inModule(
  files: EcosystemFiles,
  module: string,
  name: string,
  mayFollow = true,
): Promise<VersionPlace | undefined> {
  for (const file of [inFolder(module, "__init__.py"), `${module}.py`]) {
    const place = await inFile(files, file, assignmentTo(name));
    if (place) return place;
    const imported = new RegExp(String.raw`^from +\w*\.(\w+) +import .*\b${name}\b`, "m");
    const other = mayFollow ? imported.exec((await files.read(file)) ?? "")?.[1] : undefined;
    if (other) return inModule(files, inFolder(file, "..", other), name, false);
  }
  return undefined;
}

async function inFile(
  files: EcosystemFiles,
  file: string | undefined,
  pattern: RegExp,
): Promise<VersionPlace | undefined> {
  const text = file === undefined ? undefined : await files.read(file);
  const indices = text === undefined ? undefined : pattern.exec(text)?.indices;
  const [start, end] = indices?.groups?.version ?? indices?.[1] ?? [];
  if (file === undefined || text === undefined || start === undefined || end === undefined) return undefined;
  return { file, start, end, value: text.slice(start, end) };
}

/**
 * Compiles a project's own pattern, which is in Python's syntax. Returns undefined if JavaScript does not support it.
 */
function compile(pattern: string): RegExp | undefined {
  const source = pattern
    .replace(/^\(\?i\)/, "")
    .replaceAll("(?P<", "(?<")
    .replace(/\(\?P=(\w+)\)/g, "\\k<$1>");
  try {
    return new RegExp(source, pattern.startsWith("(?i)") ? "dim" : "dm");
  } catch {
    return undefined;
  }
}

import { type HookContext, TrailnoteError } from "@trailnote/core";
import { inFolder, type Manifest, readManifest } from "@trailnote/manifests";

export interface FragmentType {
  /** The word in a fragment's file name, such as `bugfix`. */
  readonly id: string;
  readonly title: string;
  /** With false, the changelog lists only the issues of these fragments. */
  readonly showsContent: boolean;
}

export interface TowncrierSection {
  /** The main section has no name. */
  readonly name: string;
  readonly folder: string;
}

/** A `[tool.towncrier]` table with its defaults filled in. Paths are from the repository's root. */
export interface TowncrierConfig {
  readonly file: string;
  readonly projectName: string;
  /** With false, the project's name is derived from its package. */
  readonly hasName: boolean;
  readonly changelog: string;
  readonly markup: "markdown" | "rst";
  /** With false, `changelog` is a format that gives each release its own file. */
  readonly isSingleFile: boolean;
  readonly startString: string;
  /** Undefined for towncrier's default template. */
  readonly template: string | undefined;
  /** Undefined where the template writes the title, and false where there is no title. */
  readonly titleFormat: string | false | undefined;
  readonly issueFormat: string | undefined;
  readonly issuePattern: RegExp | undefined;
  readonly underlines: readonly string[];
  readonly wraps: boolean;
  readonly allBullets: boolean;
  readonly orphanPrefix: string;
  readonly ignore: readonly string[];
  readonly sections: readonly TowncrierSection[];
  readonly types: readonly FragmentType[];
}

type Files = Pick<HookContext, "read">;

const TABLE = ["tool", "towncrier"];
const DEFAULT_TYPES: readonly FragmentType[] = [
  { id: "feature", title: "Features", showsContent: true },
  { id: "bugfix", title: "Bugfixes", showsContent: true },
  { id: "doc", title: "Improved Documentation", showsContent: true },
  { id: "removal", title: "Deprecations and Removals", showsContent: true },
  { id: "misc", title: "Misc", showsContent: false },
];
const TITLE_FIELDS = ["name", "version", "project_date"];

/**
 * The configuration for the project in a folder. A folder with none of its own uses the root's, as it would with
 * `towncrier build --config towncrier.toml --dir <folder>`.
 */
export async function readTowncrierConfig(files: Files, folder: string): Promise<TowncrierConfig | undefined> {
  for (const home of new Set([folder, ""])) {
    for (const name of ["towncrier.toml", "pyproject.toml"]) {
      const manifest = await readManifest(files, inFolder(home, name));
      if (manifest?.has(...TABLE)) return configIn(manifest, folder);
    }
  }
  return undefined;
}

function configIn(manifest: Manifest, folder: string): TowncrierConfig {
  const { text, list, flag, format, refuse } = optionReader(manifest);
  const isSingleFile = flag("single_file") ?? true;
  const filename = (isSingleFile ? text("filename") : format("filename", TITLE_FIELDS)) ?? "NEWS.rst";
  const template = text("template") ?? "towncrier:default";
  const isDefaultTemplate = /^towncrier(?:\.templates)?:default(?:\.md|\.rst)?$/.test(template);
  const isMarkdownFile = filename.endsWith(".md");
  const isMarkdown = isDefaultTemplate
    ? template.endsWith(".md") || (isMarkdownFile && !template.endsWith(".rst"))
    : /\.(?:mdx?|markdown)$/i.test(filename) || (!filename.endsWith(".rst") && /\.md\b/.test(template));
  const marker = "towncrier release notes start";

  const directory = text("directory");
  const fragmentsIn = (path: string): string =>
    directory === undefined
      ? inFolder(folder, text("package_dir") ?? "", text("package") ?? "", path, "newsfragments")
      : inFolder(folder, directory, path);
  const sections = manifest.keys(...TABLE, "section").map((at) => ({
    name: text("section", at, "name") ?? "",
    folder: fragmentsIn(text("section", at, "path") ?? refuse(["section", at], "has no path")),
  }));

  // `underlines` is a list of characters, or one string that holds them.
  const underlines = text("underlines", "0") === undefined ? [...(text("underlines") ?? "=-~")] : list("underlines");

  return {
    file: manifest.file,
    projectName: text("name") || titleCase(text("package") ?? ""),
    hasName: Boolean(text("name")),
    changelog: inFolder(folder, filename),
    markup: isMarkdown ? "markdown" : "rst",
    isSingleFile,
    startString: text("start_string") || (isMarkdownFile ? `<!-- ${marker} -->\n` : `.. ${marker}\n`),
    template: isDefaultTemplate ? undefined : inFolder(manifest.file, "..", template),
    titleFormat: manifest.isFalse(...TABLE, "title_format") ? false : format("title_format", TITLE_FIELDS) || undefined,
    issueFormat: format("issue_format", ["issue"]),
    issuePattern: issuePatternIn(manifest),
    underlines,
    wraps: flag("wrap") ?? false,
    allBullets: flag("all_bullets") ?? true,
    orphanPrefix: text("orphan_prefix") ?? "+",
    ignore: list("ignore"),
    sections: sections.length > 0 ? sections : [{ name: "", folder: fragmentsIn("") }],
    types: typesIn(manifest),
  };
}

/** `fragment` tables come in alphabetical order, and `type` tables in the order of the file. */
function typesIn(manifest: Manifest): readonly FragmentType[] {
  const { text, flag, refuse } = optionReader(manifest);
  const named = manifest
    .keys(...TABLE, "fragment")
    .sort()
    .map((id) => ({
      id,
      title: text("fragment", id, "name") ?? id.charAt(0).toUpperCase() + id.slice(1).toLowerCase(),
      showsContent: flag("fragment", id, "showcontent") ?? true,
    }));
  if (named.length > 0) return named;

  const listed = manifest.keys(...TABLE, "type").map((at) => {
    const title = text("type", at, "name") ?? refuse(["type", at], "has no name");
    const id = text("type", at, "directory") ?? title.toLowerCase();
    return { id, title, showsContent: flag("type", at, "showcontent") ?? true };
  });
  return listed.length > 0 ? listed : DEFAULT_TYPES;
}

function issuePatternIn(manifest: Manifest): RegExp | undefined {
  const { text, refuse } = optionReader(manifest);
  const pattern = text("issue_pattern");
  if (!pattern) return undefined;
  // These parts of Python's syntax are spelled differently in JavaScript.
  const source = pattern.replace(/^\(\?i\)|\\A|\\Z/g, "").replaceAll("(?P<", "(?<");
  try {
    return new RegExp(`^(?:${source})$`, pattern.startsWith("(?i)") ? "i" : "");
  } catch {
    return refuse(["issue_pattern"], "is not a regular expression that JavaScript can read");
  }
}

/** Reads options by their keys within the table, and refuses a wrong one with its file and line. */
function optionReader(manifest: Manifest) {
  function refuse(keys: readonly string[], problem: string): never {
    const path = [...TABLE, ...keys];
    const value = manifest.values.find((one) => path.every((key, at) => one.keys[at] === key));
    const message = `${manifest.where(value ?? { start: 0 })}: the towncrier option "${keys.join(".")}" ${problem}`;
    throw new TrailnoteError("bad-config", message, "Fix the option, then try again.");
  }
  const text = (...keys: string[]): string | undefined => manifest.string(...TABLE, ...keys)?.value;
  const list = (key: string): string[] => manifest.strings(...TABLE, key, "*").map(({ value }) => value);

  function flag(...keys: string[]): boolean | undefined {
    if (!manifest.has(...TABLE, ...keys)) return undefined;
    if (manifest.isFalse(...TABLE, ...keys)) return false;
    return manifest.isTrue(...TABLE, ...keys) || refuse(keys, "must be true or false");
  }

  function format(key: string, fields: readonly string[]): string | undefined {
    for (const [whole, field] of text(key)?.matchAll(FORMAT_FIELD) ?? []) {
      if (field !== undefined && !fields.includes(field)) {
        refuse([key], `has the unknown field ${whole}. Expected one of: ${fields.join(", ")}`);
      }
    }
    return text(key);
  }
  return { text, list, flag, format, refuse };
}

const FORMAT_FIELD = /\{\{|\}\}|\{([^{}]*)\}/g;

/** Fills the named fields of a Python format string. */
export function fillFormat(format: string, values: Readonly<Record<string, string>>): string {
  return format.replace(FORMAT_FIELD, (whole, field?: string) =>
    field === undefined ? whole.charAt(0) : (values[field] ?? whole),
  );
}

/** As Python's `str.title`, which towncrier applies to the package's name. */
const titleCase = (name: string): string =>
  name.replace(/\p{L}+/gu, (word) => word.charAt(0).toUpperCase() + word.slice(1).toLowerCase());

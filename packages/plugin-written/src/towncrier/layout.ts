import {
  type HookContext,
  type Release,
  type SectionLayout,
  splitTag,
  type TextEdit,
  type WrittenNote,
} from "@trailnote/core";
import { type Changelog, headingFor, readChangelog } from "@trailnote/core/internal";
import { fillFormat, type TowncrierConfig } from "./config.js";
import { defaultTemplate, type Template, underlined } from "./default-template.js";
import { groupEntries } from "./entries.js";
import type { Fragment } from "./fragments.js";
import { imitatedTemplate } from "./imitated-template.js";

export interface FragmentNote extends WrittenNote {
  readonly fragment: Fragment;
}

/** Writes a release as `towncrier build` does. */
export function towncrierLayout(
  files: Pick<HookContext, "read">,
  config: TowncrierConfig,
  taggedVersions: readonly string[],
): SectionLayout<FragmentNote> {
  function pathFor(release: Pick<Release, "version" | "date">): string {
    return config.isSingleFile ? config.changelog : fillFormat(config.changelog, titleFields(config, release));
  }

  /** The file that holds the previous release. */
  async function pastChangelog({ previousTag }: Release): Promise<Changelog> {
    const path = pathFor({ version: splitTag(previousTag ?? "")?.version.text ?? null, date: null });
    return readChangelog((await files.read(path)) ?? "", path, taggedVersions);
  }

  async function templateFor(release: Release): Promise<Template> {
    if (config.template === undefined) return defaultTemplate(config);
    const evidence = { changelog: await pastChangelog(release), jinja: await files.read(config.template) };
    return imitatedTemplate(config, evidence, release.version ?? "") ?? defaultTemplate(config);
  }

  return {
    markup: config.markup,
    path: pathFor,
    async body({ notes, added }, release) {
      const fragments = notes.map(({ note }) => note.fragment);
      const body = (await templateFor(release)).body(groupEntries(config, fragments, added));
      return config.wraps ? body.replace(/.+/g, (line) => wrapLine(line, config)) : body;
    },
    async place({ changelog, body }, release) {
      const { opening, closing } = await templateFor(release);
      const past = await pastChangelog(release);
      const isCopied = config.template !== undefined && past.released.length > 0;
      const heading = isCopied ? headingFor(past, release) : configuredHeading(config, release, past);
      const start = heading === undefined ? opening.slice(1) : heading + opening;
      return insertion(changelog, start + body, closing, config);
    },
  };
}

function titleFields({ projectName }: TowncrierConfig, { version, date }: Pick<Release, "version" | "date">) {
  return { name: projectName, version: version ?? "", project_date: date ?? "" };
}

function configuredHeading(config: TowncrierConfig, release: Release, { released }: Changelog): string | undefined {
  const { titleFormat, projectName, markup, underlines } = config;
  if (titleFormat === false && config.template === undefined) return undefined;
  const usualTitle = `${projectName ? "{name} " : ""}{version} ({project_date})`;
  const format = titleFormat || (markup === "markdown" ? `# ${usualTitle}` : usualTitle);

  // Some projects run towncrier with `--version v1.2.0` or with `--name`, which only their headings show.
  const [latest = "", earlier = ""] = released.slice(0, 2).map(({ title }) => title);
  const hasPrefix = /^[^\d\n]*\bv\d/.test(latest) && !format.includes("v{version}");
  const spelling = latest.split(" ").find((word) => word.toLowerCase() === projectName.toLowerCase());
  const isUsualSpelling = spelling !== undefined && !config.hasName && earlier.includes(spelling);

  const title = fillFormat(format, {
    name: isUsualSpelling ? spelling : projectName,
    version: `${hasPrefix ? "v" : ""}${release.version}`,
    project_date: release.date ?? "",
  });
  return markup === "markdown" ? title : underlined(title, underlines[0]);
}

/** The section goes below the start string, or at the top of a file that has none. */
function insertion(changelog: string, section: string, closing: string, config: TowncrierConfig): TextEdit[] {
  const { startString, isSingleFile } = config;
  const marker = isSingleFile ? changelog.indexOf(startString) : -1;
  const start = marker < 0 ? 0 : marker + startString.length;
  const rest = changelog.slice(start).trimStart();
  const text = rest === "" ? `${section.trimEnd()}\n` : section + closing;
  const end = changelog.length - rest.length;
  if (marker < 0) return [{ start, end, text }];
  return [
    { start: changelog.slice(0, marker).trimEnd().length, end: marker, text: "\n\n" },
    { start, end, text: `\n${text}` },
  ];
}

const WRAP_WIDTH = 79;
const TAB_WIDTH = 8;

/** Wraps at spaces only, as Python's `textwrap` does for towncrier. */
function wrapLine(line: string, { allBullets }: TowncrierConfig): string {
  const indent = allBullets || /^[-*] /.test(line) ? "  " : line.startsWith("#. ") ? "   " : "";
  const untabbed = line
    .split("\t")
    .reduce((text, part) => text + " ".repeat(TAB_WIDTH - (text.length % TAB_WIDTH)) + part);
  const lines: string[] = [];
  for (const [, space = "", word = ""] of untabbed.matchAll(/( *)([^ ]+)/g)) {
    const longer = (lines.at(-1) ?? "") + space + word;
    if ([...longer].length <= WRAP_WIDTH) lines.splice(-1, 1, longer);
    else lines.push(lines.length === 0 ? word : indent + word);
  }
  return lines.join("\n");
}

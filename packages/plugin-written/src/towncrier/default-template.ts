import { hangingIndent } from "../list-items.js";
import type { TowncrierConfig } from "./config.js";
import { citeIssue, compareIssues, type FragmentEntry, type SectionGroup, type TypeGroup } from "./entries.js";

/** How a release's entries are laid out below its heading. */
export interface Template {
  /** The line ends between the heading and the body. */
  readonly opening: string;
  body(sections: readonly SectionGroup[]): string;
  /** The text between the body and the previous release. */
  readonly closing: string;
}

export const NO_CHANGES = "No significant changes.";

/** Gives what the default templates of towncrier 24.8 give. */
export function defaultTemplate(config: TowncrierConfig): Template {
  if (config.markup === "markdown") {
    const body: Template["body"] = (sections) => sections.map((one) => markdownSection(one, config)).join("\n\n\n");
    return { opening: "\n\n", body, closing: "\n\n\n" };
  }
  return {
    opening: config.sections[0]?.name ? "\n" : "\n\n",
    body: (sections) =>
      sections.map((one, at) => `${at > 0 && !one.name ? "\n" : ""}${rstSection(one, config)}`).join("\n\n\n"),
    closing: "\n\n\n",
  };
}

export const underlined = (title: string, character = ""): string => `${title}\n${character.repeat([...title].length)}`;

const itemText = (text: string, { allBullets }: TowncrierConfig): string =>
  allBullets ? hangingIndent(text, 2) : text;

function rstSection({ name, types }: SectionGroup, config: TowncrierConfig): string {
  function item({ text, issues }: FragmentEntry): string {
    const cited = issues.map((issue) => citeIssue(issue, config)).join(", ");
    if (text === "") return `- ${cited}`;
    return `- ${itemText(text, config)}${issues.length > 0 ? ` (${cited})` : ""}`;
  }
  const [, upper, lower] = config.underlines;
  const lists = types.map(
    ({ type, entries }) => `${underlined(type.title, name ? lower : upper)}\n\n${entries.map(item).join("\n")}`,
  );
  return `${name ? `${underlined(name, upper)}\n\n` : ""}${lists.join("\n\n\n") || NO_CHANGES}`;
}

function markdownSection({ name, types }: SectionGroup, config: TowncrierConfig): string {
  const lists = types.map((group) => markdownList(group, config));
  return `${name ? `## ${name}\n\n` : ""}${lists.join("\n\n") || NO_CHANGES}`;
}

/** An `issue_format` may be a link definition. An entry then cites its label, and the definitions follow the list. */
function markdownList({ type, entries }: TypeGroup, config: TowncrierConfig): string {
  function item({ text, issues }: FragmentEntry): string {
    const shown = itemText(text, config);
    const cited = issues.map((issue) => citeIssue(issue, config).split(": ")[0]).join(", ");
    if (text === "" || issues.length === 0) return `- ${shown}${cited}`;
    const hasSubList = /\n {2}[-*] /.test(shown);
    return `- ${shown}${hasSubList ? "\n\n  " : " "}(${cited})`;
  }
  const list = `### ${type.title}\n\n${entries.map(item).join("\n")}`;
  return [list, ...linkDefinitions(entries, config)].join("\n\n");
}

/** One paragraph with the definitions for the entries' issues, or none where `issue_format` is not a definition. */
export function linkDefinitions(entries: readonly FragmentEntry[], config: TowncrierConfig): string[] {
  const issues = [...new Set(entries.flatMap((entry) => entry.issues))].sort(compareIssues);
  const definitions = issues.map((issue) => citeIssue(issue, config));
  return definitions[0]?.includes("]: ") ? [definitions.join("\n")] : [];
}

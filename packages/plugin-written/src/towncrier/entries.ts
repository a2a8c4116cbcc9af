import type { AddedEntry } from "@trailnote/core";
import { type FragmentType, fillFormat, type TowncrierConfig } from "./config.js";
import { type Fragment, sectionOfType } from "./fragments.js";

/** Fragments that have the same text make one entry. */
export interface FragmentEntry {
  /** Empty where only the issues are listed. */
  readonly text: string;
  readonly issues: readonly string[];
}

export interface TypeGroup {
  readonly type: FragmentType;
  readonly entries: readonly FragmentEntry[];
}

export interface SectionGroup {
  readonly name: string;
  /** Only the types that have entries. */
  readonly types: readonly TypeGroup[];
}

/** Puts the fragments in towncrier's order. The entries from commits follow those of the matching type. */
export function groupEntries(
  config: TowncrierConfig,
  fragments: readonly Fragment[],
  added: readonly AddedEntry[],
): SectionGroup[] {
  const types = [...config.types];
  const addedByType = new Map<FragmentType, FragmentEntry[]>();
  for (const { text, section, title } of added) {
    const matching = types.find(
      (type) => type.showsContent && (sectionOfType(type) === section || type.title === title),
    );
    const type = matching ?? { id: section, title, showsContent: true };
    if (!matching) types.push(type);
    addedByType.set(type, [...(addedByType.get(type) ?? []), { text, issues: [] }]);
  }

  const main = config.sections.find(({ name }) => name === "") ?? config.sections[0];
  return config.sections.map((section) => {
    const groups = types.map((type) => {
      const own = fragments.filter((fragment) => fragment.section === section && fragment.type === type);
      const fromCommits = section === main ? (addedByType.get(type) ?? []) : [];
      return { type, entries: [...entriesOf(own, config), ...fromCommits] };
    });
    return { name: section.name, types: groups.filter(({ entries }) => entries.length > 0) };
  });
}

/** The text that the changelog shows. An orphan has no issue to show in place of its text. */
export function shownText({ content, type, issue }: Fragment, { allBullets }: TowncrierConfig): string {
  if (!type.showsContent && issue !== undefined) return "";
  return allBullets ? content.trim() : content.trimEnd();
}

export function citeIssue(issue: string, { issueFormat }: TowncrierConfig): string {
  if (issueFormat !== undefined) return fillFormat(issueFormat, { issue });
  return /^[+-]?\d+$/.test(issue) ? `#${issue}` : issue;
}

function entriesOf(fragments: readonly Fragment[], config: TowncrierConfig): FragmentEntry[] {
  const issuesByText = new Map<string, string[]>();
  for (const fragment of fragments) {
    const text = shownText(fragment, config);
    const issues = issuesByText.get(text) ?? [];
    if (fragment.issue !== undefined) issues.push(fragment.issue);
    issuesByText.set(text, issues);
  }
  const entries = Array.from(issuesByText, ([text, issues]) => ({ text, issues: issues.sort(compareIssues) }));
  entries.sort(compareEntries);
  return config.allBullets ? entries : entries.sort((a, b) => bulletRank(a.text) - bulletRank(b.text));
}

const compareText = (a: string, b: string): number => (a < b ? -1 : Number(a > b));

/** Entries come in the order of their issues, and then the orphans in the order of their texts. */
function compareEntries(a: FragmentEntry, b: FragmentEntry): number {
  const orphanText = ({ text, issues }: FragmentEntry): string => (issues.length > 0 ? "" : text);
  const byIssue = a.issues.map((issue, at) => (at < b.issues.length ? compareIssues(issue, b.issues[at] ?? "") : 0));
  return compareText(orphanText(a), orphanText(b)) || byIssue.find(Boolean) || a.issues.length - b.issues.length;
}

/** Words come first, then names with a number such as `gh-4`, and then plain numbers. */
export function compareIssues(a: string, b: string): number {
  const rank = (issue: string): number => Number(/\d/.test(issue)) + Number(/^\d+$/.test(issue));
  const words = (issue: string): string => issue.replace(/\d+/, "");
  const number = (issue: string): number => Number(/\d+/.exec(issue)?.[0] ?? 0);
  return rank(a) - rank(b) || compareText(words(a), words(b)) || number(a) - number(b);
}

/** Where fragments bring their own bullets, each kind of list stays together, and paragraphs come last. */
function bulletRank(text: string): number {
  return text === "" ? -1 : ["- ", "* ", "#. ", ""].findIndex((bullet) => text.startsWith(bullet));
}

import type { Entry, Reference, Repository } from "@trailnote/core";
import type { ListItem, Paragraph, PhrasingContent } from "mdast";
import { append, literal } from "../inline/literal.js";
import { isSafeUrl, noteNodes } from "../inline/note.js";
import { multilineTexts, needsBlankLines, splitNote } from "../inline/note-blocks.js";
import { subjectNodes } from "../inline/subject.js";

export function linkNodes(
  text: string,
  url: string | null | undefined,
  into: PhrasingContent[] = [],
): PhrasingContent[] {
  if (!url || !isSafeUrl(url)) return literal(text, into);
  into.push({ type: "link", url, children: [{ type: "text", value: text }] });
  return into;
}

/** The entry's scope and text. */
export function textNodes({ scope, kind, text }: Entry): PhrasingContent[] {
  const nodes: PhrasingContent[] = [];
  if (scope) nodes.push({ type: "strong", children: literal(`${scope}:`) }, { type: "text", value: " " });
  return kind === "note" ? noteNodes(text, nodes) : subjectNodes(text, nodes);
}

/** The URL of one of the repository's own issues or pull requests is shown as its number. */
export function label({ text }: Reference, repository: Repository | null): string {
  if (/^[\da-f]{13,}$/.test(text)) return text.slice(0, 12);
  if (!repository?.url || !text.startsWith(`${repository.url}/`)) return text;
  const [, kind, number] =
    /^\/(?:-\/)?(issues|work_items|pulls?|merge_requests)\/(\d+)\/?$/.exec(text.slice(repository.url.length)) ?? [];
  return number === undefined ? text : `${kind === "merge_requests" ? "!" : "#"}${number}`;
}

export function referenceNodes(
  { references }: Entry,
  repository: Repository | null,
  into: PhrasingContent[] = [],
): PhrasingContent[] {
  references.forEach((reference, at) => {
    if (at > 0) append(into, "text", ", ");
    linkNodes(label(reference, repository), reference.url, into);
  });
  return into;
}

export function commitNodes(
  { commits }: Entry,
  repository: Repository | null,
  into: PhrasingContent[] = [],
): PhrasingContent[] {
  commits.forEach((id, at) => {
    if (at > 0) append(into, "text", ", ");
    linkNodes(id.slice(0, 7), repository?.commitUrl?.replaceAll("{id}", id), into);
  });
  return into;
}

/** A bot's weekly updates are folded into one entry, so that entry can have a year's worth of commits. */
const MOST_FOLDED = 5;

/** `#12, 1a2b3c4` */
export function sourceNodes(
  entry: Entry,
  repository: Repository | null,
  into: PhrasingContent[] = [],
): PhrasingContent[] {
  if (entry.guessed && entry.commits.length > MOST_FOLDED) {
    const newest = { ...entry, references: entry.references.slice(0, 1), commits: entry.commits.slice(0, 1) };
    append(sourceNodes(newest, repository, into), "text", ` and ${entry.commits.length - 1} more commits`);
    return into;
  }
  referenceNodes(entry, repository, into);
  if (entry.references.length > 0 && entry.commits.length > 0) append(into, "text", ", ");
  return commitNodes(entry, repository, into);
}

/** `text (#12, 1a2b3c4)` */
function entryLine(entry: Entry, repository: Repository | null): Paragraph {
  const children = textNodes(entry);
  if (entry.references.length + entry.commits.length > 0) {
    append(children, "text", children.length > 0 ? " (" : "(");
    append(sourceNodes(entry, repository, children), "text", ")");
  }
  return { type: "paragraph", children };
}

/** Markdown is slow to parse, and a message can hold any number of details. */
const MAX_MARKDOWN_DETAILS = 50;

/** If `shape` gives nothing, the entry gets the usual line, so that no format can lose an entry. */
export function entryItem(
  entry: Entry,
  repository: Repository | null,
  shape?: (entry: Entry) => ListItem["children"],
): ListItem {
  const multiline = entry.multiline && multilineTexts(entry);
  const note = multiline?.text === undefined ? undefined : splitNote(multiline.text);
  const shown = note ? { ...entry, text: note.lead } : entry;
  const shaped = shape?.(shown);
  const line = shaped?.length ? shaped : [entryLine(shown, repository)];
  let children = line;
  if (note) children = note.lead === "" && !entry.scope ? [...note.blocks, ...line] : [...line, ...note.blocks];
  for (const [at, detail] of entry.details.entries()) {
    if (at < MAX_MARKDOWN_DETAILS) children.push(...detailBlocks(detail, multiline?.details[at]));
    else children.push({ type: "paragraph", children: subjectNodes(detail) });
  }
  return { type: "listItem", spread: line.length > 1 || (children.length > 1 && needsBlankLines(children)), children };
}

function detailBlocks(detail: string, multiline: string | undefined): ListItem["children"] {
  if (multiline === undefined) return [{ type: "paragraph", children: noteNodes(detail) }];
  const { lead, blocks } = splitNote(multiline);
  return lead === "" ? blocks : [{ type: "paragraph", children: noteNodes(lead) }, ...blocks];
}

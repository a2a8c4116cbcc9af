import type { Entry, Reference, Repository } from "@trailnote/core";
import type { ListItem, Paragraph, PhrasingContent } from "mdast";
import { append, literal } from "../inline/literal.js";
import { isSafeUrl, noteNodes } from "../inline/note.js";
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

/** The address of one of the repository's own issues or requests shows as its number. */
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

/** A bot's weekly update folds into one entry, which may have a year's commits. */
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
    append(children, "text", " (");
    append(sourceNodes(entry, repository, children), "text", ")");
  }
  return { type: "paragraph", children };
}

/** Markdown is slow to parse, and a message can hold any number of details. */
const MAX_MARKDOWN_DETAILS = 50;

/** Where `shaped` is empty, the entry gets the usual line, so that no format can lose one. */
export function entryItem(entry: Entry, repository: Repository | null, shaped: ListItem["children"] = []): ListItem {
  const children = shaped.length > 0 ? shaped : [entryLine(entry, repository)];
  for (const [at, detail] of entry.details.entries()) {
    children.push({ type: "paragraph", children: (at < MAX_MARKDOWN_DETAILS ? noteNodes : subjectNodes)(detail) });
  }
  return { type: "listItem", spread: children.length > 1, children };
}

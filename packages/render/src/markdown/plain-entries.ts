import type { Entry, Repository } from "@trailnote/core";
import type { ListItem } from "mdast";
import { isSafeUrl } from "../inline/note.js";
import { escapeText } from "./escape.js";
import { PLAIN_URL } from "./stringify.js";

/** Text that needs nodes of its own: code spans, mentions, line ends and white space at the start. */
const NEEDS_NODES = /[`@\r\n]|^\s|^$/;

/**
 * Most entries of a long history are one commit's subject and nothing else. This writes the line of such an entry
 * directly, which halves the time that git/git's markdown takes. Other entries get undefined, and the usual tree.
 */
export function plainEntries(repository: Repository | null): (entry: Entry) => ListItem | undefined {
  const [before = "", after, ...more] = repository?.commitUrl?.split("{id}") ?? [];
  const sample = `${before}0${after}`;
  const isLinked = after !== undefined && more.length === 0 && isSafeUrl(sample) && PLAIN_URL.test(sample);
  if (repository?.commitUrl && !isLinked) return () => undefined;

  return ({ text, kind, scope, details, references, commits }) => {
    const id = commits[0] ?? "";
    const isBare = kind === "subject" && !scope && details.length + references.length === 0 && commits.length === 1;
    if (!isBare || NEEDS_NODES.test(text) || !/^[\da-f]+$/.test(id)) return undefined;
    const value = isLinked
      ? `${escapeText(`${text} (`, "\n", "[")}[${id.slice(0, 7)}](${before}${id}${after}))`
      : escapeText(`${text} (${id.slice(0, 7)})`, "\n", "\n");
    return { type: "listItem", spread: false, children: [{ type: "paragraph", children: [{ type: "html", value }] }] };
  };
}

import type { Reference } from "@trailnote/core";
import type { PhrasingContent } from "mdast";
import { verbatim } from "../inline/literal.js";
import { splitNote } from "../inline/note-blocks.js";
import { stringify } from "../markdown/stringify.js";
import { linkNodes } from "../tree/entry.js";
import { nodesOf, Text } from "./text.js";

/** Converts the text to a note, and links each mention of one of the references, except in code and in other links. */
export function linkReferences({ text, kind }: Text, references: readonly Reference[]): Text {
  if (kind === "written") throw new Error("link_references must come before capture, raw and underline");
  const urls = new Map(references.flatMap((one) => (one.url ? [[one.text, one.url]] : [])));
  if (urls.size === 0) return new Text(text, kind);
  const names = Array.from(urls.keys(), (name) => name.replace(/[$(-+.?[-^{-}]/g, "\\$&"));
  const pattern = new RegExp(`(?<![\\w/-])(${names.join("|")})(?!\\w)`);

  function linked(node: PhrasingContent): PhrasingContent[] {
    if (node.type === "strong" || node.type === "emphasis")
      return [{ ...node, children: node.children.flatMap(linked) }];
    if (node.type !== "text") return [node];
    return node.value
      .split(pattern)
      .flatMap((value, at) =>
        at % 2 === 1 ? linkNodes(value, urls.get(value)) : value ? { type: "text", value } : [],
      );
  }
  if (kind === "multiline") {
    const { lead, blocks } = splitNote(text, verbatim);
    const linkedLead = linkReferences(new Text(lead, "note"), references).text;
    return new Text(`${linkedLead}\n\n${stringify({ type: "root", children: blocks })}`.trim(), kind);
  }
  const withLinks = (line: string): string =>
    stringify({ type: "root", children: [{ type: "paragraph", children: nodesOf(line, kind).flatMap(linked) }] });
  return new Text(
    text.replace(/\S(?:.*\S)?/g, (line) => withLinks(line).trimEnd()),
    "note",
  );
}

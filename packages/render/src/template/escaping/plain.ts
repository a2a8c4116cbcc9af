import type { PhrasingContent } from "mdast";
import { verbatim } from "../../inline/literal.js";
import { splitNote } from "../../inline/note-blocks.js";
import { nodesOf } from "../text.js";
import { type Escaper, eachLine, indentedBlocks, unwrappable } from "./escaper.js";

function inline(node: PhrasingContent): string {
  const inner = "children" in node ? node.children.map(inline).join("") : "value" in node ? node.value : "";
  if (node.type === "link" && !node.url.endsWith(inner)) return `${inner} <${node.url}>`;
  return node.type === "inlineCode" ? `\`${inner}\`` : inner;
}

/** Writes text unchanged. A note loses its markup, but keeps its words, its code spans and the URLs of its links. */
export const plain: Escaper = {
  write: (text, kind, place) =>
    eachLine(text, place, (one) => (kind === "note" ? nodesOf(one, kind).map(inline).join("") : one)),
  writeMultiline(markdown) {
    const { lead, blocks } = splitNote(markdown, verbatim);
    const below = indentedBlocks(blocks, {
      paragraph: ({ children }) => children.map(inline).join(""),
      code: (text) => unwrappable(text, "    "),
      separatesLists: false,
    });
    return { lead, below };
  },
};

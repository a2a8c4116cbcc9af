import type { PhrasingContent } from "mdast";
import { nodesOf } from "../text.js";
import { type Escaper, eachLine } from "./escaper.js";

function inline(node: PhrasingContent): string {
  const inner = "children" in node ? node.children.map(inline).join("") : "value" in node ? node.value : "";
  if (node.type === "link" && !node.url.endsWith(inner)) return `${inner} <${node.url}>`;
  return node.type === "inlineCode" ? `\`${inner}\`` : inner;
}

/** Writes text unchanged. A note loses its markup, but keeps its words, its code spans and the URLs of its links. */
export const plain: Escaper = {
  write: (text, kind, place) =>
    eachLine(text, place, (one) => (kind === "note" ? nodesOf(one, kind).map(inline).join("") : one)),
};

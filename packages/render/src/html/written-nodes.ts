import type { Nodes, Root, RootContent } from "mdast";
import remarkGfm from "remark-gfm";
import remarkParse from "remark-parse";
import { unified } from "unified";
import { isSafeUrl } from "../inline/note.js";
import { isWrittenNode } from "../tree/release-tree.js";

/** Footnotes are off, because their ids would collide between the releases of one page. */
const NO_FOOTNOTES = { disable: { null: ["gfmFootnoteDefinition", "gfmFootnoteCall", "gfmPotentialFootnoteCall"] } };

/** Parses the written notes in a release's tree. The page gets no raw HTML, no image and no link that is not safe. */
export function withWrittenNotesParsed(tree: Root): Root {
  if (!tree.children.some(isWrittenNode)) return tree;
  const parser = unified().data("micromarkExtensions", [NO_FOOTNOTES]).use(remarkParse).use(remarkGfm);
  const children = tree.children.flatMap((node) => {
    if (!isWrittenNode(node)) return node;
    const root = parser.parse(node.value);
    const urls = new Map<string, string>();
    collectDefinitions(root, urls);
    return root.children.flatMap((child) => sanitized(child, urls, true));
  });
  return { ...tree, children };
}

function collectDefinitions(node: Nodes, urls: Map<string, string>): void {
  if (node.type === "definition" && !urls.has(node.identifier)) urls.set(node.identifier, node.url);
  if ("children" in node) for (const child of node.children) collectDefinitions(child, urls);
}

function sanitized(node: RootContent, urls: ReadonlyMap<string, string>, isBlock: boolean): RootContent[] {
  const holdsBlocks = node.type === "listItem" || node.type === "blockquote";
  const children = "children" in node ? node.children.flatMap((child) => sanitized(child, urls, holdsBlocks)) : [];
  const linked = (url: string | undefined, label: RootContent[]): RootContent[] =>
    url !== undefined && isSafeUrl(url) ? [{ type: "link", url, children: label } as RootContent] : label;
  switch (node.type) {
    case "html": {
      const value = node.value.replace(/^<!--[\s\S]*?-->\s*/, "");
      const text = { type: "text", value } as const;
      return value === "" ? [] : [isBlock ? { type: "paragraph", children: [text] } : text];
    }
    case "definition":
      return [];
    case "link":
    case "linkReference":
      return linked(node.type === "link" ? node.url : urls.get(node.identifier), children);
    case "image":
    case "imageReference":
      return linked(node.type === "image" ? node.url : urls.get(node.identifier), [
        { type: "text", value: node.alt || "Image" },
      ]);
    default:
      return ["children" in node ? ({ ...node, children } as RootContent) : node];
  }
}

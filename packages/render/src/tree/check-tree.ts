import type { Root } from "mdast";
import { defaultHandlers, type Options } from "mdast-util-to-markdown";
import { GFM } from "./gfm.js";

const HOLDS_TEXT = ["text", "inlineCode", "code", "html"];
const HOLDS_NODES = ["root", "paragraph", "heading", "list", "listItem", "blockquote", "link", "strong", "emphasis"];

const typesOf = ({ handlers = {}, extensions }: Options): string[] => [
  ...Object.keys(handlers ?? {}),
  ...(extensions ?? []).flatMap(typesOf),
];

/** Rejects a tree that no writer could write. It runs right after each plugin, so that the error can name the plugin. */
export function checkTree(tree: unknown, style: Options = {}): asserts tree is Root {
  if ((tree as Root | null)?.type !== "root") throw new Error("it must return a root node, or nothing");
  const known = new Set(typesOf({ handlers: defaultHandlers, extensions: [...GFM, style] }));
  function check(node: unknown): void {
    const { type, value, children } = Object(node);
    if (!known.has(type))
      throw new Error(
        type ? `markdown has no node of the type ${type}` : "the tree contains a value that is not a node",
      );
    if (HOLDS_TEXT.includes(type) && typeof value !== "string") throw new Error(`a ${type} node needs a value`);
    if (Array.isArray(children)) children.forEach(check);
    else if (HOLDS_NODES.includes(type) || type.startsWith("table")) throw new Error(`a ${type} node needs children`);
  }
  check(tree);
}

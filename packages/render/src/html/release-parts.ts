import type { Plan, Release } from "@trailnote/core";
import { legible, stripControls } from "@trailnote/core";
import type { Element, ElementContent, Nodes, Root } from "hast";
import rehypeStringify from "rehype-stringify";
import remarkRehype from "remark-rehype";
import { unified } from "unified";
import { releaseTrees } from "../tree/release-tree.js";
import type { PageOptions } from "./page-options.js";
import { withWrittenNotesParsed } from "./written-nodes.js";

export interface ReleaseParts {
  readonly heading: Element;
  /** Everything below the heading, in order. */
  readonly body: ElementContent[];
}

// remark-rehype leaves out raw HTML, so a `raw` node in a tree is always one of our own.
const processor = unified().use(remarkRehype).use(rehypeStringify, { allowDangerousHtml: true });

/** Returns a function that converts a release of the plan to HTML nodes, for both the page and the feed. */
export function releaseParts(plan: Plan, options: PageOptions): (release: Release) => ReleaseParts {
  const treeOf = releaseTrees(plan, { ...options, heading: true });
  return (release) => {
    const nodes = processor.runSync(withWrittenNotesParsed(treeOf(release))).children as ElementContent[];
    const heading = nodes.find((node) => isElement(node, "h2"));
    const body = nodes.filter((node) => node !== heading);
    if (heading) return { heading, body };
    // A plugin removed the heading, but the index and the feed still need a name for the release.
    const children: ElementContent[] = [{ type: "text", value: release.version ?? "Unreleased" }];
    return { heading: { type: "element", tagName: "h2", properties: {}, children }, body };
  };
}

export const isElement = (node: Nodes | undefined, tagName: string): node is Element =>
  node?.type === "element" && node.tagName === tagName;

export const textOf = (node: Nodes): string =>
  "children" in node ? node.children.map(textOf).join("") : node.type === "text" ? node.value : "";

export const toHtml = (children: Root["children"]): string => processor.stringify({ type: "root", children });

/**
 * Returns valid Unicode without any character that HTML or XML forbids. Tags, titles and text from plugins may contain
 * anything.
 */
export const printable = (text: string): string => stripControls(legible(text));

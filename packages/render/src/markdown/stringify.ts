import type { Heading, Link, List, Nodes, Paragraph, PhrasingContent, Root, Strong, Text } from "mdast";
import { defaultHandlers, type Handle, type Options, toMarkdown } from "mdast-util-to-markdown";
import { GFM, gfmParagraph } from "../tree/gfm.js";
import { escapeText } from "./escape.js";

// remark tries some thirty patterns on every text and URL, and tracks lines and columns through every node. These
// handlers write the few shapes that nearly all entries have, and leave the rest to remark.

/** Whether a text has line ends, or white space at the edge of a line, which markdown would drop. */
function hasFragileSpace(text: string, before: string, after: string): boolean {
  return /[\r\n]/.test(text) || (before === "\n" && /^\s/.test(text)) || (after === "\n" && /\s/.test(text.slice(-1)));
}

const asReference = (space: string): string => space && `&#x${space.charCodeAt(0).toString(16).toUpperCase()};`;

/** White space at the edge of a line is kept as a character reference. */
function escapeLine(line: string, before: string, after: string, isLinkLabel: boolean): string {
  const first = before === "\n" && /^[ \t]/.test(line) ? line.charAt(0) : "";
  const last = after === "\n" && line !== first && /[ \t]/.test(line.slice(-1)) ? line.slice(-1) : "";
  const inner = line.slice(first.length, line.length - last.length);
  const escaped = escapeText(inner, first ? ";" : before, last ? "&" : after, isLinkLabel);
  return asReference(first) + escaped + asReference(last);
}

/** All text is escaped here. remark's own rules would put escapes inside bare URLs. */
const text: Handle = (node: Text, parent, state, info) => {
  if (state.stack.includes("autolink")) return defaultHandlers.text(node, parent, state, info);
  const isLinkLabel = state.stack.includes("label");
  const isInCell = state.stack.includes("tableCell");
  // An empty line would end the paragraph, so its line ends are written as character references.
  const hasEmptyLine = `${info.before}${node.value}${info.after}`.includes("\n\n");
  const lineEnd = isInCell || state.stack.includes("headingAtx") ? " " : hasEmptyLine ? "&#xA;" : "\n";
  const lines = node.value.split(/\r\n?|\n/).map((line, at, { length }) => {
    const before = at === 0 ? info.before : lineEnd.slice(-1);
    const after = at === length - 1 ? info.after : lineEnd.charAt(0);
    return isInCell
      ? escapeText(line, "", after === "|" ? " " : after, isLinkLabel).replaceAll("|", "\\|")
      : escapeLine(line, before, after, isLinkLabel);
  });
  return lines.join(lineEnd);
};

/** A URL that needs no escapes as the destination of a link. */
export const PLAIN_URL = /^[\w%+,./:=?@#~-]+$/;

function plainLink({ url, title, children }: Link): string | undefined {
  const [label] = children;
  if (title || children.length !== 1 || label?.type !== "text" || !PLAIN_URL.test(url)) return undefined;
  // Angle brackets make a link only if the URL has a scheme.
  if (label.value === url && /^[a-z][a-z+.-]+:/i.test(url)) return `<${url}>`;
  return hasFragileSpace(label.value, "[", "]") ? undefined : `[${escapeText(label.value, "[", "]", true)}](${url})`;
}

/** Writes bold words that start a line and are followed by a space. No rule about their neighbours can apply there. */
function plainScope({ children: [label, more] }: Strong, next: PhrasingContent | undefined): string | undefined {
  const isPlain = !more && label?.type === "text" && /^[a-z\d](?:[a-z\d ,./-]*[a-z\d])?:$/i.test(label.value);
  return isPlain && next?.type === "text" && next.value.startsWith(" ") ? `**${label.value}**` : undefined;
}

/** Writes a line that has only text, a scope, plain links and plain code spans. Returns undefined for any other. */
function plainLine(nodes: readonly PhrasingContent[], opening = "\n"): string | undefined {
  let line = "";
  for (let at = 0; at < nodes.length; at++) {
    const node = nodes[at] as PhrasingContent;
    const next = nodes[at + 1]?.type;
    let part: string | undefined;
    if (next === node.type) return undefined;
    if (node.type === "html" && nodes.length === 1) part = node.value;
    else if (node.type === "link") part = plainLink(node);
    else if (node.type === "strong" && at === 0) part = plainScope(node, nodes[1]);
    else if (node.type === "inlineCode")
      part = /^[^`\s](?:[^`\r\n]*[^`\s])?$/.test(node.value) ? `\`${node.value}\`` : undefined;
    else if (node.type === "text") {
      const before = at === 0 ? opening : "";
      const after = next === undefined ? "\n" : next === "link" ? "[" : next === "inlineCode" ? "`" : "";
      part = hasFragileSpace(node.value, before, after) ? undefined : escapeText(node.value, before, after);
    }
    if (part === undefined) return undefined;
    line += part;
  }
  return line;
}

const isTask = (node: Nodes | undefined): boolean => node?.type === "listItem" && typeof node.checked === "boolean";

const paragraph: Handle = (node: Paragraph, parent, state, info) =>
  (isTask(parent) ? undefined : plainLine(node.children)) ?? gfmParagraph(node, parent, state, info);

const heading: Handle = (node: Heading, parent, state, info) => {
  const line = plainLine(node.children, " ");
  return line && !/^\s/.test(line)
    ? `${"#".repeat(node.depth)} ${line}`
    : defaultHandlers.heading(node, parent, state, info);
};

const list: Handle = (node: List, parent, state, info) => {
  const isPlain = (item: List["children"][number]): boolean =>
    !isTask(item) && item.children.length > 0 && item.children.every(({ type }) => type === "paragraph");
  if (node.ordered || node.spread || state.bulletLastUsed || !node.children.every(isPlain)) {
    return defaultHandlers.list(node, parent, state, info);
  }
  const items = node.children.map((item) => {
    const content = item.children.map((child) => paragraph(child, item, state, info)).join("\n\n");
    return `- ${content.includes("\n") ? content.replace(/\n(?=.)/g, "\n  ") : content}`;
  });
  state.bulletLastUsed = "-";
  return items.join("\n");
};

/** `style` holds the options that remark plugins set. The fast handlers are used only with the default options. */
export function stringify(tree: Root, style?: Options): string {
  const handlers = style ? { text } : { text, paragraph, heading, list };
  return toMarkdown(tree, { bullet: "-", ...style, extensions: [...GFM, ...(style?.extensions ?? [])], handlers });
}

import type { PhrasingContent } from "mdast";
import { verbatim } from "../../inline/literal.js";
import { type NoteBlock, splitNote } from "../../inline/note-blocks.js";
import { nodesOf, unlinked } from "../text.js";
import { type Escaper, unwrappable, wordsOnly } from "./escaper.js";
import { inUrl } from "./url.js";

const NAMED: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
const reference = (one: string): string => NAMED[one] ?? `&#${one.codePointAt(0)};`;
const escaped = (text: string): string => text.replace(/[&<>"']/g, reference);

const OPEN_TAG = /<[a-z][^<>]*$/i;
const OPEN_LINK = /<a\s(?!.*<\/a>)/i;
const IN_QUOTES = /^(?:[^"']|"[^"]*"|'[^']*')*(?:"[^"]*|'[^']*)$/;
const URL_ATTRIBUTE = /\b(?:href|src|action)=["']?([^\s"']*)$/i;

function markup(node: PhrasingContent): string {
  const inner = "children" in node ? node.children.map(markup).join("") : "value" in node ? escaped(node.value) : "";
  if (node.type === "link") return `<a href="${escaped(node.url)}">${inner}</a>`;
  const tag = node.type === "inlineCode" ? "code" : node.type === "emphasis" ? "em" : node.type;
  return tag === "text" ? inner : `<${tag}>${inner}</${tag}>`;
}

function blockMarkup(block: NoteBlock): string {
  if (block.type === "paragraph") return `<p>${block.children.map(markup).join("")}</p>`;
  if (block.type === "code") {
    const language = block.lang ? ` class="language-${escaped(block.lang)}"` : "";
    return `<pre><code${language}>${unwrappable(escaped(block.value).replaceAll("\n", "&#10;"))}</code></pre>`;
  }
  const items = block.children.map(({ children }) => {
    const parts = (children as NoteBlock[]).map((child, at) =>
      at === 0 && child.type === "paragraph" ? child.children.map(markup).join("") : blockMarkup(child),
    );
    return `<li>${parts.join("")}</li>`;
  });
  const start = (block.start ?? 1) === 1 ? "" : ` start="${block.start}"`;
  return block.ordered ? `<ol${start}>${items.join("")}</ol>` : `<ul>${items.join("")}</ul>`;
}

export const html: Escaper = {
  writeMultiline(markdown, { line }) {
    if (OPEN_TAG.test(line) || OPEN_LINK.test(line)) return undefined;
    const { lead, blocks } = splitNote(markdown, verbatim);
    return { lead, after: blocks.map(blockMarkup).join("") };
  },
  write(text, kind, { line }) {
    const tag = OPEN_TAG.exec(line)?.[0];
    const url = URL_ATTRIBUTE.exec(line)?.[1];
    if (url !== undefined) return escaped(inUrl(text, url === ""));
    if (tag === undefined) {
      const isLabel = OPEN_LINK.test(line);
      return text.replace(/.+/g, (one) => {
        const nodes = nodesOf(one, kind);
        return (isLabel ? unlinked(nodes) : nodes).map(markup).join("");
      });
    }
    const words = wordsOnly(text, kind);
    return IN_QUOTES.test(tag) ? escaped(words) : words.replace(/[^\p{L}\p{N}]/gu, reference);
  },
};

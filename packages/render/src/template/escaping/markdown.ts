import type { PhrasingContent } from "mdast";
import { append, literal } from "../../inline/literal.js";
import { needsBlankLines, splitNote } from "../../inline/note-blocks.js";
import { escapeText } from "../../markdown/escape.js";
import { stringify } from "../../markdown/stringify.js";
import { nodesOf, unlinked } from "../text.js";
import { type Escaper, eachLine, marginOf, onOneLine, unwrappable, wordsOnly } from "./escaper.js";
import { html } from "./html.js";
import { blockAt, openingAfter } from "./markdown-blocks.js";
import { plain } from "./plain.js";
import { inUrl, isInBareUrl, touchesUrl } from "./url.js";

const IN_ATTRIBUTES = /<[a-z][\w-]*\s[^<>]*$/i;
const DESTINATION = /(?:\]\(|^\[[^\]]*\]: )<?([^\s)]*)$/;
const ESCAPE_OR_CODE = /\\.|(`+)(?!`).*?(?<!`)\1(?!`)/g;
const EMPHASIS = /(\*+|\b_+|~~)(?=\S).*?[^\s*_~]\1/g;
const OPEN_EMPHASIS = /(?:\*|\b_|~~)(?!\s)/;

function inline(nodes: PhrasingContent[], opensBlock: boolean, isLabel: boolean): string {
  const [only, more] = nodes;
  if (!only) return "";
  if (only.type === "text" && !more) return escapeText(only.value, opensBlock ? "\n" : "", "", isLabel);
  // Put a dummy word on each side, so that the serializer does not treat this text as a whole line.
  const children: PhrasingContent[] = opensBlock ? [] : [{ type: "text", value: "x " }];
  for (const node of nodes) node.type === "text" ? append(children, "text", node.value) : children.push(node);
  append(children, "text", " x");
  const line: PhrasingContent[] = isLabel ? [{ type: "link", url: "", children }] : children;
  const written = stringify({ type: "root", children: [{ type: "paragraph", children: line }] }).trimEnd();
  return (isLabel ? written.slice("[".length, -"]()".length) : written).slice(
    opensBlock ? 0 : "x ".length,
    -" x".length,
  );
}

export const markdown: Escaper = {
  openingAfter,
  writeMultiline(text, place) {
    const isInTable = place.line.charAt(marginOf(place.line).length) === "|";
    if (isInTable || blockAt(place) !== undefined || IN_ATTRIBUTES.test(place.line)) return undefined;
    const { lead, blocks } = splitNote(text);
    if (blocks.length === 0) return { lead };
    // The blocks are written below a placeholder in a list item, so that they get the spacing that they need there.
    const children = [{ type: "paragraph" as const, children: literal("x") }, ...blocks];
    const item = { type: "listItem" as const, spread: needsBlankLines(children), children };
    const written = stringify({ type: "root", children: [{ type: "list", children: [item] }] });
    return { lead, below: unwrappable(written.trimEnd().slice("- x".length).replace(/^ {2}/gm, "")) };
  },
  write(text, kind, place) {
    const { line } = place;
    const block = blockAt(place);
    // Inside a code block, only a fence needs neutralising, because nothing else can end the block.
    if (block === "code")
      return plain.write(text, kind, place).replace(/`{3,}|~{3,}/g, (run) => "'".repeat(run.length));
    if (block === "html" || IN_ATTRIBUTES.test(line)) return html.write(onOneLine(text), kind, place);
    const start = line.charAt(marginOf(line).length);
    const inCell = (written: string): string => (start === "|" ? written.replaceAll("|", "\\|") : written);
    const outsideCode = line.slice(marginOf(line).length).replace(ESCAPE_OR_CODE, "");
    if (outsideCode.includes("`")) return inCell(wordsOnly(text, kind).replaceAll("`", "'"));
    const url = DESTINATION.exec(line)?.[1];
    if (url !== undefined || isInBareUrl(text, kind, line)) return inUrl(text, url === "");
    // A forge may extend an earlier URL into this value, and so consume the backslash that stops a `<` from starting
    // HTML.
    if (touchesUrl(line) && /^\S/.test(text) && text.includes("<")) {
      return inCell(escapeText(wordsOnly(text, kind), "", "", true).replaceAll("\\<", "&lt;"));
    }

    const isLabel = outsideCode.split("[").length > outsideCode.split("]").length;
    const isInline = start === "#" || start === "|" || isLabel || OPEN_EMPHASIS.test(outsideCode.replace(EMPHASIS, ""));
    const written = eachLine(isInline ? onOneLine(text) : text, place, (one, opensBlock) => {
      const nodes = nodesOf(opensBlock ? one.trim() : one, kind, literal);
      return inline(isLabel ? unlinked(nodes) : nodes, opensBlock, isLabel);
    });
    // A link directly after `!` would become an image, and two adjacent code spans would merge.
    const wouldMerge = ["![", "``"].includes(line.slice(-1) + written.charAt(0));
    return inCell(wouldMerge ? `&#8203;${written}` : written);
  },
};

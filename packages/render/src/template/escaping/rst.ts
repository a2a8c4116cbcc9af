import type { PhrasingContent } from "mdast";
import { mapBareUrls } from "../../inline/bare-urls.js";
import { verbatim } from "../../inline/literal.js";
import { splitNote } from "../../inline/note-blocks.js";
import { nodesOf, wordsOf } from "../text.js";
import { type Escaper, eachLine, indentedBlocks, marginOf, unwrappable, wordsOnly } from "./escaper.js";
import { inUrl, isInBareUrl } from "./url.js";

// Inline markup must be surrounded by spaces or punctuation. These characters mark its edges until the neighbouring
// text is known.
const [OPEN, CLOSE] = ["\x01", "\x02"];
const OPEN_BY_WORD = /(?<=[^\s(])\x01|(?<=\()\x01(?=[*`]+\))/g;
const CLOSE_BY_WORD = /\x02(?=[^\s.,;:!?)\x01])/g;

/**
 * A trailing `_` creates a reference, and a trailing `::` starts a literal block. docutils also links any URL scheme
 * that it knows.
 */
const MARKUP = /[\\*`|]|_(?![\p{L}\p{N}])|(?<=:):(?=\s*$)|(?<=(?:java|vb)script|data):(?=\S)/giu;
const BULLET_OR_FIELD = String.raw`[-+•‣⁃:>/=]|\.\.`;
const ENUMERATOR = String.raw`\(?(?:\d+|[a-z#]|[ivxlcdm]+)[.)](?:\s|$)`;
const RULE = String.raw`([!-/:-@[-\x60{-~])\1*$`;
const BLOCK_MARKER = new RegExp(`^(?:${BULLET_OR_FIELD}|${ENUMERATOR}|${RULE})`, "i");
const CLOSED_MARKUP = /\\.|``.+?``|`[^`]+`|\*\*.+?\*\*|\*[^*\s][^*]*\*/g;

const escaped = (text: string): string => text.replace(MARKUP, "\\$&");

/**
 * Wraps text in inline markup. White space is moved outside, because it is not allowed directly inside the delimiters.
 */
function marked(open: string, text: string, close: string): string {
  const core = text.trim();
  if (core === "") return text;
  const start = text.indexOf(core);
  return `${text.slice(0, start)}${OPEN}${open}${core}${close}${CLOSE}${text.slice(start + core.length)}`;
}

/** Inline markup cannot be nested in reStructuredText, so code and links do not get the `style` that surrounds them. */
function inline(node: PhrasingContent, style = ""): string {
  if (node.type === "link") {
    const [label, url] = [escaped(wordsOf(node.children)).replaceAll("<", "\\<").trim(), inUrl(node.url, false)];
    return marked("`", `${label} <${url}>`, "`__");
  }
  if (node.type === "strong" || node.type === "emphasis") {
    return node.children.map((child) => inline(child, style || (node.type === "strong" ? "**" : "*"))).join("");
  }
  const text = wordsOf([node]);
  if (node.type === "inlineCode" && !text.includes("`")) return marked("``", text, "``");
  if (node.type === "inlineCode") return marked(":literal:`", escaped(text), "`");
  return style === "" ? mapBareUrls(text, bareUrl, escaped) : marked(style, escaped(text), style);
}

/** docutils links a bare URL only up to an unusual character, and leaves out a closing parenthesis. */
function bareUrl(url: string): string {
  if (/^www\./i.test(url)) return escaped(url);
  if (/^[\w.~/:@&=+$,%?#;!'-]*[a-z\d/=+]$/i.test(url) && escaped(url) === url) return url;
  return marked("`", `<${url.replace(/\\|_$/g, "\\$&")}>`, "`__");
}

function lineOf(nodes: readonly PhrasingContent[], opensBlock: boolean): string {
  const written = nodes.map((node) => inline(node)).join("");
  if (!opensBlock) return written;
  const line = written.trim();
  // A line of backslashes would be read as a rule.
  return BLOCK_MARKER.test(line) ? `${line[0] === "\\" ? "\\ " : "\\"}${line}` : line;
}

export const rst: Escaper = {
  write(text, kind, place) {
    const unclosed = place.line.slice(marginOf(place.line).length).replace(CLOSED_MARKUP, "");
    if (unclosed.includes("``")) return wordsOnly(text, kind).replaceAll("`", "'");
    const url = /(?:`.*<|^\.\. .*: )([^\s>]*)$/.exec(unclosed)?.[1];
    const isTarget = url !== undefined && (unclosed.includes("`") || /^\.\. (?:_|image::)/.test(unclosed));
    if (isTarget || isInBareUrl(text, kind, place.line)) return inUrl(text, isTarget && url === "");
    if (/`|\*(?!\s)/.test(unclosed)) return escaped(wordsOnly(text, kind)).replaceAll("<", "\\<");

    return eachLine(text, place, (one, opensBlock) => lineOf(nodesOf(one, kind), opensBlock));
  },
  writeMultiline(markdown) {
    const { lead, blocks } = splitNote(markdown, verbatim);
    const written = indentedBlocks(blocks, {
      paragraph: ({ children }) => lineOf(children, true),
      // The line that holds only the colons is not shown. docutils warns if no code follows it.
      code: (text) => (text.trim() === "" ? "" : `::\n\n${unwrappable(text, "    ")}`),
      separatesLists: true,
    });
    return { lead, below: written && `${written}\n` };
  },
  finish: (output) =>
    output
      .replace(CLOSE_BY_WORD, "\\ ")
      .replace(OPEN_BY_WORD, "\\ ")
      .replace(/[\x01\x02]/g, ""),
};

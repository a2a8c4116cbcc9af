import { legible, stripControls } from "@trailnote/core";
import type { Nodes, Paragraph, PhrasingContent, RootContent } from "mdast";
import remarkParse from "remark-parse";
import { unified } from "unified";
import { append, literal } from "../inline/literal.js";
import { subjectNodes } from "../inline/subject.js";
import type { CommitFormat } from "../options.js";

// The format is parsed as markdown with a marker in place of each expanded placeholder, and the expansions are inserted
// into the tree afterwards. This way, text from a commit never reaches the markdown parser, and most entries can share
// one parse.
const MARKER = /\ue000(\d+)\ue001/g;

/** The value of one of Trailnote's own placeholders: either plain text, or nodes with markup. */
export type Value = string | PhrasingContent[];

interface Expansion {
  readonly text: string;
  readonly nodes: readonly PhrasingContent[];
}

export type FilledFormat = (commit: string | undefined, values: Readonly<Record<string, Value>>) => RootContent[];

export function fillFormat(format: CommitFormat): FilledFormat {
  const parser = unified().use(remarkParse);
  const templates = new Map<string, RootContent[]>();

  return (commit, rich) => {
    const values = Object.fromEntries(Object.entries(rich).map(([name, value]) => [name, plainText(value)]));
    const expansions: Expansion[] = [];
    function mark(raw: string, placeholder: string): string {
      const name = placeholder.slice(2, -1);
      const own = raw === values[name] ? rich[name] : undefined;
      const text = stripControls(legible(raw))
        .replace(/[^\S\n]+/g, " ")
        .replace(/ ?\n ?/g, "\n");
      const nodes = Array.isArray(own) ? own : placeholder === "%s" ? subjectNodes(text) : literal(text);
      return `\ue000${expansions.push({ text, nodes }) - 1}\ue001`;
    }
    const markdown = stripControls(format(commit, { values, escape: mark })).trim();
    const template = templates.get(markdown) ?? parser.parse(markdown).children;
    templates.set(markdown, template);
    return filled(template, expansions) as RootContent[];
  };
}

function plainText(value: string | readonly Nodes[]): string {
  if (typeof value === "string") return value;
  return value
    .map((node) => ("children" in node ? plainText(node.children) : "value" in node ? node.value : ""))
    .join("");
}

const asReference = (character: string): string => `&#${character.codePointAt(0)};`;

function filled(template: readonly Nodes[], expansions: readonly Expansion[], isInLink = false): Nodes[] {
  const fill = (text: string, quote = (plain: string): string => plain): string =>
    text.replace(MARKER, (_, at: string) => quote(expansions[Number(at)]?.text.replaceAll("\n", " ").trim() ?? ""));
  const nodes: Nodes[] = [];
  const add = (node: Nodes): void => {
    if (node.type === "text" || node.type === "inlineCode") append(nodes as PhrasingContent[], node.type, node.value);
    // Markdown does not allow a link inside a link.
    else if (node.type === "link" && isInLink) node.children.forEach(add);
    else nodes.push(node);
  };

  for (const { position: _, ...rest } of template) {
    const node = rest as Nodes;
    if (node.type === "text") {
      for (const [at, part] of node.value.split(MARKER).entries()) {
        if (at % 2 === 0) add({ type: "text", value: part });
        else expansions[Number(part)]?.nodes.forEach(add);
      }
      continue;
    }
    if ("value" in node) {
      node.value = fill(node.value, (text) =>
        node.type === "html" ? text.replace(/[^\p{L}\p{N}]/gu, asReference) : text,
      );
    }
    if ("url" in node) node.url = filledUrl(node.url, fill);
    if ("title" in node && node.title) node.title = fill(node.title);
    if ("alt" in node && node.alt) node.alt = fill(node.alt);
    if ("children" in node) {
      const isLink = isInLink || (node.type === "link" && node.url !== "");
      (node as { children: Nodes[] }).children = filled(node.children, expansions, isLink);
    }
    if (node.type === "link" && node.url === "") node.children.forEach(add);
    else if (node.type === "paragraph") nodes.push(...paragraphs(node.children));
    else add(node);
  }
  return nodes;
}

/**
 * Fills in a link's URL. An expansion at the start of a URL must itself be a web address. If the result is not one, the
 * link is replaced by its text.
 */
function filledUrl(url: string, fill: (text: string, quote?: (plain: string) => string) => string): string {
  if (url.search(MARKER) < 0) return url;
  const whole =
    url.search(MARKER) === 0 ? fill(url) : fill(url, (text) => encodeURIComponent(text).replaceAll("%2F", "/"));
  return /^https?:\/\/\S+$/i.test(whole) || /^(?:[#/.]|mailto:)/.test(url) ? whole : "";
}

/**
 * Splits nodes into paragraphs and trims them, because an expansion such as `%b` may contain blank lines or surrounding
 * white space.
 */
function paragraphs(nodes: readonly PhrasingContent[]): Paragraph[] {
  const groups: PhrasingContent[][] = [[]];
  for (const node of nodes) {
    if (node.type !== "text") groups.at(-1)?.push(node);
    else
      for (const [at, value] of node.value.split(/\n{2,}/).entries()) {
        if (at > 0) groups.push([]);
        groups.at(-1)?.push({ type: "text", value });
      }
  }
  return groups.flatMap((group): Paragraph[] => {
    const [first, last] = [group[0], group.at(-1)];
    if (first?.type === "text") first.value = first.value.trimStart();
    if (last?.type === "text") last.value = last.value.trimEnd();
    const children = group.filter((node) => node.type !== "text" || node.value !== "");
    return children.length > 0 ? [{ type: "paragraph", children }] : [];
  });
}

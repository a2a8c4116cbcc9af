import { Drop } from "liquidjs";
import type { PhrasingContent } from "mdast";
import { type literal, verbatim } from "../inline/literal.js";
import { noteNodes } from "../inline/note.js";
import { subjectNodes } from "../inline/subject.js";

/**
 * The markup that a text contains. A `literal` has none, a `subject` has only code spans, and a `note` is inline
 * markdown. A `multiline` note may also have lists and code blocks. `written` text is already in the template's output language.
 */
export type Kind = "literal" | "subject" | "note" | "multiline" | "written";

/** A string that knows which markup it contains. Liquid compares and measures it like a plain string. */
export class Text extends Drop {
  readonly text: string;
  readonly kind: Kind;
  /**
   * The parts that a capture was built from, so that they can be escaped for the position where the capture is finally
   * printed.
   */
  readonly parts: readonly unknown[] | undefined;

  constructor(text: string, kind: Kind, parts?: readonly unknown[]) {
    super();
    this.text = text;
    this.kind = kind;
    this.parts = parts;
  }

  get size(): number {
    return this.text.length;
  }
  get length(): number {
    return this.text.length;
  }
  override valueOf(): string {
    return this.text;
  }
  override toString(): string {
    return this.text;
  }
  toJSON(): string {
    return this.text;
  }
}

/** Parses one line of text of the given kind into nodes. */
export function nodesOf(line: string, kind: Kind, asText: typeof literal = verbatim): PhrasingContent[] {
  if (kind === "note") return noteNodes(line, [], asText);
  return kind === "subject" ? subjectNodes(line, [], asText) : asText(line);
}

/** Replaces links with their text. Use it inside a link's label, where a nested link would break the outer one. */
export function unlinked(nodes: readonly PhrasingContent[]): PhrasingContent[] {
  return nodes.flatMap((node) => {
    if (node.type === "link") return unlinked(node.children);
    return "children" in node ? { ...node, children: unlinked(node.children) } : node;
  });
}

/** Returns the text without any markup, for a position that cannot contain markup. */
export function wordsOf(nodes: readonly PhrasingContent[]): string {
  return nodes
    .map((node) => ("children" in node ? wordsOf(node.children) : "value" in node ? node.value : ""))
    .join("");
}

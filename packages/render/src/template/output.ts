import { legible, stripControls } from "@trailnote/core";
import { toValue } from "liquidjs";
import { joinLines } from "../inline/note-blocks.js";
import type { Markup } from "../markup.js";
import { type Escaper, eachLine, hangingIndent, marginOf, type Place } from "./escaping/escaper.js";
import { html } from "./escaping/html.js";
import { markdown } from "./escaping/markdown.js";
import { plain } from "./escaping/plain.js";
import { rst } from "./escaping/rst.js";
import { standInFor } from "./escaping/url.js";
import { Text } from "./text.js";

const ESCAPERS: Readonly<Record<Markup, Escaper>> = { markdown, rst, html, text: plain };

const MAX_OUTPUT_LENGTH = 2 ** 25;
/** Only this many characters at each end of a long line are kept, so that escaping a value takes constant time. */
const LINE_CONTEXT_LENGTH = 400;
/** Matches text that ends or continues the current line, rather than starting a new item. */
const CONTINUES_LINE = /^(?:[\n.,:;)\]`]|[*_~]{2,}(?![\w*])|[*_][\n.,:;)]|<\/| +(?![ >]|[-*+] |\d+[.)] ))/;

/**
 * A value that is about to be written, and must be escaped. Anything else that reaches the output is the template's
 * literal text.
 */
export class Printed {
  readonly value: unknown;
  private readonly markup: Markup;

  constructor(value: unknown, markup: Markup) {
    this.value = value;
    this.markup = markup;
  }

  /** Escapes the value as if it were on its own line. This is used if its real position is unknown. */
  toString(): string {
    const output = new Output(this.markup);
    const { value } = this;
    // The caller may add text to the result, and a code block must not be followed by any.
    const isMultiline = value instanceof Text && value.kind === "multiline";
    output.write(isMultiline ? new Printed(new Text(joinLines(value.text), "note"), this.markup) : this);
    return output.text();
  }
}

/** Collects a template's output, and escapes each value according to its position. */
export class Output implements Place {
  /** The output so far. Liquid requires this property name. */
  buffer = "";
  line = "";
  opening = "";
  readonly parts: unknown[] = [];
  private readonly escaper: Escaper;
  private pendingBreaks = "";
  /** A note's lists and code blocks, which wait for the end of the current line. */
  private pendingBlocks = "";

  constructor(markup: Markup) {
    this.escaper = ESCAPERS[markup];
  }

  write(part: unknown): void {
    this.parts.push(part);
    this.add(part);
    if (this.buffer.length > MAX_OUTPUT_LENGTH) throw new Error("output limit exceeded");
  }

  text(): string {
    const blocks = this.indentedBlocks();
    // Nothing may follow a closing fence on its line.
    const text = this.buffer + blocks + (this.escaper === markdown && blocks !== "" ? "\n" : this.pendingBreaks);
    return this.escaper.finish?.(text) ?? text;
  }

  private add(part: unknown): void {
    if (part instanceof Printed) this.print(part.value);
    else {
      const text = clean([part].flat().join(""));
      this.flushPendingBreaks(text);
      this.append(text);
      this.trackPosition(text);
    }
  }

  private append(text: string): void {
    const lineEnd = this.pendingBlocks === "" ? -1 : text.indexOf("\n");
    if (lineEnd < 0) this.buffer += text;
    else {
      this.buffer += text.slice(0, lineEnd) + this.indentedBlocks() + text.slice(lineEnd);
      this.pendingBlocks = "";
    }
  }

  private indentedBlocks(): string {
    const indent = hangingIndent(this.line);
    return this.pendingBlocks.replace(/\n(.?)/g, (_, next: string) => `\n${next ? indent : indent.trimEnd()}${next}`);
  }

  private printMultiline(text: string): void {
    const { lead, after = "", below = "" } = this.escaper.writeMultiline(text, this) ?? { lead: joinLines(text) };
    this.print(new Text(lead, "note"));
    this.buffer += after;
    this.pendingBlocks += below;
  }

  private print(value: unknown): void {
    if (Array.isArray(value)) for (const item of value) this.print(item);
    else if (value instanceof Text && value.parts) for (const part of value.parts) this.add(part);
    else if (value instanceof Text && value.kind === "multiline") this.printMultiline(clean(value.text));
    else {
      let text = clean(String(toValue(value) ?? "")).replace(/[\u2028\u2029]/g, " ");
      if (text === "") return;
      this.flushPendingBreaks(text);
      const margin = marginOf(this.line);
      if (margin.trim() !== "" || /^\s+\S/.test(this.line)) text = this.insideItem(text, margin);
      const kind = value instanceof Text ? value.kind : "literal";
      const written = kind === "written" ? eachLine(text, this, (one) => one) : this.escaper.write(text, kind, this);
      this.append(written);
      this.trackPosition(standInFor(written));
    }
  }

  /**
   * Removes blank lines at the start of a value, which would end the list item. Line breaks at its end are held back
   * until the following text is known.
   */
  private insideItem(text: string, margin: string): string {
    const words = text.trimEnd();
    if (words !== "" && text.includes("\n", words.length))
      this.pendingBreaks = text.slice(text.indexOf("\n", words.length));
    const kept = text.slice(0, text.length - this.pendingBreaks.length);
    return words !== "" && this.line === margin ? kept.replace(/^\s*\n/, "") : kept;
  }

  /** Writes the line breaks that ended the previous value, unless the template continues the list item's line. */
  private flushPendingBreaks(next: string): void {
    if (next === "" || this.pendingBreaks === "") return;
    const breaks = CONTINUES_LINE.test(next) ? "" : this.pendingBreaks;
    this.pendingBreaks = "";
    this.append(breaks);
    this.trackPosition(breaks);
  }

  private trackPosition(text: string): void {
    const [first = "", ...more] = text.split("\n");
    this.line += first;
    for (const next of more) {
      this.opening = this.escaper.openingAfter?.(this) ?? "";
      this.line = next;
    }
    if (this.line.length > 3 * LINE_CONTEXT_LENGTH)
      this.line = this.line.slice(0, LINE_CONTEXT_LENGTH) + this.line.slice(-LINE_CONTEXT_LENGTH);
  }
}

const clean = (text: string): string => stripControls(legible(text));

import { legible, stripControls } from "@trailnote/core";
import { toValue } from "liquidjs";
import type { Markup } from "../markup.js";
import { type Escaper, eachLine, marginOf, type Place } from "./escaping/escaper.js";
import { html } from "./escaping/html.js";
import { markdown } from "./escaping/markdown.js";
import { plain } from "./escaping/plain.js";
import { rst } from "./escaping/rst.js";
import { standInFor } from "./escaping/url.js";
import { Text } from "./text.js";

const ESCAPERS: Readonly<Record<Markup, Escaper>> = { markdown, rst, html, text: plain };

const LONGEST_OUTPUT = 2 ** 25;
/** Of a long line, only the start and the end are remembered, so that each value costs the same. */
const REMEMBERED = 400;
/** Text that ends or continues a line, and opens no item of its own. */
const GOES_ON = /^(?:[\n.,:;)\]`]|[*_~]{2,}(?![\w*])|[*_][\n.,:;)]|<\/| +(?![ >]|[-*+] |\d+[.)] ))/;

/** A value on its way out. Anything else that reaches the output is the template's own text. */
export class Printed {
  readonly value: unknown;
  private readonly markup: Markup;

  constructor(value: unknown, markup: Markup) {
    this.value = value;
    this.markup = markup;
  }

  /** Escaped for a line of its own, where its place is not known. */
  toString(): string {
    const output = new Output(this.markup);
    output.write(this);
    return output.text();
  }
}

/** Takes what a template writes, and escapes each value for the place where it lands. */
export class Output implements Place {
  /** Liquid's name for the text so far. */
  buffer = "";
  line = "";
  opening = "";
  readonly parts: unknown[] = [];
  private readonly escaper: Escaper;
  private held = "";

  constructor(markup: Markup) {
    this.escaper = ESCAPERS[markup];
  }

  write(part: unknown): void {
    this.parts.push(part);
    this.add(part);
    if (this.buffer.length > LONGEST_OUTPUT) throw new Error("output limit exceeded");
  }

  text(): string {
    const text = this.buffer + this.held;
    return this.escaper.finish?.(text) ?? text;
  }

  private add(part: unknown): void {
    if (part instanceof Printed) this.print(part.value);
    else {
      const text = clean([part].flat().join(""));
      this.release(text);
      this.buffer += text;
      this.follow(text);
    }
  }

  private print(value: unknown): void {
    if (Array.isArray(value)) for (const item of value) this.print(item);
    else if (value instanceof Text && value.parts) for (const part of value.parts) this.add(part);
    else {
      let text = clean(String(toValue(value) ?? "")).replace(/[\u2028\u2029]/g, " ");
      if (text === "") return;
      this.release(text);
      const margin = marginOf(this.line);
      if (margin.trim() !== "" || /^\s+\S/.test(this.line)) text = this.insideItem(text, margin);
      const kind = value instanceof Text ? value.kind : "literal";
      const written = kind === "written" ? eachLine(text, this, (one) => one) : this.escaper.write(text, kind, this);
      this.buffer += written;
      this.follow(standInFor(written));
    }
  }

  /** Blank lines at a value's start would end the list item. Those at its end wait for what follows. */
  private insideItem(text: string, margin: string): string {
    const words = text.trimEnd();
    if (words !== "" && text.includes("\n", words.length)) this.held = text.slice(text.indexOf("\n", words.length));
    const kept = text.slice(0, text.length - this.held.length);
    return words !== "" && this.line === margin ? kept.replace(/^\s*\n/, "") : kept;
  }

  /** The line breaks that ended a value stand only where the template does not go on with the item's line. */
  private release(next: string): void {
    if (next === "" || this.held === "") return;
    const breaks = GOES_ON.test(next) ? "" : this.held;
    this.held = "";
    this.buffer += breaks;
    this.follow(breaks);
  }

  private follow(text: string): void {
    const [first = "", ...more] = text.split("\n");
    this.line += first;
    for (const next of more) {
      this.opening = this.escaper.openingAfter?.(this) ?? "";
      this.line = next;
    }
    if (this.line.length > 3 * REMEMBERED) this.line = this.line.slice(0, REMEMBERED) + this.line.slice(-REMEMBERED);
  }
}

const clean = (text: string): string => stripControls(legible(text));

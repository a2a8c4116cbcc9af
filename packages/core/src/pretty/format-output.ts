import type { Expansion } from "./parse-format.js";
import { type Wrapping, wrap } from "./wrap.js";

const UNWRAPPED: Wrapping = { width: 0, first: 0, rest: 0 };

/**
 * The output for one commit while it is being built. Wrapping, modifiers and `%>>` can all change text that was already
 * written.
 */
export class FormatOutput {
  text = "";
  #wrapping = UNWRAPPED;
  #wrapStart = 0;

  /**
   * Removes the last `taken` characters and appends an expansion. A modifier's newline or space is inserted `signAt`
   * characters into the expansion.
   */
  add(expansion: string, modifier: Expansion["modifier"], taken = 0, signAt = 0): void {
    if (taken > 0) this.text = this.text.slice(0, -taken);
    const sign = modifier === "+" ? "\n" : modifier === " " ? " " : "";
    if (expansion !== "") this.text += expansion.slice(0, signAt) + sign + expansion.slice(signAt);
    else if (modifier === "-") {
      let end = this.text.length;
      while (this.text.charAt(end - 1) === "\n") end--;
      this.text = this.text.slice(0, end);
    }
  }

  /** Wraps the text written since the last switch with the current settings, then switches to `next`. */
  switchWrapping(next: Wrapping): void {
    if (isSame(next, this.#wrapping)) return;
    this.text = this.text.slice(0, this.#wrapStart) + wrap(this.text.slice(this.#wrapStart), this.#wrapping);
    this.#wrapping = next;
    this.#wrapStart = this.text.length;
  }

  finish(): string {
    this.switchWrapping(UNWRAPPED);
    return this.text;
  }
}

function isSame(a: Wrapping, b: Wrapping): boolean {
  return a.width === b.width && a.first === b.first && a.rest === b.rest;
}

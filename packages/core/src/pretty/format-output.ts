import type { Expansion } from "./parse-format.js";
import { type Wrapping, wrap } from "./wrap.js";

const UNWRAPPED: Wrapping = { width: 0, first: 0, rest: 0 };

/** The text of one commit as it grows. Wrapping, modifiers and `%>>` all reach back into what is written. */
export class FormatOutput {
  text = "";
  #wrapping = UNWRAPPED;
  #wrapStart = 0;

  /** Adds an expansion in place of the last `taken` characters. A modifier's sign goes `signAt` characters into it. */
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

  /** Wraps all that was written under the last wrapping, and starts another. */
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

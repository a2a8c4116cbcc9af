import type { KeyDeclaration } from "../plugin/contract.js";

export type KeyGrammar = Pick<KeyDeclaration, "kind" | "colonless" | "keyword" | "qualified" | "strict">;

/** A line that looks like a trailer. */
export interface TrailerLine {
  /** The key as it was declared. An undeclared key is spelled as in the message. */
  readonly key: string;
  readonly grammar: KeyGrammar | undefined;
  readonly qualifier: string | null;
  readonly value: string;
}

const WITH_COLON = /^(\+?[a-z\d][\w-]{0,79}(?: [a-z\d-]{1,40}){0,3})(?: ?\(([^()]{1,60})\))?[ \t]{0,20}:(?!\/\/)/i;
const FIRST_WORD = /^([a-z][a-z\d-]{0,79})[ \t]/i;

const normalizeKey = (key: string): string => (key.includes(" ") ? key.replaceAll(" ", "-") : key).toLowerCase();

/** The trailer keys that plugins have declared. Matching ignores case, and treats a space as a hyphen. */
export class KeyTable {
  readonly #keys = new Map<string, { key: string; grammar: KeyGrammar }>();
  readonly #anyKey: RegExp;

  constructor(keys: Iterable<readonly [string, KeyGrammar]>) {
    for (const [key, grammar] of keys) this.#keys.set(normalizeKey(key), { key, grammar });
    const forgiven = [...this.#keys].filter(([, { grammar }]) => !grammar.strict);
    const patterns = forgiven.map(([key]) => key.replace(/[^\w-]/g, "\\$&").replaceAll("-", "[- ]"));
    this.#anyKey = new RegExp(`\\n(?:${patterns.join("|")})[ \\t:(]`, "i");
  }

  get(written: string): { key: string; grammar: KeyGrammar } | undefined {
    return this.#keys.get(normalizeKey(written));
  }

  /** Returns the offset of the first newline that is followed by a declared key, or -1 if there is none. */
  firstIn(message: string): number {
    return message.search(this.#anyKey);
  }

  parseLine(line: string): TrailerLine | undefined {
    const shape = WITH_COLON.exec(line);
    const written = shape?.[1] ?? "";
    const qualifier = shape?.[2]?.trim() ?? null;
    const value = shape ? line.slice(shape[0].length).trim() : "";
    const declared = shape ? this.get(written) : undefined;
    if (declared && !declared.grammar.strict && (qualifier === null || declared.grammar.qualified)) {
      return { key: declared.key, grammar: declared.grammar, qualifier, value };
    }

    const word = FIRST_WORD.exec(line)?.[1];
    const bare = word === undefined ? undefined : this.get(word);
    if (word !== undefined && bare?.grammar.colonless) {
      const rest = line.slice(word.length).trim();
      if (bare.grammar.colonless.test(rest))
        return { key: bare.key, grammar: bare.grammar, qualifier: null, value: rest };
    }
    return shape && qualifier === null ? { key: written, grammar: undefined, qualifier, value } : undefined;
  }
}

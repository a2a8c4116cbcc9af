import { decodeLossless, encodeLossless } from "../text/lossless.js";

/** Describes why a placeholder is malformed. Git prints such a placeholder literally. */
export interface Malformed {
  readonly problem: string;
  /** The unrecognised word, and the words that are valid in its place. */
  readonly spelling?: { readonly word: string; readonly known: readonly string[] };
}

/** Receives an option's value, or undefined if the option has no `=`, and returns whether the value is valid. */
export type OptionReader = (value: string | undefined) => boolean;

/** Passes each option in a list such as `only,key=Fixes` to its reader. */
export function readOptions(list: string, readers: Readonly<Record<string, OptionReader>>): Malformed | undefined {
  const options = list.split(",");
  if (options.at(-1) === "") options.pop();
  for (const option of options) {
    const [name = "", value] = option.split(/=(.*)/s);
    if (!Object.hasOwn(readers, name)) {
      return { problem: `unknown option "${name}"`, spelling: { word: name, known: Object.keys(readers) } };
    }
    if (!readers[name]?.(value))
      return { problem: value ? `bad value "${value}" for ${name}` : `${name} needs a value` };
  }
  return undefined;
}

/** A boolean option, in any spelling that git-config(1) accepts. With no value, it is true. */
export function booleanOption(set: (value: boolean) => void): OptionReader {
  return (value = "true") => {
    const isFalse = /^(false|no|off|[+-]?0+[kmg]?|)$/i.test(value);
    set(!isFalse);
    return isFalse || /^(true|yes|on|[+-]?\d{1,9}[kmg]?)$/i.test(value);
  };
}

/** An option whose value is text, which may hold `%n`, `%%` and `%x2C`. */
export function textOption(set: (value: string) => void): OptionReader {
  return (value = "") => {
    const expanded = value.replace(/%(?:[n%]|x([\da-fA-F]{2}))/g, (code, hex?: string) =>
      hex ? byteText(hex) : code === "%n" ? "\n" : "%",
    );
    set(joinBytes(expanded));
    return true;
  };
}

/** Converts one byte, given in hexadecimal, to text as `decodeLossless` does. */
export function byteText(hex: string): string {
  return decodeLossless(Uint8Array.of(Number.parseInt(hex, 16)));
}

/** Combines bytes that were written separately, as in `%xC3%xA9`, into characters. */
export function joinBytes(text: string): string {
  return text.isWellFormed() ? text : decodeLossless(encodeLossless(text));
}

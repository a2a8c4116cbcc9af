import { decodeLossless, encodeLossless } from "../text/lossless.js";

/** Why a placeholder is malformed. Git then prints it as it stands. */
export interface Malformed {
  readonly problem: string;
  /** The word that is wrong, and the words that could stand there. */
  readonly spelling?: { readonly word: string; readonly known: readonly string[] };
}

/** Takes an option's value, which is undefined with no `=`, and says whether it is a valid one. */
export type OptionReader = (value: string | undefined) => boolean;

/** Hands each option of a list such as `only,key=Fixes` to its reader. */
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

/** An option with a value as git-config(1) spells booleans; true with none. */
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

/** The lossless text of one byte. */
export function byteText(hex: string): string {
  return decodeLossless(Uint8Array.of(Number.parseInt(hex, 16)));
}

/** Makes one character of bytes that were written one by one, as in `%xC3%xA9`. */
export function joinBytes(text: string): string {
  return text.isWellFormed() ? text : decodeLossless(encodeLossless(text));
}

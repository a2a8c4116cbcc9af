const DIGITS = Uint8Array.from("0123456789abcdef", (digit) => digit.charCodeAt(0));

/** Builds the string in one call, because V8 must flatten a concatenated string before it can be used as a map key. */
export function toHex(bytes: Uint8Array, start: number, length: number): string {
  const codes = new Array<number>(2 * length);
  for (let at = 0; at < length; at++) {
    const byte = bytes[start + at] as number;
    codes[2 * at] = DIGITS[byte >> 4] as number;
    codes[2 * at + 1] = DIGITS[byte & 15] as number;
  }
  return String.fromCharCode(...codes);
}

/** Decodes lowercase hexadecimal digits into `bytes`. */
export function fromHex(hex: string, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length; at++) {
    const high = hex.charCodeAt(2 * at);
    const low = hex.charCodeAt(2 * at + 1);
    bytes[at] = (((high & 15) + 9 * (high >> 6)) << 4) | ((low & 15) + 9 * (low >> 6));
  }
}

export function commonDigits(a: string, b: string): number {
  let count = 0;
  while (count < a.length && a[count] === b[count]) count++;
  return count;
}

export const isId = (text: string, length: number): boolean => text.length === length && !/[^0-9a-f]/.test(text);

/** The id of the empty tree, which git recognises even if the repository does not store it. */
export const emptyTree = (idLength: number): string =>
  idLength === 40
    ? "4b825dc642cb6eb9a060e54bf8d69288fbee4904"
    : "6ef19b41225c5369f1c104d45d8d85efa9b057b53b14b4b9b939dd74decc5321";

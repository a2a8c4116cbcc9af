const PAIRS = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, "0"));

export function toHex(bytes: Uint8Array, start: number, length: number): string {
  let hex = "";
  for (let at = start; at < start + length; at++) hex += PAIRS[bytes[at] as number];
  return hex;
}

/** The byte that two lower-case hex digits spell, counting in bytes. */
export function hexByte(hex: string, index: number): number {
  const high = hex.charCodeAt(2 * index);
  const low = hex.charCodeAt(2 * index + 1);
  return (((high & 15) + 9 * (high >> 6)) << 4) | ((low & 15) + 9 * (low >> 6));
}

export function commonDigits(a: string, b: string): number {
  let count = 0;
  while (count < a.length && a[count] === b[count]) count++;
  return count;
}

export const isId = (text: string, length: number): boolean => text.length === length && !/[^0-9a-f]/.test(text);

/** Git knows this tree without storing it. */
export const emptyTree = (idLength: number): string =>
  idLength === 40
    ? "4b825dc642cb6eb9a060e54bf8d69288fbee4904"
    : "6ef19b41225c5369f1c104d45d8d85efa9b057b53b14b4b9b939dd74decc5321";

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

import type { Identity, Signature } from "@trailnote/core";

const DATE = /^[ \t]*(\d+)[ \t]*([-+]\d+)?/;

/** Parses `Name <address> 1700000000 +0100`. In real histories, any of these parts can be missing or repeated. */
export function parseSignature(line: string): Signature {
  const open = line.indexOf("<");
  const close = open < 0 ? -1 : line.indexOf(">", open);
  if (close < 0) return withoutAddress(line);
  let nameEnd = open;
  while (nameEnd > 0 && line.charCodeAt(nameEnd - 1) <= 0x20) nameEnd--;
  const date = DATE.exec(line.slice(line.lastIndexOf(">") + 1));
  const timestamp = Number(date?.[1] ?? 0);
  return {
    name: line.slice(0, nameEnd),
    email: line.slice(open + 1, close),
    timestamp: Number.isSafeInteger(timestamp) ? timestamp : 0,
    zone: date?.[2] ?? "",
  };
}

function withoutAddress(line: string): Signature {
  const date = /(?:^| )(\d{1,15}) ([-+]\d{4})$/.exec(line);
  const [name = "", email = ""] = line.slice(0, date?.index).split("<");
  return { name: name.trim(), email: email.trim(), timestamp: Number(date?.[1] ?? 0), zone: date?.[2] ?? "" };
}

/** Like `parseSignature`, but the strings for each person and time zone are created once and shared between commits. */
export class Signatures {
  private readonly identities = new Map<string, Identity>();
  private readonly zones = new Map<number, string>();

  /**
   * Parses the line from `start` to `end`. There is a fast path for lines that end as git writes them:
   * `> 1700000000 +0100`.
   */
  read(text: string, start: number, end: number): Signature {
    const close = end - "> 1700000000 +0100".length;
    const sign = text.charCodeAt(end - 5);
    const isSigned = sign === 0x2b || sign === 0x2d;
    const isUsual = close > start && isSigned && text.charCodeAt(end - 6) === 0x20 && text.startsWith("> ", close);
    const timestamp = isUsual ? digits(text, close + 2, end - 6) : -1;
    const offset = isUsual ? digits(text, end - 4, end) : -1;
    if (timestamp < 0 || offset < 0) return parseSignature(text.slice(start, end));

    const person = text.slice(start, close);
    const zoneKey = 256 * offset + sign;
    const identity = this.identities.get(person);
    const zone = this.zones.get(zoneKey);
    if (identity && zone) return { name: identity.name, email: identity.email, timestamp, zone };
    const signature = parseSignature(text.slice(start, end));
    this.identities.set(person, signature);
    this.zones.set(zoneKey, signature.zone);
    return signature;
  }
}

/** Parses decimal digits, and returns -1 if there is any other character. */
function digits(text: string, start: number, end: number): number {
  let value = 0;
  for (let at = start; at < end; at++) {
    const digit = text.charCodeAt(at) - 0x30;
    if (digit < 0 || digit > 9) return -1;
    value = 10 * value + digit;
  }
  return value;
}

import type { Signature } from "@trailnote/core";

const DATE = /^[ \t]*(\d+)[ \t]*([-+]\d+)?/;

/** Reads `Name <address> 1700000000 +0100`. Real histories hold lines with any of these parts missing or doubled. */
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

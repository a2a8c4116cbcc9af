import type { Identity } from "./commit.js";

const MAX_LENGTH = 2000;
const BRACKETED = /<([^<>]*)(?:>|(?=<)|$)/g;
const ADDRESS = /(?<![^\s<>()[\],;:"'])[^\s<>()[\],;:"@]+@[^\s<>()[\],;:"]+/g;

/**
 * The people that a trailer's value names. It takes what people type as well as `Name <address>`: a list,
 * a missing bracket, a bare address or a bare name. No name that it gives holds an address.
 */
export function parseIdentities(value: string): Identity[] {
  const text = value.slice(0, MAX_LENGTH);
  const people: Identity[] = [];
  let start = 0;
  for (const match of text.matchAll(text.includes("<") ? BRACKETED : ADDRESS)) {
    const before = text.slice(start, match.index);
    // What follows the last person and is no list separator is a remark, such as "# for the docs".
    if (start > 0 && /^\s*[#[(]/.test(before)) break;
    const name = start > 0 ? before.replace(/^[\s>)\],;&]*(?:and\s+)?/, "") : before;
    const email = (match[1] ?? match[0]).trim().replace(/^mailto:/i, "");
    people.push({ name: displayName({ name, email }), email });
    start = match.index + match[0].length;
  }
  if (start === 0) people.push({ name: displayName({ name: text, email: "" }), email: "" });
  return people.filter(({ name }) => name !== "");
}

/** A name that is fit to print: no address in it, and an address's local part where there is nothing else. */
export function displayName({ name, email }: Identity): string {
  const whole = name.slice(0, MAX_LENGTH);
  const address = whole.includes("@") ? whole.match(ADDRESS)?.[0] : undefined;
  const bare = (address === undefined ? whole : whole.replace(ADDRESS, ""))
    .replace(/https?:\/\/\S+|mailto:|[<>]|\(\s*\)|\[\s*\]/g, "")
    .replace(/\s+/g, " ")
    .replace(/^[ ,;:@]+|[ ,;:([-]+$/g, "")
    .replace(/^"(.*)"$|^'(.*)'$/, "$1$2")
    .trim();
  if (bare !== "") return bare;
  // GitHub's private addresses are "<number>+<login>@…".
  return (
    (address ?? email)
      .split("@")[0]
      ?.replace(/^\d+\+/, "")
      .trim() ?? ""
  );
}

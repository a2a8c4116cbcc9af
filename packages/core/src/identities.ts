import type { Identity } from "./commit.js";

const MAX_LENGTH = 2000;
const BRACKETED = /<([^<>]*)(?:>|(?=<)|$)/g;
const ADDRESS = /(?<![^\s<>()[\],;:"])[^\s<>()[\],;:"@]+@[^\s<>()[\],;:"]+/g;
const SEPARATOR = "[,;](?: ?(?:and|&) )?| and | & |、";
const SUFFIX = String.raw`, ?(?:Jr|Sr|I{2,3}|IV|Ph\.?D|MD|Inc|Ltd|LLC|GmbH)\b`;
/**
 * Matches a list separator, or text in which a separator does not count: brackets, quotes and suffixes such as ", Jr".
 */
const LIST_TOKEN = new RegExp(
  String.raw`\([^()]*\)|\[[^[\]]*\]|"[^"]*"|${SUFFIX}|(?<separator>${SEPARATOR}|(?<=@[\w-]{1,40}) (?=@\w))`,
  "g",
);
/** Matches the text after an address if the list continues with more people. */
const MORE_PEOPLE_FOLLOW = new RegExp(String.raw`^[>)\]]? ?(?!${SUFFIX})(?:${SEPARATOR})`);

/**
 * Parses the people named in a trailer's value. Besides `Name <address>`, it accepts the forms that people really type:
 * a list, a missing bracket, or an address or name on its own. The returned names never contain an address.
 */
export function parseIdentities(value: string): Identity[] {
  const text = value.slice(0, MAX_LENGTH);
  const people: Identity[] = [];
  let start = 0;
  for (const match of text.matchAll(text.includes("<") ? BRACKETED : ADDRESS)) {
    const before = text.slice(start, match.index);
    // Text after the last person that is not a list separator is a remark, such as "# for the docs".
    if (start > 0 && /^\s*[#[(]/.test(before)) break;
    const name = start > 0 ? before.replace(/^[\s>)\],;&]*(?:and\s+)?/, "") : before;
    const email = (match[1] ?? match[0]).trim().replace(/^mailto:/i, "");
    const names = / (?:and|&) $/.test(name) ? [...namesIn(name.replace(/ \S+ $/, "")), ""] : namesIn(name);
    // Before an address, "Research and Development" is far more often one name than two.
    const others = names.every((one) => /^@|^$| /.test(one)) ? names.slice(0, -1) : [];
    for (const other of others) people.push(withoutAddress(other));
    people.push({ name: displayName({ name: others.length > 0 ? (names.at(-1) ?? "") : name, email }), email });
    start = match.index + match[0].length;
  }
  const rest = text.slice(start);
  if (start === 0) people.push(...namesIn(rest).map(withoutAddress));
  else if (MORE_PEOPLE_FOLLOW.test(rest)) {
    const more = parseIdentities(rest.replace(MORE_PEOPLE_FOLLOW, ""));
    people.push(...more.filter(({ name, email }) => email !== "" || isName(name)));
  }
  return people.filter(({ name }) => name !== "");
}

const withoutAddress = (name: string): Identity => ({ name: displayName({ name, email: "" }), email: "" });

/** A single word may be a user name. Several lowercase words are a remark, such as "with small changes". */
const isName = (text: string): boolean =>
  // The first regular expression usually decides, which avoids the millisecond that the second takes to compile.
  /^[A-Z]|^[^ ]*$/.test(text) || /^(?!\p{Ll})|^(?:\p{Ll}{1,3} ){1,2}\p{Lu}/u.test(text);

/**
 * Tests for a lone given name or surname, such as each half of "Ito, Ken". User names are lowercase, so they do not
 * match.
 */
const isSingleName = (text: string): boolean => /^\p{Lu}[\p{L}\p{M}'’-]*$/u.test(text);

/** Splits a list into names. If the text is not a list, it is returned as a single name. */
function namesIn(written: string): string[] {
  const text = written.replace(/\s+/g, " ").trim();
  const pieces: string[] = [];
  let start = 0;
  for (const { 0: token, index, groups } of text.matchAll(LIST_TOKEN)) {
    if (groups?.separator === undefined) continue;
    pieces.push(text.slice(start, index).trim());
    start = index + token.length;
  }
  const names = [...pieces, text.slice(start).trim()].filter((piece) => piece !== "");
  const isSurnameFirst = /^[^,;&]*,[^,;&]*$/.test(text) && names.length === 2 && names.some(isSingleName);
  return isSurnameFirst || !names.every(isName) ? [text] : names;
}

/**
 * Returns a name for display, with any address removed. If that leaves nothing, returns the local part of the address.
 */
export function displayName({ name, email }: Identity): string {
  const whole = name.slice(0, MAX_LENGTH);
  const address = whole.includes("@") ? whole.match(ADDRESS)?.[0] : undefined;
  const bare = (address === undefined ? whole : whole.replace(ADDRESS, ""))
    .replace(/https?:\/\/\S+|mailto:|[<>]|\(\s*\)|\[\s*\]/g, "")
    .replace(/\s+/g, " ")
    .replace(/^[ ,;:@]+|(?<![ ,;:([-])[ ,;:([-]+$/g, "")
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

import type { Identity } from "../commit.js";
import { encodeLossless } from "../text/lossless.js";
import { wrap } from "./wrap.js";

/** The maximum line length from RFC 2822, and the one from RFC 2047 for lines with encoded words. */
const LINE = 78;
const ENCODED_LINE = 76;
const FOLDING = { width: LINE, first: 0, rest: 1 };

const NEEDS_ENCODING = /[^\0-\x09\x0b-\x1a\x1c-\x7f]|=\?/;
const NEEDS_QUOTES = /[()<>[\]:;@,."\\]/;
const PLAIN_IN_SUBJECT = /[!-<>@-^`-~]/;
const PLAIN_IN_NAME = /[A-Za-z0-9!*+/-]/;

interface Charset {
  readonly name: string;
  readonly encode: (text: string) => Uint8Array;
}

export function fromHeader({ name, email }: Identity, charset: Charset | null): string {
  const label = "From: ";
  const isEncoded = charset !== null && NEEDS_ENCODING.test(name);
  const quoted = NEEDS_QUOTES.test(name) ? `"${name.replace(/["\\]/g, "\\$&")}"` : name;
  const start =
    label + (isEncoded ? encodedWords(name, label, charset, PLAIN_IN_NAME) : wrap(quoted, FOLDING, label.length));
  const address = ` <${email}>`;
  const length = encodeLossless(start.slice(start.lastIndexOf("\n") + 1) + address).length;
  return `${start}${length > (isEncoded ? ENCODED_LINE : LINE) ? "\n" : ""}${address}\n`;
}

export function subjectHeader(subject: string, prefix: string, charset: Charset | null): string {
  const label = prefix ? `Subject: [${prefix}] ` : "Subject: ";
  const isEncoded = charset !== null && NEEDS_ENCODING.test(subject);
  return `${label}${isEncoded ? encodedWords(subject, label, charset, PLAIN_IN_SUBJECT) : wrap(subject, FOLDING, label.length)}\n`;
}

/** Applies the Q encoding of RFC 2047. Long lines are folded between characters, never inside one. */
function encodedWords(text: string, label: string, charset: Charset, plain: RegExp): string {
  const opening = `=?${charset.name}?q?`;
  let output = opening;
  let column = label.length + opening.length;
  for (const character of text) {
    const encoded = plain.test(character) ? character : Array.from(charset.encode(character), quotedByte).join("");
    if (column + encoded.length + "?=".length > ENCODED_LINE) {
      output += `?=\n ${opening}`;
      column = 1 + opening.length;
    }
    output += encoded;
    column += encoded.length;
  }
  return `${output}?=`;
}

function quotedByte(byte: number): string {
  return `=${byte.toString(16).toUpperCase().padStart(2, "0")}`;
}

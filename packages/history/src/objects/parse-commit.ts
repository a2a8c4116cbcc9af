// isomorphic-git's parser garbles legacy encodings and throws on a malformed author line.
import type { AnnotatedTag, Commit, Signature } from "@trailnote/core";
import { damagedObject, MAX_MESSAGE_SIZE, tooLarge } from "../damage.js";
import { compactCommit } from "./compact-commit.js";
import { decodeObject, headerLength } from "./decode-object.js";
import { parseSignature, Signatures } from "./parse-signature.js";

const LINKS: Readonly<Record<number, RegExp>> = {
  40: /^tree [0-9a-f]{40}\n(?:parent [0-9a-f]{40}\n)*(?!parent )/,
  64: /^tree [0-9a-f]{64}\n(?:parent [0-9a-f]{64}\n)*(?!parent )/,
};

/** Returns the value of a header line. `key` must include the newline before the name and the space after it. */
function field(header: string, key: string): string | undefined {
  const at = header.indexOf(key);
  if (at < 0) return undefined;
  const end = header.indexOf("\n", at + 1);
  return header.slice(at + key.length, end < 0 ? header.length : end);
}

function signatureIn(header: string, key: string, from: number, signatures: Signatures): Signature {
  const at = header.indexOf(key, from);
  if (at < 0) return parseSignature("");
  const end = header.indexOf("\n", at + 1);
  return signatures.read(header, at + key.length, end < 0 ? header.length : end);
}

function textOf(id: string, bytes: Uint8Array): string {
  if (bytes.length > MAX_MESSAGE_SIZE) throw damagedObject(id, tooLarge(bytes.length, MAX_MESSAGE_SIZE));
  return decodeObject(bytes);
}

/**
 * Parses a commit. It tolerates malformed people and dates, but not a malformed tree or parent, because those define
 * the history.
 */
export function parseCommit(id: string, bytes: Uint8Array, signatures = new Signatures(), mayCompact = false): Commit {
  const text = textOf(id, bytes);
  const header = text.slice(0, headerLength(text));
  if (!LINKS[id.length]?.test(header)) throw damagedObject(id, "its tree or parent line is malformed");
  const first = id.length + 6;
  const step = id.length + 8;
  let count = 0;
  while (header.startsWith("parent ", first + count * step)) count++;
  // V8 allocates 17 slots for an array that grows by `push`, which would be a tenth of a commit's memory.
  const parents = new Array<string>(count);
  for (let index = 0; index < count; index++) {
    parents[index] = text.slice(first + index * step + 7, first + (index + 1) * step - 1);
  }
  const people = first + count * step - 1;
  const author = signatureIn(header, "\nauthor ", people, signatures);
  const committer = signatureIn(header, "\ncommitter ", people, signatures);
  const message = text.slice(header.length + 1);
  const compact = mayCompact ? compactCommit(id, header, parents, author, committer, message) : undefined;
  return compact ?? { id, tree: header.slice(5, 5 + id.length), parents, author, committer, header, message };
}

export function parseTag(id: string, bytes: Uint8Array): AnnotatedTag {
  const text = textOf(id, bytes);
  const header = text.slice(0, headerLength(text));
  const [, object, type] = /^object ([0-9a-f]+)\ntype (commit|tree|blob|tag)\n/.exec(header) ?? [];
  if (object?.length !== id.length) throw damagedObject(id, "its object or type line is malformed");
  const tagger = field(header, "\ntagger ");
  return {
    id,
    object,
    type: type as AnnotatedTag["type"],
    name: field(header, "\ntag ") ?? "",
    tagger: tagger === undefined ? null : parseSignature(tagger),
    message: text.slice(header.length + 1),
  };
}

import type { WrittenText } from "@trailnote/core";

const DEFINITIONS = /^ {0,3}\[([^\]\n]+)\]:[ \t]*(?:\n[ \t]+)?\S.*|^\.\. _`?([^`\n]+?)`?:[ \t]*(?:\n[ \t]+)?\S.*/gm;
/** `[label]` in markdown; `` `label`_ `` and `label_` in reStructuredText. */
const USES = /\[([^[\]]{1,300})\](?!\()|`([^`<]{1,300})`_|\b([\w.-]{1,100})_\b/g;

const labelOf = ([, ...labels]: RegExpMatchArray): string =>
  (labels.find(Boolean) ?? "").toLowerCase().replace(/\s+/g, " ");

/** Reads a changelog's link definitions once. The function adds to a section those that it uses and does not hold. */
export function definitionFinder(changelog: string): (written: WrittenText) => WrittenText {
  const definitionsIn = (text: string): Map<string, string> =>
    // Of two definitions of one label, the first counts.
    new Map(Array.from(text.matchAll(DEFINITIONS), (match) => [labelOf(match), match[0].trim()] as const).reverse());
  const all = definitionsIn(changelog);
  return (written) => {
    if (all.size === 0) return written;
    const own = definitionsIn(written.text);
    const used = new Set(Array.from(written.text.matchAll(USES), labelOf));
    const definitions = [...used].flatMap((label) => (own.has(label) ? [] : (all.get(label) ?? [])));
    return definitions.length === 0 ? written : { ...written, definitions: definitions.join("\n") };
  };
}

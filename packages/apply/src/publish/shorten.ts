import type { SizeLimit } from "@trailnote/core";

// A string's length counts some characters twice, which errs on the safe side.
const sizeIn = (unit: SizeLimit["unit"], text: string): number =>
  unit === "bytes" ? Buffer.byteLength(text) : text.length;

export const fits = (notes: string, { size, unit }: SizeLimit): boolean => sizeIn(unit, notes) <= size;

/** Keeps as many whole entries as fit, and adds a line that counts the other entries and links to them. */
export function shorten(notes: string, { size, unit }: SizeLimit, rest: { name: string; url: string }): string {
  const measure = (text: string): number => sizeIn(unit, text);
  // An entry's further lines are indented, so only an entry or a heading begins a line like this.
  const blocks = notes.split(/^(?=[-*] |#{1,6} )/m);
  const entriesIn = (some: readonly string[]): number => some.filter((block) => !block.startsWith("#")).length;
  function ending(left: number): string {
    const count = left === 0 ? "The rest is" : left === 1 ? "1 more entry is" : `${left} more entries are`;
    const url = rest.url.replace(/[()]/g, "\\$&");
    return `These notes are shortened to fit. ${count} in [${rest.name}](${url}).\n`;
  }

  let room = size - Math.max(measure(ending(0)), measure(ending(blocks.length))) - "\n\n".length;
  let kept = 0;
  for (const block of blocks) {
    room -= measure(block);
    if (room < 0) break;
    kept++;
  }
  if (/^#.*\s*$/.test(blocks[kept - 1] ?? "")) kept--;
  const start = blocks.slice(0, kept).join("").trimEnd();
  return `${start && `${start}\n\n`}${ending(entriesIn(blocks.slice(kept)))}`;
}

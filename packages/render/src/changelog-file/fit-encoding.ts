import { type EditableText, legible, TrailnoteError } from "@trailnote/core";

const RAW_BYTES = /[\udc80-\udcff]+/gu;
const TOKENS = /\\[\0-\x7f]|(?<!`)(`+)(?!`)(.+?)(?<!`)\1(?!`)|\\?[^\0-\x7f]/gu;

/**
 * Returns a function that converts a section to the file's encoding. A character that the file's code page lacks
 * becomes a character reference, or causes an error if the format has no character references.
 */
export function encodingFitter(file: EditableText, name: string, hasReferences: boolean): (markdown: string) => string {
  const bytes = file.encoding === "legacy" ? codePageOf(file.text) : null;
  if (!bytes) return (markdown) => markdown;

  function reference(character: string): string {
    if (hasReferences) return `&#x${character.codePointAt(0)?.toString(16).toUpperCase()};`;
    throw new TrailnoteError("not-text", `the code page of ${name} cannot hold "${character}"`, "Save it as UTF-8.");
  }
  const fit = (text: string): string => text.replace(/[^\0-\x7f]/gu, (one) => bytes.get(one) ?? reference(one));
  const canHold = (text: string): boolean => [...text].every((one) => one < "\x80" || bytes.has(one));
  return (markdown) =>
    markdown.replace(TOKENS, (token, _ticks, code?: string) => {
      if (canHold(token) || !hasReferences) return fit(token);
      // A code span would show the character reference literally, and a backslash before it would escape its `&`.
      if (code !== undefined) return `<code>${fit(code.replace(/[\\`*_[\]<>&~|$@]/g, reference))}</code>`;
      return fit(token.replace("\\", "\\\\"));
    });
}

/**
 * Maps each character that is safe to write to its byte, which is represented as a lone surrogate. Returns null if the
 * file is mostly valid UTF-8.
 */
function codePageOf(text: string): Map<string, string> | null {
  const runs = text.match(RAW_BYTES) ?? [];
  const rawBytes = runs.join("");
  const wellFormed = text.replace(RAW_BYTES, "").replace(/[\0-\x7f]+/g, "");
  if (wellFormed.length > rawBytes.length) return null;

  // A file does not declare its code page, so it is guessed. In Western text, accented letters come only a few at a
  // time. For any other text, only ASCII is safe. Windows-1252 has characters at 0x80 to 0x9F, and Latin-1 does not.
  const bytes = new Map<string, string>();
  if (runs.some((run) => run.length > 3)) return bytes;
  for (let byte = /[\udc80-\udc9f]/u.test(rawBytes) ? 0x80 : 0xa0; byte <= 0xff; byte++) {
    const stored = String.fromCharCode(0xdc00 + byte);
    bytes.set(legible(stored), stored);
  }
  return bytes;
}

import { decodeLossless, encodeLossless } from "./lossless.js";
import { decodeWide, detectEncoding, notText, type TextEncoding } from "./text-file.js";

/** Replaces the characters from `start` up to `end` with `text`. */
export interface TextEdit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export interface EditableText {
  readonly encoding: TextEncoding;
  /**
   * The text with its original line endings and without a byte-order mark. In a `legacy` encoding, non-ASCII bytes are
   * preserved as `decodeLossless` describes.
   */
  readonly text: string;
  /** Returns the file's bytes with the edits applied and everything else unchanged. The edits must not overlap. */
  edited(edits: readonly TextEdit[]): Uint8Array;
}

/** Decodes a text file in any encoding, so that it can be edited without changing its other bytes. */
export function editableText(bytes: Uint8Array, name: string): EditableText {
  const { encoding } = detectEncoding(bytes);
  const isWide = encoding !== "utf-8" && encoding !== "legacy";
  const whole = isWide ? decodeWide(bytes, encoding) : decodeLossless(bytes);
  if (whole === null || whole.includes("\0")) throw notText(name);
  const marks = /^\ufeff*/.exec(whole)?.[0] ?? "";
  const text = whole.slice(marks.length);
  return {
    encoding,
    text,
    edited(edits) {
      let result = marks;
      let kept = 0;
      for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
        result += text.slice(kept, edit.start) + edit.text;
        kept = edit.end;
      }
      result += text.slice(kept);
      return isWide ? encodeWide(result, encoding) : encodeLossless(result);
    },
  };
}

function encodeWide(text: string, encoding: TextEncoding): Uint8Array {
  const isLittle = encoding.endsWith("le");
  const width = encoding.startsWith("utf-16") ? 2 : 4;
  const view = new DataView(new ArrayBuffer(text.length * width));
  let length = 0;
  for (let at = 0; at < text.length; at++, length += width) {
    if (width === 2) view.setUint16(length, text.charCodeAt(at), isLittle);
    else {
      const point = text.codePointAt(at) ?? 0;
      view.setUint32(length, point, isLittle);
      if (point > 0xffff) at++;
    }
  }
  return new Uint8Array(view.buffer, 0, length);
}

import fc from "fast-check";
import { expect, test } from "vitest";
import { editableText } from "../src/text/editable-text.js";

const utf32le = (text) => Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer);

test.each([
  ["UTF-8", (text) => Buffer.from(text)],
  ["UTF-8 with two marks", (text) => Buffer.from(`\ufeff\ufeff${text}`)],
  ["UTF-16LE", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["UTF-16BE with no mark", (text) => Buffer.from(text, "utf16le").swap16()],
  ["UTF-32LE", (text) => utf32le(`\ufeff${text}`)],
  ["UTF-32BE", (text) => utf32le(`\ufeff${text}`).swap32()],
])("an edit in %s changes only its own characters", (_, encode) => {
  const file = editableText(encode("one 🪁\r\ntwo é\nthree"), "file");
  const start = file.text.indexOf("two");
  const edited = file.edited([
    { start, end: start + 3, text: "2 🎈" },
    { start: 0, end: 0, text: "zero " },
  ]);
  expect(Buffer.from(edited)).toEqual(encode("zero one 🪁\r\n2 🎈 é\nthree"));
});

test("any bytes come back as they were, or are refused", () => {
  const marks = fc.constantFrom([], [0xef, 0xbb, 0xbf], [0xff, 0xfe], [0xfe, 0xff], [0xff, 0xfe, 0, 0]);
  const property = fc.property(marks, fc.uint8Array(), (mark, rest) => {
    const bytes = Uint8Array.from([...mark, ...rest]);
    let file;
    try {
      file = editableText(bytes, "file");
    } catch (error) {
      return error.code === "not-text";
    }
    return Buffer.from(bytes).equals(file.edited([]));
  });
  fc.assert(property, { seed: 5, numRuns: 1000 });
});

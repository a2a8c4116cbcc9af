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
])("an edit in %s changes only the edited characters", (_, encode) => {
  const file = editableText(encode("one 🪁\r\ntwo é\nthree"), "file");
  const start = file.text.indexOf("two");
  const edited = file.edited([
    { start, end: start + 3, text: "2 🎈" },
    { start: 0, end: 0, text: "zero " },
  ]);
  expect(Buffer.from(edited)).toEqual(encode("zero one 🪁\r\n2 🎈 é\nthree"));
});

test("any single-byte text is preserved, unless it contains a NUL, which is an error", () => {
  const starts = fc.constantFrom([], [0xef, 0xbb, 0xbf]).map((mark) => [...mark, ...Buffer.from("text")]);
  const property = fc.property(starts, fc.uint8Array({ min: 1 }), (start, rest) => {
    const bytes = Uint8Array.from([...start, ...rest]);
    expect([...editableText(bytes, "file").edited([])]).toEqual([...bytes]);
    expect(() => editableText(Uint8Array.from([...bytes, 0, 0, 0, 0]), "file")).toThrow(/not .*text/);
  });
  fc.assert(property, { seed: 5, numRuns: 500 });
});

test("any UTF-16 text is preserved, unless it ends with half a character, which is an error", () => {
  const text = fc.string({ unit: "binary" }).map((one) => one.replaceAll("\0", ""));
  const property = fc.property(text, fc.boolean(), (written, isLittle) => {
    const little = Buffer.from(`\ufeffa${written}`, "utf16le");
    const bytes = isLittle ? little : little.swap16();
    expect([...editableText(bytes, "file").edited([])]).toEqual([...bytes]);
    expect(() => editableText(Uint8Array.from([...bytes, 1]), "file")).toThrow(/not .*text/);
  });
  fc.assert(property, { seed: 5, numRuns: 500 });
});

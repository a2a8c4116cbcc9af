import fc from "fast-check";
import { expect, test } from "vitest";
import {
  compileFormat,
  compilePretty,
  compileTagFormat,
  decodeLossless,
  editTrailers,
  encodeLossless,
  parseTrailers,
} from "../src/index.js";
import { commitWith } from "./support/commit.js";

const RUNS = { seed: 20260601, numRuns: 500 };

/** Arbitrary bytes, mixed with enough real syntax to get past the parser's first check. */
const bytesAmong = (...words) =>
  fc
    .array(fc.oneof(fc.uint8Array({ maxLength: 4 }), { arbitrary: fc.constantFrom(...words), weight: 4 }), {
      maxLength: 30,
      size: "max",
    })
    .map((parts) => decodeLossless(Buffer.concat(parts.map((part) => Buffer.from(part)))));

const message = bytesAmong("\n", "\n\n", "\nA: 1", "\nSigned-off-by: ", " ", "\t", "\r", "#", "---", ":", "\0");
const format = bytesAmong(
  ..."% %( ) ) , : = + - 3 99999 * [ ] %s %B %w( %<( %>>|( %C( ,mtrunc trailers key= describe constructor".split(" "),
  ..."%(if) %(then) %(else) %(end) %(align:9) %(contents: %(refname: %(taggerdate: %(trailers:".split(" "),
);

test("an added trailer can be read back, and the first paragraph keeps its bytes", () => {
  const check = (body) => {
    const title = "Caf\udce9\n\n";
    const edited = editTrailers(title + body.replaceAll("\0", ""), [{ key: "New", value: "1" }]);
    expect(parseTrailers(edited).at(-1)).toMatchObject({ key: "New", value: "1" });
    expect([...encodeLossless(edited).subarray(0, 5)]).toEqual([67, 97, 102, 0xe9, 10]);
  };
  fc.assert(fc.property(message, check), RUNS);
});

test("trailers are returned in order, with offsets inside the message", () => {
  const check = (text, divider) => {
    const offsets = [0, ...parseTrailers(text, { divider }).flatMap(({ start, end }) => [start, end]), text.length];
    expect(offsets).toEqual(offsets.toSorted((a, b) => a - b));
  };
  fc.assert(fc.property(message, fc.boolean(), check), RUNS);
});

const tagWith = (body) => ({
  name: "refs/tags/v1",
  object: { id: "0".repeat(40), type: "tag", text: `tagger ${body}` },
});

test("any format with its percent signs doubled prints as it was written", () => {
  const check = (written, body) => {
    const text = written.replaceAll("\0", "");
    const quoted = text.replaceAll("%", "%%");
    expect(compileFormat(quoted, { strict: true })(commitWith(body))).toBe(text);
    expect(compileTagFormat(quoted, {})(tagWith(body))).toBe(text);
  };
  fc.assert(fc.property(format, message, check), RUNS);
});

test("a format that strict mode accepts prints the same without it, and any other gets a format error", () => {
  const counts = { taken: 0, refused: 0 };
  const check = (text, body, color) => {
    let strict;
    try {
      strict = compileFormat(text, { strict: true, color });
    } catch (error) {
      counts.refused++;
      return expect(error.code).toBe("bad-format");
    }
    counts.taken++;
    expect(strict(commitWith(body))).toBe(compileFormat(text, { color })(commitWith(body)));
  };
  fc.assert(
    fc.property(format, message, fc.boolean(), (...given) => void check(...given)),
    RUNS,
  );
  expect(Math.min(counts.taken, counts.refused)).toBeGreaterThan(40);
});

test("a tag format that compiles keeps the text before it, whatever the tag", () => {
  let taken = 0;
  const check = (text, body, color) => {
    let print;
    try {
      print = compileTagFormat(`Start ${text}`, { color });
    } catch (error) {
      return expect(error.code).toMatch(/^bad-(?:format|date-mode)$/);
    }
    taken++;
    expect(print(tagWith(body))).toMatch(/^Start /);
  };
  fc.assert(
    fc.property(format, message, fc.boolean(), (...given) => void check(...given)),
    RUNS,
  );
  expect(taken).toBeGreaterThan(40);
});

// An algorithm that is quadratic on a megabyte would exceed the test timeout.
test.each(["A: 1\n", " ", "[", "(<", "\n", "\t", ">", " x\n"])("a megabyte of %j is processed", (piece) => {
  const text = `T\n\nA: 1\n${piece.repeat(2 ** 20 / piece.length)}\n\nZ: 1\n`;
  const block = text.replace(/\n\nZ/, "\nSigned-off-by");
  expect(editTrailers(text, [{ key: "B", value: "2" }])).toBe(`${text}B: 2\n`);
  expect(editTrailers(block, [{ key: "B", value: "2" }]).endsWith("B: 2\n")).toBe(true);
  for (const pretty of ["medium", "mboxrd", "%w(40)%B%w(0)%<(9,mtrunc)%b%f%(trailers:key=*-by,unfold)"]) {
    expect(compilePretty(pretty).format(commitWith(block))).toContain("Signed-off-by");
  }
});

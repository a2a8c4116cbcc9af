import zlib from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { inflateSmall } from "../dist/embedded/inflate-small.js";

const { Z_DEFAULT_STRATEGY, Z_FIXED, Z_HUFFMAN_ONLY, Z_RLE } = zlib.constants;

function inflated(stream, size, end = stream.length) {
  const output = Buffer.alloc(size);
  return inflateSmall(new DataView(new Uint8Array(stream).buffer), 0, end, output) ? output : null;
}

test("gives back what zlib deflated, in one block or many", () => {
  const piece = fc.oneof(
    fc.lorem({ maxCount: 30 }),
    fc.tuple(fc.string({ minLength: 1 }), fc.nat(300)).map(([text, times]) => text.repeat(times)),
  );
  const options = fc.record({
    level: fc.integer({ min: 0, max: 9 }),
    memLevel: fc.integer({ min: 1, max: 9 }),
    strategy: fc.constantFrom(Z_DEFAULT_STRATEGY, Z_FIXED, Z_HUFFMAN_ONLY, Z_RLE),
  });
  const property = fc.property(fc.array(piece), fc.uint8Array(), options, (pieces, bytes, chosen) => {
    const content = Buffer.concat([Buffer.from(pieces.join("")), bytes]);
    const stream = zlib.deflateSync(content, chosen);
    expect(inflated(stream, content.length)?.equals(content)).toBe(true);
    expect(inflated(stream, content.length + 1)).toBeNull();
    expect(inflated(stream, content.length, stream.length - 5)).toBeNull();
  });
  fc.assert(property, { seed: 6, numRuns: 1000 });
});

test("arbitrary bytes leave it fit for the next stream", () => {
  const text = "Each of these words takes a code of its own, unless it comes again and again and again.".repeat(3);
  const sound = zlib.deflateSync(text);
  const property = fc.property(fc.uint8Array({ maxLength: 300, size: "max" }), fc.nat(500), (bytes, size) => {
    inflated(bytes, size);
    expect(inflated(sound, text.length)?.toString()).toBe(text);
  });
  fc.assert(property, { seed: 6, numRuns: 3000 });
});

import zlib from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { inflateInto } from "../dist/embedded/inflate.js";

const { Z_DEFAULT_STRATEGY, Z_FIXED, Z_HUFFMAN_ONLY, Z_RLE } = zlib.constants;

function inflated(stream, size, end = stream.length) {
  const output = Buffer.alloc(size + 1);
  return inflateInto(stream, 0, end, output, size) ? output.subarray(0, size) : null;
}

test("inflates what zlib deflated, and rejects a wrong size or a truncated stream", () => {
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
    if (content.length > 0) expect(inflated(stream, content.length - 1)).toBeNull();
    expect(inflated(stream, content.length, stream.length - 1)).toBeNull();
  });
  fc.assert(property, { seed: 6, numRuns: 200 });
});

test("still inflates the next stream after being given arbitrary bytes", () => {
  const text = "Each of these words takes a code of its own, unless it comes again and again and again.".repeat(3);
  const sound = zlib.deflateSync(text);
  const property = fc.property(fc.uint8Array({ maxLength: 300, size: "max" }), fc.nat(500), (bytes, size) => {
    inflated(bytes, size);
    expect(inflated(sound, text.length)?.toString()).toBe(text);
  });
  fc.assert(property, { seed: 6, numRuns: 300 });
});

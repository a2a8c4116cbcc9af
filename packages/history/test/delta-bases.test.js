import { expect, test } from "vitest";
import { DeltaBases } from "../dist/embedded/delta-bases.js";

test("a cached base stays intact while its delta is applied, or else is evicted", () => {
  const bases = new DeltaBases();
  const sizeOf = (key) => (key % 5 === 0 ? key : (key * 2_654_435) % (4.5 * 2 ** 20));
  const outcomes = new Set();
  for (let key = 0; key < 120; key++) {
    const earlier = Array.from({ length: key }, (_, old) => bases.get(old)?.bytes);
    bases.keep(key, { type: "tree", bytes: bases.room(sizeOf(key)).fill(key) });
    for (const [old, bytes] of earlier.entries()) {
      outcomes.add(bytes ? "kept" : "forgotten");
      if (bytes?.length) {
        expect(bytes.length).toBe(sizeOf(old));
        expect(bytes[0]).toBe(old);
        expect(bytes.at(-1)).toBe(old);
      }
    }
  }
  expect(outcomes.size).toBe(2);
});

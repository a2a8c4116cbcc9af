import crypto from "node:crypto";
import { expect, test } from "vitest";
import { commonDigits } from "../dist/objects/hex.js";
import { PackIndex } from "../dist/objects/pack-index.js";
import { packIndex } from "./support/write-pack.js";

test("a large index finds ids and their neighbours, even if they were crafted to share a prefix", () => {
  const hashes = Array.from({ length: 270_000 }, (_, at) => crypto.hash("sha1", `${at}`));
  const ids = hashes.map((id, at) => (at % 100 === 0 ? `c0ffee${id.slice(6)}` : id)).sort();
  const bytes = packIndex(ids.map((id, offset) => ({ id, offset })));
  const index = new PackIndex({ size: bytes.length, read: (at, length) => bytes.subarray(at, at + length) }, 20);

  // There are enough lookups here to go past the phase in which only part of a bucket is read.
  const places = Array.from({ length: 3000 }, (_, step) => (step * 104_729) % ids.length);
  const sharedAt = (at) => Math.max(...[ids[at - 1], ids[at + 1]].map((other) => commonDigits(ids[at], other ?? "")));
  const absent = (id) => id.slice(0, -1) + (id.endsWith("0") ? "1" : "0");
  expect(
    places.map((at) => [index.offsetOf(ids[at]), index.offsetOf(absent(ids[at])), index.sharedDigits(ids[at])]),
  ).toEqual(places.map((at) => [at, undefined, sharedAt(at)]));
  expect(places.map((at) => index.likelyOffsetOf(ids[at]))).toEqual(places);
  expect(index.likelyOffsetOf("0".repeat(40))).toBeUndefined();
  expect(index.startingWith("c0ffee")).toEqual(ids.filter((id) => id.startsWith("c0ffee")));
});

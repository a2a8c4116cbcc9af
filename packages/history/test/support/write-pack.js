// Builds packs that git itself would not write, following gitformat-pack(5).
import crypto from "node:crypto";
import fs from "node:fs";
import zlib from "node:zlib";

export const KINDS = { commit: 1, tree: 2, blob: 3, tag: 4, offsetDelta: 6, refDelta: 7 };

const CHECKSUM = Buffer.alloc(20, 1);

function words(...lists) {
  return Buffer.from(Uint32Array.from(lists.flat()).buffer).swap32();
}

export const idOf = (type, content) =>
  crypto.hash("sha1", Buffer.concat([Buffer.from(`${type} ${content.length}\0`), Buffer.from(content)]));

/** `base` is the base of a ref delta, and `size` is the size that the entry declares. */
export function entry(kind, content, { base = "", size = content.length } = {}) {
  const header = [(kind << 4) | (size % 16)];
  for (let rest = Math.floor(size / 16); rest > 0; rest = Math.floor(rest / 128)) {
    header[header.length - 1] |= 0x80;
    header.push(rest % 128);
  }
  return Buffer.concat([Buffer.from(header), Buffer.from(base, "hex"), zlib.deflateSync(content)]);
}

/**
 * Writes a pack of `{ id, bytes, offset }` entries, and its index. An entry without an offset follows the previous one.
 * Any gap is left sparse.
 */
export function writePack(repo, entries) {
  const stem = repo.path(`.git/objects/pack/pack-${entries[0].id}`);
  const pack = fs.openSync(`${stem}.pack`, "w");
  let end = fs.writeSync(pack, Buffer.concat([Buffer.from("PACK"), words(2, entries.length)]));
  const placed = entries.map(({ id, bytes, offset = end }) => {
    end = offset + fs.writeSync(pack, bytes, 0, bytes.length, offset);
    return { id, offset };
  });
  fs.writeSync(pack, CHECKSUM, 0, 20, end);
  fs.closeSync(pack);

  fs.writeFileSync(`${stem}.idx`, packIndex(placed.sort((a, b) => (a.id < b.id ? -1 : 1))));
}

/** The index of `{ id, offset }` entries, which are in the order of their ids. */
export function packIndex(placed) {
  const large = placed.filter(({ offset }) => offset >= 2 ** 31);
  const counts = Array(256).fill(0);
  for (const { id } of placed) counts[Number.parseInt(id.slice(0, 2), 16)]++;
  for (let byte = 1; byte < 256; byte++) counts[byte] += counts[byte - 1];
  return Buffer.concat([
    words(0xff744f63, 2, counts),
    Buffer.from(placed.map(({ id }) => id).join(""), "hex"),
    Buffer.alloc(4 * placed.length),
    words(placed.map((one) => (one.offset < 2 ** 31 ? one.offset : 2 ** 31 + large.indexOf(one)))),
    words(large.flatMap(({ offset }) => [Math.floor(offset / 2 ** 32), offset % 2 ** 32])),
    CHECKSUM,
    CHECKSUM,
  ]);
}

// Packs that git would not write, by gitformat-pack(5).
import crypto from "node:crypto";
import fs from "node:fs";
import zlib from "node:zlib";

export const KINDS = { commit: 1, tree: 2, blob: 3, tag: 4, offsetDelta: 6, refDelta: 7 };

export const idOf = (type, content) =>
  crypto.hash("sha1", Buffer.concat([Buffer.from(`${type} ${content.length}\0`), Buffer.from(content)]));

/** `base` is a ref delta's base, and `size` what the entry claims. */
export function entry(kind, content, { base = "", size = content.length } = {}) {
  const header = [(kind << 4) | (size % 16)];
  for (let rest = Math.floor(size / 16); rest > 0; rest = Math.floor(rest / 128)) {
    header[header.length - 1] |= 0x80;
    header.push(rest % 128);
  }
  return Buffer.concat([Buffer.from(header), Buffer.from(base, "hex"), zlib.deflateSync(content)]);
}

/** Writes `{ id, bytes, offset }` entries and their index. One with no offset follows the last; a gap is left sparse. */
export function writePack(repo, entries) {
  const word = (value) => Buffer.from(value.toString(16).padStart(8, "0"), "hex");
  const checksum = Buffer.alloc(20, 1);
  const stem = repo.path(`.git/objects/pack/pack-${entries[0].id}`);
  const pack = fs.openSync(`${stem}.pack`, "w");
  let end = fs.writeSync(pack, Buffer.concat([Buffer.from("PACK"), word(2), word(entries.length)]));
  const placed = entries.map(({ id, bytes, offset = end }) => {
    end = offset + fs.writeSync(pack, bytes, 0, bytes.length, offset);
    return { id, offset };
  });
  fs.writeSync(pack, checksum, 0, 20, end);
  fs.closeSync(pack);

  placed.sort((a, b) => (a.id < b.id ? -1 : 1));
  const large = placed.filter(({ offset }) => offset >= 2 ** 31);
  const firstBytes = placed.map(({ id }) => Number.parseInt(id.slice(0, 2), 16));
  const index = [
    word(0xff744f63),
    word(2),
    ...Array.from({ length: 256 }, (_, byte) => word(firstBytes.filter((first) => first <= byte).length)),
    ...placed.map(({ id }) => Buffer.from(id, "hex")),
    Buffer.alloc(4 * placed.length),
    ...placed.map((one) => word(one.offset < 2 ** 31 ? one.offset : 2 ** 31 + large.indexOf(one))),
    ...large.flatMap(({ offset }) => [word(Math.floor(offset / 2 ** 32)), word(offset % 2 ** 32)]),
    checksum,
    checksum,
  ];
  fs.writeFileSync(`${stem}.idx`, Buffer.concat(index));
}

import crypto from "node:crypto";
import type { RawObject } from "../history.js";

const scratch = Buffer.allocUnsafeSlow(64 * 1024);

/**
 * zlib's checksum covers neither an entry's header nor the pack index, and a wrong offset yields a valid but different
 * object. Only the hash detects that.
 */
export function checkHash(id: string, object: RawObject): void {
  if (objectId(object, id.length) !== id) throw new Error("its content does not match its id");
}

/**
 * On small inputs, `crypto.hash` takes a third of the time of `createHash`, but it needs the input in a single buffer.
 */
function objectId({ type, bytes }: RawObject, idLength: number): string {
  const algorithm = idLength === 40 ? "sha1" : "sha256";
  const header = `${type} ${bytes.length}\0`;
  const length = header.length + bytes.length;
  if (length > scratch.length) return crypto.createHash(algorithm).update(header).update(bytes).digest("hex");
  for (let at = 0; at < header.length; at++) scratch[at] = header.charCodeAt(at);
  scratch.set(bytes, header.length);
  return crypto.hash(algorithm, new Uint8Array(scratch.buffer, 0, length));
}

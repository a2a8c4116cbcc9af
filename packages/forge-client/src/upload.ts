import { randomUUID } from "node:crypto";
import { createReadStream } from "node:fs";
import type { Asset } from "@trailnote/core";

/** An HTTP request body that is streamed from a file. The file is read again for each attempt. */
export class Upload {
  readonly headers: Readonly<Record<string, string>>;
  readonly #path: string;
  readonly #before: string = "";
  readonly #after: string = "";

  /** If `field` is given, the file is sent as that field of a multipart form. */
  constructor({ path, size }: Asset, field?: string) {
    let type = "application/octet-stream";
    if (field !== undefined) {
      const boundary = randomUUID();
      const disposition = `form-data; name="${field}"; filename="${field}"`;
      this.#before = `--${boundary}\r\nContent-Disposition: ${disposition}\r\nContent-Type: ${type}\r\n\r\n`;
      this.#after = `\r\n--${boundary}--\r\n`;
      type = `multipart/form-data; boundary=${boundary}`;
    }
    this.#path = path;
    this.headers = { "content-type": type, "content-length": String(this.#before.length + size + this.#after.length) };
  }

  async *chunks(): AsyncIterable<string | Uint8Array> {
    yield this.#before;
    yield* createReadStream(this.#path);
    yield this.#after;
  }
}

import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import type { Socket } from "node:net";
import { checkSize } from "../damage.js";
import type { RawObject } from "../history.js";
import type { Surroundings } from "../repository/locate-repository.js";
import { errorSummary } from "./git-output.js";

interface Request {
  readonly id: string;
  resolve(object: RawObject | null): void;
  reject(cause: unknown): void;
}

const ANSWER = /^([0-9a-f]+) (?:(commit|tree|blob|tag) (\d+)|missing)$/;

/**
 * Manages one `git cat-file --batch` process, which answers each id in order with `<id> <type> <size>\n<bytes>\n` or
 * `<id> missing\n`. Git exits on some kinds of damage. That fails only the current read, and a new process handles the
 * rest.
 */
export class CatFile {
  private child: ChildProcessWithoutNullStreams | undefined;
  private requests: Request[] = [];
  /** How many of `requests` have been written, and how many answered. */
  private sent = 0;
  private answered = 0;
  private chunks: Buffer[] = [];
  /** The number of bytes that must still arrive before the next answer is complete. */
  private bytesNeeded = 0;

  constructor(private readonly surroundings: Surroundings) {}

  /** `id` must be a full id, because git would interpret anything else as a revision. */
  read(id: string): Promise<RawObject | null> {
    return new Promise((resolve, reject) => {
      if (this.requests.push({ id, resolve, reject }) === this.sent + 1) queueMicrotask(() => this.send());
    });
  }

  /** Resolves once git has closed the repository's files. */
  async close(): Promise<void> {
    const { child } = this;
    if (!child) return;
    this.keepAlive(true);
    for (const request of this.stop()) request.reject(new Error("the history was closed"));
    await new Promise((resolve) => child.once("close", resolve));
  }

  private send(): void {
    if (this.sent === this.requests.length) return;
    this.child ??= this.start();
    this.keepAlive(true);
    const lines = this.requests.slice(this.sent).map(({ id }) => `${id}\n`);
    this.sent = this.requests.length;
    this.child.stdin.write(lines.join(""));
  }

  private start(): ChildProcessWithoutNullStreams {
    const child = spawn("git", ["cat-file", "--batch"], { ...this.surroundings, windowsHide: true });
    let stderr = "";
    const fail = (cause: unknown): void => {
      if (this.child !== child) return;
      const [first, ...rest] = this.stop();
      first?.reject(cause);
      this.requests = rest;
      this.send();
    };
    child.on("error", fail).on("close", () => fail(new Error(errorSummary(stderr))));
    child.stdin.on("error", () => {});
    child.stderr.on("data", (chunk) => {
      stderr = (stderr + chunk).slice(-4096);
    });
    child.stdout.on("data", (chunk: Buffer) => {
      try {
        if (this.child === child) this.receive(chunk);
      } catch (error) {
        fail(error);
      }
    });
    return child;
  }

  private receive(chunk: Buffer): void {
    this.chunks.push(chunk);
    this.bytesNeeded -= chunk.length;
    if (this.bytesNeeded > 0) return;
    const bytes = this.chunks.length === 1 ? chunk : Buffer.concat(this.chunks);
    let at = 0;
    for (let lineEnd = bytes.indexOf(10); lineEnd >= 0; lineEnd = bytes.indexOf(10, at)) {
      const request = this.requests[this.answered];
      const [, id, type, size] = ANSWER.exec(bytes.toString("latin1", at, lineEnd)) ?? [];
      if (!request || id !== request.id) throw new Error("git answered for a different object");
      checkSize(Number(size ?? 0));
      const end = type ? lineEnd + Number(size) + 2 : lineEnd + 1;
      this.bytesNeeded = end - bytes.length;
      if (this.bytesNeeded > 0) break;
      request.resolve(type ? { type: type as RawObject["type"], bytes: bytes.subarray(lineEnd + 1, end - 1) } : null);
      this.answered++;
      at = end;
    }
    this.chunks = at < bytes.length ? [bytes.subarray(at)] : [];
    if (this.answered < this.requests.length) return;
    [this.requests, this.sent, this.answered] = [[], 0, 0];
    this.keepAlive(false);
  }

  /** Stops the process, and returns the reads that it had not answered. */
  private stop(): Request[] {
    const left = this.requests.slice(this.answered);
    this.child?.stdin.destroy();
    this.child?.stdout.destroy();
    this.child = undefined;
    [this.requests, this.sent, this.answered, this.chunks, this.bytesNeeded] = [[], 0, 0, [], 0];
    return left;
  }

  /** An idle git process must not keep Node running. It exits when Node does. */
  private keepAlive(isBusy: boolean): void {
    const { child } = this;
    if (!child) return;
    for (const handle of [child, child.stdout as Socket, child.stderr as Socket]) handle[isBusy ? "ref" : "unref"]();
  }
}

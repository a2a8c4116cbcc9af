import zlib from "node:zlib";

/** The native part of a zlib stream. Node does not document it, so `inflateInto` returns false if it is missing. */
interface Engine {
  readonly _handle: {
    writeSync(flush: number, ...ranges: [Uint8Array, number, number, Uint8Array, number, number]): void;
    reset(): void;
    onerror(): void;
  };
  /** The number of bytes left in the output, followed by the number left in the input. */
  readonly _writeState: Uint32Array;
}

let engine: Engine | null | undefined;
let hasFailed = false;

function openEngine(): Engine | null {
  const stream = zlib.createInflate() as unknown as Partial<Engine>;
  if (stream._handle?.writeSync === undefined || !stream._handle.reset || !stream._writeState) return null;
  stream._handle.onerror = () => {
    hasFailed = true;
  };
  return stream as Engine;
}

/**
 * Inflates the zlib stream that lies within `length` bytes from `start` into `output`, which must be longer than
 * `size`. Returns whether the result was exactly `size` bytes. If it was not, call `inflate` to find out why.
 *
 * `inflateSync` creates a stream and a native handle on every call, whereas this function reuses one. Reading the
 * 15,000 commits of gitlab-runner this way takes a tenth less CPU time than with a JavaScript decoder that was itself
 * faster than `inflateSync`, fflate and pako.
 */
export function inflateInto(
  input: Uint8Array,
  start: number,
  length: number,
  output: Uint8Array,
  size: number,
): boolean {
  if (engine === undefined) engine = openEngine();
  if (engine === null) return false;
  hasFailed = false;
  engine._handle.reset();
  // Because the output has one spare byte, a stream that does not end in time causes an error.
  engine._handle.writeSync(zlib.constants.Z_FINISH, input, start, length, output, 0, size + 1);
  return !hasFailed && engine._writeState[0] === 1;
}

/**
 * Inflates the zlib stream at the start of `input`, which must produce exactly `size` bytes. Returns null if the input
 * is truncated.
 */
export function inflate(input: Uint8Array, size: number): Uint8Array | null {
  try {
    const output = zlib.inflateSync(input, { chunkSize: Math.max(size + 1, 64), maxOutputLength: size + 1 });
    if (output.length !== size) throw new Error("its size is not the one declared");
    return output;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "Z_BUF_ERROR") return null;
    throw error;
  }
}

import type { Terminal } from "./terminal.js";

const BUFFER_SIZE = 32_768;
const MAX_DELAY_MS = 20;

/** Buffers standard output, because writing each small piece separately would take longer than producing it. */
export function bufferedOutput({ print }: Terminal) {
  let pending = "";
  let lastFlush = 0;
  const flush = (): void => {
    const text = pending;
    [pending, lastFlush] = ["", performance.now()];
    print(text);
  };
  return {
    flush,
    write(text: string): void {
      pending += text;
      if (pending.length > BUFFER_SIZE || performance.now() - lastFlush > MAX_DELAY_MS) flush();
    },
  };
}

import { setImmediate as nextTurn } from "node:timers/promises";
import { TrailnoteError } from "@trailnote/core";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/**
 * Turns Ctrl-C and other termination signals into an error between two steps, so that the completed steps can be
 * undone.
 */
export class Interruption {
  #signal: NodeJS.Signals | undefined;
  #stopChild: ((signal: NodeJS.Signals) => void) | undefined;

  /** Runs `work`, and records any signal instead of letting it end the process. */
  async during<Result>(work: () => Promise<Result>): Promise<Result> {
    const note = (signal: NodeJS.Signals): void => {
      if (this.#signal === undefined) this.#stopChild?.(signal);
      this.#signal = signal;
    };
    for (const signal of SIGNALS) process.on(signal, note);
    try {
      return await work();
    } finally {
      for (const signal of SIGNALS) process.off(signal, note);
    }
  }

  /**
   * Sets a function that receives the first signal, so that it can stop a git process that may be waiting for a slow
   * hook.
   */
  passTo(stopChild: ((signal: NodeJS.Signals) => void) | undefined): void {
    this.#stopChild = stopChild;
  }

  /** Returns the error to throw if a signal has been received. */
  async error(remedy = "Run the release again."): Promise<TrailnoteError | undefined> {
    // Node delivers signals only between turns of its event loop.
    await nextTurn();
    return this.#signal && new TrailnoteError("interrupted", `stopped by ${this.#signal}`, remedy);
  }
}

/** Runs one slow step. A signal aborts the step and becomes an error, so that the caller can clean up and explain. */
export function interruptible<Result>(work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
  const interruption = new Interruption();
  const controller = new AbortController();
  interruption.passTo(() => controller.abort());
  return interruption.during(async () => {
    const result = await work(controller.signal);
    const error = await interruption.error("Run the same command again.");
    if (error) throw error;
    return result;
  });
}

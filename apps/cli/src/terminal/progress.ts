import { writeSync } from "node:fs";
import { isTerminal } from "./style.js";

const FIRST_AFTER_MS = 1000;
const EVERY_MS = 100;
const CLEAR_LINE = "\r\x1b[K";

let dueAt = FIRST_AFTER_MS;
let isShowing = false;

/**
 * Shows a count on a terminal's standard error once the run has lasted a second. The planner calls this directly,
 * because it seldom yields to the event loop and a timer would not fire.
 */
export function progress(doing: string, count: number): void {
  const elapsed = process.uptime() * 1000;
  if (elapsed < dueAt) return;
  const canShow = process.env.TERM !== "dumb" && isTerminal("stderr");
  dueAt = canShow ? elapsed + EVERY_MS : Infinity;
  if (!canShow) return;
  if (!isShowing) process.once("exit", clearProgress);
  isShowing = true;
  writeSync(2, `${CLEAR_LINE}${doing}: ${count.toLocaleString("en")}`);
}

export function clearProgress(): void {
  if (!isShowing) return;
  isShowing = false;
  process.off("exit", clearProgress);
  writeSync(2, CLEAR_LINE);
}

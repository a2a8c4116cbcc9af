import { builtIns } from "@trailnote/built-ins";
import type { ProjectOptions } from "@trailnote/project";
import { limitHeapGrowth } from "../start/limit-heap-growth.js";
import type { CommonFlags } from "./flags.js";
import { tell, warn } from "./output.js";
import { progress } from "./progress.js";

/** Adds the built-in plugins to a command's flags, and sends warnings and progress to standard error. */
export function withTerminal<Flags extends CommonFlags>(flags: Flags): Flags & ProjectOptions {
  return { ...flags, builtIns, warn, tell, progress: onProgress };
}

function onProgress(doing: string, count: number): void {
  limitHeapGrowth(count);
  progress(doing, count);
}

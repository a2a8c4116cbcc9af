import { saidIn } from "./said-in.js";

const PICKED = /^\(cherry picked from commit ([\da-f]{7,64})\)/gm;
const NONE: readonly string[] = [];

/** Returns the commit ids that `git cherry-pick -x` recorded, with the original commit first. */
export const pickedIds = (message: string): readonly string[] =>
  message.includes("(cherry picked from") ? saidIn(message, PICKED) : NONE;

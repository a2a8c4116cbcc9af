import type { Terminal } from "@trailnote/git-compat";
import { printExactly, tell, warn } from "./output.js";
import { isTerminal, styleFor } from "./style.js";

/** The terminal interface that @trailnote/git-compat expects. */
export const terminal: Terminal = {
  print: printExactly,
  tell,
  warn,
  isInteractive: () => isTerminal("stdout"),
  hasColor: () => styleFor("stdout").isColorSupported,
  columns: () => (isTerminal("stdout") && process.stdout.columns) || undefined,
};

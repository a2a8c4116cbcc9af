import { defineCommand } from "./declaration.js";

export const init = defineCommand({
  name: "init",
  summary: "Write a configuration that fits your history.",
  description:
    "Look at the history, report what was found, and write a trailnote.config.json that fits. No file is overwritten.",
  options: {
    hook: { type: "boolean", description: "Also install a commit-msg hook that runs trailnote check." },
    dryRun: { type: "boolean", description: "Show what would be written, and write nothing." },
  },
  run: async (flags) => (await import("../print/print-init.js")).printInit(flags),
});

import { definePlugin } from "@trailnote/core";

export interface CommandOptions {
  /** Run by the system's shell, in the package's folder. */
  command: string;
}

export default definePlugin<CommandOptions>(({ command }) => ({
  name: "command",
  contract: 2,
  async verifyPublish(targets) {
    if (command) (await import("./run-command.js")).refuseChangedFiles(targets);
  },
  async publish(release, context) {
    if (command) await (await import("./run-command.js")).runCommand(command, release, context);
  },
}));

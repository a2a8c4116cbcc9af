import { definePlugin } from "@trailnote/core";
import { REQUEST, TITLE } from "./keys.js";

export interface ForgeDataOptions {
  /** With true, a merge stands for its branch, and so gets its request's description too. */
  firstParent: boolean;
}

export default definePlugin<ForgeDataOptions>(({ firstParent = false }) => {
  // A command may plan more than once. What was asked since this moment is not asked again.
  const startedAt = Date.now();
  return {
    name: "forge-data",
    contract: 2,
    keys: {
      [REQUEST]: { kind: "line", read: ({ value }) => ({ references: [{ text: value, isRequest: true }] }) },
      [TITLE]: { kind: "line", strict: true, read: ({ value }) => ({ text: value, strength: "label" }) },
    },
    collect: async (commits, context) =>
      (await import("./collect.js")).collect(commits, context, { firstParent, startedAt }),
  };
});

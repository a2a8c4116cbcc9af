import { definePlugin } from "@trailnote/core";
import { REQUEST, TITLE } from "./keys.js";

export interface ForgeDataOptions {
  /** If true, only merge commits are listed, so a merge also gets the trailers of its pull request's description. */
  firstParent: boolean;
}

export default definePlugin<ForgeDataOptions>(({ firstParent = false }) => {
  // A command may plan more than once. An answer that arrived after this moment is not requested again.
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

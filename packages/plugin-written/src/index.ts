import { definePlugin } from "@trailnote/core";

/** The places where projects write their notes before a release. Each format is loaded only when it is read. */
export default definePlugin(() => ({
  name: "written",
  contract: 2,
  sources: {
    unreleased: async (context) => (await import("./unreleased/source.js")).unreleasedSource(context),
    towncrier: async (context) => (await import("./towncrier/source.js")).towncrierSource(context),
    changesets: async (context) => (await import("./changesets/source.js")).changesetsSource(context),
  },
}));

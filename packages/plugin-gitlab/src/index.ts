import { definePlugin } from "@trailnote/core";
import { KNOWN_FORGES } from "@trailnote/forge-links";

export default definePlugin(() => ({
  name: "gitlab",
  contract: 2,
  forges: {
    gitlab: {
      ...KNOWN_FORGES.gitlab,
      // A push starts at most four pipelines, and one of those is for the branch.
      tagsPerPush: 3,
      ciServer: (env) => env.CI_SERVER_URL,
      pullRequestInCi: async (env) => (await import("./previews.js")).mergeRequestInPipeline(env),
      connect: async (context) => (await import("./connect.js")).connect(context),
    },
  },
}));

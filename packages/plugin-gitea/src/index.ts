import { definePlugin } from "@trailnote/core";
import { KNOWN_FORGES } from "@trailnote/forge-links";

export default definePlugin(() => ({
  name: "gitea",
  contract: 2,
  forges: {
    gitea: {
      ...KNOWN_FORGES.gitea,
      // Their Actions use GitHub's names, with an API of version 1.
      ciServer: (env) => (/\/v1\/?$/.test(env.GITHUB_API_URL ?? "") ? env.GITHUB_SERVER_URL : undefined),
      pullRequestInCi: async (env) => (await import("@trailnote/forge-client/internal")).pullRequestInEvent(env),
      connect: async (context) => (await import("./connect.js")).connect(context),
    },
  },
}));

import { definePlugin } from "@trailnote/core";
import { KNOWN_FORGES } from "@trailnote/forge-links";

export default definePlugin(() => ({
  name: "gitea",
  contract: 2,
  forges: {
    gitea: {
      ...KNOWN_FORGES.gitea,
      // Gitea Actions and Forgejo Actions use GitHub's variable names, but their API URL ends in `/v1`.
      ciServer: (env) => (/\/v1\/?$/.test(env.GITHUB_API_URL ?? "") ? env.GITHUB_SERVER_URL : undefined),
      pullRequestInCi: async (env) => (await import("@trailnote/forge-client/internal")).pullRequestInEvent(env),
      connect: async (context) => (await import("./connect.js")).connect(context),
    },
  },
}));

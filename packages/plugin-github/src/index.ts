import { definePlugin } from "@trailnote/core";
import { KNOWN_FORGES } from "@trailnote/forge-links";

export default definePlugin(() => ({
  name: "github",
  contract: 2,
  forges: {
    github: {
      ...KNOWN_FORGES.github,
      tagsPerPush: 3,
      // Gitea Actions and Forgejo Actions set the same variables, but their API URL ends in `/v1`.
      ciServer: (env) => (/\/v1\/?$/.test(env.GITHUB_API_URL ?? "") ? undefined : env.GITHUB_SERVER_URL),
      pullRequestInCi: async (env) => (await import("@trailnote/forge-client/internal")).pullRequestInEvent(env),
      connect: async (context) => (await import("./connect.js")).connect(context),
    },
  },
}));

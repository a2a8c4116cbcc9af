import { definePlugin } from "@trailnote/core";
import { KNOWN_FORGES } from "@trailnote/forge-links";

export default definePlugin(() => ({
  name: "github",
  contract: 2,
  forges: {
    github: {
      ...KNOWN_FORGES.github,
      tagsPerPush: 3,
      // The Actions of Gitea and Forgejo use the same names, with an API of version 1.
      ciServer: (env) => (/\/v1\/?$/.test(env.GITHUB_API_URL ?? "") ? undefined : env.GITHUB_SERVER_URL),
      pullRequestInCi: async (env) => (await import("@trailnote/forge-client/internal")).pullRequestInEvent(env),
      connect: async (context) => (await import("./connect.js")).connect(context),
    },
  },
}));

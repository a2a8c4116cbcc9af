import type { Dialect } from "@trailnote/forge-client";

/** The part of the path before the owner and the name is the folder that the server is installed in. */
const OWNER_AND_NAME = /\/[^/]+\/[^/]+$/;

export const dialect: Dialect = {
  title: "Gitea or Forgejo",
  tokens: [
    // The action's `token` input outranks any token that the job has in its environment.
    { variables: ["TRAILNOTE_ACTION_TOKEN"], server: "GITHUB_SERVER_URL", isCiOnly: true, isInternal: true },
    { variables: ["GITEA_TOKEN", "FORGEJO_TOKEN"] },
    // Gitea Actions and Forgejo Actions use GitHub's variable names.
    { variables: ["GITHUB_TOKEN"], server: "GITHUB_SERVER_URL", isCiOnly: true },
  ],
  headers: (token) => ({ authorization: `token ${token}` }),
  gitUser: "oauth2",
  permission: (path) => `the write:${/\/issues\/\d+\/comments/.test(path) ? "issue" : "repository"} scope`,
  ci: { server: "GITHUB_SERVER_URL", api: "GITHUB_API_URL", isOwn: (api) => /\/v1\/?$/.test(api) },
  apiOf: ({ origin, pathname }) => `${origin}${pathname.replace(OWNER_AND_NAME, "")}/api/v1`,
  repositoryPath: (path) => `/repos${OWNER_AND_NAME.exec(path)?.[0] ?? path}`,
};

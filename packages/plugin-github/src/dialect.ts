import type { Dialect } from "@trailnote/forge-client";

const isHosted = (hostname: string): boolean => hostname === "github.com" || hostname.endsWith(".ghe.com");

const PERMISSIONS: readonly [RegExp, string][] = [
  [/\/graphql$/, "read access to the repository's contents and pull requests (in Actions, `pull-requests: read`)"],
  [/\/issues\/\d+\/comments/, "write access to issues and pull requests (in Actions, `issues: write`)"],
  [
    /\/pulls(?:\/\d+)?(?:\?|$)/,
    "write access to pull requests (in Actions, `pull-requests: write`, and the repository's setting that lets Actions create them)",
  ],
];

export const dialect: Dialect = {
  title: "GitHub",
  tokens: [
    // The action's `token` input outranks any token that the job has in its environment.
    { variables: ["TRAILNOTE_ACTION_TOKEN"], server: "GITHUB_SERVER_URL", isCiOnly: true, isInternal: true },
    { variables: ["GH_TOKEN"], hosts: isHosted },
    { variables: ["GH_ENTERPRISE_TOKEN", "GITHUB_ENTERPRISE_TOKEN"], server: "GH_HOST", never: isHosted },
    { variables: ["GITHUB_TOKEN"], server: "GITHUB_SERVER_URL", hosts: isHosted },
  ],
  // X-GitHub-Api-Version is left out, because an old Enterprise Server would refuse a version that it lacks.
  headers: (token) => ({ authorization: `Bearer ${token}`, accept: "application/vnd.github+json" }),
  gitUser: "x-access-token",
  permission: (path) =>
    PERMISSIONS.find(([pattern]) => pattern.test(path))?.[1] ??
    "write access to the repository's contents (in Actions, `permissions: contents: write`)",
  pause: 1,
  ci: { server: "GITHUB_SERVER_URL", api: "GITHUB_API_URL", isOwn: (api) => !/\/v1\/?$/.test(api) },
  apiOf: ({ hostname, origin }) => (isHosted(hostname) ? `https://api.${hostname}` : `${origin}/api/v3`),
  repositoryPath: (path) => `/repos${path}`,
  // GitHub Enterprise Server accepts uploads on its own host or, with subdomain isolation, on this subdomain.
  uploadOrigin: ({ protocol, host }) =>
    protocol === "https:"
      ? `https://uploads.${isHosted(host.slice(4)) ? host.replace(/^api\./, "") : host}`
      : undefined,
};

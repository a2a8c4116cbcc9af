import type { Forge } from "@trailnote/core";

export const gitea: Forge = {
  title: "Gitea or Forgejo",
  host: /(?:^|[.-])(?:gitea|forgejo)(?:[.-]|$)|^codeberg\.org$/,
  links: ({ origin, pathname }) => ({
    issue: "{url}/issues/{id}",
    request: "{url}/pulls/{id}",
    commit: "{url}/commit/{id}",
    compare: "{url}/compare/{from}...{to}",
    // Any part of the path before the owner and the name is the folder that the server is installed in.
    profile: `${origin}${pathname.split("/").slice(0, -2).join("/")}/{id}`,
    file: "{url}/src/tag/{id}/{path}",
    log: "{url}/commits/tag/{id}",
  }),
  noReply: /^(?:\d+\+)?(?<handle>[\w.-]+)@noreply\.(?<host>.+)$/i,
};

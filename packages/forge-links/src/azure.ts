import type { Forge } from "@trailnote/core";

const SSH_HOSTS = /^(?:vs-)?ssh\.(?:dev\.azure|visualstudio)\.com$/;
const SSH_PATH = /^\/v3(\/[^/]+\/[^/]+)(\/[^/]+)$/;

export const azure: Forge = {
  title: "Azure DevOps",
  host: /^(?:ssh\.)?dev\.azure\.com$|\.visualstudio\.com$/,
  home: "dev.azure.com",
  pageOf({ hostname, pathname }) {
    const [, project, name] = (SSH_HOSTS.test(hostname) && SSH_PATH.exec(pathname)) || [];
    return project && `https://dev.azure.com${project}/_git${name}`;
  },
  links: ({ href }) => ({
    // Work items belong to the project. The project's URL is the repository's URL without `/_git/<name>`.
    issue: `${href.replace(/\/_git\/[^/]+$/, "")}/_workitems/edit/{id}`,
    request: "{url}/pullrequest/{id}",
    commit: "{url}/commit/{id}",
    // Azure prefixes a revision with GT for a tag, GB for a branch and GC for a commit.
    compare: "{url}/branchCompare?baseVersion=GT{from}&targetVersion=GT{to}",
    compareToCommit: "{url}/branchCompare?baseVersion=GT{from}&targetVersion=GC{to}",
  }),
  hasCrossReferences: false,
};

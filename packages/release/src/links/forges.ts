export type ForgeName = "github" | "gitlab" | "bitbucket" | "gitea" | "azure";

/** URL patterns. `{url}` is the repository's page; `{id}`, `{from}` and `{to}` are what is linked. */
export interface LinkPatterns {
  readonly issue?: string;
  readonly request?: string;
  readonly commit?: string;
  readonly compare?: string;
}

export const FORGES: Readonly<Record<ForgeName, Required<LinkPatterns> & { readonly host: RegExp }>> = {
  github: {
    host: /(?:^|[.-])github(?:[.-]|$)|\.ghe\.com$/,
    issue: "{url}/issues/{id}",
    request: "{url}/pull/{id}",
    commit: "{url}/commit/{id}",
    compare: "{url}/compare/{from}...{to}",
  },
  gitlab: {
    host: /(?:^|[.-])gitlab(?:[.-]|$)|^salsa\.debian\.org$|^invent\.kde\.org$/,
    issue: "{url}/-/issues/{id}",
    request: "{url}/-/merge_requests/{id}",
    commit: "{url}/-/commit/{id}",
    compare: "{url}/-/compare/{from}...{to}",
  },
  bitbucket: {
    host: /^bitbucket\.org$/,
    issue: "{url}/issues/{id}",
    request: "{url}/pull-requests/{id}",
    commit: "{url}/commits/{id}",
    compare: "{url}/branches/compare/{to}%0D{from}",
  },
  gitea: {
    host: /(?:^|[.-])(?:gitea|forgejo)(?:[.-]|$)|^codeberg\.org$/,
    issue: "{url}/issues/{id}",
    request: "{url}/pulls/{id}",
    commit: "{url}/commit/{id}",
    compare: "{url}/compare/{from}...{to}",
  },
  azure: {
    host: /^dev\.azure\.com$|\.visualstudio\.com$/,
    // Work items belong to the project, which is `{url}` less its `/_git/<repository>`.
    issue: "{project}/_workitems/edit/{id}",
    request: "{url}/pullrequest/{id}",
    commit: "{url}/commit/{id}",
    compare: "{url}/branchCompare?baseVersion=GT{from}&targetVersion=GT{to}",
  },
};

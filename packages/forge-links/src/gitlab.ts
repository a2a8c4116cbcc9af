import type { Forge } from "@trailnote/core";

/**
 * GitLab's other host names, and the SSH aliases that people with two accounts configure, such as `gitlab.com-work`.
 */
const OTHER_NAMES = /^(?:altssh\.|www\.)?gitlab\.com(?:-[\w-]+)?$/;

export const gitlab: Forge = {
  title: "GitLab",
  host: /(?:^|[.-])gitlab(?:[.-]|$)|^salsa\.debian\.org$|^invent\.kde\.org$/,
  home: "gitlab.com",
  pageOf: ({ protocol, hostname, pathname }) =>
    OTHER_NAMES.test(hostname) ? `${protocol}//gitlab.com${pathname}` : undefined,
  links: {
    issue: "{url}/-/issues/{id}",
    request: "{url}/-/merge_requests/{id}",
    commit: "{url}/-/commit/{id}",
    compare: "{url}/-/compare/{from}...{to}",
    profile: "{origin}/{id}",
    file: "{url}/-/blob/{id}/{path}",
    log: "{url}/-/commits/{id}",
  },
  noReply: /^\d+-(?<handle>[\w.-]+)@users\.noreply\.(?<host>.+)$/i,
};

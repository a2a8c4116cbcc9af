import type { Forge } from "@trailnote/core";

/**
 * GitHub's other host names, and the SSH aliases that people with two accounts configure, such as `github.com-work`.
 */
const OTHER_NAMES = /^(?:ssh\.|www\.|api\.)?github\.com(?:-[\w-]+)?$/;

export const github: Forge = {
  title: "GitHub",
  host: /(?:^|[.-])github(?:[.-]|$)|\.ghe\.com$/,
  home: "github.com",
  pageOf: ({ protocol, hostname, pathname }) =>
    OTHER_NAMES.test(hostname) ? `${protocol}//github.com${pathname}` : undefined,
  links: {
    issue: "{url}/issues/{id}",
    request: "{url}/pull/{id}",
    commit: "{url}/commit/{id}",
    compare: "{url}/compare/{from}...{to}",
    profile: "{origin}/{id}",
    file: "{url}/blob/{id}/{path}",
    log: "{url}/commits/{id}",
  },
  issuePrefix: "GH-",
  noReply: /^(?:\d+\+)?(?<handle>[\w-]+)@users\.noreply\.(?<host>.+)$/i,
};

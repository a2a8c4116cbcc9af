import type { Forge, ForgeLinks } from "@trailnote/core";

const CLOUD_HOSTS = /^(?:altssh\.)?bitbucket\.org(?:-[\w-]+)?$/;
/**
 * The clone path on a self-hosted server: `/<project>/<name>` over SSH, and `<folder>/scm/<project>/<name>` over HTTP.
 */
const CLONE_PATH = /^(?:(.*)\/scm)?\/(~?)([^/]+)\/([^/]+)$/;

const CLOUD: ForgeLinks = {
  issue: "{url}/issues/{id}",
  request: "{url}/pull-requests/{id}",
  commit: "{url}/commits/{id}",
  compare: "{url}/branches/compare/{to}%0D{from}",
};

const SERVER: ForgeLinks = {
  // A self-hosted server has no issue tracker, so `#12` can only be a pull request.
  issue: "{url}/pull-requests/{id}",
  request: "{url}/pull-requests/{id}",
  commit: "{url}/commits/{id}",
  compare: "{url}/compare/commits?sourceBranch=refs/tags/{to}&targetBranch=refs/tags/{from}",
  compareToCommit: "{url}/compare/commits?sourceBranch={to}&targetBranch=refs/tags/{from}",
};

/** Bitbucket Cloud, and the self-hosted Bitbucket Data Center. */
export const bitbucket: Forge = {
  title: "Bitbucket",
  host: /(?:^|[.-])bitbucket(?:[.-]|$)/,
  home: "bitbucket.org",
  pageOf({ protocol, origin, hostname, pathname }) {
    if (CLOUD_HOSTS.test(hostname)) return `${protocol}//bitbucket.org${pathname}`;
    const [, folder = "", isPersonal, owner, name] = CLONE_PATH.exec(pathname) ?? [];
    const place = isPersonal ? `users/${owner}` : `projects/${owner?.toUpperCase()}`;
    return name && `${origin}${folder}/${place}/repos/${name}`;
  },
  links: ({ hostname }) => (hostname === "bitbucket.org" ? CLOUD : SERVER),
};

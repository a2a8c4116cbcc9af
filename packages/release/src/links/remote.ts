import { FORGES, type ForgeName } from "./forges.js";

export interface Remote {
  /** The repository's web page, with no credentials, SSH port or `.git`. */
  readonly url: string;
  /** Null where the host's name does not tell. */
  readonly forge: ForgeName | null;
}

/** Hosts that serve only SSH, and the aliases that people with two accounts put in their SSH configuration. */
const WEB_HOSTS: readonly [RegExp, string][] = [
  [/^(?:ssh\.|www\.)?github\.com(?:-[\w-]+)?$/, "github.com"],
  [/^(?:altssh\.|www\.)?gitlab\.com(?:-[\w-]+)?$/, "gitlab.com"],
  [/^(?:altssh\.)?bitbucket\.org(?:-[\w-]+)?$/, "bitbucket.org"],
];
const SCP_LIKE = /^(?:[^@/]+@)?([^@/:]{2,}):(?!\/\/)\/?(.*)$/;

/** Null for a remote that has no web page, such as a folder. */
export function parseRemote(remote: string): Remote | null {
  const scp = SCP_LIKE.exec(remote.trim());
  const text = scp ? `ssh://${scp[1]}/${scp[2]}` : remote.trim().replace(/^git\+(?=https?:)/, "");
  if (!URL.canParse(text)) return null;
  const { protocol, hostname, port, pathname } = new URL(text);
  const isWeb = protocol === "http:" || protocol === "https:";
  if (!isWeb && !/^(?:ssh|git|git\+ssh|ssh\+git):$/.test(protocol)) return null;

  let host = hostname.toLowerCase();
  host = WEB_HOSTS.find(([pattern]) => pattern.test(host))?.[1] ?? host;
  let path = pathname.replace(/\/$/, "").replace(/\.git$/, "");
  const azure =
    /^(?:vs-)?ssh\.(?:dev\.azure|visualstudio)\.com$/.test(host) && /^\/v3(\/[^/]+\/[^/]+)(\/[^/]+)$/.exec(path);
  if (azure) [host, path] = ["dev.azure.com", `${azure[1]}/_git${azure[2]}`];
  if (path === "" || (!isWeb && !host.includes("."))) return null;

  const forge = (Object.keys(FORGES) as ForgeName[]).find((name) => FORGES[name].host.test(host)) ?? null;
  return { url: `${isWeb ? protocol : "https:"}//${host}${isWeb && port ? `:${port}` : ""}${path}`, forge };
}

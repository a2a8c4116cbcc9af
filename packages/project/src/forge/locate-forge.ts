import type { Forge } from "@trailnote/core";
import { findRemote, forgesOf, parseRemote } from "@trailnote/release";
import type { Project } from "../open/project.js";
import type { ForgeFlags } from "../options/shared-options.js";
import { sshHost } from "./ssh-host.js";

export interface ForgeLocation {
  /** If the forge cannot be identified, both `name` and `forge` are undefined. */
  readonly name: string | undefined;
  readonly forge: Forge | undefined;
  readonly page: URL;
  readonly isHostOfRemote: boolean;
}

/**
 * Identifies the forge that hosts a remote, without using the network. The default remote is the one that links are
 * built from.
 */
export async function locateForge(
  { history, settings }: Pick<Project, "history" | "settings">,
  flags: ForgeFlags,
  remoteName?: string,
): Promise<ForgeLocation | null> {
  const forges = forgesOf(settings.plugins);
  const links = settings.links || {};
  const named = flags.forge ?? links.forge;
  const locate = (address: string | null, forge?: string) => findRemote(address, { forge }, forges);
  const hostOf = (address: string | null): string | undefined => hostnameOf(locate(address)?.url);

  let remote = await history.remoteUrl(remoteName);
  // `insteadOf` may redirect git to a local folder that mirrors the forge. In that case, use the configured URL.
  if (!parseRemote(remote ?? "")) remote = history.config.get(`remote.${remoteName ?? "origin"}.url`) ?? remote;
  const parsed = parseRemote(remote ?? "");
  const sshPath = parsed && !parsed.isWeb ? parsed.address.pathname : undefined;
  const isPublic = (address: string | null): boolean =>
    [...forges.values()].some(({ home }) => home !== undefined && home === hostOf(address));
  if (parsed && sshPath && !isPublic(remote)) {
    const host = await sshHost(parsed.address.hostname);
    const real = host && `ssh://${host}${sshPath}`;
    // Keep a host name that already works on the web, because SSH may reach the same server under another name.
    if (real && (locate(remote) === null || isPublic(real))) remote = real;
  }

  // If an SSH alias cannot be resolved, assume that it is the server that the flags name.
  const home = forges.get(flags.forge ?? "")?.home;
  const server = flags.apiUrl && URL.canParse(flags.apiUrl) ? new URL(flags.apiUrl).origin : home && `https://${home}`;
  const address = links.url ?? (sshPath && server && locate(remote) === null ? server + sshPath : remote);
  const host = hostOf(address);
  const inCi = [...forges].find(([, { ciServer }]) => host && hostnameOf(ciServer?.(process.env)) === host)?.[0];
  const found = locate(address, named ?? inCi);
  if (!found) return null;
  const page = new URL(found.url);
  const name = found.forge ?? undefined;
  return { name, forge: forges.get(name ?? ""), page, isHostOfRemote: hostOf(remote) === page.hostname };
}

const hostnameOf = (url: string | undefined): string | undefined =>
  url && URL.canParse(url) ? new URL(url).hostname : undefined;

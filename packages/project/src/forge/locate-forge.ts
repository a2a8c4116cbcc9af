import type { Forge } from "@trailnote/core";
import { findRemote, forgesOf, parseRemote } from "@trailnote/release";
import type { Project } from "../open/project.js";
import type { ForgeFlags } from "../options/shared-options.js";
import { sshHost } from "./ssh-host.js";

export interface ForgeLocation {
  /** Undefined, as `forge` is, where nothing tells which forge it is. */
  readonly name: string | undefined;
  readonly forge: Forge | undefined;
  readonly page: URL;
  readonly isHostOfRemote: boolean;
}

/** The forge that a remote is on, with no use of the network. The default remote is the one that links lead to. */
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
  // `insteadOf` may lead git to a folder that mirrors the forge.
  if (!parseRemote(remote ?? "")) remote = history.config.get(`remote.${remoteName ?? "origin"}.url`) ?? remote;
  const parsed = parseRemote(remote ?? "");
  const sshPath = parsed && !parsed.isWeb ? parsed.address.pathname : undefined;
  const isPublic = (address: string | null): boolean =>
    [...forges.values()].some(({ home }) => home !== undefined && home === hostOf(address));
  if (parsed && sshPath && !isPublic(remote)) {
    const host = await sshHost(parsed.address.hostname);
    const real = host && `ssh://${host}${sshPath}`;
    // A name that works on the web stays, as SSH may reach that server by another.
    if (real && (locate(remote) === null || isPublic(real))) remote = real;
  }

  // An alias that cannot be looked up is taken to be where the flags point.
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

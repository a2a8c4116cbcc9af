import { TrailnoteError } from "@trailnote/core";
import type { ForgeName, Forges } from "./forges.js";

export interface Remote<Name extends string = ForgeName> {
  /** The repository's web page, with no credentials, SSH port or `.git`. */
  readonly url: string;
  /** Null if the host name does not identify the forge. */
  readonly forge: Name | null;
}

/** The settings that say where the repository is hosted. */
export interface RemoteOptions {
  /** The repository's URL, which overrides the remote's. */
  readonly url?: string | undefined;
  /** The forge, for a host whose name does not identify it. */
  readonly forge?: string | undefined;
}

const SCP_LIKE = /^(?:[^@/]+@)?([^@/:]{2,}):(?!\/\/)\/?(.*)$/;

/** Converts a remote's host and path to a web address. Returns null for a remote without a host, such as a folder. */
export function parseRemote(remote: string): { readonly address: URL; readonly isWeb: boolean } | null {
  const scp = SCP_LIKE.exec(remote.trim());
  const text = scp ? `ssh://${scp[1]}/${scp[2]}` : remote.trim().replace(/^git\+(?=https?:)/, "");
  if (!URL.canParse(text)) return null;
  const { protocol, origin, hostname, pathname } = new URL(text);
  const isWeb = protocol === "http:" || protocol === "https:";
  if (!isWeb && !/^(?:ssh|git|git\+ssh|ssh\+git):$/.test(protocol)) return null;
  const path = pathname.replace(/\/$/, "").replace(/\.git$/, "");
  const address = `${isWeb ? origin : `https://${hostname}`}${path}`;
  return hostname !== "" && path !== "" && URL.canParse(address) ? { address: new URL(address), isWeb } : null;
}

/** Finds the repository's web page from the configuration, or else from its remote. */
export function findRemote(remoteUrl: string | null, options: RemoteOptions, forges: Forges): Remote<string> | null {
  if (options.forge !== undefined && !forges.has(options.forge)) {
    const remedy = `The forges are ${[...forges.keys()].join(", ")}. A plugin can add another.`;
    throw new TrailnoteError("no-forge", `there is no forge named "${options.forge}"`, remedy);
  }
  const parsed = parseRemote(options.url ?? remoteUrl ?? "");
  // A host name without a dot is an SSH alias.
  if (!parsed || (!parsed.isWeb && !parsed.address.hostname.includes("."))) return null;
  const { address } = parsed;
  const name = options.forge ?? [...forges].findLast(([, { host }]) => host?.test(address.hostname))?.[0];
  const page = name === undefined ? undefined : forges.get(name)?.pageOf?.(new URL(address));
  return { url: page || address.href, forge: name ?? null };
}

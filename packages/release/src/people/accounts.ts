import type { PluginTrailer } from "@trailnote/core";
import type { Linker } from "../links/linker.js";
import { ACCOUNT } from "../messages/own-keys.js";
import type { Person } from "../plan.js";

export type Account = Required<Pick<Person, "handle">> & Pick<Person, "url">;

export type AccountFinder = (email: string) => { account: Account; profile: string | null } | undefined;

/**
 * Returns a function that finds the forge account for an address, from the trailers that `collect` hooks added, or else
 * from a no-reply address.
 */
export function accountFinder(
  linker: Linker,
  collected: readonly PluginTrailer[],
  linksProfiles = false,
): AccountFinder {
  const handles = new Map<string, string>();
  for (const { key, value } of collected) {
    const [, handle, email] = (key === ACCOUNT && /^([\w.-]+) <(.+)>$/.exec(value)) || [];
    if (handle && email) handles.set(email.toLowerCase(), handle);
  }
  return (email) => {
    const handle = handles.get(email.toLowerCase());
    const found = handle ? { handle, url: linker.page("profile", { id: handle }) } : linker.accountIn(email);
    if (!found) return undefined;
    const account = { handle: found.handle, ...(found.url && linksProfiles && { url: found.url }) };
    return { account, profile: found.url };
  };
}

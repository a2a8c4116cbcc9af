import { displayName, type Identity, type Mailmap } from "@trailnote/core";
import { oneLine } from "../messages/clean-text.js";
import type { Account, AccountFinder } from "./accounts.js";
import { botDetector } from "./bots.js";

/** Placeholder addresses that many people share, and which therefore identify nobody. */
const SHARED_ADDRESS = /^(?:no-?reply|none|nobody|unknown)@/i;

/** One way of writing a person's identity, after the mailmap is applied. */
export interface Alias {
  readonly name: string;
  /** Aliases that share any key are one person. */
  readonly keys: readonly string[];
  /** How suitable the name is for display, from 0 (worst) to 3 (best). */
  readonly quality: number;
  readonly account?: Account | undefined;
}

/** Looks up an identity. Returns null for a bot, or if there is no name to display. */
export type Directory = (identity: Identity) => Alias | null;

export function createDirectory(
  mailmap: Mailmap | undefined,
  bots: readonly string[] | false | undefined,
  accountOf: AccountFinder,
): Directory {
  const isBot = botDetector(bots);
  const known = new Map<string, Map<string, Alias | null>>();

  function lookUp(identity: Identity): Alias | null {
    const written = { name: oneLine(identity.name), email: oneLine(identity.email) };
    const mapped = mailmap?.(written) ?? written;
    const name = displayName({ name: oneLine(mapped.name), email: mapped.email }).normalize();
    if (name === "" || isBot(written) || isBot({ name, email: mapped.email })) return null;
    const keys = [`name:${name.toLowerCase()}`];
    const isPersonal = (email: string): boolean => email.includes("@") && !SHARED_ADDRESS.test(email);
    if (isPersonal(mapped.email)) keys.push(`address:${mapped.email.toLowerCase()}`);
    const [found] = [mapped.email, written.email].filter(isPersonal).flatMap((email) => accountOf(email) ?? []);
    // One account is one person, whichever name and address a commit uses.
    if (found?.profile) keys.push(`profile:${found.profile.toLowerCase()}`);
    const isLogin = name === displayName({ name: "", email: mapped.email });
    return {
      name,
      keys,
      account: found?.account,
      quality: mapped.name !== written.name ? 3 : isLogin ? 0 : name.includes(" ") ? 2 : 1,
    };
  }

  return (identity) => {
    let byName = known.get(identity.email);
    if (!byName) {
      byName = new Map();
      known.set(identity.email, byName);
    }
    let alias = byName.get(identity.name);
    if (alias === undefined) {
      alias = lookUp(identity);
      byName.set(identity.name, alias);
    }
    return alias;
  };
}

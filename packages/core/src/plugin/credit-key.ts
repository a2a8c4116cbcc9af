import { parseIdentities } from "../identities.js";
import type { KeyDeclaration } from "./contract.js";
import type { Facts } from "./facts.js";

const MAX_CACHE_SIZE = 4096;

/** Declares a key whose value names people, such as `Reviewed-by`, and credits them with `role`. */
export function creditKey(role: string): KeyDeclaration {
  // A history names the same few people many times, so the parsed values are cached.
  const cache = new Map<string, Facts | undefined>();
  return {
    kind: "line",
    read({ value }) {
      if (cache.size >= MAX_CACHE_SIZE) cache.clear();
      const facts = cache.get(value) ?? creditsIn(value, role);
      cache.set(value, facts);
      return facts;
    },
  };
}

function creditsIn(value: string, role: string): Facts | undefined {
  if (/^(?:none|nobody|no one|n\/a|tbd|-)\.?$/i.test(value)) return undefined;
  const credits = parseIdentities(value).map(({ name, email }) => ({ name, email, role }));
  if (credits.length === 0) return { problem: "it names no one. Write Name <address>" };
  const isUnclosed = value.lastIndexOf("<") > value.lastIndexOf(">");
  return isUnclosed ? { credits, problem: 'the address has no closing ">"' } : { credits };
}

import { parseIdentities } from "../identities.js";
import type { KeyDeclaration } from "./contract.js";

/** Declares a key whose value names people, such as `Reviewed-by`, and credits them with `role`. */
export function creditKey(role: string): KeyDeclaration {
  return {
    kind: "line",
    read({ value }) {
      if (/^(?:none|nobody|no one|n\/a|tbd|-)\.?$/i.test(value)) return undefined;
      const credits = parseIdentities(value).map(({ name, email }) => ({ name, email, role }));
      if (credits.length === 0) return { problem: "it names no one. Write Name <address>" };
      const isUnclosed = value.lastIndexOf("<") > value.lastIndexOf(">");
      return isUnclosed ? { credits, problem: 'the address has no closing ">"' } : { credits };
    },
  };
}

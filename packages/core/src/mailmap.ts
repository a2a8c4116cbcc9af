import type { Identity } from "./commit.js";
import { asciiLowerCase } from "./text/ascii-case.js";
import { trimmed } from "./text/whitespace.js";

/** Returns a person's canonical name and address. An identity that is not in the mailmap is returned unchanged. */
export type Mailmap = (identity: Identity) => Identity;

/** An empty name or address means that the commit's own value is kept. */
interface Replacement {
  name: string;
  email: string;
}

interface Rules {
  readonly anyName: Replacement;
  readonly byName: Map<string, Replacement>;
}

/**
 * Parses the format described in gitmailmap(5). Later lines win, so several files can be concatenated in git's order.
 */
export function parseMailmap(text: string): Mailmap {
  const byEmail = new Map<string, Rules>();
  for (const line of text.split("\n")) {
    const proper = line.startsWith("#") ? null : readIdentity(line, 0);
    if (!proper?.email) continue;
    const written = readIdentity(line, proper.end);
    const email = asciiLowerCase((written ?? proper).email);
    const rules = byEmail.get(email) ?? { anyName: { name: "", email: "" }, byName: new Map() };
    byEmail.set(email, rules);
    if (written?.name) rules.byName.set(asciiLowerCase(written.name), proper);
    else {
      if (proper.name) rules.anyName.name = proper.name;
      if (written) rules.anyName.email = proper.email;
    }
  }
  return (identity) => {
    const rules = byEmail.size > 0 ? byEmail.get(asciiLowerCase(identity.email)) : undefined;
    if (!rules) return identity;
    const { name, email } = rules.byName.get(asciiLowerCase(identity.name)) ?? rules.anyName;
    return { name: name || identity.name, email: email || identity.email };
  };
}

function readIdentity(line: string, start: number): (Replacement & { end: number }) | null {
  const open = line.indexOf("<", start);
  const close = open < 0 ? -1 : line.indexOf(">", open);
  if (close < 0) return null;
  return { name: trimmed(line, start, open), email: line.slice(open + 1, close), end: close + 1 };
}

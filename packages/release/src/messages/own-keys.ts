import type { KeyDeclaration } from "@trailnote/core";

// These keys describe how commits relate to each other and to releases. The engine handles them, because plugins see
// only one commit at a time.
export const AMENDS = "Amends";
export const PACKAGE = "Package";
export const RELEASED = "Released";
/** Takes the place of `Released` in the tag of a release that has no commit. The tagged commit then keeps its entry. */
export const TAGGED = "Tagged";
/** Written on a release commit, with the value `<dependent> <dependency>@<version>`. */
export const DEPENDENCY_UPDATE = "Dependency-update";
/**
 * The value is `<handle> <address>`. It is accepted only from a `collect` hook, because otherwise a commit message
 * could link anyone to another person's profile.
 */
export const ACCOUNT = "Forge-account";

/** Returns the commit id at the start of an `Amends` value. A subject may follow the id. */
export const amendedId = (value: string): string | undefined => /^[\da-f]{4,64}\b/i.exec(value)?.[0].toLowerCase();

export const OWN_KEYS: Readonly<Record<string, KeyDeclaration>> = {
  [AMENDS]: {
    kind: "line",
    read: ({ value }) => (amendedId(value) ? undefined : { problem: `"${value}" is not a commit id` }),
  },
  [PACKAGE]: { kind: "line", aliases: ["Packages"], read: () => undefined },
  [RELEASED]: { kind: "line", read: () => undefined },
  [DEPENDENCY_UPDATE]: { kind: "line", read: () => undefined },
  [ACCOUNT]: { kind: "line", read: () => undefined },
};

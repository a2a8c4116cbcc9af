import type { VersionScheme } from "@trailnote/core";
import inc from "semver/functions/inc.js";
import valid from "semver/functions/valid.js";

/** Stricter than the library's own reader, which also takes a `v`, an `=` and spaces. `1.2.0-stable` is no prerelease. */
export const isSemantic = (text: string): boolean =>
  /^\d[\w.+-]*$/.test(text) && !/^[\d.]+-stable(?:\+|$)/i.test(text) && valid(text) !== null;

/** The one scheme that needs no plugin, so that a program with a list of plugins of its own still has versions. */
export const semanticScheme: VersionScheme = {
  read: (text) => (isSemantic(text) ? text : undefined),
  next: (bump, { previous }) => (previous && inc(previous.stable, bump)) ?? undefined,
};

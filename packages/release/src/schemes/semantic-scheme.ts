import type { VersionScheme } from "@trailnote/core";
import inc from "semver/functions/inc.js";
import valid from "semver/functions/valid.js";

/**
 * Stricter than the library's parser, which also accepts a `v`, an `=` and spaces. `1.2.0-stable` is rejected, because
 * it is not really a prerelease.
 */
export const isSemantic = (text: string): boolean =>
  /^\d[\w.+-]*$/.test(text) && !/^[\d.]+-stable(?:\+|$)/i.test(text) && valid(text) !== null;

/**
 * The only scheme that needs no plugin, so that versions still work in a program that supplies its own list of plugins.
 */
export const semanticScheme: VersionScheme = {
  read: (text) => (isSemantic(text) ? text : undefined),
  next: (bump, { previous }) => (previous && inc(previous.stable, bump)) ?? undefined,
};

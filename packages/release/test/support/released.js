import { releaseFrom, textsBySection } from "../../src/testing/release-from.js";

// The engine is tested with its own convention, so that the tests do not depend on any built-in plugin.
const TYPES = { new: { section: "added" }, mend: { section: "fixed" }, tidy: { hide: "subject" } };

function readSubject(subject) {
  const [prefix, type, scope, mark] = /^(new|mend|tidy)(?:\((\w+)\))?(!)?: /.exec(subject) ?? [];
  if (prefix === undefined) return undefined;
  return { ...TYPES[type], strength: "subject", scope, breaking: mark && true, trim: { start: prefix.length } };
}

export const convention = {
  name: "convention",
  contract: 2,
  keys: {
    Note: { kind: "text", qualified: true, read: ({ value }) => ({ note: value }) },
    Kind: {
      kind: "line",
      takesSection: true,
      misspellings: ["Sort"],
      lookalikes: ["King"],
      read: ({ value }) => (value === "skip" ? { hide: true } : { section: value }),
    },
    Breaks: { kind: "line", read: ({ value }) => ({ breaking: value !== "no" && (value || true) }) },
    Level: { kind: "line", read: ({ value }) => ({ bump: value }) },
    Tag: {
      kind: "line",
      strict: true,
      read: ({ value }) => ({ strength: "label", ...(value === "skip" ? { hide: true } : { section: value }) }),
    },
    Ticket: {
      kind: "line",
      read: ({ value }) => ({ section: "fixed", strength: "implied", references: [{ text: value }] }),
    },
  },
  read: ({ subject }) => readSubject(subject),
};

/** Returns the id that the test kit gives the nth message, counting from 1. */
export const idOf = (position) => position.toString(16).padStart(7, "0").padEnd(40, "f");

export const released = (messages, { plugins = [], ...options } = {}) =>
  releaseFrom([messages].flat(), { plugins: [convention, ...plugins], ...options });

/** Returns `[texts by section, bump]`. */
export async function outcome(messages, options) {
  const release = await released(messages, options);
  return [textsBySection(release), release.bump];
}

import { definePlugin, type Facts, type KeyDeclaration } from "@trailnote/core";
import { isReferenceList, referencesIn } from "./references.js";

export interface FixesOptions {
  /** More keys that mean what `Fixes` means, such as `Closes-Bug`. */
  fixKeys: string[];
  /** More keys that give references only, such as `Related-Bug`. */
  referenceKeys: string[];
}

const NOTHING = /^(?:|none|n\/a|-)\.?$/i;
const CLOSING_REFERENCES = /\(#\d+(?:, ?#\d+){0,20}\)$/;

function referenceKey({ section, strength }: Facts): KeyDeclaration {
  return {
    kind: "line",
    colonless: { test: isReferenceList },
    read({ value }) {
      if (NOTHING.test(value)) return undefined;
      // Trackers such as Launchpad are cited by a bare number.
      const texts = /^\d{1,9}(?:, ?\d{1,9}){0,99}$/.test(value)
        ? value.split(/, ?/).map((number) => `#${number}`)
        : referencesIn(value);
      return { section, strength, references: texts.map((text) => ({ text })) };
    },
  };
}

/** A forge ends a squashed subject with `(#12)`, and a backport of it with one more. */
function readSubject(subject: string): Facts | undefined {
  let text = subject;
  const texts: string[] = [];
  while (text.endsWith(")") && texts.length < 20) {
    const closing = CLOSING_REFERENCES.exec(text.slice(-300))?.[0];
    if (closing === undefined || closing === text) break;
    texts.unshift(...referencesIn(closing));
    text = text.slice(0, -closing.length).trimEnd();
  }
  if (texts.length === 0) return undefined;
  return { trim: { end: subject.length - text.length }, references: texts.map((text) => ({ text })) };
}

export default definePlugin<FixesOptions>(({ fixKeys = [], referenceKeys = [] }) => ({
  name: "fixes",
  contract: 1,
  keys: Object.fromEntries([
    ...["Closes", "Resolves", "Refs", ...referenceKeys].map((key) => [key, referenceKey({})]),
    ...["Fixes", ...fixKeys].map((key) => [key, referenceKey({ section: "fixed", strength: "implied" })]),
  ]),
  read: ({ subject }) => readSubject(subject),
}));

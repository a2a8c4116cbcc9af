import { definePlugin, type Facts, type KeyDeclaration } from "@trailnote/core";
import { isReferenceList, referencesIn } from "./references.js";
import { subjectReferences } from "./subject-references.js";

export interface FixesOptions {
  /** Additional keys that work like `Fixes`, such as `Closes-Bug`. */
  fixKeys: string[];
  /** Additional keys that only link references, such as `Related-Bug`. */
  referenceKeys: string[];
  /** Regular expressions for additional kinds of reference, such as `bug\d+`. */
  patterns?: string[];
}

const NOTHING = /^(?:|none|n\/a|-)\.?$/i;
const FIX: Facts = { section: "fixed", strength: "implied" };

export default definePlugin<FixesOptions>(({ fixKeys = [], referenceKeys = [], patterns = [] }) => {
  const customPatterns = patterns.map((source) => new RegExp(`^(?:${source})$`));
  const referenceKey = ({ section, strength }: Facts = {}): KeyDeclaration => ({
    kind: "line",
    colonless: { test: isReferenceList },
    read({ value }) {
      if (NOTHING.test(value)) return undefined;
      // Trackers such as Launchpad are cited by a bare number.
      const texts = /^\d{1,9}(?:, ?\d{1,9}){0,99}$/.test(value)
        ? value.split(/, ?/).map((number) => `#${number}`)
        : referencesIn(value, customPatterns);
      return { section, strength, references: texts.map((text) => ({ text })) };
    },
  });
  const keys: (readonly [string, KeyDeclaration])[] = [
    ...["Closes", "Resolves", "Refs"].map((key) => [key, referenceKey()] as const),
    // Forges close issues on these words too.
    ["Fixes", { ...referenceKey(FIX), misspellings: ["Fix", "Fixed"] }],
    ...referenceKeys.map((key) => [key, referenceKey()] as const),
    ...fixKeys.map((key) => [key, referenceKey(FIX)] as const),
  ];
  return {
    name: "fixes",
    contract: 2,
    // If a key appears twice, the later one wins, so that an option can change the meaning of a default key.
    keys: Object.fromEntries(new Map(keys.map((key) => [key[0].toLowerCase(), key])).values()),
    read: ({ subject }) => subjectReferences(subject, customPatterns),
    readPart: (subject) => subjectReferences(subject, customPatterns),
  };
});

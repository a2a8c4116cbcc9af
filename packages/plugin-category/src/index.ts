import { BUILT_IN_SECTIONS, definePlugin, type Facts, sectionNamed } from "@trailnote/core";

export interface CategoryOptions {
  /** List only the commits that have a category. */
  required: boolean;
  /** Maps your own words to a section or to `hidden`, as in `{ "ui": "changed" }`. */
  aliases: Record<string, string>;
  /** Maps the words or emoji at the start of a subject to a section or to `hidden`, as in `{ "Added": "added" }`. */
  verbs: Record<string, string>;
}

const KEY = "Changelog";
const HIDDEN = "hidden";
const NO_ENTRY = /^(?:none|skip|ignore|n\/a)$/i;
/** On mailing lists, a "Changelog" says how a patch differs from its earlier versions. */
const PATCH_REVISIONS = /^(?:[-*] )?v\d\d?(?::| ?-+>| - )/i;
const IDS = BUILT_IN_SECTIONS.map(({ id }) => id).join(", ");

/** Ignores case and the emoji variation selector, because people type the same emoji with and without it. */
const normalize = (text: string): string => text.toLowerCase().replaceAll("\ufe0f", "");

const byNormalizedWord = (words: Record<string, string> = {}): Map<string, string> =>
  new Map(Object.entries(words).map(([word, section]) => [normalize(word), sectionNamed(section) ?? section]));

/** Chinese, Japanese and Thai write a sentence without spaces. */
const isUnspaced = (text: string): boolean => /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]/u.test(text);

/** The verb must be a whole word, so "Add" does not match "Address". An emoji needs no space after it. */
const startsWithVerb = (text: string, verb: string): boolean =>
  text.startsWith(verb) &&
  !(/\p{L}$/u.test(verb) && !isUnspaced(verb) && /^\p{L}/u.test(text.slice(verb.length, verb.length + 2)));

export default definePlugin<CategoryOptions>((options) => {
  const aliases = byNormalizedWord(options.aliases);
  const verbs = [...byNormalizedWord(options.verbs)].sort(([a], [b]) => b.length - a.length);

  function readCategory(value: string): Facts | undefined {
    if (value === "" || PATCH_REVISIONS.test(value)) return undefined;
    const word = value.replace(/\.$/, "");
    const whole = aliases.get(normalize(word)) ?? (NO_ENTRY.test(word) ? HIDDEN : undefined);
    const sections = whole
      ? [whole]
      : word.split(/, */, 20).map((one) => aliases.get(normalize(one)) ?? sectionNamed(one));
    if (sections.every(Boolean)) return sections[0] === HIDDEN ? { hide: true } : { section: sections[0] };
    if (/\s/.test(value) || isUnspaced(value)) return { note: value };
    return { problem: `"${value}" is not a known category. Use a sentence, skip, or one of ${IDS}` };
  }

  function isKeyword(value: string): boolean {
    const facts = readCategory(value);
    return facts?.section !== undefined || facts?.hide === true;
  }

  return {
    name: "category",
    contract: 2,
    namedSections: Object.fromEntries(
      (["aliases", "verbs"] as const).flatMap((option) =>
        Object.entries(options[option] ?? {}).flatMap(([word, to]) =>
          to === HIDDEN ? [] : [[`builtins.category.${option}.${word}`, to]],
        ),
      ),
    ),
    keys: {
      [KEY]: {
        kind: "text",
        takesSection: true,
        keyword: { test: isKeyword },
        read: ({ value }) => readCategory(value),
      },
    },
    read({ subject, trailers }) {
      if (options.required && !trailers.some(({ key, value }) => key === KEY && readCategory(value)?.section)) {
        return { hide: true };
      }
      if (verbs.length === 0) return undefined;
      const text = normalize(subject);
      const section = verbs.find(([verb]) => startsWithVerb(text, verb))?.[1];
      if (section === HIDDEN) return { hide: "subject" };
      return section ? { section, strength: "subject" } : undefined;
    },
  };
});

import { BUILT_IN_SECTIONS, definePlugin, type Facts, sectionNamed } from "@trailnote/core";

export interface CategoryOptions {
  /** List only the commits that have a category. */
  required: boolean;
  /** More words for sections: `{ "ui": "changed" }`. */
  aliases: Record<string, string>;
  /** The section that a subject's first word picks: `{ "Added": "added" }`. */
  verbs: Record<string, string>;
}

const KEY = "Changelog";
const NO_ENTRY = /^(?:none|skip|ignore|n\/a)$/i;
/** On mailing lists, a "Changelog" says how a patch differs from its earlier versions. */
const PATCH_REVISIONS = /^(?:[-*] )?v\d\d?(?::| ?-+>| - )/i;
const IDS = BUILT_IN_SECTIONS.map(({ id }) => id).join(", ");

const lowerKeys = (words: Record<string, string> = {}): Map<string, string> =>
  new Map(Object.entries(words).map(([word, section]) => [word.toLowerCase(), sectionNamed(section) ?? section]));

export default definePlugin<CategoryOptions>((options) => {
  const aliases = lowerKeys(options.aliases);
  const verbs = lowerKeys(options.verbs);

  function readCategory(value: string): Facts | undefined {
    if (value === "" || PATCH_REVISIONS.test(value)) return undefined;
    const word = value.replace(/\.$/, "");
    if (NO_ENTRY.test(word)) return { hide: true };
    const sections = word.split(/, */, 20).map((one) => aliases.get(one.toLowerCase()) ?? sectionNamed(one));
    if (sections.every(Boolean)) return { section: sections[0] };
    // Chinese, Japanese and Thai write a sentence without spaces.
    if (/[\s\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]/u.test(value)) return { note: value };
    return { problem: `"${value}" is no category. Use a sentence, skip, or one of ${IDS}` };
  }

  function isKeyword(value: string): boolean {
    const facts = readCategory(value);
    return facts?.section !== undefined || facts?.hide === true;
  }

  return {
    name: "category",
    contract: 1,
    keys: { [KEY]: { kind: "text", keyword: { test: isKeyword }, read: ({ value }) => readCategory(value) } },
    read({ subject, trailers }) {
      if (options.required && !trailers.some(({ key, value }) => key === KEY && readCategory(value)?.section)) {
        return { hide: true };
      }
      const section = verbs.size > 0 ? verbs.get(/^\p{L}*/u.exec(subject)?.[0].toLowerCase() ?? "") : undefined;
      return section ? { section, strength: "subject" } : undefined;
    },
  };
});

import { definePlugin, type Facts, type PluginTrailer, sectionNamed } from "@trailnote/core";

export interface ReleaseNoteOptions {
  /** List only the commits that have a note. */
  required: boolean;
  /** The project's own sections. A qualifier may name one by its id or its title, as in `Release note (ui): …`. */
  sections?: readonly { readonly id: string; readonly title?: string | undefined }[];
}

const KEY = "Release-note";
const ALIASES = ["Release-notes", "Changelog-note"];
const NO_NOTE = /^(?:none|skip|n\/a)\.?$/i;

function readNote(
  { value, qualifier }: PluginTrailer,
  sections: ReleaseNoteOptions["sections"] = [],
): Facts | undefined {
  if (value === "") return undefined;
  if (NO_NOTE.test(value)) return { hide: true };
  // Dependency updates link to the other project's release notes this way. The subject makes a better entry than the
  // URL.
  if (/^https?:\/\/\S+$/.test(value)) return { references: [{ text: value }] };
  const findSection = (name: string): string | undefined => {
    const own = sections.find(({ id, title }) => [id, title].some((one) => one?.toLowerCase() === name.toLowerCase()));
    return own ? (sectionNamed(own.id) ?? own.id) : sectionNamed(name);
  };
  const section = qualifier?.split(/, */).map(findSection).find(Boolean);
  return section ? { note: value, section } : { note: value };
}

export default definePlugin<ReleaseNoteOptions>(({ required, sections }) => ({
  name: "release-note",
  contract: 1,
  keys: {
    [KEY]: {
      kind: "text",
      aliases: ALIASES,
      keyword: NO_NOTE,
      qualified: true,
      lookalikes: ["Release-date"],
      read: (trailer) => readNote(trailer, sections),
    },
  },
  read({ trailers }) {
    if (!required) return undefined;
    return trailers.some(({ key, value }) => value && (key === KEY || ALIASES.includes(key)))
      ? undefined
      : { hide: true };
  },
}));

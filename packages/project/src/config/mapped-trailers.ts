import { type KeyDeclaration, type Plugin, type SectionDeclaration, sectionNamed } from "@trailnote/core";
import type { Config } from "./schema.js";

const NOTHING = /^(?:|none|skip|n\/a)\.?$/i;

/** Turns the `trailers` setting into an ordinary plugin. */
export function mappedTrailers({ trailers: mapping = {}, sections: listed = [] }: Config): Plugin {
  const keys: Record<string, KeyDeclaration> = {};
  const sections: SectionDeclaration[] = [];
  for (const [key, { section: title, bump }] of Object.entries(mapping)) {
    const section =
      listed.find((one) => one.id === title || one.title === title)?.id ??
      sectionNamed(title) ??
      (title
        .toLowerCase()
        .match(/[\p{L}\p{N}]+/gu)
        ?.join("-") ||
        title);
    if (!listed.some(({ id, title }) => id === section && title)) sections.push({ id: section, title });
    keys[key] = {
      kind: "text",
      keyword: { test: (value) => value !== "" && NOTHING.test(value) },
      read: ({ value }) => (NOTHING.test(value) ? undefined : { extra: value, section, bump }),
    };
  }
  return { name: "trailers", contract: 1, keys, sections };
}

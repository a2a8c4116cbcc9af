import type { Plan } from "@trailnote/core";
import { BUILT_IN_SECTIONS } from "@trailnote/core";

interface SectionChoices {
  /**
   * Returns the id of the section with this title. For a list of people, or a heading that a plugin added, the id is
   * the title itself.
   */
  idOf(title: string): string;
  /**
   * Returns the sections that were passed to `idOf`: first the built-in ones in their usual order, then the others,
   * then the lists of people.
   */
  used(): { id: string; title: string }[];
}

export function sectionChoices({ releases, credits }: Plan): SectionChoices {
  const ids = new Map(releases.flatMap(({ sections }) => sections.map(({ id, title }) => [title, id])));
  const order = [...BUILT_IN_SECTIONS.map(({ id }) => id), ...ids.values(), ...credits.map(({ title }) => title)];
  const rank = (id: string): number => (order.includes(id) ? order.indexOf(id) : order.length);
  const titles = new Map<string, string>();
  return {
    idOf(title) {
      const id = ids.get(title) ?? title;
      titles.set(id, title);
      return id;
    },
    used: () => Array.from(titles, ([id, title]) => ({ id, title })).sort((a, b) => rank(a.id) - rank(b.id)),
  };
}

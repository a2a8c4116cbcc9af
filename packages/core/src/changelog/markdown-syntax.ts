import { findHeadings } from "./find-headings.js";
import type { Syntax } from "./syntax.js";

const MOST = 0.75;

/** This syntax also reads HTML headings and underlined plain text. */
export const markdown: Syntax = {
  title: "# Changelog\n\n",
  headings: findHeadings,
  comment: (text) => `<!-- ${text} -->`,
  // A new release needs the heading level of the others, or else one release would be nested in another. A file
  // that has only some of its releases at the first level uses the second level too, so that level is kept.
  fitter(releases) {
    const highest = releases.length === 0 ? 0 : releases.reduce((least, { level }) => Math.min(least, level), 6);
    const isAtTop = releases.filter(({ level }) => level === 1).length > releases.length * MOST;
    return (section) => {
      const depth = highest - (/^#{2,6}(?= )/m.exec(section)?.[0].length ?? highest);
      const isTitled = /^(?:<a .*\n\n)?#{2,6} /.test(section);
      if ((depth <= 0 && !isAtTop) || !isTitled) return section;
      return section.replace(/^#{2,6}(?= )/gm, (hashes) => "#".repeat(Math.min(6, hashes.length + depth)));
    };
  },
};

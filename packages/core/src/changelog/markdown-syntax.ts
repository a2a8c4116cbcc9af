import { findHeadings } from "./find-headings.js";
import type { Syntax } from "./syntax.js";

const MOST = 0.75;

/** It reads HTML's headings and underlined plain text too. */
export const markdown: Syntax = {
  title: "# Changelog\n\n",
  headings: findHeadings,
  comment: (text) => `<!-- ${text} -->`,
  // A new release that stood higher than the file's own would take them in as its parts, and one that stood lower would
  // be a part of what is above it. Where a file sets only some releases at the top level, the second is its own too.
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

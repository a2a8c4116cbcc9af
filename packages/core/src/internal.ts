// For Trailnote's own packages. These names may change in any release.

export { addCredits, addEntries } from "./changelog/add-entries.js";
export { debian, isDebian } from "./changelog/debian-syntax.js";
export { DRAFT_WORDS, draftedUpTo, draftMark } from "./changelog/draft-mark.js";
export { gapBetweenSections, insertSection, sectionText } from "./changelog/insert-section.js";
export { markdown } from "./changelog/markdown-syntax.js";
export { type Markup, markupOf, templateFor } from "./changelog/markup.js";
export { headingFor, linkEdits, pendingHeading } from "./changelog/new-heading.js";
export { type Outline, type ReleaseSection, readOutline, sectionAfter } from "./changelog/outline.js";
export { releaseHeadings } from "./changelog/release-headings.js";
export { endMarkFor, markFor } from "./changelog/release-marks.js";
export { rst } from "./changelog/rst-syntax.js";
export {
  type Block,
  DEFINITION,
  entryText,
  isEntry,
  joinBlocks,
  keepBlocks,
  LABEL_LEVEL,
  readBlocks,
  withHeadings,
} from "./changelog/section-body.js";
export { isCreditsTitle, sectionOfTitle } from "./changelog/section-titles.js";
export type { Syntax } from "./changelog/syntax.js";
export { keyOf } from "./changelog/version-key.js";
export { type Changelog, type ChangelogSection, pendingSection, readChangelog } from "./changelog/written-changelog.js";
export type { KeyGrammar } from "./forgiving/key-table.js";
export { badPlugin, checkPlugin, ignoredFields } from "./plugin-host/check-plugin.js";
export { checkSourceNotes, isBump, type KnownNames } from "./plugin-host/check-results.js";
export { onNotesFor } from "./plugin-host/hook-table.js";
export { type Hook, hookOf, type Offer, offersIn, readKey, runPluginCode, sortedByName } from "./plugin-host/host.js";
export { type Citable, citationTest } from "./text/citations.js";
export { isDevelopmentVersion } from "./versions/development-version.js";

import { anywhere, exactly } from "./patterns.js";

const VERSION = "v?\\d+\\.[\\dx][\\w.+-]*";
const FILLER = "(?:(?:the|a|for|to|of|new|next|release|version|number|development|dev)~){0,4}";
const RELEASE = "(?:releas(?:e|ed|ing)|prep(?:are|aring)?|publish(?:ed)?)";
/** A request's number, or a word for CI in brackets. */
const REMARKS = /\.?(?: [([].*)?$/;

const VERSION_BUMP = exactly(`
  (?:\\S+@|\\S+-(?=v?\\d+\\.\\d+\\.))?${VERSION}(?:~release)?
  (?:${RELEASE}|start|now~working~on|bump(?:ed)?|tag|cut|version|post-release)~${FILLER}${VERSION}(?:~release|~cycle|~(?:->|→|to)~${VERSION})?
  ${RELEASE}~${FILLER}\\S+[~-]${VERSION}(?:~release)?
  bump(?:ed)?~for~${FILLER}(?:release|development)
  (?:bump(?:ed)?|updated?|set|increment)~(?:the~)?(?:(?:major|minor|patch)~)?version(?:s|~numbers?)?(?:~(?:from|to|for|and~\\w+~(?:the~)?(?:release~notes|change~?log))(?:~.*)?)?
  (?:\\S+~)?version~bump version~packages moved?~to~${VERSION}(?<=dev|snapshot) (?:(?:${RELEASE}|cut)~${FILLER})?(?:release|iteration)`);
const CHANGELOG_UPDATE = exactly(
  "(?:updated?|sync(?:ed)?|prepare)~(?:the~)?(?:change~?log|release~notes|news)(?:\\.\\w+)?(?:~for~.*)?",
);
/** A topic's merge brings work, and one of these only keeps two lines in step. */
const LINE = `'?(?:\\w+/)?(?:main|master|trunk|maint|stable|develop|dev|next|(?:release[/-])?${VERSION})'?`;
const BRANCH_MERGE = exactly(
  `(?:merge|sync~with)~(?:(?:remote-tracking~)?branch~|tag~)?${LINE}(?:~(?:back~)?into~\\S+)?`,
);
const GENERATED = exactly("(?:auto-?)?(?:updated?|regenerated?)~(?:auto-?)?generated~\\w+");

const KINDS = [
  ["a version bump", VERSION_BUMP],
  ["a changelog update", CHANGELOG_UPDATE],
  ["a merge between lines", BRANCH_MERGE],
  ["an update of generated files", GENERATED],
] as const;

/** "Kite 2.0 RC1" is a release where it edits the changelog. Elsewhere, it may be a new platform. */
export const NAME_AND_VERSION = exactly(`\\S+~${VERSION}(?:~\\w+)?`);
/** Vaguer words for a release, which need an edit of the changelog too. */
export const OF_A_RELEASE = anywhere(`^publish…packages ^${VERSION},
  (?:${RELEASE}|(?:bump|update)~versions?)…${VERSION} version~bump`);

/** What kind of upkeep a subject's words name, if that is all that they name. */
export function housekeeping(words: string): string | undefined {
  const bare = words.replace(REMARKS, "");
  return KINDS.find(([, pattern]) => pattern.test(bare))?.[0];
}

import { anywhere, exactly } from "./patterns.js";

const VERSION = "v?\\d+\\.[\\dx][\\w.+-]*";
const FILLER = "(?:(?:the|a|for|to|of|new|next|release|version|number|development|dev)~){0,4}";
const RELEASE = "(?:releas(?:e|ed|ing)|prep(?:are|aring)?|publish(?:ed)?)";
/** Matches a trailing pull request number, or a CI instruction in brackets. */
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
/**
 * Long-lived branches. Merging a topic branch brings in new work, but merging one of these only keeps two branches in
 * sync.
 */
const MAIN_BRANCH = `'?(?:\\w+/)?(?:main|master|trunk|maint|stable|develop|dev|next|(?:release[/-])?${VERSION})'?`;
const BRANCH_MERGE = exactly(
  `(?:merge|sync~with)~(?:(?:remote-tracking~)?branch~|tag~)?${MAIN_BRANCH}(?:~(?:back~)?into~\\S+)?`,
);
const GENERATED = exactly("(?:auto-?)?(?:updated?|regenerated?)~(?:auto-?)?generated~\\w+");

const KINDS = [
  ["a version bump", VERSION_BUMP],
  ["a changelog update", CHANGELOG_UPDATE],
  ["a merge between long-lived branches", BRANCH_MERGE],
  ["an update of generated files", GENERATED],
] as const;

/**
 * A subject such as "Kite 2.0 RC1" is a release if the commit edits the changelog. Otherwise it may announce a new
 * platform.
 */
export const NAME_AND_VERSION = exactly(`\\S+~${VERSION}(?:~\\w+)?`);
/** Less specific wording for a release, which also counts only if the commit edits the changelog. */
export const RELEASE_WORDS = anywhere(`^publish…packages ^${VERSION},
  (?:${RELEASE}|(?:bump|update)~versions?)…${VERSION} version~bump`);

/** Returns the kind of housekeeping that the subject describes, if the subject describes nothing else. */
export function housekeeping(words: string): string | undefined {
  const bare = words.replace(REMARKS, "");
  return KINDS.find(([, pattern]) => pattern.test(bare))?.[0];
}

// The clues are rules, not a trained model, so that `explain` can justify each guess in one line. File contents are
// not read: sizes, changed lines and comments made too little difference to accuracy to be worth the time.
import type { Guess, PluginCommit, UnsortedCommit } from "@trailnote/core";
import { fixedAdvisory, namedAdvisory, privateFork } from "./advisories.js";
import { readBody } from "./body.js";
import { isClearlyUpdate, isUpdateGivenPaths } from "./dependency-updates.js";
import { housekeeping, NAME_AND_VERSION, RELEASE_WORDS } from "./housekeeping.js";
import { isUserFacing, readMarks } from "./marks.js";
import { countKinds, type KindCounts } from "./path-kinds.js";
import { anywhere, leading, MAX_SUBJECT } from "./patterns.js";
import { readWording } from "./wording.js";

const TRANSLATION = anywhere(
  "^(?:updated?|add|new|sync)…translations? ^translat(?:ions?|ed) crowdin weblate transifex l10n",
);
/** When a bot's pull request is squashed, the person who merged it may become the author, and the bot a co-author. */
const BOT_CO_AUTHOR = /^Co-authored-by: [^\n<]{1,100}\[bot\]/im;
/** Dropping support matters to users whatever the subject's prefix, even if only CI and a manifest change. */
const END_OF_SUPPORT = leading("(?:drop(?:s|ped)?|remove[sd]?)…support");
const START_OF_SUPPORT = leading("add(?:s|ed)?…support support(?:s|ed)?");
const CI_WORDS = anywhere("ci cd gha workflows? jobs? actions? runners? steps? pipelines? tests?");

const guess = (section: string, evidence: string): Guess => ({ section, evidence });

/** Tries the clues in order, most reliable first. The changed paths are read only if the subject is not enough. */
export async function guessSection(commit: UnsortedCommit): Promise<Guess | undefined> {
  const { text, scope, isBot } = commit;
  const merge = commit.merge();
  const advisory = namedAdvisory(text) ?? privateFork(commit.message) ?? privateFork(merge?.message ?? "");
  if (advisory) return advisory;

  const subject = (scope ? `${scope}: ${text}` : text).slice(0, MAX_SUBJECT);
  const { words, byMark: byOwnMark } = readMarks(subject);
  // A rule may have removed the prefix from the text, so check the original subject too.
  const byMark = byOwnMark ?? readMarks(commit.subject.slice(0, MAX_SUBJECT)).byMark;
  const housekeepingKind = housekeeping(words);
  if (housekeepingKind) return guess("internal", `the words of ${housekeepingKind}`);
  if (TRANSLATION.test(subject) && (isBot || BOT_CO_AUTHOR.test(commit.message)))
    return guess("internal", "a bot's words for a translation");
  const byUpdate = guess("dependencies", "the words of a dependency update");
  if (isClearlyUpdate(words, isBot)) return byUpdate;
  const ending = CI_WORDS.test(subject) ? undefined : END_OF_SUPPORT.exec(words)?.[0];
  if (ending) return guess("removed", `the words "${ending}"`);
  if (byMark?.section === "internal" || byMark?.section === "dependencies") return byMark;

  const kinds = countKinds(await commit.paths());
  const byBump = guess("internal", "the words of a version bump");
  if (kinds.has("changelogs") && !kinds.has("code") && NAME_AND_VERSION.test(words)) return byBump;
  if (isUpdateGivenPaths(words, kinds)) return byUpdate;
  const byWords = readWording(words, kinds);
  if (!byMark && !byWords && kinds.has("changelogs") && !kinds.has("tests") && RELEASE_WORDS.test(words)) return byBump;
  const bySquash = readSquash(commit.message);
  if (kinds.size > 0 && !kinds.has("code") && !kinds.has("translations"))
    return byPaths(kinds, words, byWords) ?? byMark ?? bySquash;
  if (kinds.size === 1 && kinds.has("translations")) {
    if (isBot) return guess("internal", "a bot's change to translations");
    return byMark ?? byWords ?? guess("changed", "its paths, which are all translations");
  }
  // The first commit of a fix may only add its test, so it must not override a title that describes a user-facing
  // change.
  const byUserFacingSquash = bySquash && isUserFacing(bySquash) ? bySquash : undefined;
  const byOwn = fixedAdvisory(commit.message) ?? byMark ?? byUserFacingSquash ?? byWords ?? bySquash;
  return byOwn ?? readBody(commit.message, kinds) ?? byPullRequestTitle(merge, kinds) ?? byChangelog(kinds);
}

/** A code change that its author added to the changelog matters to users, even if its wording gives no other clue. */
function byChangelog(kinds: KindCounts): Guess | undefined {
  if (!kinds.has("changelogs") || !kinds.has("code")) return undefined;
  const isSmall = !kinds.has("documentation") && !kinds.has("build files") && (kinds.get("code") ?? 0) <= 2;
  return isSmall
    ? guess("fixed", "a small change to code that is in the changelog")
    : guess("changed", "a change to code that is in the changelog");
}

/**
 * A commit with no clue of its own takes the section of its pull request's title, but only if that section is
 * user-facing.
 */
function byPullRequestTitle(merge: PluginCommit | undefined, kinds: KindCounts): Guess | undefined {
  if (!merge || merge.subject.startsWith("Merge ")) return undefined;
  const { byMark, words } = readMarks(merge.subject.slice(0, MAX_SUBJECT));
  const found = byMark ?? readWording(words, kinds);
  return found && isUserFacing(found) ? guess(found.section, `${found.evidence} in the title of its merge`) : undefined;
}

/** Guesses from the paths of a commit that changes no code. */
function byPaths(kinds: KindCounts, words: string, byWords: Guess | undefined): Guess | undefined {
  const evidence = `its paths, which are all ${[...kinds.keys()].sort().join(" or ")}`;
  // Manifests and packaging affect users too, so those paths alone do not make a change internal.
  const isBuilt = kinds.has("build files") && (kinds.has("changelogs") || !kinds.has("tooling"));
  if (isBuilt || (kinds.has("packaging") && !kinds.has("tooling") && !CI_WORDS.test(words))) {
    if (byWords?.section === "internal" || (byWords?.section === "fixed" && isBuilt)) return byWords;
    if (byWords?.section === "added" && START_OF_SUPPORT.test(words)) return byWords;
    const isUpdate = !byWords && kinds.has("lock files") && !kinds.has("changelogs") && !kinds.has("documentation");
    return isBuilt && isUpdate ? guess("dependencies", evidence) : undefined;
  }

  let others = 0;
  for (const [kind, count] of kinds) if (kind !== "documentation" && kind !== "changelogs") others += count;
  const docs = kinds.get("documentation") ?? 0;
  if (docs > 2 * others) return guess("documentation", evidence);
  return docs === 0 || others > docs ? guess("internal", evidence) : undefined;
}

/** Forges start the body of a squash commit with a list of the squashed commits' subjects. */
const SQUASH_LIST = /^[^\n]*\n\r?\n\* /;
const SQUASH_ITEM = /(?<=^\* ).+/gm;
const MAX_SQUASH_LIST = 4000;

const markOf = (item: string): Guess | undefined => readMarks(item.slice(0, MAX_SUBJECT)).byMark;

/**
 * The first commit of a squash usually states its purpose, and later ones mostly respond to review. However, if any
 * later commit is marked as user-facing, the squash is not filed as internal work.
 */
function readSquash(message: string): Guess | undefined {
  const start = message.slice(0, MAX_SQUASH_LIST);
  if (!SQUASH_LIST.test(start)) return undefined;
  const [item = "", ...later] = start.match(SQUASH_ITEM) ?? [];
  const first = markOf(item);
  if (!first || (!isUserFacing(first) && later.map(markOf).some((mark) => mark && isUserFacing(mark))))
    return undefined;
  return { section: first.section, evidence: `${first.evidence} on the first commit that it squashes` };
}

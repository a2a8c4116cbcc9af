import type { Guess, PluginCommit, UnsortedCommit } from "@trailnote/core";
import { fixedAdvisory, namedAdvisory, privateFork } from "./advisories.js";
import { readBody } from "./body.js";
import { isSureUpdate, isUpdateOf } from "./dependency-updates.js";
import { housekeeping, NAME_AND_VERSION, OF_A_RELEASE } from "./housekeeping.js";
import { isNews, readMarks } from "./marks.js";
import { countKinds, type KindCounts } from "./path-kinds.js";
import { anywhere, leading, MAX_SUBJECT } from "./patterns.js";
import { readSquash } from "./squash.js";
import { readWording } from "./wording.js";

const TRANSLATION = anywhere(
  "^(?:updated?|add|new|sync)…translations? ^translat(?:ions?|ed) crowdin weblate transifex l10n",
);
/** A squash of a bot's request may have the person who merged it as its author. */
const WITH_A_BOT = /^Co-authored-by: [^\n<]{1,100}\[bot\]/im;
/** This is news whatever its mark, and even where only CI and a manifest change. */
const END_OF_SUPPORT = leading("(?:drop(?:s|ped)?|remove[sd]?)…support");
const START_OF_SUPPORT = leading("add(?:s|ed)?…support support(?:s|ed)?");
const OF_CI = anywhere("ci cd gha workflows? jobs? actions? runners? steps? pipelines? tests?");

const guess = (section: string, evidence: string): Guess => ({ section, evidence });

/** Weighs the clues, surest first. Paths are read only where the subject leaves a doubt. */
export async function guessSection(commit: UnsortedCommit): Promise<Guess | undefined> {
  const { text, scope, isBot } = commit;
  const merge = commit.merge();
  const advisory = namedAdvisory(text) ?? privateFork(commit.message) ?? privateFork(merge?.message ?? "");
  if (advisory) return advisory;

  const subject = (scope ? `${scope}: ${text}` : text).slice(0, MAX_SUBJECT);
  const { words, byMark: byOwnMark } = readMarks(subject);
  // A rule may have taken the mark out of the text.
  const byMark = byOwnMark ?? readMarks(commit.subject.slice(0, MAX_SUBJECT)).byMark;
  const upkeep = housekeeping(words);
  if (upkeep) return guess("internal", `the words of ${upkeep}`);
  if (TRANSLATION.test(subject) && (isBot || WITH_A_BOT.test(commit.message)))
    return guess("internal", "a bot's words for a translation");
  const byUpdate = guess("dependencies", "the words of a dependency update");
  if (isSureUpdate(words, isBot)) return byUpdate;
  const ending = OF_CI.test(subject) ? undefined : END_OF_SUPPORT.exec(words)?.[0];
  if (ending) return guess("removed", `the words "${ending}"`);
  if (byMark?.section === "internal" || byMark?.section === "dependencies") return byMark;

  const kinds = countKinds(await commit.paths());
  const byBump = guess("internal", "the words of a version bump");
  if (kinds.has("changelogs") && !kinds.has("code") && NAME_AND_VERSION.test(words)) return byBump;
  if (isUpdateOf(words, kinds)) return byUpdate;
  const byWords = readWording(words, kinds);
  if (!byMark && !byWords && kinds.has("changelogs") && !kinds.has("tests") && OF_A_RELEASE.test(words)) return byBump;
  const bySquash = readSquash(commit.message);
  if (kinds.size > 0 && !kinds.has("code") && !kinds.has("translations"))
    return byPaths(kinds, words, byWords) ?? byMark ?? bySquash;
  if (kinds.size === 1 && kinds.has("translations")) {
    if (isBot) return guess("internal", "a bot's change to translations");
    return byMark ?? byWords ?? guess("changed", "its paths, which are all translations");
  }
  // A fix may open with its test, so a squash's first commit does not bury a title that is news.
  const bySquashedNews = bySquash && isNews(bySquash) ? bySquash : undefined;
  const byOwn = fixedAdvisory(commit.message) ?? byMark ?? bySquashedNews ?? byWords ?? bySquash;
  return byOwn ?? readBody(commit.message, kinds) ?? byRequest(merge, kinds) ?? byChangelog(kinds);
}

/** A change to code that its author put in the changelog is news, even where its words say no more. */
function byChangelog(kinds: KindCounts): Guess | undefined {
  if (!kinds.has("changelogs") || !kinds.has("code")) return undefined;
  const isSmall = !kinds.has("documentation") && !kinds.has("build files") && (kinds.get("code") ?? 0) <= 2;
  return isSmall
    ? guess("fixed", "a small change to code that is in the changelog")
    : guess("changed", "a change to code that is in the changelog");
}

/** A commit that says nothing is part of what its request's title announces. That never buries it. */
function byRequest(merge: PluginCommit | undefined, kinds: KindCounts): Guess | undefined {
  if (!merge || merge.subject.startsWith("Merge ")) return undefined;
  const { byMark, words } = readMarks(merge.subject.slice(0, MAX_SUBJECT));
  const found = byMark ?? readWording(words, kinds);
  return found && isNews(found) ? guess(found.section, `${found.evidence} in the title of its merge`) : undefined;
}

/** For a commit that changes no code. */
function byPaths(kinds: KindCounts, words: string, byWords: Guess | undefined): Guess | undefined {
  const evidence = `its paths, which are all ${[...kinds.keys()].sort().join(" or ")}`;
  // Users depend on manifests and packages too, so there the paths alone bury nothing.
  const isBuilt = kinds.has("build files") && (kinds.has("changelogs") || !kinds.has("tooling"));
  if (isBuilt || (kinds.has("packaging") && !kinds.has("tooling") && !OF_CI.test(words))) {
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

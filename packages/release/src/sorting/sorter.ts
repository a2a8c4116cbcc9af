import { type Commit, type Guess, pluginFailure, type UnsortedCommit } from "@trailnote/core";
import { checkFacts } from "../messages/ask-plugins.js";
import { oneLine } from "../messages/clean-text.js";
import { type Circumstances, type DraftEntry, type Meaning, mergeFacts, trimmed } from "../messages/merge-facts.js";
import type { ParsedCommit } from "../messages/read-message.js";
import type { Vocabulary } from "../messages/vocabulary.js";
import type { HistorySource, PlanOptions } from "../options.js";
import { botDetector } from "../people/bots.js";
import { withFold } from "./fold.js";
import { compileRule } from "./rules.js";
import type { SectionDefinition } from "./section-table.js";
import { STRENGTHS } from "./strengths.js";

/** What a commit comes to, with the rules and any guess applied. Only those two may have to wait, for its paths. */
export type Sorter = (
  commit: Commit,
  parsed: ParsedCommit,
  circumstances: Circumstances & Pick<UnsortedCommit, "merge">,
) => Meaning | Promise<Meaning>;

export function createSorter(history: HistorySource, vocabulary: Vocabulary, options: PlanOptions): Sorter {
  const rules = (options.rules ?? []).map((rule, at) => compileRule(rule, `rules.${at}`, vocabulary, options.mailmap));
  const guessers = vocabulary.plugins.filter(({ contract, guess }) => contract > 1 && guess);
  const folders = vocabulary.plugins.filter(({ contract, fold }) => contract > 1 && fold);
  const asked = guessers.length + folders.length;
  if (rules.length + asked === 0) return (_, parsed, around) => mergeFacts(parsed, vocabulary, around);
  // Whether bots are credited has no bearing on what they are.
  const isBot = botDetector(options.bots || []);

  async function guessed(entry: DraftEntry, commit: UnsortedCommit): Promise<DraftEntry> {
    for (const plugin of guessers) {
      let guess: Guess | undefined;
      try {
        guess = await plugin.guess?.(commit);
        if (guess === undefined || guess === null) continue;
        if (!vocabulary.isTrusted) checkGuess(guess, vocabulary);
      } catch (cause) {
        throw pluginFailure(plugin.name, `in guess, on commit ${commit.id}`, cause);
      }
      const { section, trim, scope } = guess;
      if (!mayMove(entry, vocabulary.sections.get(section))) continue;
      const isNote = entry.kind === "note";
      const text = isNote ? entry.text : trimmed(entry.text, trim?.start, trim?.end);
      return {
        ...entry,
        section,
        rank: STRENGTHS.guess,
        text,
        scope: entry.scope ?? (oneLine(scope ?? "") || null),
        guess: { ...guess, plugin: plugin.name },
        // Five times "Fix a typo" is one entry. A plugin's own fold comes later, and takes this one's place.
        fold: isNote ? undefined : { key: `${section}\n${entry.scope ?? scope}\n\n${text}`, text: () => text },
      };
    }
    return entry;
  }

  return async (commit, read, circumstances) => {
    let changed: Promise<readonly string[]> | undefined;
    const paths = (): Promise<readonly string[]> => (changed ??= history.changedPaths?.(commit) ?? Promise.resolve([]));

    let parsed = read;
    for (const rule of rules) {
      const statement = rule.read(read);
      if (!statement || (rule.holdsFor && !rule.holdsFor(await paths()))) continue;
      parsed = { ...read, statements: [statement, ...read.statements] };
      break;
    }
    const meaning = mergeFacts(parsed, vocabulary, circumstances);
    if (asked === 0) return meaning;

    const entries: DraftEntry[] = [];
    for (const entry of meaning.entries) {
      const { subject: text = entry.text, scope } = entry;
      // With a spread in place of `assign`, a changelog with guesses takes a twentieth longer.
      const known = { text, scope, isBot: isBot(commit.author), paths, merge: circumstances.merge };
      // The scope `deps` is why a typed commit is asked about, so only its words may say that it is an update.
      const untyped = entry.rank === STRENGTHS.subject ? { subject: text, scope: null } : undefined;
      const sorted = isOpenToGuess(entry) ? await guessed(entry, Object.assign(known, read.commit, untyped)) : entry;
      const mayFold = sorted.kind === "subject" && vocabulary.sections.get(sorted.section)?.isHousekeeping;
      entries.push(mayFold ? await withFold(sorted, folders) : sorted);
    }
    return { ...meaning, entries };
  };
}

/** The scopes that dependency bots give their updates, as in `fix(deps): update dependency left-pad to v2`. */
const DEPENDENCY_SCOPE = /^(?:dev-)?dep(?:s|endenc(?:y|ies))\b/i;
/** `Fixes: 1a2b3c4 ("subject")` names the commit that brought a bug, so it leaves no doubt that this is a fix. */
const COMMIT_ID = /^[\da-f]{7,64}$/;

/** Whether the entry's section is only a default, or rests on weak evidence such as a reference to an issue. */
function isOpenToGuess({ rank, scope, cause }: DraftEntry): boolean {
  if (rank === STRENGTHS.implied) return !cause?.facts.references?.some(({ text }) => COMMIT_ID.test(text));
  if (rank === STRENGTHS.subject) return DEPENDENCY_SCOPE.test(scope ?? "");
  return rank === STRENGTHS.other || rank === STRENGTHS.note;
}

/** Whether a guessed section is a better place for the entry than the one that it has. */
function mayMove({ rank, section, kind }: DraftEntry, to: SectionDefinition | undefined): boolean {
  if (!to || to.id === "other" || to.id === section) return false;
  // A guess hides nothing, unless the user hides a housekeeping section in order to drop unsorted upkeep.
  if (to.hidden && !(to.isHousekeeping && rank === STRENGTHS.other)) return false;
  if (rank === STRENGTHS.subject) return to.id === "dependencies";
  // Somebody wrote a note because the change is news.
  if (kind === "note" && to.isHousekeeping) return false;
  // Changed says less than the Fixed that a closed issue implies.
  return rank !== STRENGTHS.implied || to.id !== "changed";
}

function checkGuess({ section, evidence, scope, trim }: Guess, vocabulary: Vocabulary): void {
  if (typeof section !== "string" || typeof evidence !== "string")
    throw new Error("a guess needs a section and evidence");
  checkFacts({ section, scope, trim }, vocabulary);
}

import type { Guess, Identity, PluginCommit, UnsortedCommit } from "@trailnote/core";
import { runPluginCode } from "@trailnote/core/internal";
import { oneLine } from "../messages/clean-text.js";
import type { PluginRegistry } from "../plugins/registry.js";
import type { SectionDefinition } from "../plugins/section-table.js";
import { type DraftEntry, RANKS } from "./change.js";
import { trimmed } from "./draft-entries.js";

export interface Clues extends Pick<UnsortedCommit, "paths" | "merge"> {
  readonly commit: PluginCommit;
  isBot(author: Identity): boolean;
}

/** The entry in the section that the first `guess` hook to answer gives it. The bump is settled, and does not change. */
export async function withGuess(
  entry: DraftEntry,
  clues: Clues,
  { hooks, sections }: PluginRegistry,
): Promise<DraftEntry> {
  if (!isOpenToGuess(entry)) return entry;
  const { commit, paths, merge } = clues;
  const { id, parents, author, committer, message, trailers } = commit;
  const text = entry.subject ?? entry.text;
  // The scope `deps` is the reason that a typed commit is asked about, so only its words may say that it is an update.
  const [subject, scope] = entry.rank === RANKS.subject ? [text, null] : [commit.subject, entry.scope];
  const isBot = clues.isBot(author);

  let guessed = entry;
  const unsorted = { id, parents, author, committer, subject, message, trailers, text, scope, isBot, paths, merge };
  await hooks.guess.call([unsorted], (guess, plugin) => {
    if (!mayMove(entry, sections.get(guess.section))) return false;
    guessed = moved(entry, { ...guess, plugin });
    return true;
  });
  return guessed;
}

/** A subject in `dependencies` or `internal`, with the key under which the first `fold` hook to answer joins it to others. */
export async function withFold(entry: DraftEntry, { hooks, sections }: PluginRegistry): Promise<DraftEntry> {
  const { section, text, scope, kind } = entry;
  if (kind !== "subject" || !sections.get(section)?.isHousekeeping) return entry;
  let folded = entry;
  await hooks.fold.call([{ section, text }], (fold, plugin) => {
    const foldedText = (oldest: string): string => runPluginCode(plugin, "in fold", () => oneLine(fold.text(oldest)));
    // No entry's text starts like this key, so the two cannot collide.
    folded = { ...entry, fold: { key: `${section}\n${scope}\n${fold.key}`, text: foldedText } };
  });
  return folded;
}

/** The scopes that dependency bots give their updates, as in `fix(deps): update dependency left-pad to v2`. */
const DEPENDENCY_SCOPE = /^(?:dev-)?dep(?:s|endenc(?:y|ies))\b/i;
/** `Fixes: 1a2b3c4 ("subject")` names the commit that brought a bug, so it leaves no doubt that this is a fix. */
const COMMIT_ID = /^[\da-f]{7,64}$/;

/** Whether the entry's section is only a default, or rests on weak evidence such as a reference to an issue. */
function isOpenToGuess({ rank, scope, cause }: DraftEntry): boolean {
  if (rank === RANKS.implied) return !cause?.facts.references?.some(({ text }) => COMMIT_ID.test(text));
  if (rank === RANKS.subject) return DEPENDENCY_SCOPE.test(scope ?? "");
  return rank === RANKS.other || rank === RANKS.note;
}

/** Whether a guessed section is a better place for the entry than the one that it has. */
function mayMove({ rank, section, kind }: DraftEntry, to: SectionDefinition | undefined): boolean {
  if (!to || to.id === "other" || to.id === section) return false;
  // A guess hides nothing, unless the user hides a housekeeping section in order to drop unsorted upkeep.
  if (to.hidden && !(to.isHousekeeping && rank === RANKS.other)) return false;
  if (rank === RANKS.subject) return to.id === "dependencies";
  // A change that has a release note is meant for readers, so it must not be moved to a housekeeping section.
  if (kind === "note" && to.isHousekeeping) return false;
  // Changed says less than the Fixed that a closed issue implies.
  return rank !== RANKS.implied || to.id !== "changed";
}

function moved(entry: DraftEntry, guess: Guess & { plugin: string }): DraftEntry {
  const { section, trim } = guess;
  const placed = {
    ...entry,
    section,
    rank: RANKS.guess,
    scope: entry.scope ?? (oneLine(guess.scope ?? "") || null),
    guess,
  };
  if (entry.kind === "note") return placed;
  const text = trimmed(entry.text, trim?.start, trim?.end);
  // Five commits named "Fix a typo" make one entry. A plugin's own fold is applied later, and replaces this one.
  return { ...placed, text, fold: { key: `${section}\n${entry.scope ?? guess.scope}\n\n${text}`, text: () => text } };
}

import type { Config } from "@trailnote/built-ins";
import type { Entry, Section } from "@trailnote/core";
import type { Discovery } from "./discovery.js";
import { escapeRegExp, percent } from "./text.js";

/** Guessing makes mistakes, so it is turned on only if it sorts at least this share of the entries. */
const LEAST_GUESSED = 0.15;
const FEWEST_REPEATS = 3;
/** A repeated subject gets a rule if it makes up this share of the entries, or if its commits are tagged. */
const LEAST_REPEATED = 0.02;
const MOST_RULES = 6;
const EMOJI_CODE = String.raw`^:\w+: *(\S.*)`;
const LEAST_CODED = 0.1;

type Placed = Entry & { readonly section: string };

const commitsOf = (entries: readonly Entry[]): number => entries.reduce((sum, { commits }) => sum + commits.length, 0);

/** `sections` are those of recent commits, with guesses on. `tagged` holds the ids of commits that have a tag. */
export function findSorting(
  sections: readonly Section[],
  tagged: ReadonlySet<string>,
  { defaultBump }: Config,
): Discovery[] {
  const all = sections.flatMap(({ id, entries }) => entries.map((entry): Placed => ({ ...entry, section: id })));
  const repeats = findRepeats(all, tagged);
  const hidden = new Set(repeats.flatMap(([, entries]) => entries));
  const listed = all.filter((entry) => !hidden.has(entry));
  const guessed = listed.filter((entry) => entry.guessed).length / listed.length;
  const left = listed.filter(({ section }) => section === "other").length / listed.length;

  const found: Discovery[] = [];
  if (guessed >= LEAST_GUESSED) {
    found.push({
      found: `${percent(guessed + left)} of recent entries name no section. With guessing, ${percent(left)} stay unsorted.`,
      config: { guess: true },
    });
  }
  for (const [subject, entries] of repeats) {
    found.push({
      found: `${commitsOf(entries)} recent commits are housekeeping such as "${entries[0]?.text}", and are hidden.`,
      // Without the bump, housekeeping alone would make a release, with nothing in its notes.
      config: { rules: [{ subject, hide: true, ...(defaultBump && { bump: "none" }) }] },
    });
  }
  const coded = listed.filter(({ text }) => new RegExp(EMOJI_CODE).test(text)).length / listed.length;
  if (coded >= LEAST_CODED) {
    found.push({
      found: `${percent(coded)} of recent entries begin with a code such as :bug:, which is removed because only some sites show it as an emoji.`,
      config: { rules: [{ subject: EMOJI_CODE, text: "$1" }] },
    });
  }
  return found;
}

/** Finds repeated subjects that are always housekeeping, and gives a regular expression and the entries for each. */
function findRepeats(all: readonly Placed[], tagged: ReadonlySet<string>): [string, Placed[]][] {
  const byShape = new Map<string, Placed[]>();
  for (const entry of all) {
    if (entry.kind !== "subject" || entry.scope !== null) continue;
    const shape = shapeOf(entry.text);
    byShape.get(shape)?.push(entry) ?? byShape.set(shape, [entry]);
  }
  const isTagged = ({ commits }: Placed): boolean => commits.some((id) => tagged.has(id));
  const isHousekeeping = (entry: Placed): boolean =>
    entry.section === "internal" ? entry.guessed === true : entry.section === "other" && isTagged(entry);
  const total = commitsOf(all);
  const isFrequent = (entries: readonly Placed[]): boolean =>
    commitsOf(entries) >= FEWEST_REPEATS && (commitsOf(entries) >= total * LEAST_REPEATED || entries.some(isTagged));
  return [...byShape]
    .filter(([, entries]) => isFrequent(entries) && entries.every(isHousekeeping))
    .sort((a, b) => commitsOf(b[1]) - commitsOf(a[1]))
    .slice(0, MOST_RULES)
    .map(([shape, entries]) => {
      const request = entries.some(({ references }) => references.length > 0) ? "( \\(#\\d+\\))?" : "";
      return [`^${shape}${request}$`, entries];
    });
}

const VERSION = String.raw`v?\d+\.\d\S*`;
const ORDINAL = /^(?:\d+(?:st|nd|rd|th)|first|second|third|[a-z]*(?:four|fif|six|seven|eigh|nin|en|elf)th)$/;

/** The words that differ between one such commit and the next, each with an expression for all of its kind. */
const VARIABLES: readonly (readonly [RegExp, string])[] = [
  [new RegExp(`^${VERSION}$`), VERSION],
  // The bound keeps the rule's time linear.
  [new RegExp(`^[\\w@/.-]{1,80}[-@]${VERSION}$`), `\\S{1,80}[-@]${VERSION}`],
  [ORDINAL, String.raw`\w+`],
];

/** A regular expression that matches the text, whatever versions, numbers and dates it has. */
function shapeOf(text: string): string {
  const literal = (word: string): string => escapeRegExp(word).replace(/\d+/g, "\\d+");
  const shapes = text.split(" ").map((word) => VARIABLES.find(([kind]) => kind.test(word))?.[1] ?? literal(word));
  return shapes.join(" ");
}

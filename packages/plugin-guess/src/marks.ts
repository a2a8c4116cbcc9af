// A mark is a prefix that names a kind of change: an emoji, a tag such as `[FIX]`, or an area such as `docs:`.
import type { Guess } from "@trailnote/core";
import { exactly } from "./patterns.js";

/** Gitmoji and a few similar emoji. Each emoji is followed by the name in its `:code:` form. */
const EMOJI: Readonly<Record<string, string>> = {
  security: "🔒 lock",
  added: "✨ sparkles 🎉 tada 🆕 new",
  changed:
    "💥 boom 🚸 children_crossing ♿ wheelchair 💄 lipstick 👽 alien 💬 speech_balloon 📱 iphone 🏷 label ⏪ rewind",
  deprecated: "🗑 wastebasket",
  fixed: "🐛 bug 🐞 beetle 🚑 ambulance 🩹 adhesive_bandage 🥅 goal_net",
  performance: "⚡ zap 🐎 racehorse",
  documentation: "📝 memo 📚 books 📖 book ✏ pencil2 💡 bulb",
  dependencies: "⬆ arrow_up ⬇ arrow_down 📌 pushpin ➕ heavy_plus_sign ➖ heavy_minus_sign",
  internal: `🎨 art ♻ recycle ✅ white_check_mark 🧪 test_tube 🤡 clown_face 📸 camera_flash 👷 construction_worker
    💚 green_heart 🔧 wrench 🔨 hammer 🔖 bookmark 🚨 rotating_light 🚧 construction 🔐 closed_lock_with_key
    🙈 see_no_evil 👥 busts_in_silhouette ⚰ coffin 🧱 bricks 💸 money_with_wings 📄 page_facing_up 🚚 truck
    🔀 twisted_rightwards_arrows 🧹 broom`,
};
const BY_EMOJI = new Map(
  Object.entries(EMOJI).flatMap(([section, list]) => list.split(/\s+/).map((one) => [one, section] as const)),
);

/** Words that name a kind of change when they are used as a tag: `BUG: …`, `[FIX] …`, `tests: …`. */
const TAGS: readonly (readonly [string, RegExp])[] = [
  ["fixed", exactly("bug(?:~?fix(?:es)?)? (?:hot)?fix(?:e[sd])?(?:~\\S+)? regr(?:ession)?")],
  ["added", exactly("feat(?:ures?)? enh add(?:ed)? new")],
  ["changed", exactly("imp improve(?:d|ments?)? enhance(?:ments?)? changed? chg breaking")],
  ["deprecated", exactly("depr deprecat(?:e|ed|ions?)")],
  ["removed", exactly("rem removed?")],
  ["performance", exactly("perf(?:ormance)?")],
  ["documentation", exactly("docs? documentation readme examples? man(?:pages?)? website faq .+\\.(?:md|rst|adoc)")],
  ["dependencies", exactly("deps(?:-dev)? dependenc(?:y|ies)")],
  [
    "internal",
    exactly(`tst tests?(?:~?\\d+)? t\\d{4} e2e bench(?:es|marks?)? ci gha github~actions .+\\.ci chores? maint mnt
      maintenance housekeeping nfc (?:\\S+~)?refactor(?:ing)? cln clean-?ups? tidy(?:-?ups?)? sty bld rel wip release-notes
      gitignore mailmap pre-commit clang-(?:tidy|format)`),
  ],
];
/** These words may also name an area of the product, so they count as tags only in capitals or in brackets. */
const AMBIGUOUS_TAGS: readonly (readonly [string, RegExp])[] = [
  ["security", exactly("sec(?:urity)?")],
  ["deprecated", exactly("dep")],
  ["internal", exactly("ref style lint build dev task internal infra meta release changelog")],
];

const EMOJI_PREFIX =
  /^(?::(?<code>\w+):|(?<emoji>\p{Extended_Pictographic})(?:\p{Extended_Pictographic}|\ufe0f|\u200d)*):? */u;
const BRACKETED = /^\[(?<bracketed>[^\]]{1,40})\]:? */;
const AREA = /^(?<area>[\w./*,+-]{1,40}(?: [\w./-]{1,20})?)(?:\([^()]{0,40}\))?!?: +/;
const TICKET = /^(?:[A-Z]{2,10}-\d+|#\d+)(?: -)? +/;
const PREFIXES = [EMOJI_PREFIX, BRACKETED, AREA, TICKET];
const MAX_PREFIXES = 4;

/**
 * Removes the emoji, tags and areas from the start of a subject. Returns the remaining words, and a guess from the
 * first mark that names a section.
 */
export function readMarks(subject: string): { byMark: Guess | undefined; words: string } {
  let byMark: Guess | undefined;
  let words = subject;
  for (let count = 0; count < MAX_PREFIXES; count++) {
    const prefix = PREFIXES.reduce<RegExpExecArray | null>((found, pattern) => found ?? pattern.exec(words), null);
    if (!prefix) break;
    const section = sectionOf(prefix.groups ?? {});
    if (section) byMark ??= { section, evidence: `the mark "${prefix[0].trim()}"` };
    words = words.slice(prefix[0].length);
  }
  return { byMark, words };
}

function sectionOf({ code, emoji, bracketed, area }: Record<string, string | undefined>): string | undefined {
  const tag = (bracketed ?? area)?.split(/[/,]/)[0];
  if (tag === undefined) return BY_EMOJI.get(code ?? emoji ?? "");
  const isEmphasized = bracketed !== undefined || tag === tag.toUpperCase();
  return (isEmphasized ? [...TAGS, ...AMBIGUOUS_TAGS] : TAGS).find(([, pattern]) => pattern.test(tag))?.[0];
}

/** Whether the guessed section is one in which users look for changes to the product. */
export const isUserFacing = ({ section }: Guess): boolean =>
  !["internal", "documentation", "dependencies"].includes(section);

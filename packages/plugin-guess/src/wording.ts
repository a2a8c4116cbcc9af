import type { Guess } from "@trailnote/core";
import { isSmallAndTested, type KindCounts } from "./path-kinds.js";
import { anywhere, leading, oneOf } from "./patterns.js";

const ADD = "add(?:s|ed|ing)?";
const REMOVE = "(?:remove[sd]?|drop(?:s|ped)?)";
const EDIT = oneOf(`${ADD} ${REMOVE} fix(?:e[sd])? correct(?:ed)? updated? improved? expand clarify more`);
/** The noun before this is the verb's object: "add tests for", but not "add test runner". */
const END = "(?=~(?:for|to|of|in|on|about|and|that|\\(|—)|[.,]|$)";
/** The same for nouns that are also features: "add comments for", but not "add comments to posts". */
const STOP = "(?=[.,]|$|~(?:for|about|\\())";
/** The noun after this is not the lesser half of "add an option and docs". */
const ALONE = "(?<!(?:and|,|&)~)";
/** The summary of a topic is often in the passive: "The parser has been fixed". */
const WAS = "(?:been|was|were|got|is~being|is)(?:~\\w+ly)?";
const LINTER = oneOf(`lint(?:er|ing|s)? clippy mypy flake8 pylint pyright ruff rubocop rustfmt gof(?:mt|umpt)
  clang-(?:format|tidy) (?:cargo|go|mix)~(?:fmt|format)`);
/** A typo in what the program prints or reads is a bug. */
const PRINTED = oneOf("message error option name");
/** What users cannot see renamed or moved. */
const INNARDS = oneOf(
  "helpers? utils? utilit(?:y|ies) variables? vars? constants? internals? private modules? files? code logic",
);

/** Holds where none of the list's items comes before or after. */
const without = (list: string): string => `(?<!${oneOf(list)}.*)(?!.*${oneOf(list)})`;

const TIDYING =
  leading(`refactor(?:s|ed|ing)?(?!.*(?:fix|prevent|avoid)) constify (?:make|turn|convert)…(?:into~|to~)?static$
  ${ADD}…(?:return~types?|type~(?:hint(?:s|ing)|annotations?)~to)${END}
  code~(?:clean-?ups?|simplification|refactoring) tidy
  (?:clean~?ups?|format|fmt|prettier)(?=$|~code) deflake reformat(?:ted)? moderni[sz]e
  reorgani[sz]ed? restructured? tests?~(?:fix(?:es)?|updates?|clean-?ups?)
  (?:${EDIT}|(?:en|dis)able|skip)…${ALONE}(?:tests?|test~cases?|coverage|todos?)${END}
  ${EDIT}~(?:a~|some~)?(?:code~|stale~)?(?:comments?|formatting|imports|indentation|whitespace|ci)${STOP}
  ${REMOVE}…(?:unused|dead(?!~link)|stray|leftover)(?!.*(?:option|flag))
  ${REMOVE}…(?:(?:comments?|whitespace)$|todos?|fixmes?) clean~?up~(?:comments|tests)
  (?:apply|address)…(?:suggestions|feedback|review)`);
const OF_TIDYING = anywhere(`${LINTER}~(?:errors?|warnings?|issues?|findings?|lints?|suggestions?)${END}
  (?:regression|unit)~tests?$(?<=^${ADD}~(?!.*(?:and|with)~).*) dead~code (?:code|improve|for)~readability
  flak(?:e|y|iness) (?:coding|code)~style (?:license|copyright)~(?:headers?|notices?|years?) (?:code|test)~clean-?ups?`);
const NAMING_CI = anywhere(`(?:ci|gha|github~actions?)${without("option flag support")}`);
const RESHAPING =
  leading(`simplif(?:y|ied) extract factor~out (?:move|split)…into~(?:a|its|their|separate|sub) consolidate
  centrali[sz]e (?:minor|misc|small|tiny)…clean-?ups?
  (?:rename|move|split|merge|share|reuse|inline|dedup(?:e|licate))~(?:\\S+~){0,4}${INNARDS}`);
const MOVING = leading("moved?~(?:\\S+~){1,6}(?:in)?to~`?\\w+\\.(?:c|cc|cpp|h|go|py|rb|rs|[jt]s)`?\\.?$");
const RESHAPED = oneOf(`${WAS}~(?:refactored|simplified|cleaned~up|moved) refactoring code~clean-?ups?
  (?:refactor|cleanups|tidy[~-]?ups?)$`);
const OF_RESHAPING = anywhere(`${RESHAPED}(?!.*\\b(?:now|enabling)\\b)`);

const DOCS = oneOf("docs? documentation docstrings? jsdocs? doc~comments? readme");
const DOCUMENTING = leading(`document(?:s|ed)?(?!~(?:is|not|and))
  ${DOCS}~?(?:updates?|fix(?:es)?) ${ADD}~(?:a~)?(?:note|warning|tip)~about
  ${EDIT}…${ALONE}(?:${DOCS}|examples?)${END}`);
/** A program may explain things too. */
const EXPLAINING = leading("(?:clarify|explain|mention)(?!.*(?:error|warning|message))");
const OF_DOCS = anywhere(`in~(?:the~)?(?:\\S+~)?${DOCS}${END} docstrings? jsdocs? godoc rustdoc
  docs?~(?:typos?|links?|pages?|examples?) (?:broken|dead)~(?:\\S+~)?links?`);
/** A product may lint or keep comments too, but then a change to it comes with a test, or adds something. */
const OF_UPKEEP = anywhere(`${LINTER}(?<!^${ADD}~.*) typos${without(PRINTED)} typofixes
  (?:wording|words?|names?|typos?|grammar|language|versions?)~(?:\\S+~)?in~(?:\\S+~){0,3}comments?$
  ^${REMOVE}…(?:useless|needless|superfluous|redundant)(?!.*(?:option|flag|warning|message))
  ^comment~why release~scripts? comment~(?:typos?|clean-?up) (?:clean~?up|outdated|stale|superfluous)…comments?`);
/** Where the words give one typo no place, it may be a bug or not. */
const TYPOS = leading(`(?!.*${PRINTED})(?:\\S+~){0,3}(?:typos?|typofix(?:es)?|misspellings?|spelling|grammar)`);

const OF_ATTACKS = anywhere(
  `(?<!^${ADD}~.*)${oneOf(`xss redos (?:directory|path)~traversal prototype~pollution
  (?:sql|command|shell|header|crlf)~injection denial~of~service (?:security~)?vulnerability`)}`,
);
const FIXING = leading("(?:bug|hot)?fix(?:e[sd]|ing)? correct(?:s|ed|ly)? repair(?:s|ed)? work~?around plug");
const COMPLETING = leading(
  `${ADD}~(?:a~|the~)?(?:miss(?:ing|ed)|back) ${ADD}…(?:checks?|guards?|error~(?:handling|checking))${END}`,
);
const FOR_A_FIX = anywhere("to~(?:fix|prevent|avoid)");
const OF_BUGS =
  anywhere(`(?:bug|hot|leak|build-)?fix(?:e[sd])?(?!:?~(?:#|http)) bugs? crash(?:e[sd]|ing)? panics? segfaults?
  leak(?:s|ed|ing)? regressions? races? deadlocks? hangs? (?:over|under)flows? use[~-]after[~-]free
  double[~-](?:free|close) out[~-]of[~-]bounds infinite~(?:loop|recursion) ${WAS}~(?:corrected|plugged|hardened|restored)`);
const GUARDING = leading(`handle[sd]? avoid(?:s|ed)? prevent(?:s|ed)? ensure[sd]? make~sure don['’]?t do~not never stop
  only preserve keep retain respect honou?r restore escape guard reject refuse treat strip normali[sz]e
  sanitize reset clear catch resolve[sd]? harden tolerate match deny disallow suppress quote
  wait ignore account~for actually always check close
  (?:return~(?:an~)?)?error~(?:out~)?(?:on|if|when)`);
/** These suit a feature or a speed-up as well. */
const ADJUSTING =
  leading(`skip return exclude include pass apply validate verify filter force align use hide sort require
  propagate forward raise throw restrict`);
const OF_FAULTS = anywhere(`(?:in)?correct(?:ly)? wrong(?:ly)? (?:im)?proper(?:ly)? broken breaks mismatch(?:ed)? stale
  spurious false~(?:positive|negative)s? fail(?:s|ed|ing|ures?) (?:does|do|did|is|are|was|ca|wo)(?:~?not|n['’]t) cannot
  not~\\w+(?:ing|ed) should(?:n['’]t)? unexpected(?:ly)? accidental(?:ly)? edge~cases?
  stuck corrupt(?:ed|ion)? misleading`);
/** These outweigh a change to documentation, or to many files. */
const SURELY_FIXING = anywhere(
  "^(?:handle|ensure|prevent|respect|honou?r|restore|don['’]?t|do~not) correctly properly should",
);
const OF_CASES = anywhere(
  "after before missing invalid empty null nil undefined trailing (?<!support~)on~windows gracefully",
);
const OF_CONDITIONS = anywhere(
  "when while during if even unless not duplicated? nested relative windows errors? handling non-\\w+",
);

const DEPRECATING = anywhere(`^deprecat(?:es?|ed|ing) ${WAS}~deprecated mark…as~deprecated ^${ADD}~(?:a~)?deprecation`);
const REMOVING = leading(`${REMOVE}…(?:deprecated|legacy|options?|flags?|commands?|settings?|api|endpoints?)`);
const COSTS = oneOf("(?:over-|re)?allocations? clon(?:es?|ing) memory~(?:usage|use|footprint) overhead");
const SPEEDING =
  anywhere(`^optimi[sz](?:es?|ed|ing) ^accelerate ^paralleli[sz]e speed(?:s|ed)?[~-]?ups? sped~up faster fast~path
  (?<!a~)performance(?!~(?:bug|api|marks?)) quadratic ${WAS}~optimi[sz]ed optimi[sz]ations?(?=\\.|~—)
  (?:reduce|fewer|less|avoid|shrink|remove|eliminate)…${COSTS}`);

const ADDING = leading(`${ADD} implement(?:s|ed)? impl introduc(?:es?|ed) support(?:s|ed)? expose[sd]? (?:a~)?new
  stabili[sz]ed? provide teach`);
/** As often as not, what is added here mends or explains something. */
const PATCHED = oneOf(
  `when if invalid null fallback (?:comments?|links?|notes?|logging|annotations?|validation)${END}`,
);
const PATCHING = leading(`(?!.*\\b(?:options?|flags?|commands?|settings?|support)\\b)${ADD}~(?:\\S+~){0,8}${PATCHED}`);
const OF_FEATURES =
  anywhere(`${WAS}~(?:added|taught|implemented|introduced) learn(?:ed|t|s)?(?=~(?:to|an?|the|how|["'\`-]))
  now~supports? can~now configurable new~(?:\\S+~)?(?:option|flag|command|setting)`);
const OF_SUPPORT = anywhere(
  "support~(?:for|in) support(?=$|~\\() ability~to (?<!^moved?~.*)option~(?:to|for) ^custom ^experimental",
);
const OFFERING = leading("allow(?:s|ed)? create detect extend configure `[^`]+`");
const CHANGING = anywhere(`^change[sd]? now~\\w+s
  ${WAS}~(?:updated|improved|changed|adjusted|extended|enhanced|tweaked|made)
  ${WAS}~(?:reworked|revamped|rewritten|converted|migrated)`);

type Condition = (kinds: KindCounts) => boolean;

// Some words suit both a feature and a fix. Features come with documentation, and fixes seldom do.
const documented: Condition = (kinds) => kinds.has("documentation");
const undocumented: Condition = (kinds) => !kinds.has("documentation");
/** A fix seldom spreads over many files. */
const narrow: Condition = (kinds) => undocumented(kinds) && (kinds.get("code") ?? 0) <= 12;
/** Whatever its words, a change to code that its author put in the changelog is for users. */
const unannounced: Condition = (kinds) => !kinds.has("changelogs");
/** A change that alters no behaviour needs no test. */
const untested: Condition = (kinds) => !kinds.has("tests") && unannounced(kinds);

/** The first that fits decides. One with no section leaves the commit unsorted. */
const WORDINGS: readonly (readonly [section: string | undefined, pattern: RegExp, condition?: Condition])[] = [
  ["internal", TIDYING, unannounced],
  ["internal", OF_TIDYING, unannounced],
  ["internal", NAMING_CI, (kinds) => kinds.has("tooling") && unannounced(kinds)],
  ["documentation", DOCUMENTING, unannounced],
  ["documentation", EXPLAINING, untested],
  ["documentation", OF_DOCS, untested],
  ["internal", OF_UPKEEP, untested],
  [undefined, TYPOS, unannounced],
  ["security", OF_ATTACKS],
  ["fixed", FIXING],
  ["deprecated", DEPRECATING],
  ["performance", SPEEDING],
  ["removed", REMOVING],
  ["fixed", COMPLETING, undocumented],
  ["fixed", FOR_A_FIX, undocumented],
  [undefined, PATCHING, undocumented],
  ["added", ADDING],
  ["fixed", OF_BUGS],
  ["added", OF_FEATURES],
  ["internal", OF_RESHAPING, unannounced],
  ["internal", MOVING, unannounced],
  ["fixed", GUARDING, narrow],
  ["fixed", OF_FAULTS, narrow],
  ["fixed", SURELY_FIXING],
  ["added", OFFERING, documented],
  ["added", OF_SUPPORT],
  ["internal", RESHAPING, (kinds) => unannounced(kinds) && undocumented(kinds) && !isSmallAndTested(kinds)],
  ["fixed", OF_CASES, narrow],
  ["fixed", OF_CONDITIONS, isSmallAndTested],
  ["fixed", ADJUSTING, isSmallAndTested],
  ["changed", CHANGING],
  ["changed", leading("improve[sd]? enhance[sd]? make enable"), documented],
];

const BEFORE_THE_VERB = /^(?:also|just|explicitly|finally|try(?: to)?) /i;

/** What a subject's words say of a change to code. */
export function readWording(subject: string, kinds: KindCounts): Guess | undefined {
  const words = subject.replace(BEFORE_THE_VERB, "");
  for (const [section, pattern, condition] of WORDINGS) {
    const written = condition?.(kinds) === false ? undefined : pattern.exec(words)?.[0];
    if (written) return section === undefined ? undefined : { section, evidence: `the words "${written}"` };
  }
  return undefined;
}

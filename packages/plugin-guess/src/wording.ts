import type { Guess } from "@trailnote/core";
import { isSmallAndTested, type KindCounts } from "./path-kinds.js";
import { anywhere, leading, oneOf } from "./patterns.js";

const ADD = "add(?:s|ed|ing)?";
const REMOVE = "(?:remove[sd]?|drop(?:s|ped)?)";
const EDIT = oneOf(`${ADD} ${REMOVE} fix(?:e[sd])? correct(?:ed)? updated? improved? expand clarify more`);
/** Requires the preceding noun to be the verb's whole object. It matches "add tests for", but not "add test runner". */
const OBJECT_END = "(?=~(?:for|to|of|in|on|about|and|that|\\(|—)|[.,]|$)";
/**
 * A stricter version for nouns that can also be features. It matches "add comments for", but not "add comments to
 * posts".
 */
const STRICT_OBJECT_END = "(?=[.,]|$|~(?:for|about|\\())";
/** Requires that the next noun is not a secondary item, as "docs" is in "add an option and docs". */
const NOT_AFTER_AND = "(?<!(?:and|,|&)~)";
/** The summary of a topic branch is often in the passive voice, as in "The parser has been fixed". */
const PASSIVE = "(?:been|was|were|got|is~being|is)(?:~\\w+ly)?";
const LINTER = oneOf(`lint(?:er|ing|s)? clippy mypy flake8 pylint pyright ruff rubocop rustfmt gof(?:mt|umpt)
  clang-(?:format|tidy) (?:cargo|go|mix)~(?:fmt|format)`);
/** A typo in what the program prints or reads is a bug. */
const USER_VISIBLE_TEXT = oneOf("message error option name");
/** Things that can be renamed or moved without users noticing. */
const INTERNALS = oneOf(
  "helpers? utils? utilit(?:y|ies) variables? vars? constants? internals? private modules? files? code logic",
);

/** Matches only if none of the list's items appears before or after this point. */
const without = (list: string): string => `(?<!${oneOf(list)}.*)(?!.*${oneOf(list)})`;

const TIDYING =
  leading(`refactor(?:s|ed|ing)?(?!.*(?:fix|prevent|avoid)) constify (?:make|turn|convert)…(?:into~|to~)?static$
  ${ADD}…(?:return~types?|type~(?:hint(?:s|ing)|annotations?)~to)${OBJECT_END}
  code~(?:clean-?ups?|simplification|refactoring) tidy
  (?:clean~?ups?|format|fmt|prettier)(?=$|~code) deflake reformat(?:ted)? moderni[sz]e
  reorgani[sz]ed? restructured? tests?~(?:fix(?:es)?|updates?|clean-?ups?)
  (?:${EDIT}|(?:en|dis)able|skip)…${NOT_AFTER_AND}(?:tests?|test~cases?|coverage|todos?)${OBJECT_END}
  ${EDIT}~(?:a~|some~)?(?:code~|stale~)?(?:comments?|formatting|imports|indentation|whitespace|ci)${STRICT_OBJECT_END}
  ${REMOVE}…(?:unused|dead(?!~link)|stray|leftover)(?!.*(?:option|flag))
  ${REMOVE}…(?:(?:comments?|whitespace)$|todos?|fixmes?) clean~?up~(?:comments|tests)
  (?:apply|address)…(?:suggestions|feedback|review)`);
const TIDYING_WORDS = anywhere(`${LINTER}~(?:errors?|warnings?|issues?|findings?|lints?|suggestions?)${OBJECT_END}
  (?:regression|unit)~tests?$(?<=^${ADD}~(?!.*(?:and|with)~).*) dead~code (?:code|improve|for)~readability
  flak(?:e|y|iness) (?:coding|code)~style (?:license|copyright)~(?:headers?|notices?|years?) (?:code|test)~clean-?ups?`);
const CI_WORDS = anywhere(`(?:ci|gha|github~actions?)${without("option flag support")}`);
const REFACTORING =
  leading(`simplif(?:y|ied) extract factor~out (?:move|split)…into~(?:a|its|their|separate|sub) consolidate
  centrali[sz]e (?:minor|misc|small|tiny)…clean-?ups?
  (?:rename|move|split|merge|share|reuse|inline|dedup(?:e|licate))~(?:\\S+~){0,4}${INTERNALS}`);
const MOVING = leading("moved?~(?:\\S+~){1,6}(?:in)?to~`?\\w+\\.(?:c|cc|cpp|h|go|py|rb|rs|[jt]s)`?\\.?$");
const REFACTORED = oneOf(`${PASSIVE}~(?:refactored|simplified|cleaned~up|moved) refactoring code~clean-?ups?
  (?:refactor|cleanups|tidy[~-]?ups?)$`);
const REFACTORING_WORDS = anywhere(`${REFACTORED}(?!.*\\b(?:now|enabling)\\b)`);

const DOCS = oneOf("docs? documentation docstrings? jsdocs? doc~comments? readme");
const DOCUMENTING = leading(`document(?:s|ed)?(?!~(?:is|not|and))
  ${DOCS}~?(?:updates?|fix(?:es)?) ${ADD}~(?:a~)?(?:note|warning|tip)~about
  ${EDIT}…${NOT_AFTER_AND}(?:${DOCS}|examples?)${OBJECT_END}`);
/** The program itself may be what explains something, so subjects about errors and messages are excluded. */
const EXPLAINING = leading("(?:clarify|explain|mention)(?!.*(?:error|warning|message))");
const DOCS_WORDS = anywhere(`in~(?:the~)?(?:\\S+~)?${DOCS}${OBJECT_END} docstrings? jsdocs? godoc rustdoc
  docs?~(?:typos?|links?|pages?|examples?) (?:broken|dead)~(?:\\S+~)?links?`);
/** Linting or comments may be the product's own features, but then the commit usually has a test or adds something. */
const MAINTENANCE_WORDS = anywhere(`${LINTER}(?<!^${ADD}~.*) typos${without(USER_VISIBLE_TEXT)} typofixes
  (?:wording|words?|names?|typos?|grammar|language|versions?)~(?:\\S+~)?in~(?:\\S+~){0,3}comments?$
  ^${REMOVE}…(?:useless|needless|superfluous|redundant)(?!.*(?:option|flag|warning|message))
  ^comment~why release~scripts? comment~(?:typos?|clean-?up) (?:clean~?up|outdated|stale|superfluous)…comments?`);
/** If the subject does not say where a typo was, it may or may not be a bug. */
const TYPOS = leading(
  `(?!.*${USER_VISIBLE_TEXT})(?:\\S+~){0,3}(?:typos?|typofix(?:es)?|misspellings?|spelling|grammar)`,
);

const SECURITY_WORDS = anywhere(
  `(?<!^${ADD}~.*)${oneOf(`xss redos (?:directory|path)~traversal prototype~pollution
  (?:sql|command|shell|header|crlf)~injection denial~of~service (?:security~)?vulnerability`)}`,
);
const FIXING = leading("(?:bug|hot)?fix(?:e[sd]|ing)? correct(?:s|ed|ly)? repair(?:s|ed)? work~?around plug");
const COMPLETING = leading(
  `${ADD}~(?:a~|the~)?(?:miss(?:ing|ed)|back) ${ADD}…(?:checks?|guards?|error~(?:handling|checking))${OBJECT_END}`,
);
const FOR_A_FIX = anywhere("to~(?:fix|prevent|avoid)");
const BUG_WORDS =
  anywhere(`(?:bug|hot|leak|build-)?fix(?:e[sd])?(?!:?~(?:#|http)) bugs? crash(?:e[sd]|ing)? panics? segfaults?
  leak(?:s|ed|ing)? regressions? races? deadlocks? hangs? (?:over|under)flows? use[~-]after[~-]free
  double[~-](?:free|close) out[~-]of[~-]bounds infinite~(?:loop|recursion) ${PASSIVE}~(?:corrected|plugged|hardened|restored)`);
const GUARDING = leading(`handle[sd]? avoid(?:s|ed)? prevent(?:s|ed)? ensure[sd]? make~sure don['’]?t do~not never stop
  only preserve keep retain respect honou?r restore escape guard reject refuse treat strip normali[sz]e
  sanitize reset clear catch resolve[sd]? harden tolerate match deny disallow suppress quote
  wait ignore account~for actually always check close
  (?:return~(?:an~)?)?error~(?:out~)?(?:on|if|when)`);
/** These verbs are also used for features and performance work. */
const ADJUSTING =
  leading(`skip return exclude include pass apply validate verify filter force align use hide sort require
  propagate forward raise throw restrict`);
const FAILURE_WORDS =
  anywhere(`(?:in)?correct(?:ly)? wrong(?:ly)? (?:im)?proper(?:ly)? broken breaks mismatch(?:ed)? stale
  spurious false~(?:positive|negative)s? fail(?:s|ed|ing|ures?) (?:does|do|did|is|are|was|ca|wo)(?:~?not|n['’]t) cannot
  not~\\w+(?:ing|ed) should(?:n['’]t)? unexpected(?:ly)? accidental(?:ly)? edge~cases?
  stuck corrupt(?:ed|ion)? misleading`);
/** These words indicate a fix even if the commit changes documentation or many files. */
const SURELY_FIXING = anywhere(
  "^(?:handle|ensure|prevent|respect|honou?r|restore|don['’]?t|do~not) correctly properly should",
);
const EDGE_CASE_WORDS = anywhere(
  "after before missing invalid empty null nil undefined trailing (?<!support~)on~windows gracefully",
);
const CONDITION_WORDS = anywhere(
  "when while during if even unless not duplicated? nested relative windows errors? handling non-\\w+",
);

const DEPRECATING = anywhere(
  `^deprecat(?:es?|ed|ing) ${PASSIVE}~deprecated mark…as~deprecated ^${ADD}~(?:a~)?deprecation`,
);
const REMOVING = leading(`${REMOVE}…(?:deprecated|legacy|options?|flags?|commands?|settings?|api|endpoints?)`);
const COSTS = oneOf("(?:over-|re)?allocations? clon(?:es?|ing) memory~(?:usage|use|footprint) overhead");
const PERFORMANCE_WORDS =
  anywhere(`^optimi[sz](?:es?|ed|ing) ^accelerate ^paralleli[sz]e speed(?:s|ed)?[~-]?ups? sped~up faster fast~path
  (?<!a~)performance(?!~(?:bug|api|marks?)) quadratic ${PASSIVE}~optimi[sz]ed optimi[sz]ations?(?=\\.|~—)
  (?:reduce|fewer|less|avoid|shrink|remove|eliminate)…${COSTS}`);

const ADDING = leading(`${ADD} implement(?:s|ed)? impl introduc(?:es?|ed) support(?:s|ed)? expose[sd]? (?:a~)?new
  stabili[sz]ed? provide teach`);
/** Adding one of these is as likely to be a fix or an explanation as a feature. */
const AMBIGUOUS_OBJECT = oneOf(
  `when if invalid null fallback (?:comments?|links?|notes?|logging|annotations?|validation)${OBJECT_END}`,
);
const AMBIGUOUS_ADDITION = leading(
  `(?!.*\\b(?:options?|flags?|commands?|settings?|support)\\b)${ADD}~(?:\\S+~){0,8}${AMBIGUOUS_OBJECT}`,
);
const FEATURE_WORDS =
  anywhere(`${PASSIVE}~(?:added|taught|implemented|introduced) learn(?:ed|t|s)?(?=~(?:to|an?|the|how|["'\`-]))
  now~supports? can~now configurable new~(?:\\S+~)?(?:option|flag|command|setting)`);
const SUPPORT_WORDS = anywhere(
  "support~(?:for|in) support(?=$|~\\() ability~to (?<!^moved?~.*)option~(?:to|for) ^custom ^experimental",
);
const OFFERING = leading("allow(?:s|ed)? create detect extend configure `[^`]+`");
const CHANGING = anywhere(`^change[sd]? now~\\w+s
  ${PASSIVE}~(?:updated|improved|changed|adjusted|extended|enhanced|tweaked|made)
  ${PASSIVE}~(?:reworked|revamped|rewritten|converted|migrated)`);

type Condition = (kinds: KindCounts) => boolean;

// Some words suit both a feature and a fix. Features come with documentation, and fixes seldom do.
const documented: Condition = (kinds) => kinds.has("documentation");
const undocumented: Condition = (kinds) => !kinds.has("documentation");
/** A fix seldom spreads over many files. */
const fewFilesAndNoDocs: Condition = (kinds) => undocumented(kinds) && (kinds.get("code") ?? 0) <= 12;
/** A code change that its author added to the changelog matters to users, whatever its wording. */
const notInChangelog: Condition = (kinds) => !kinds.has("changelogs");
/** A change that alters no behaviour needs no test. */
const noTestsOrChangelog: Condition = (kinds) => !kinds.has("tests") && notInChangelog(kinds);

/** The first row that matches decides. A row without a section leaves the commit unsorted. */
const WORDINGS: readonly (readonly [section: string | undefined, pattern: RegExp, condition?: Condition])[] = [
  ["internal", TIDYING, notInChangelog],
  ["internal", TIDYING_WORDS, notInChangelog],
  ["internal", CI_WORDS, (kinds) => kinds.has("tooling") && notInChangelog(kinds)],
  ["documentation", DOCUMENTING, notInChangelog],
  ["documentation", EXPLAINING, noTestsOrChangelog],
  ["documentation", DOCS_WORDS, noTestsOrChangelog],
  ["internal", MAINTENANCE_WORDS, noTestsOrChangelog],
  [undefined, TYPOS, notInChangelog],
  ["security", SECURITY_WORDS],
  ["fixed", FIXING],
  ["deprecated", DEPRECATING],
  ["performance", PERFORMANCE_WORDS],
  ["removed", REMOVING],
  ["fixed", COMPLETING, undocumented],
  ["fixed", FOR_A_FIX, undocumented],
  [undefined, AMBIGUOUS_ADDITION, undocumented],
  ["added", ADDING],
  ["fixed", BUG_WORDS],
  ["added", FEATURE_WORDS],
  ["internal", REFACTORING_WORDS, notInChangelog],
  ["internal", MOVING, notInChangelog],
  ["fixed", GUARDING, fewFilesAndNoDocs],
  ["fixed", FAILURE_WORDS, fewFilesAndNoDocs],
  ["fixed", SURELY_FIXING],
  ["added", OFFERING, documented],
  ["added", SUPPORT_WORDS],
  ["internal", REFACTORING, (kinds) => notInChangelog(kinds) && undocumented(kinds) && !isSmallAndTested(kinds)],
  ["fixed", EDGE_CASE_WORDS, fewFilesAndNoDocs],
  ["fixed", CONDITION_WORDS, isSmallAndTested],
  ["fixed", ADJUSTING, isSmallAndTested],
  ["changed", CHANGING],
  ["changed", leading("improve[sd]? enhance[sd]? make enable"), documented],
];

const BEFORE_THE_VERB = /^(?:also|just|explicitly|finally|try(?: to)?) /i;

/** Guesses the section of a code change from the wording of its subject. */
export function readWording(subject: string, kinds: KindCounts): Guess | undefined {
  const words = subject.replace(BEFORE_THE_VERB, "");
  for (const [section, pattern, condition] of WORDINGS) {
    const written = condition?.(kinds) === false ? undefined : pattern.exec(words)?.[0];
    if (written) return section === undefined ? undefined : { section, evidence: `the words "${written}"` };
  }
  return undefined;
}

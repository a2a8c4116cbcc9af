import type { Fold } from "@trailnote/core";
import { readMarks } from "./marks.js";
import type { KindCounts } from "./path-kinds.js";
import { leading, MAX_SUBJECT, oneOf } from "./patterns.js";

const VERB = oneOf("bump(?:s|ed)? updated? upgraded? downgraded? pin(?:ned)?");
const NOUN = oneOf("dependency module package plugin action requirement digest crate gem image tag docker");
const NAME = "[`'\"]?(?<name>[\\w@][\\w@./:[\\]-]*)[`'\"]?";
const VERSION = "`?(?:[~^<>=!]{0,2} ?v?\\d[\\w.+*,<>=!-]*|[\\da-f]{7,40})`?";

/** Matches "Bump left-pad from 1.0.0 to 1.1.0 in /site" and "Update dependency left-pad to v2". */
const SINGLE_UPDATE = new RegExp(
  `^${VERB} (?:(?:the|rust|${NOUN}) ){0,3}${NAME}(?: (?:${NOUN}|version|monorepo)){0,3}` +
    `(?<change>(?: from (?<from>${VERSION}))? to )(?<to>${VERSION})(?: in (?<folder>/\\S*))?(?= in the | [([]|$)`,
  "id",
);
/** Matches "Bump the actions group with 3 updates". */
const GROUP = new RegExp(`^(${VERB} the \\S+ group)(?: in /\\S*)?(?: across \\d+ \\w+)? with \\d+ updates?`, "i");
const BULK_UPDATE = leading(`
  ${VERB}…(?:deps|(?:dev)?dependenc(?:y|ies)|requirements|lock~?files?|\\S+\\.lock|digest)(?=\\.?$|~(?:to|in|for|[[(]))
  lock~file~maintenance pre-commit~autoupdate (?:cargo|npm|yarn|pnpm|bundle|poetry)~(?:update|upgrade)`);
const UPDATE_VERB = leading(`${VERB} unpin`);
const TO_A_VERSION = leading("updated?~to~\\S+~v?\\d+\\.\\d\\S*");
/** An update that is made in order to fix something counts as a fix. */
const FIX_PURPOSE = / to (?:fix|avoid|address|resolve) /i;
/** "Update timeout to 10" also looks like an update, so the target must clearly be a version. */
const UNAMBIGUOUS_VERSION = /v\d|\d\.\d+\.\d|`[\da-f]{7}/;

/** Whether the subject alone shows that the commit is a dependency update. */
export function isClearlyUpdate(words: string, isBot: boolean): boolean {
  if (FIX_PURPOSE.test(words)) return false;
  if (isBot && /^bump /i.test(words)) return true;
  const to = SINGLE_UPDATE.exec(words)?.groups?.to;
  return to === undefined ? BULK_UPDATE.test(words) || GROUP.test(words) : isBot || UNAMBIGUOUS_VERSION.test(to);
}

/** Whether a less specific subject is a dependency update, judging by the files that the commit changes. */
export function isUpdateGivenPaths(words: string, kinds: KindCounts): boolean {
  if (!UPDATE_VERB.test(words) || FIX_PURPOSE.test(words)) return false;
  const changesManifests = kinds.has("lock files") || kinds.has("build files");
  const changesMore = kinds.has("code") || kinds.has("documentation");
  if (SINGLE_UPDATE.test(words)) return changesManifests || !changesMore;
  // An upgrade often needs code changes too.
  if (!/^update/i.test(words)) return changesMore ? kinds.has("lock files") : changesManifests;
  // "Update" can refer to anything, so it needs stronger evidence.
  if (TO_A_VERSION.test(words)) return changesManifests;
  return changesManifests && !changesMore && !kinds.has("tests") && (kinds.has("lock files") || /\d/.test(words));
}

const wordsOf = (text: string): string => (text.length > MAX_SUBJECT ? "" : readMarks(text).words);

/**
 * Updates are combined if they are for the same dependency in the same folder, are for the same group, or have the same
 * text.
 */
export function foldOf(text: string): Fold {
  const words = wordsOf(text);
  const marks = text.slice(0, text.length - words.length);
  const group = GROUP.exec(words)?.[1];
  if (group) return { key: group.toLowerCase(), text: () => marks + group };

  const update = SINGLE_UPDATE.exec(words);
  const change = update?.indices?.groups?.change;
  if (!change) return { key: text.toLowerCase(), text: () => text };
  const { name, folder = "" } = update.groups ?? {};
  return {
    key: `${name} ${folder}`.toLowerCase(),
    text(oldest) {
      const from = SINGLE_UPDATE.exec(wordsOf(oldest))?.groups?.from;
      return `${marks}${words.slice(0, change[0])}${from ? ` from ${from}` : ""} to ${words.slice(change[1])}`;
    },
  };
}

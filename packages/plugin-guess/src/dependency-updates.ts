import type { Fold } from "@trailnote/core";
import { readMarks } from "./marks.js";
import type { KindCounts } from "./path-kinds.js";
import { leading, MAX_SUBJECT, oneOf } from "./patterns.js";

const VERB = oneOf("bump(?:s|ed)? updated? upgraded? downgraded? pin(?:ned)?");
const NOUN = oneOf("dependency module package plugin action requirement digest crate gem image tag docker");
const NAME = "[`'\"]?(?<name>[\\w@][\\w@./:[\\]-]*)[`'\"]?";
const VERSION = "`?(?:[~^<>=!]{0,2} ?v?\\d[\\w.+*,<>=!-]*|[\\da-f]{7,40})`?";

/** "Bump left-pad from 1.0.0 to 1.1.0 in /site", "Update dependency left-pad to v2" */
const ONE = new RegExp(
  `^${VERB} (?:(?:the|rust|${NOUN}) ){0,3}${NAME}(?: (?:${NOUN}|version|monorepo)){0,3}` +
    `(?<change>(?: from (?<from>${VERSION}))? to )(?<to>${VERSION})(?: in (?<folder>/\\S*))?(?= in the | [([]|$)`,
  "id",
);
/** "Bump the actions group with 3 updates" */
const GROUP = new RegExp(`^(${VERB} the \\S+ group)(?: in /\\S*)?(?: across \\d+ \\w+)? with \\d+ updates?`, "i");
const MANY = leading(`
  ${VERB}…(?:deps|(?:dev)?dependenc(?:y|ies)|requirements|lock~?files?|\\S+\\.lock|digest)(?=\\.?$|~(?:to|in|for|[[(]))
  lock~file~maintenance pre-commit~autoupdate (?:cargo|npm|yarn|pnpm|bundle|poetry)~(?:update|upgrade)`);
const ANY = leading(`${VERB} unpin`);
const TO_A_VERSION = leading("updated?~to~\\S+~v?\\d+\\.\\d\\S*");
/** An update that is made to mend something is a fix. */
const PURPOSE = / to (?:fix|avoid|address|resolve) /i;
/** "Update timeout to 10" has the form of an update too. */
const SURE_VERSION = /v\d|\d\.\d+\.\d|`[\da-f]{7}/;

/** Whether the words are an update's, whatever the commit changes. */
export function isSureUpdate(words: string, isBot: boolean): boolean {
  if (PURPOSE.test(words)) return false;
  if (isBot && /^bump /i.test(words)) return true;
  const to = ONE.exec(words)?.groups?.to;
  return to === undefined ? MANY.test(words) || GROUP.test(words) : isBot || SURE_VERSION.test(to);
}

/** Whether vaguer words are an update's, given what the commit changes. */
export function isUpdateOf(words: string, kinds: KindCounts): boolean {
  if (!ANY.test(words) || PURPOSE.test(words)) return false;
  const changesManifests = kinds.has("lock files") || kinds.has("build files");
  const changesMore = kinds.has("code") || kinds.has("documentation");
  if (ONE.test(words)) return changesManifests || !changesMore;
  // Code often has to follow an upgrade.
  if (!/^update/i.test(words)) return changesMore ? kinds.has("lock files") : changesManifests;
  // "Update" is said of anything.
  if (TO_A_VERSION.test(words)) return changesManifests;
  return changesManifests && !changesMore && !kinds.has("tests") && (kinds.has("lock files") || /\d/.test(words));
}

const wordsOf = (text: string): string => (text.length > MAX_SUBJECT ? "" : readMarks(text).words);

/** Updates are one where they are of one dependency in one folder, of one group, or else worded alike. */
export function foldOf(text: string): Fold {
  const words = wordsOf(text);
  const marks = text.slice(0, text.length - words.length);
  const group = GROUP.exec(words)?.[1];
  if (group) return { key: group.toLowerCase(), text: () => marks + group };

  const update = ONE.exec(words);
  const change = update?.indices?.groups?.change;
  if (!change) return { key: text.toLowerCase(), text: () => text };
  const { name, folder = "" } = update.groups ?? {};
  return {
    key: `${name} ${folder}`.toLowerCase(),
    text(oldest) {
      const from = ONE.exec(wordsOf(oldest))?.groups?.from;
      return `${marks}${words.slice(0, change[0])}${from ? ` from ${from}` : ""} to ${words.slice(change[1])}`;
    },
  };
}

import { subjectOf } from "@trailnote/core";
import { GITLAB_REQUEST, mergedPullRequest } from "./forge-subjects.js";
import { saidIn } from "./said-in.js";

// A revert identifies its target in one of three ways: by a full or short commit id, by a pull request such as `#4` or
// `!4`, or by a title. In this file, a title is marked by a leading `"`.

const ID = String.raw`[\da-f]{4,64}`;
const IDS = String.raw`${ID}(?:,?\s{1,3}(?:and\s)?[\da-f]{7,64}){0,100}\b`;
const PULL_REQUEST = String.raw`(?:[\w./-]{0,200}[#!]|https?://\S{1,300}/(?:merge_requests|pulls?)/)\d{1,9}\b`;
/** Rejects a range of commits, and a partial revert. */
const NOT_PARTIAL = String.raw`(?!\.\.|,? (?:partially|partly|in part))`;
/** Matches the start of a line or a sentence that is not in a quotation or an indented example. */
const OPENING = String.raw`^(?:[^\s>].{0,500}?[.!] {1,2})??`;

/**
 * Matches "This reverts" followed by `commit <id>` (git and Gerrit), `merge request !4` (GitLab) or `pull request #4`
 * (Bitbucket).
 */
const THIS_REVERTS = new RegExp(
  String.raw`${OPENING}[Tt]his reverts (?:commits?|(?:merge|pull) request)\s{1,3}(${IDS}|${PULL_REQUEST})${NOT_PARTIAL}`,
  "gm",
);
/**
 * Matches `Reverts #4` (GitHub and Azure) and `Reverted commit <id>` (Azure). It counts only if the subject says
 * "revert".
 */
const REVERTS = new RegExp(String.raw`^Revert(?:s|ed)(?: commit)? \x60?(${ID}|${PULL_REQUEST})\x60?\.?[ \t]*$`, "gm");
/**
 * Conventional Commits suggests a `Refs` trailer under the type `revert`. An issue number there is only a reference.
 */
const REFS = /^Refs:[ \t]*(.*)$/gim;
/** Gitea and Forgejo write this as the whole subject. */
const BARE_ID = /^revert ([\da-f]{40,64})\b/;

const TYPED = /^revert(?:\([^()]{0,100}\))?!?: +(.+)/i;
const QUOTED =
  /^(?:[\w-]{1,30}(?:\([^()]{0,100}\))?!?: )?(?:[Rr]evert(?<twice>\^2)?|(?<again>Reapply)) ["'](?<title>.+)["']$/;
const PULL_REQUEST_AT_END = / \((?:pull request )?(#\d{1,9})\)$/;
const TYPE = /^(?!revert)[\w-]{1,30}(?:\([^()]{0,100}\))?!?: /i;
/** Far longer than any real title. It limits the time that the patterns can take. */
const MAX_TITLE = 1000;
const NONE: readonly string[] = [];

function titleOf(message: string): string {
  const subject = subjectOf(message).slice(0, MAX_TITLE).trim();
  return mergedPullRequest(subject, message)?.title?.slice(0, MAX_TITLE) ?? subject;
}

function namesIn(list: string): string[] {
  const [, sign, number] = /([#!]|merge_requests\/|pulls?\/)(\d+)$/.exec(list) ?? [];
  return sign ? [`${/^[!m]/.test(sign) ? "!" : "#"}${number}`] : list.split(/[\s,]+(?:and\s)?/);
}

/** Returns the title that a subject quotes as reverted, including any pull request number at its end. */
export function revertedTitle(message: string): string | undefined {
  const subject = titleOf(message).replace(PULL_REQUEST_AT_END, "");
  const { title, twice, again } = QUOTED.exec(subject)?.groups ?? {};
  if (title) return twice || again ? `"Revert "${title}"` : `"${title}`;
  const typed = TYPED.exec(subject)?.[1];
  return typed && `"${typed.replace(/^"(.*)"$/, "$1")}`;
}

/** Returns the commits, pull requests or titles that a message says it reverts. */
export function revertedBy(message: string): readonly string[] {
  // Searching is much faster for a short string that starts with a rare letter.
  if (!message.includes("vert") && !message.startsWith("Reapply")) return NONE;
  const stated = message.includes("his reverts ") ? saidIn(message, THIS_REVERTS) : NONE;
  if (stated.length > 0) return stated.flatMap(namesIn);

  const subject = titleOf(message);
  if (!/\brevert|^Reapply/i.test(subject)) return NONE;
  const refs = TYPED.test(subject) ? saidIn(message, REFS).flatMap((list) => list.split(/[\s,]+/)) : NONE;
  const named = [
    ...(BARE_ID.exec(subject)?.slice(1) ?? []),
    ...saidIn(message, REVERTS).flatMap(namesIn),
    ...refs.filter((word) => /^[\da-f]{7,64}$/.test(word)),
  ];
  // If the message mentions a partial revert, a matching title is not enough evidence to cancel a commit.
  if (named.length > 0 || /\bpart(?:s|ly|ial|ially)?\b/i.test(message.replace(subject, ""))) return named;
  const title = revertedTitle(message);
  return title ? [title] : NONE;
}

/** Returns the pull requests that a commit came from, in the form that a revert would name them. */
export function pullRequestsOf(message: string): string[] {
  const subject = subjectOf(message).slice(0, MAX_TITLE).trim();
  const merged = mergedPullRequest(subject, message)?.reference ?? GITLAB_REQUEST.exec(message)?.[1];
  // Azure DevOps writes a pull request as "PR 4" in a subject, and as "!4" elsewhere.
  if (merged) return subject.startsWith("Merged PR ") ? [merged, merged.replace("#", "!")] : namesIn(merged.slice(-40));
  return PULL_REQUEST_AT_END.exec(subject)?.slice(1) ?? [];
}

/**
 * Returns the titles that a revert might use to quote a commit. A title may omit the conventional type only if it keeps
 * the pull request number.
 */
export function titlesOf(message: string): string[] {
  const title = titleOf(message);
  const bare = title.replace(PULL_REQUEST_AT_END, "");
  return (bare === title ? [title] : [title, bare, title.replace(TYPE, "")]).map((one) => `"${one}`);
}

/**
 * Whether the message is a squash in which a revert is only one of the commits. Forges list the squashed commits as
 * `* subject`.
 */
export const revertsInPassing = (message: string): boolean =>
  /^\* [Rr]evert\b/m.test(message) && !/^(?:revert|reapply)/i.test(titleOf(message));

/**
 * Whether the commit is a revert. If the only evidence is the type `revert`, the Conventional Commits plugin decides,
 * because the word may be the name of an area.
 */
export function isRevert(message: string, reverts: readonly string[]): boolean {
  const first = reverts[0];
  return first !== undefined && !revertsInPassing(message) && !(first[0] === '"' && TYPED.test(titleOf(message)));
}

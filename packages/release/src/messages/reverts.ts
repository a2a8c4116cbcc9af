import { subjectOf } from "@trailnote/core";
import { GITLAB_REQUEST, mergedPullRequest } from "./forge-subjects.js";
import { saidIn } from "./said-in.js";

// A revert names what it undoes by a commit's id, full or short; by a request, as `#4` or `!4`; or else by a title,
// which is kept here behind a `"`.

const ID = String.raw`[\da-f]{4,64}`;
const IDS = String.raw`${ID}(?:,?\s{1,3}(?:and\s)?[\da-f]{7,64}){0,100}\b`;
const REQUEST = String.raw`(?:[\w./-]{0,200}[#!]|https?://\S{1,300}/(?:merge_requests|pulls?)/)\d{1,9}\b`;
/** Neither a range of commits, nor a part of one. */
const WHOLE = String.raw`(?!\.\.|,? (?:partially|partly|in part))`;
/** The start of a line or a sentence, in no quotation and no indented example. */
const OPENING = String.raw`^(?:[^\s>].{0,500}?[.!] {1,2})??`;

/** Git's and Gerrit's `commit <id>`, GitLab's `merge request !4` and Bitbucket's `pull request #4`. */
const THIS_REVERTS = new RegExp(
  String.raw`${OPENING}[Tt]his reverts (?:commits?|(?:merge|pull) request)\s{1,3}(${IDS}|${REQUEST})${WHOLE}`,
  "gm",
);
/** Under a subject that says "revert": GitHub's and Azure's `Reverts #4`, and Azure's `Reverted commit <id>`. */
const REVERTS = new RegExp(String.raw`^Revert(?:s|ed)(?: commit)? \x60?(${ID}|${REQUEST})\x60?\.?[ \t]*$`, "gm");
/** Under the type `revert`, as Conventional Commits suggest. An issue there is only a reference. */
const REFS = /^Refs:[ \t]*(.*)$/gim;
/** Gitea's and Forgejo's whole subject. */
const BARE_ID = /^revert ([\da-f]{40,64})\b/;

const TYPED = /^revert(?:\([^()]{0,100}\))?!?: +(.+)/i;
const QUOTED =
  /^(?:[\w-]{1,30}(?:\([^()]{0,100}\))?!?: )?(?:[Rr]evert(?<twice>\^2)?|(?<again>Reapply)) ["'](?<title>.+)["']$/;
const REQUEST_AT_END = / \((?:pull request )?(#\d{1,9})\)$/;
const TYPE = /^(?!revert)[\w-]{1,30}(?:\([^()]{0,100}\))?!?: /i;
/** Far longer than any title. It bounds the time. */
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

/** The title that a subject quotes as undone, with any request at its end. */
export function revertedTitle(message: string): string | undefined {
  const subject = titleOf(message).replace(REQUEST_AT_END, "");
  const { title, twice, again } = QUOTED.exec(subject)?.groups ?? {};
  if (title) return twice || again ? `"Revert "${title}"` : `"${title}`;
  const typed = TYPED.exec(subject)?.[1];
  return typed && `"${typed.replace(/^"(.*)"$/, "$1")}`;
}

/** What a message says it reverts. */
export function revertedBy(message: string): readonly string[] {
  // A search is far quicker for a short text that starts with a rare letter.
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
  // A title alone is too little to cancel a commit on where the message speaks of a part.
  if (named.length > 0 || /\bpart(?:s|ly|ial|ially)?\b/i.test(message.replace(subject, ""))) return named;
  const title = revertedTitle(message);
  return title ? [title] : NONE;
}

/** The requests that a commit came from, as a revert would name them. */
export function pullRequestsOf(message: string): string[] {
  const subject = subjectOf(message).slice(0, MAX_TITLE).trim();
  const merged = mergedPullRequest(subject, message)?.reference ?? GITLAB_REQUEST.exec(message)?.[1];
  // Azure DevOps writes a request as "PR 4" in a subject, and as "!4" elsewhere.
  if (merged) return subject.startsWith("Merged PR ") ? [merged, merged.replace("#", "!")] : namesIn(merged.slice(-40));
  return REQUEST_AT_END.exec(subject)?.slice(1) ?? [];
}

/** The titles by which a revert may quote a commit. Its type may be left out only where its request is not. */
export function titlesOf(message: string): string[] {
  const title = titleOf(message);
  const bare = title.replace(REQUEST_AT_END, "");
  return (bare === title ? [title] : [title, bare, title.replace(TYPE, "")]).map((one) => `"${one}`);
}

/** True for a squash that holds a revert as one step of other work: a forge lists its steps as `* subject`. */
export const revertsInPassing = (message: string): boolean =>
  /^\* [Rr]evert\b/m.test(message) && !/^(?:revert|reapply)/i.test(titleOf(message));

/** The type `revert` with no more to go by is left to the plugin that reads types: the word may be an area's name. */
export function isRevert(message: string, reverts: readonly string[]): boolean {
  const first = reverts[0];
  return first !== undefined && !revertsInPassing(message) && !(first[0] === '"' && TYPED.test(titleOf(message)));
}

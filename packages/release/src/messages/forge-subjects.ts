import { bodyOf } from "@trailnote/core";
import { titleOfLoggedMerge } from "./merge-log.js";

/** The pull request that a forge's generated merge subject refers to. */
export interface MergedPullRequest {
  /** Undefined if the message does not contain the title. */
  readonly title: string | undefined;
  /** `#4`, `!5`, `group/project!5` or a URL. */
  readonly reference: string | undefined;
}

/**
 * The merge subjects that forges generate. If a pattern has no `title` group, the title is the first paragraph of the
 * body.
 */
const SUBJECTS: readonly RegExp[] = [
  /^Merge pull request #(?<number>\d+) (?:from|in) /, // GitHub, Bitbucket Data Center
  /^Merge pull request '(?<title>.{1,500})' \(#(?<number>\d+)\) from /, // Gitea, Forgejo
  /^Merged in \S+ \(pull request #(?<number>\d+)\)/, // Bitbucket Cloud
  /^Pull request #(?<number>\d+): (?<title>.+)/, // Bitbucket Data Center
  /^Merged PR (?<number>\d+): (?<title>.+)/, // Azure DevOps
  /^Merge "(?<title>.+)"(?: into \S+)?$/, // Gerrit
];
/** GitHub merges the fix for a security advisory from a private fork, and puts the pull request's title in the body. */
const PRIVATE_FORK = /^Merge (?:commit from fork|pull request from GHSA-[\w-]+)(?: \(#\d+\))*$/;
const GITLAB_SUBJECT = /^Merge branch '[^']+' into '[^']+'$/;
export const GITLAB_REQUEST = /^See merge request <?([^\s<>]+?)>?\.?[ \t]*$/m;
const NOT_A_TITLE =
  /^(?:See merge request |\* .{1,300}:(?: \(\d+ commits\))?\n|(?:# )?Conflicts:|[a-z]+(?:-[a-z]+)*-(?:by|on|note): )/i;

export function mergedPullRequest(subject: string, message: string): MergedPullRequest | undefined {
  if (subject[0] !== "M" && subject[0] !== "P") return undefined;
  for (const pattern of SUBJECTS) {
    const groups = pattern.exec(subject)?.groups;
    if (groups)
      return { title: groups.title ?? firstParagraph(message, true), reference: groups.number && `#${groups.number}` };
  }
  if (!subject.startsWith("Merge ")) return undefined;
  if (PRIVATE_FORK.test(subject)) {
    return { title: firstParagraph(message, true)?.replace(/^\* /, ""), reference: /#\d+/.exec(subject)?.[0] };
  }
  const reference = GITLAB_REQUEST.exec(message)?.[1];
  if (reference || GITLAB_SUBJECT.test(subject)) return { title: firstParagraph(message, true), reference };
  const title = titleOfLoggedMerge(message, () => firstParagraph(message, false));
  return title ? { title, reference } : undefined;
}

function firstParagraph(message: string, isOneLine: boolean): string | undefined {
  const body = bodyOf(message).trimStart();
  if (body === "" || NOT_A_TITLE.test(body)) return undefined;
  const end = isOneLine ? body.indexOf("\n") : body.search(/\n[ \t]*\n/);
  return (end < 0 ? body : body.slice(0, end)).replace(/\s{2,}|[^\S ]/g, " ").trim();
}

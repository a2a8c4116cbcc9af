import { someSubjects } from "./merge-log.js";
import { RELEASED } from "./own-keys.js";

/** `git merge --squash` writes this line, followed by the `git log` of the branch. */
const OPENING = "Squashed commit of the following:";
const HEADER = /^commit [\da-f]{40,64}.*\n(?:Merge: .*\n)?Author: .*\nDate: .*\n\n/m;
const RELEASE_MARK = new RegExp(`^${RELEASED}:.*\n?`, "gm");

export interface SquashLog {
  /** The message rewritten as a forge would write it, with each commit introduced by `* subject`. */
  readonly message: string;
  /** A generated title, or undefined if a person wrote one. */
  readonly title: string | undefined;
}

export function squashLog(message: string): SquashLog | undefined {
  if (!message.includes(`${OPENING}\n\ncommit `)) return undefined;
  const start = message.indexOf(OPENING);
  const [lead = "", ...logged] = message.slice(start).split(HEADER);
  if (logged.length === 0) return undefined;
  const commits = logged.map((text) => text.replace(/^ {4}/gm, ""));
  const subjects = commits.map((text) => text.split("\n", 1)[0]?.trim() ?? "").reverse();
  const listed = commits.map((text) => `* ${text}`).join("");
  const isOne = commits.length === 1;
  return {
    // A release commit among the squashed commits does not make the whole squash a release commit.
    message: message.slice(0, start) + lead + (isOne ? listed : listed.replace(RELEASE_MARK, "")),
    title: start > 0 ? undefined : isOne ? subjects[0] : `Squashed: ${someSubjects(subjects)}`,
  };
}

import { bodyOf, subjectOf } from "@trailnote/core";

// `git commit --fixup` and `--squash` make commits that a rebase is meant to fold into an earlier one.
const FIXUP_PREFIXES = /^(?:(?:fixup|squash|amend)! ){1,100}/;

/** Returns the subject or id of the commit that this one fixes up, or undefined if it is not a fixup commit. */
export const fixupTarget = (message: string): string | undefined =>
  FIXUP_PREFIXES.test(message) ? withoutFixupMarks(subjectOf(message)).trim() : undefined;

export const withoutFixupMarks = (subject: string): string => subject.replace(FIXUP_PREFIXES, "");

/** Returns the new subject from an `amend!` commit, whose body is the new message for its target. */
export const amendedSubject = (message: string): string | undefined =>
  (message.startsWith("amend! ") && subjectOf(bodyOf(message)).trim()) || undefined;

/** `git merge --log` lists the branch's commits under its name, and adds a count if it omits some. */
const LOG = /\n\* .{1,300}:(?: \(\d+ commits\))?(?:\n(?= {2}\S)|\n?$)/;
const MAX_SUBJECTS = 3;
/** A summary of fewer than four words, such as "Leak fix.", is too vague to show without the subjects. */
const FOUR_WORDS = /^(?:[^ ]* ){3}/;

export const someSubjects = (subjects: readonly string[]): string =>
  [...subjects.slice(0, MAX_SUBJECTS), ...(subjects.length > MAX_SUBJECTS ? ["…"] : [])].join("; ");

/**
 * Returns a title for a merge that lists its commits: the maintainer's summary above the list, or else the commits'
 * subjects.
 */
export function titleOfLoggedMerge(message: string, summary: () => string | undefined): string | undefined {
  const header = LOG.exec(message);
  if (!header) return undefined;
  const written = summary();
  if (written && FOUR_WORDS.test(written)) return written;
  const [list = ""] = message.slice(header.index + header[0].length).split("\n\n", 1);
  // If the branch has a description, it comes first, with a colon before each line.
  const subjects = list.split("\n").flatMap((line) => /^ {2}([^:\s].*)/.exec(line)?.[1] ?? []);
  return [written?.replace(/\.$/, ""), someSubjects(subjects)].filter(Boolean).join(" — ") || undefined;
}

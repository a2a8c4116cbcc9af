import type { Commit, Signature } from "@trailnote/core";

/**
 * Copies a string. In V8, a slice keeps its whole parent string in memory, but a string that is joined from parts does
 * not.
 */
const copyOf = (text: string): string => [text.slice(0, 1), text.slice(1)].join("");

const lineOf = ({ name, email, timestamp, zone }: Signature): string => `${name} <${email}> ${timestamp} ${zone}\n`;

const headerOf = ({ tree, parents, author, committer }: Omit<Commit, "id" | "header" | "message">): string =>
  `tree ${tree}\n${parents.map((id) => `parent ${id}\n`).join("")}author ${lineOf(author)}committer ${lineOf(committer)}`;

/** This is an own property rather than a class getter, so that a spread copy of the commit has it too. */
const HEADER = {
  enumerable: true,
  get(this: Commit): string {
    return headerOf(this);
  },
};

/**
 * Builds a commit that uses a quarter less memory, by recomputing its header on demand. Returns undefined if the header
 * contains anything that the other fields do not.
 *
 * The parameters are separate fields rather than a commit object. V8 would allocate such an object directly in its old
 * generation, as it learned to do for the earlier commits, and that would keep the commit's text in memory.
 */
export function compactCommit(
  id: string,
  header: string,
  parents: string[],
  author: Signature,
  committer: Signature,
  message: string,
): Commit | undefined {
  const tree = header.slice(5, 5 + id.length);
  if (headerOf({ tree, parents, author, committer }) !== header) return undefined;
  for (const [at, parent] of parents.entries()) parents[at] = copyOf(parent);
  const commit = { id, tree: copyOf(tree), parents, author, committer, message: copyOf(message) };
  return Object.defineProperty(commit, "header", HEADER) as typeof commit & Pick<Commit, "header">;
}

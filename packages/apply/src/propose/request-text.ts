import {
  type ForgeConnection,
  type ForgeRequests,
  legible,
  type Plan,
  type RequestText,
  subjectOf,
} from "@trailnote/core";
import { formatPlan, type Project } from "@trailnote/project";
import { fits, shorten } from "../publish/shorten.js";

const CLOSING =
  "\n\n---\n\nMerge this to make the release. Trailnote rewrites this description as commits arrive. " +
  "To edit the notes, commit to this branch.\n";
/** The shortest limit among the forges. */
const LONGEST_TITLE = 255;

export interface RequestForge extends ForgeConnection {
  readonly requests: ForgeRequests;
}

/**
 * The pull request's title is the commit's subject. Its description is the notes, shortened if the forge needs that.
 */
export async function requestText(
  project: Project,
  plan: Plan,
  message: string,
  forge: RequestForge | undefined,
  branch: string,
): Promise<RequestText> {
  const packageNames = plan.releases.some((release) => release.package !== null);
  let notes = legible(await formatPlan(project, plan, "markdown", { packageNames }));
  if (forge) {
    const { limit } = forge.requests;
    const room = { ...limit, size: limit.size - CLOSING.length };
    if (!fits(notes, room)) notes = shorten(notes, room, { name: `the branch ${branch}`, url: forge.page.href });
  }
  return { title: subjectOf(message).trim().slice(0, LONGEST_TITLE), description: notes.trimEnd() + CLOSING };
}

/** Ignores line endings and surrounding space, because a forge's editor saves CRLF and its API may trim the text. */
export function isSameText(a: RequestText, b: RequestText): boolean {
  const plain = ({ title, description }: RequestText): string =>
    `${title}\n${description.replaceAll("\r\n", "\n").trim()}`;
  return plain(a) === plain(b);
}

import type { OpenRequest } from "@trailnote/core";
import type { NextRelease } from "@trailnote/release";
import { isAbove, tooLowFor } from "../merged/late-work.js";
import { fits } from "../publish/shorten.js";
import type { PlannedRelease } from "../transaction/journal.js";
import type { Checkout } from "../writers/writer.js";
import { isSameText, type RequestForge } from "./request-text.js";

const NOTICE_START = "> **Do not merge this yet.** ";
const ADVICE = "Raise the version on this branch, or delete the branch to get a new pull request.";
const MOST_REASONS = 10;

interface Held {
  readonly request: OpenRequest;
  readonly tip: string;
  /** What merging the pull request would release. */
  readonly releases: readonly PlannedRelease[];
}

/**
 * A held pull request is not rebuilt, so later commits may make its version too low. This says so at the top of its
 * description, and removes the notice when it no longer applies.
 */
export async function updateHeldNotice(
  { warn, read }: Checkout,
  { requests }: RequestForge,
  { request, tip, releases }: Held,
  next: readonly NextRelease[],
): Promise<void> {
  const later = await read(async (history) =>
    history.range({ include: [await history.resolve("HEAD")], exclude: [tip] }),
  );
  const late = { commits: new Set(later.map(({ id }) => id)), isCertain: true };
  const reasons = releases.flatMap(({ package: name, version, tag }) => {
    const asked = next.find(({ release }) => release.package === name);
    if (!asked || !isAbove(asked.release.version, version)) return [];
    // The forge links a commit's id, and the id needs no escaping as its subject would.
    const cause = asked.isForced ? "A trailer" : tooLowFor(version, asked, late)?.commit;
    return cause === undefined
      ? []
      : `${cause} on the base branch asks for \`${asked.tag}\`, but this pull request releases \`${tag}\`.`;
  });
  for (const reason of reasons) warn(`${reason.replaceAll("`", "")} ${ADVICE}`);

  const notes = request.description.startsWith(NOTICE_START)
    ? request.description.replace(/^.*\s*/, "")
    : request.description;
  const notice = reasons.length === 0 ? "" : `${NOTICE_START}${reasons.slice(0, MOST_REASONS).join(" ")} ${ADVICE}\n\n`;
  // If the notice and the notes do not both fit, drop the notes: the changelog on the branch has them too.
  const wanted = { title: request.title, description: fits(notice + notes, requests.limit) ? notice + notes : notice };
  if (!isSameText(request, wanted)) await requests.update(request, wanted);
}

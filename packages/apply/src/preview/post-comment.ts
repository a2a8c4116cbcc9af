import { type PullRequest, TrailnoteError } from "@trailnote/core";
import type { Project } from "@trailnote/project";
import { connectPreviews } from "./find-branches.js";
import { shortened } from "./preview-markdown.js";

const MARK = "<!-- trailnote preview -->";

export async function postComment(
  project: Project,
  pullRequest: PullRequest | undefined,
  markdown: string,
): Promise<void> {
  if (!pullRequest) {
    throw new TrailnoteError(
      "bad-usage",
      "--comment needs a pull request, and a range has none",
      "Pass --pull-request <number>.",
    );
  }
  const { number, reference } = pullRequest;
  const previews = await connectPreviews(project);
  // GitLab runs a line such as `/merge` as a command, with the token's rights. Only a line of code can start that way.
  const text = markdown.replace(/^\//gm, " /");
  const result = await previews.comment(number, shortened(`${MARK}\n\n${text}`, previews.limit), MARK);
  if (result === "refused") {
    project.warn(`the token may not comment on ${reference}. A fork's pull request gets a token that can only read`);
  } else {
    const done = { added: "was added", updated: "was updated", unchanged: "is up to date" }[result];
    project.tell(`The comment on ${reference} ${done}.`);
  }
}

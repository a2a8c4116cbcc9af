// A pull request as GitHub describes it, in its API and in the events of its CI. Gitea and Forgejo do the same.
import { readFileSync } from "node:fs";
import {
  decodeTextFile,
  type Environment,
  type ForgePreviews,
  messageOf,
  type PullRequest,
  type SizeLimit,
  TrailnoteError,
} from "@trailnote/core";
import * as v from "valibot";
import type { Client } from "./client.js";
import { keepComment } from "./keep-comment.js";

const pullSchema = v.object({
  number: v.number(),
  title: v.string(),
  body: v.nullish(v.string(), ""),
  labels: v.nullish(v.array(v.object({ name: v.string() })), []),
  base: v.object({ ref: v.string(), sha: v.optional(v.string()) }),
  head: v.object({ sha: v.string() }),
});
const eventSchema = v.pipe(v.string(), v.parseJson(), v.object({ pull_request: v.nullish(pullSchema) }));

function asPullRequest({ number, title, body, labels, base, head }: v.InferOutput<typeof pullSchema>): PullRequest {
  return {
    number,
    reference: `#${number}`,
    title,
    description: body,
    labels: labels.map(({ name }) => name),
    base: { branch: base.ref, commit: base.sha },
    head: { ref: `refs/pull/${number}/head`, commit: head.sha },
  };
}

/** The pull request that started this Actions run, if one did. */
export function pullRequestInEvent({ GITHUB_EVENT_PATH: file }: Environment): PullRequest | undefined {
  if (!file) return undefined;
  const unreadable = (problem: string): TrailnoteError =>
    new TrailnoteError(
      "bad-event",
      `cannot read the event in ${file}: ${problem}`,
      "Check GITHUB_EVENT_PATH, or name the pull request with --pull-request.",
    );
  let text: string;
  try {
    text = decodeTextFile(readFileSync(file), file);
  } catch (cause) {
    throw unreadable(messageOf(cause));
  }
  const event = v.safeParse(eventSchema, text);
  if (!event.success)
    throw unreadable([v.getDotPath(event.issues[0]), event.issues[0].message].filter(Boolean).join(": "));
  return event.output.pull_request ? asPullRequest(event.output.pull_request) : undefined;
}

/** `paging` is the query that sets the size of a page of comments, if the forge lists them in pages. */
export const numberedPreviews = (client: Client, limit: SizeLimit, paging?: string): ForgePreviews => ({
  limit,
  find: async (number) => asPullRequest((await client.send("GET", `/pulls/${number}`)).read(pullSchema)),
  comment(number, text, mark) {
    const editPath = (id: number): string => `/issues/comments/${id}`;
    return keepComment(
      client,
      { path: `/issues/${number}/comments`, paging, editMethod: "PATCH", editPath },
      text,
      mark,
    );
  },
});

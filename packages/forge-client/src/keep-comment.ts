import type { CommentUpdate } from "@trailnote/core";
import * as v from "valibot";
import type { Client } from "./client.js";
import { all } from "./pages.js";

const accountSchema = v.object({ id: v.optional(v.number()), type: v.optional(v.string()) });
const commentSchema = v.object({
  id: v.number(),
  body: v.nullish(v.string(), ""),
  // GitLab calls the user `author`.
  user: v.nullish(accountSchema),
  author: v.nullish(accountSchema),
});
type Comment = v.InferOutput<typeof commentSchema>;

/** Where one pull request's comments are in a forge's API. */
export interface CommentRoutes {
  /** The path of the list, to which new comments are posted. */
  readonly path: string;
  /** The query that sets the size of a page, if the list has pages. */
  readonly paging?: string;
  readonly editMethod: "PATCH" | "PUT";
  editPath(id: number): string;
}

/** A token that may only read, as a fork's is, and a locked conversation give these. */
const REFUSALS = [403, 404, 410, 423];

/** See `ForgePreviews.comment`. */
export async function keepComment(
  client: Client,
  routes: CommentRoutes,
  text: string,
  mark: string,
): Promise<CommentUpdate> {
  const { path, paging } = routes;
  async function findOwn(): Promise<Comment | undefined> {
    const comments = paging
      ? await all(client, `${path}?${paging}`, commentSchema)
      : (await client.send("GET", path)).read(v.array(commentSchema));
    return firstOwn(
      client,
      comments.filter(({ body }) => body.startsWith(mark)),
    );
  }

  const own = await findOwn();
  if (own?.body.trim() === text.trim()) return "unchanged";
  const answer = own
    ? await client.send(routes.editMethod, routes.editPath(own.id), { body: text })
    : await client.add(path, { body: text }, async () => (await findOwn()) !== undefined);
  if (answer && REFUSALS.includes(answer.status)) return "refused";
  answer?.check();
  return own ? "updated" : "added";
}

/** Anyone can start a comment with the mark, so a comment counts only if the token's own account wrote it. */
async function firstOwn(client: Client, comments: readonly Comment[]): Promise<Comment | undefined> {
  const writerOf = ({ user, author }: Comment) => user ?? author;
  if (comments.every((comment) => writerOf(comment)?.id === undefined)) return comments[0];
  const answer = await client.send("GET", new URL(`${client.root}/user`));
  const self = answer.status === 200 ? answer.read(accountSchema).id : undefined;
  // The token of a GitHub Actions job may not ask who it is. Its comments are a bot's, and not a user's.
  return comments.find((comment) =>
    self === undefined ? writerOf(comment)?.type !== "User" : writerOf(comment)?.id === self,
  );
}

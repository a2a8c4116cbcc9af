import * as v from "valibot";
import type { Client } from "./client.js";
import { all } from "./pages.js";

const commentSchema = v.object({ body: v.nullish(v.string(), "") });

/**
 * Implements `ForgeComments.addOnce`. `path` is the API path of an issue's comments. `paging` is the query that sets
 * the page size, if the list is paginated.
 */
export async function commentOnce(
  client: Client,
  { path, paging }: { path: string; paging?: string },
  text: string,
  mark: string,
): Promise<"added" | "present" | "refused"> {
  const holdsMark = (comments: readonly { body: string }[]): boolean =>
    comments.some(({ body }) => body.includes(mark));
  /** Null if the issue does not exist, or if the token may not read it. */
  async function isPresent(): Promise<boolean | null> {
    const first = await client.send("GET", paging ? `${path}?${paging}` : path);
    if ([403, 404, 410].includes(first.status)) return null;
    if (holdsMark(first.read(v.array(commentSchema)))) return true;
    const hasMore = paging && (first.headers.get("link")?.includes('rel="next"') || first.headers.get("x-next-page"));
    return Boolean(hasMore) && holdsMark(await all(client, `${path}?${paging}`, commentSchema));
  }

  const before = await isPresent();
  if (before !== false) return before ? "present" : "refused";
  const answer = await client.add(path, { body: text }, async () => (await isPresent()) === true);
  // A locked issue gives 403, and so does a token that may not comment. Neither should fail the release.
  if (answer && [403, 404, 410, 423].includes(answer.status)) return "refused";
  answer?.check();
  return "added";
}

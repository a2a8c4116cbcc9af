import * as v from "valibot";
import type { Client } from "./client.js";
import { all } from "./pages.js";

const commentSchema = v.object({ body: v.nullish(v.string(), "") });

/** See `ForgeComments`. `path` is that of an issue's comments, and `paging` the query for their list, if it has pages. */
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
  // A locked issue is refused with 403, as is a token that may not comment. The release stands either way.
  if (answer && [403, 404, 410, 423].includes(answer.status)) return "refused";
  answer?.check();
  return "added";
}

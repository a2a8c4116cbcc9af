import * as v from "valibot";
import type { Client } from "./client.js";

/**
 * Reads a list one page at a time. `path` must end with a query that sets the page size. The response headers are used
 * only to learn whether there are more pages, not for their URLs.
 */
export async function* pages<Schema extends v.GenericSchema>(
  client: Client,
  path: string,
  item: Schema,
): AsyncIterable<v.InferOutput<Schema>[]> {
  const size = Number(/(?:per_page|limit)=(\d+)/.exec(path)?.[1]);
  for (let page = 1; ; page++) {
    const answer = await client.send("GET", `${path}&page=${page}`);
    const items = answer.read(v.array(item));
    if (items.length === 0) return;
    yield items;
    const [link, next] = [answer.headers.get("link"), answer.headers.get("x-next-page")];
    const saysMore = link?.includes('rel="next"') || Boolean(next);
    if (link === null && next === null ? items.length < size : !saysMore) return;
  }
}

/** Returns the items of all the pages. */
export async function all<Schema extends v.GenericSchema>(
  client: Client,
  path: string,
  item: Schema,
): Promise<v.InferOutput<Schema>[]> {
  const items: v.InferOutput<Schema>[] = [];
  for await (const page of pages(client, path, item)) items.push(...page);
  return items;
}

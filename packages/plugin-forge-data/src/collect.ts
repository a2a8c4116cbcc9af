import {
  type CollectContext,
  type CollectedTrailers,
  type PluginCommit,
  someOf,
  TrailnoteError,
} from "@trailnote/core";
import { askByCommit } from "./ask-by-commit.js";
import { askByPage } from "./ask-by-page.js";
import { openCache } from "./cache.js";
import { ACCOUNT } from "./keys.js";
import { requestTrailers } from "./request-trailers.js";

export async function collect(
  commits: readonly PluginCommit[],
  context: CollectContext,
  { firstParent, startedAt }: { firstParent: boolean; startedAt: number },
): Promise<CollectedTrailers> {
  const { preview } = context;
  if (preview) {
    const requestOf = (id: string) => (preview.commits.has(id) ? preview.pullRequest : undefined);
    return Object.fromEntries(requestTrailers(commits, requestOf, context, firstParent));
  }

  const { title, page, api } = await context.forge();
  const { merged } = api;
  if (!merged)
    throw new TrailnoteError("no-forge", `${title} does not list merged pull requests`, "Turn forgeData off.");
  const cache = await openCache(context, page);

  if (context.offline) {
    const lacking = commits.filter(({ id }) => !cache.commits.has(id)).map(({ id }) => id.slice(0, 7));
    const count = lacking.length === 1 ? "1 commit" : `${lacking.length.toLocaleString("en")} commits`;
    if (lacking.length > 0)
      context.warn(`offline, and the cache lacks pull request data for ${count}: ${someOf(lacking)}`);
  } else if (commits.some(({ id }) => (cache.commits.get(id)?.askedAt ?? 0) < startedAt)) {
    const progress = (count: number): void => context.progress("Looking up pull requests", count);
    try {
      await (merged.ofCommits ? askByCommit : askByPage)(commits, { merged, cache, progress });
    } catch (cause) {
      if (!(cause instanceof TrailnoteError)) throw cause;
      const remedy = `${cause.remedy} To continue without the forge, pass --offline or --no-forge-data.`;
      throw new TrailnoteError(cause.code, cause.message, remedy, { cause });
    } finally {
      await cache.save();
    }
  }

  const requestOf = (id: string) => cache.requests.get(cache.commits.get(id)?.request ?? Number.NaN);
  const trailers = requestTrailers(commits, requestOf, context, firstParent);
  const handlesOf = (id: string) =>
    (cache.commits.get(id)?.accounts ?? []).map(({ handle, email }) => ({
      key: ACCOUNT,
      value: `${handle} <${email}>`,
    }));
  return Object.fromEntries(commits.map(({ id }) => [id, [...(trailers.get(id) ?? []), ...handlesOf(id)]]));
}

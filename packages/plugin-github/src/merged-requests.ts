import type { CommitRequest, ForgeMergedRequests, MergedRequest } from "@trailnote/core";
import type { Client } from "@trailnote/forge-client";
import * as v from "valibot";
import { inSizes, queryRepository } from "./graphql.js";

const BATCH = 50;

const nodes = <Item extends v.GenericSchema>(item: Item) =>
  v.pipe(
    v.nullish(v.array(v.nullable(item)), []),
    v.transform((items) => items.flatMap((one) => (one === null ? [] : [one])) as NonNullable<v.InferOutput<Item>>[]),
  );
const pageInfo = v.object({ hasNextPage: v.boolean(), endCursor: v.nullish(v.string()) });
const PAGE_INFO = "pageInfo { hasNextPage endCursor }";
const after = (cursor: string | null | undefined): string => (cursor ? `, after: ${JSON.stringify(cursor)}` : "");

const REQUEST = `fragment request on PullRequest {
  number title body mergedAt updatedAt mergeCommit { oid } repository { nameWithOwner } labels(first: 50) { nodes { name } }
}`;
const requestSchema = v.object({
  number: v.number(),
  title: v.optional(v.string()),
  body: v.string(),
  mergedAt: v.nullable(v.string()),
  updatedAt: v.string(),
  mergeCommit: v.nullable(v.object({ oid: v.string() })),
  repository: v.object({ nameWithOwner: v.string() }),
  labels: v.nullable(v.object({ nodes: nodes(v.object({ name: v.string() })) })),
});
type Pull = v.InferOutput<typeof requestSchema>;

const commitFragment = (size: number, cursor?: string | null): string => `fragment commit on Commit {
  authors(first: 10) { nodes { email user { login } } }
  associatedPullRequests(first: ${size}${after(cursor)}) { ${PAGE_INFO} nodes { ...request } }
} ${REQUEST}`;
const authorSchema = v.object({ email: v.nullable(v.string()), user: v.nullable(v.object({ login: v.string() })) });
/** Null for a commit that was not pushed. */
const commitSchema = v.nullable(
  v.object({
    authors: v.object({ nodes: nodes(authorSchema) }),
    associatedPullRequests: v.nullable(v.object({ pageInfo, nodes: nodes(requestSchema) })),
  }),
);

function asMerged({ number, title, body, mergedAt, mergeCommit, labels }: Pull): MergedRequest[] {
  if (mergedAt === null) return [];
  const names = labels?.nodes.map(({ name }) => name) ?? [];
  return [
    {
      number,
      reference: `#${number}`,
      title,
      description: body,
      labels: names,
      landedAs: mergeCommit?.oid ?? null,
      mergedAt,
    },
  ];
}

export function mergedRequests(client: Client): ForgeMergedRequests {
  function askAbout(ids: readonly string[], fragments: string, givesUp: boolean) {
    const objects = ids.map((id, at) => `c${at}: object(oid: ${JSON.stringify(id)}) { ...commit }`);
    const schema = v.pipe(
      v.objectWithRest({ nameWithOwner: v.string() }, commitSchema),
      v.check((repository) => ids.every((_, at) => `c${at}` in repository)),
    );
    return queryRepository(client, { fields: `nameWithOwner ${objects.join(" ")}`, fragments, schema, givesUp });
  }

  async function ofBatch(ids: readonly string[], givesUp: boolean): Promise<Record<string, CommitRequest>> {
    const repository = await askAbout(ids, commitFragment(5), givesUp);
    // Anyone can open a pull request that contains the commit, and merge it in a fork.
    const merged = (pulls: readonly Pull[] = []): MergedRequest[] =>
      pulls.filter((pull) => pull.repository.nameWithOwner === repository.nameWithOwner).flatMap(asMerged);

    const answers: Record<string, CommitRequest> = {};
    for (const [at, id] of ids.entries()) {
      const commit = repository[`c${at}`];
      let page = commit?.associatedPullRequests;
      while (page?.pageInfo.hasNextPage && merged(page.nodes).length === 0) {
        page = (await askAbout([id], commitFragment(BATCH, page.pageInfo.endCursor), false)).c0?.associatedPullRequests;
      }
      // The earliest pull request counts. Later ones only merged the commit from one branch into another.
      const [request = null] = merged(page?.nodes).sort((a, b) => Date.parse(a.mergedAt) - Date.parse(b.mergedAt));
      const authors = commit?.authors.nodes ?? [];
      answers[id] = {
        request,
        authors: authors.flatMap(({ email, user }) => (email && user ? { email, handle: user.login } : [])),
      };
    }
    return answers;
  }

  return {
    async *ofCommits(ids) {
      let done = 0;
      if (ids.length === 0) return;
      yield* inSizes(Math.min(BATCH, ids.length), async (size) => {
        const result = await ofBatch(ids.slice(done, done + size), size > 1);
        done += size;
        return { result, isLast: done >= ids.length };
      });
    },

    list() {
      let cursor: string | null | undefined;
      return inSizes(BATCH, async (size) => {
        const choice = `states: MERGED, orderBy: { field: UPDATED_AT, direction: DESC }, first: ${size}${after(cursor)}`;
        const { pullRequests: page } = await queryRepository(client, {
          fields: `pullRequests(${choice}) { ${PAGE_INFO} nodes { ...request } }`,
          fragments: REQUEST,
          schema: v.object({ pullRequests: v.object({ pageInfo, nodes: nodes(requestSchema) }) }),
          givesUp: size > 1,
        });
        cursor = page.pageInfo.endCursor;
        const result = { requests: page.nodes.flatMap(asMerged), reaches: page.nodes.at(-1)?.updatedAt ?? "" };
        return { result, isLast: !page.pageInfo.hasNextPage };
      });
    },
  };
}

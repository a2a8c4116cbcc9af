import type { Client, Reply } from "@trailnote/forge-client";
import * as v from "valibot";

const errorSchema = v.object({ type: v.string(), path: v.nullish(v.array(v.unknown())) });
const errorsSchema = v.pipe(
  v.string(),
  v.parseJson(),
  v.object({ errors: v.array(v.fallback(errorSchema, { type: "" })) }),
);

const STATUSES: Readonly<Record<string, number>> = {
  RATE_LIMIT: 429,
  RATE_LIMITED: 429,
  FORBIDDEN: 403,
  INSUFFICIENT_SCOPES: 403,
  NOT_FOUND: 404,
};

/** GraphQL reports errors with status 200, sometimes with partial data. An error of unknown type may be a timeout. */
function statusOf({ status, text }: Reply): number {
  const parsed = status === 200 && text.includes('"errors"') ? v.safeParse(errorsSchema, text) : undefined;
  if (!parsed?.success) return status;
  // It is not an error if the repository lacks a commit that was asked about.
  const [error] = parsed.output.errors.filter(({ type, path }) => type !== "NOT_FOUND" || path?.length !== 2);
  return error ? (STATUSES[error.type] ?? 502) : status;
}

export interface Query<Schema> {
  /** The fields to select from the repository. `fragments` defines any fragments that they use. */
  readonly fields: string;
  readonly fragments: string;
  readonly schema: Schema;
  /** Throws at the first temporary failure, so that the caller can ask for less. */
  readonly givesUp: boolean;
}

/** Runs a GraphQL query for fields of the repository. */
export async function queryRepository<Schema extends v.GenericSchema>(
  client: Client,
  { fields, fragments, schema, givesUp }: Query<Schema>,
): Promise<v.InferOutput<Schema>> {
  const [, owner, name] = client.path.split("/");
  const url = new URL(`${client.root.replace(/\/v3$/, "")}/graphql`);
  const query = `query($owner: String!, $name: String!) { repository(owner: $owner, name: $name) { ${fields} } } ${fragments}`;
  const answer = await client.send("POST", url, { query, variables: { owner, name } }, { statusOf, givesUp });
  const { data } = answer.read(v.object({ data: v.object({ repository: schema }) }));
  return (data as { repository: v.InferOutput<Schema> }).repository;
}

/**
 * Calls `ask` with a batch size until it reports the last batch. After a failure the size is halved, because GitHub
 * aborts a query after ten seconds. The size then grows again gradually.
 */
export async function* inSizes<Result>(
  largest: number,
  ask: (size: number) => Promise<{ result: Result; isLast: boolean }>,
): AsyncIterable<Result> {
  for (let size = largest, isLast = false; !isLast; ) {
    let result: Result;
    try {
      ({ result, isLast } = await ask(size));
    } catch (error) {
      if (size === 1 || (error as { code?: string }).code !== "forge-unavailable") throw error;
      size = Math.ceil(size / 2);
      continue;
    }
    yield result;
    size = Math.min(largest, size + Math.ceil(size / 8));
  }
}

import type { ForgeMergedRequests, HookContext, MergedRequest } from "@trailnote/core";
import * as v from "valibot";

const maybeText = v.optional(v.string());
const requestSchema = v.object({
  number: v.number(),
  reference: v.string(),
  title: maybeText,
  description: v.string(),
  labels: v.array(v.string()),
  author: v.optional(v.object({ handle: v.string(), name: maybeText, email: maybeText })),
  landedAs: v.nullable(v.string()),
  isSquash: v.optional(v.boolean()),
  mergedAt: v.string(),
});
const answerSchema = v.object({
  request: v.nullable(v.number()),
  accounts: v.array(v.object({ handle: v.string(), email: v.string() })),
  /** Like every time here, in milliseconds. */
  askedAt: v.number(),
  /** The commit has no pull request and never will, because it is an ancestor of merged work. */
  isFinal: v.optional(v.boolean()),
});
const fileSchema = v.object({
  format: v.literal(1),
  requests: v.array(v.tuple([v.number(), requestSchema])),
  commits: v.array(v.tuple([v.string(), answerSchema])),
  subjects: v.array(v.tuple([v.number(), v.array(v.string())])),
  listed: v.optional(v.object({ from: v.number(), to: v.number() })),
});

export type Answer = v.InferOutput<typeof answerSchema>;

/** The forge's answers about one repository. */
export interface Cache {
  readonly requests: Map<number, MergedRequest>;
  readonly commits: Map<string, Answer>;
  /** The subjects of a pull request's commits, if they were needed. */
  readonly subjects: Map<number, string[]>;
  /** Every pull request that was last changed between these times is in `requests`. */
  listed: { readonly from: number; readonly to: number } | undefined;
  save(): Promise<void>;
  /** Saves unless that would take over a tenth of the run's time. */
  checkpoint(): Promise<void>;
}

export interface Lookup {
  readonly merged: ForgeMergedRequests;
  readonly cache: Cache;
  progress(count: number): void;
}

/** The difference that is allowed between the forge's clock and ours, or a committer's. */
export const CLOCK_MARGIN = 86_400_000;

/** A damaged file, or one in another format, counts as empty, because the forge can be asked again. */
export async function openCache({ cache: store }: Pick<HookContext, "cache">, page: URL): Promise<Cache> {
  const name = `requests-${(page.host + page.pathname).replace(/[^\w.-]/g, "_")}.json`;
  const parsed = v.safeParse(v.pipe(v.string(), v.parseJson(), fileSchema), await store.read(name));
  const stored = parsed.success ? parsed.output : undefined;
  let dueAt = 0;
  const cache: Cache = {
    requests: new Map(stored?.requests),
    commits: new Map(stored?.commits),
    subjects: new Map(stored?.subjects),
    listed: stored?.listed,
    async save() {
      const start = performance.now();
      const { requests, commits, subjects, listed } = cache;
      const content = { format: 1, requests: [...requests], commits: [...commits], subjects: [...subjects], listed };
      await store.write(name, JSON.stringify(content));
      dueAt = start + (performance.now() - start) * 10;
    },
    async checkpoint() {
      if (performance.now() >= dueAt) await cache.save();
    },
  };
  return cache;
}

// `render` needs the options that a plan was made with. They are kept here, so that the plan stays plain data.
import { existsSync } from "node:fs";
import type { Plan } from "@trailnote/release";
import type { PlanOptions } from "./options.js";

type Origin = PlanOptions & { readonly cwd: string };

/** Keyed by the arrays inside a plan, which every shallow copy shares. No other plan can affect this lookup. */
const byIdentity = new WeakMap<object, Origin>();

/** A deep copy can be recognized only by its content. This has the latest plan for each release's newest commit. */
const byCommit = new Map<string, { origin: Origin; order: number }>();
let plansMade = 0;

const arraysIn = ({ releases, credits }: Plan): object[] => [...releases.map(({ commits }) => commits), credits];
const newestCommits = ({ releases }: Plan): string[] => releases.flatMap(({ commits }) => commits?.[0] ?? []);

export function rememberOrigin(plan: Plan, origin: Origin): void {
  const latest = { origin, order: plansMade++ };
  for (const array of arraysIn(plan)) byIdentity.set(array, origin);
  for (const id of newestCommits(plan)) byCommit.set(id, latest);
}

/** `cwd` is the absolute folder that the caller gave `render`, if any. */
export function originOf(plan: Plan, cwd: string | undefined): Origin | undefined {
  const known = arraysIn(plan).find((array) => byIdentity.has(array));
  if (known) return byIdentity.get(known);

  const matches = newestCommits(plan).map((id) => byCommit.get(id));
  // A plan with a release that this process never planned came from elsewhere.
  if (!matches.every((match) => match !== undefined)) return undefined;
  // A later plan that covers only some of these releases is not the one that was copied.
  const origin = matches.sort((a, b) => a.order - b.order)[0]?.origin;
  return origin && (cwd ?? origin.cwd) === origin.cwd && existsSync(origin.cwd) ? origin : undefined;
}

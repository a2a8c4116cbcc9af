import type { PlanOptions } from "../options.js";
import type { Release } from "../plan.js";
import { planNotes } from "../plan-notes.js";
import { memoryHistory, type TestCommit } from "./memory-history.js";

export type { TestCommit };

export interface TestOptions extends PlanOptions {
  /** The tag of the release before the messages. The default is `v1.0.0`. */
  readonly after?: string;
  /** The repository's remote, for links. */
  readonly remote?: string;
}

/**
 * Returns the release that these messages would produce, without needing a repository. List the messages oldest first.
 * Use it to test a plugin.
 */
export async function releaseFrom(messages: readonly (string | TestCommit)[], options: TestOptions): Promise<Release> {
  const start = { message: "Start", tag: options.after ?? "v1.0.0" };
  const commits = messages.map((message) => (typeof message === "string" ? { message } : message));
  const { releases } = await planNotes(memoryHistory([start, ...commits], options.remote ?? null), options);
  return releases[0] as Release;
}

/** Maps each section's id to the texts of its entries, in display order. */
export function textsBySection({ sections }: Release): Record<string, string[]> {
  return Object.fromEntries(sections.map(({ id, entries }) => [id, entries.map(({ text }) => text)]));
}

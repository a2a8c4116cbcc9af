import { TrailnoteError } from "@trailnote/core";
import type { History } from "@trailnote/history";
import type { ReflogStep } from "@trailnote/project";
import { parseDate } from "./parse-date.js";
import type { Start } from "./read-starts.js";
import { shortRefNames } from "./short-ref-names.js";

/** Yields the reflog entries of all the starting refs, merged in order of the entries' dates. */
export async function* walkReflogs(history: History, starts: readonly Start[]): AsyncGenerator<ReflogStep> {
  const shorten = shortRefNames(await history.refs());
  const logs: ReflogStep[][] = [];
  for (const { source, isExcluded } of starts) {
    if (isExcluded) throw new TrailnoteError("bad-usage", `-g cannot exclude ${source}`, "Name refs, not ranges.");
    const [, name = source, selector] = /^(.*)@\{([^}]*)\}$/.exec(source) ?? [];
    const ref = name || ((await history.head()).ref ?? "HEAD");
    const entries = await history.reflog(ref === "@" ? "HEAD" : ref);
    const selectsBy = selector === undefined ? undefined : /^\d+$/.test(selector) ? "index" : "date";
    const until = selectsBy === "date" ? parseDate({ typed: `${name}@{…}`, value: selector }) : Infinity;
    const first = selectsBy === "index" ? Number(selector) : entries.findIndex(({ who }) => who.timestamp <= until);
    if (selectsBy === "index" && first >= entries.length) {
      const cause = `${source} does not exist: that reflog has ${entries.length} entries`;
      throw new TrailnoteError("unknown-revision", cause, "Give a lower number; the newest entry is 0.");
    }
    const steps = entries.map((entry, index): ReflogStep => ({ ref, shortRef: shorten(ref), index, entry, selectsBy }));
    logs.push(first < 0 ? [] : steps.slice(first).reverse());
  }
  const time = (log: readonly ReflogStep[]): number => log.at(-1)?.entry.who.timestamp ?? -1;
  for (;;) {
    const step = logs.reduce((newest, log) => (time(log) > time(newest) ? log : newest), []).pop();
    if (!step) return;
    // An id of zeros records that the ref was deleted.
    if (/[^0]/.test(step.entry.id) && (await history.find(step.entry.id))) yield step;
  }
}

import { compileTagFormat, encodeLossless, type TagContext, type TagRef } from "@trailnote/core";
import { compareVersions } from "./compare-versions.js";

export interface TagOrder {
  /** The values of `--sort`. The last one is the primary key. */
  readonly keys: readonly string[];
  readonly ignoresCase: boolean | undefined;
  /** The values of `versionsort.suffix`. */
  readonly suffixes: readonly string[] | undefined;
}

const DATE = /^\*?(author|committer|tagger|creator)date$/;
const NUMBER = /^\*?(objectsize|numparent|(contents|raw):size)$/;

/** Sorts once for each key. The sort is stable, so ties keep the order from the earlier keys. */
export function sortTags(tags: readonly TagRef[], order: TagOrder, context: TagContext): readonly TagRef[] {
  return (order.keys.length > 0 ? ["refname", ...order.keys] : []).reduce((sorted, key) => {
    const [, minus, version, atom = ""] = /^(-)?(v(?:ersion)?:)?(.*)$/s.exec(key) ?? [];
    const isDate = !version && DATE.test(atom);
    const format = compileTagFormat(`%(${atom}${isDate ? ":unix" : ""})`);
    const by = <Value>(read: (text: string) => Value, compare: (a: Value, b: Value) => number): TagRef[] =>
      sorted
        .map((tag) => ({ tag, value: read(format(tag, context)) }))
        .sort((a, b) => (minus ? -1 : 1) * compare(a.value, b.value))
        .map(({ tag }) => tag);
    if (version) return by(String, (a, b) => compareVersions(a, b, order.suffixes ?? []));
    if (isDate || NUMBER.test(atom)) return by(Number, (a, b) => a - b);
    const folded = (text: string): string => text.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
    return by((text) => encodeLossless(order.ignoresCase ? folded(text) : text), Buffer.compare);
  }, tags);
}

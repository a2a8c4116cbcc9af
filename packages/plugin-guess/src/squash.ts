import type { Guess } from "@trailnote/core";
import { isNews, readMarks } from "./marks.js";
import { MAX_SUBJECT } from "./patterns.js";

/** A forge opens a squash's body with the subjects of its commits, as a list. */
const LIST = /^[^\n]*\n\r?\n\* /;
const ITEM = /(?<=^\* ).+/gm;
const MAX_LIST = 4000;

const markOf = (item: string): Guess | undefined => readMarks(item.slice(0, MAX_SUBJECT)).byMark;

/** The first commit of a squash is its purpose, and later ones mostly answer a review. Yet any news forbids burying. */
export function readSquash(message: string): Guess | undefined {
  const start = message.slice(0, MAX_LIST);
  if (!LIST.test(start)) return undefined;
  const [item = "", ...later] = start.match(ITEM) ?? [];
  const first = markOf(item);
  if (!first || (!isNews(first) && later.map(markOf).some((mark) => mark && isNews(mark)))) return undefined;
  return { section: first.section, evidence: `${first.evidence} on the first commit that it squashes` };
}

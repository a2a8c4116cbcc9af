import { compileGlob } from "@trailnote/core";
import type { History, Ref } from "@trailnote/history";
import { type GitFlag, isOn, uses } from "../git-flags.js";

/** Returns the tags that match the patterns and the commit filters, sorted by name. */
export async function selectTags(
  history: History,
  flags: readonly GitFlag[],
  patterns: readonly string[],
): Promise<Ref[]> {
  const folded = (text: string): string => (isOn(flags, "ignore-case") ? text.toLowerCase() : text);
  const globs = patterns.map((pattern) => compileGlob(folded(pattern)));
  const commitsOf = (name: string) =>
    Promise.all(uses(flags, name).map(({ value = "HEAD" }) => history.resolve(value)));
  let tags = (await history.refs("refs/tags/")).filter(
    ({ name }) => globs.length === 0 || globs.some((matches) => matches(folded(name.slice("refs/tags/".length)))),
  );

  const targets = uses(flags, "points-at").map(({ value = "HEAD" }) => value);
  if (targets.length > 0) tags = await tagsPointingAt(history, tags, targets);

  for (const name of ["merged", "no-merged", "contains", "no-contains"]) {
    const commits = await commitsOf(name);
    if (commits.length === 0) continue;
    const tagged = await Promise.all(tags.map(({ peeled }) => history.commitOrNull(peeled)));
    tags = tags.filter((_, at) => tagged[at]);
    const tips = tags.map(({ peeled }) => peeled);
    const related = name.endsWith("merged")
      ? new Set((await history.range({ include: commits })).map(({ id }) => id))
      : await descendants(history, commits, tips);
    tags = tags.filter(({ peeled }) => related.has(peeled) !== name.startsWith("no-"));
  }
  return tags;
}

/** Keeps the tags that point at one of the objects, either directly or through a chain of annotated tags. */
async function tagsPointingAt(history: History, tags: readonly Ref[], revisions: readonly string[]): Promise<Ref[]> {
  const resolve = history.resolveObject ?? history.resolve;
  const targets = new Set(await Promise.all(revisions.map((revision) => resolve(revision))));
  const matching: Ref[] = [];
  for (const tag of tags) {
    let id = tag.id;
    while (!targets.has(id) && id !== tag.peeled) id = (await history.tag(id)).object;
    if (targets.has(id)) matching.push(tag);
  }
  return matching;
}

/** Returns these commits and their descendants, up to the given tips. */
async function descendants(history: History, ids: readonly string[], tips: readonly string[]): Promise<Set<string>> {
  const children = new Map<string, string[]>();
  for (const { id, parents } of await history.range({ include: tips, exclude: ids.length === 1 ? ids : [] })) {
    for (const parent of parents) if (!children.get(parent)?.push(id)) children.set(parent, [id]);
  }
  const found = new Set(ids);
  for (const id of found) for (const child of children.get(id) ?? []) found.add(child);
  return found;
}

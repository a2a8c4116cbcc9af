import type { VersionTag } from "./tag-names.js";
import type { TagSource } from "./tag-source.js";

/** Removes moving tags, which are short tags that track a version line, such as `v1` or `v1.2` on or after `v1.2.0`. */
export async function withoutMoving(source: TagSource, tags: readonly VersionTag[]): Promise<readonly VersionTag[]> {
  const isShort = ({ version }: VersionTag): boolean =>
    version.numbers.length < 3 && version.revision === 0 && version.prerelease.length === 0;
  if (!tags.some(isShort)) return tags;
  const lines = new Map<string, VersionTag[]>();
  for (const tag of tags) {
    const { numbers } = tag.version;
    for (const line of [1, 2]
      .filter((count) => count < numbers.length)
      .map((count) => numbers.slice(0, count).join())) {
      lines
        .set(line, lines.get(line) ?? [])
        .get(line)
        ?.push(tag);
    }
  }
  const kept: VersionTag[] = [];
  for (const tag of tags) {
    const line = isShort(tag) ? lines.get(tag.version.numbers.join()) : undefined;
    if (!line || !(await follows(source, tag, line))) kept.push(tag);
  }
  return kept;
}

/** Whether a short tag tracks `line`, which is sorted lowest first. */
async function follows(source: TagSource, tag: VersionTag, line: readonly VersionTag[]): Promise<boolean> {
  const { length } = tag.version.numbers;
  // `1.0` may be on the same commit as its last release candidate. A single number never has candidates with more
  // numbers.
  const members = line.filter(({ version }) => length === 1 || version.prerelease.length === 0);
  const first = members.find(({ version }) => version.prerelease.length === 0);
  if (members.some(({ commit }) => commit === tag.commit)) return true;
  if (!first) return false;
  if (!first.version.numbers.slice(length).some(Boolean)) return true;
  // The dates are compared only to avoid walking the history.
  const [time, start] = [await source.timeOf(tag), await source.timeOf(first)];
  if (start === 0 || time < start) return false;
  return (await source.history.range({ include: [first.commit], exclude: [tag.commit] })).length === 0;
}

import { compareVersions, parseVersion } from "@trailnote/core";
import type { VersionTag } from "./tag-names.js";
import type { TagSource } from "./tag-source.js";

/**
 * Normally `1.1b` comes after `1.1`. However, it is treated as a beta (and `1.1a` as an alpha) if it is older than
 * `1.1`, or if there is no `1.1` and the project uses semantic versions.
 */
export async function withBetas(
  source: TagSource,
  tags: readonly VersionTag[],
  semantic: readonly VersionTag[],
): Promise<VersionTag[]> {
  const all = [...semantic, ...tags];
  const result: VersionTag[] = [];
  for (const tag of tags) {
    const { text } = tag.version;
    const beta = /\d[ab]$/.test(text) ? parseVersion(`${text}0`) : null;
    const release = beta && parseVersion(beta.stable);
    const base = release && all.find(({ version }) => compareVersions(version, release) === 0);
    const isBeta = base
      ? (await source.timeOf(tag)) < (await source.timeOf(base))
      : beta && semantic.some(({ prefix }) => prefix === tag.prefix);
    result.push(beta && isBeta ? { ...tag, version: { ...beta, text } } : tag);
  }
  return result;
}

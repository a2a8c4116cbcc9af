import SemVer from "semver/classes/semver.js";

export interface ReleaseTag {
  readonly name: string;
  readonly prefix: string;
  /** The name without its prefix. */
  readonly version: string;
  readonly semver: SemVer;
  readonly isStable: boolean;
  /** The tag's own object; the commit itself for a lightweight tag. */
  readonly id: string;
  /** What it peels to. Until the walk meets it, it may be a tree or a blob. */
  readonly commit: string;
}

export const TAG_FOLDER = "refs/tags/";

/** Stricter than semver's own reader, which also takes a `v`, an `=` and spaces. */
export function parseVersion(text: string): SemVer | null {
  if (!/^\d[\w.+-]*$/.test(text)) return null;
  try {
    return new SemVer(text);
  } catch {
    return null;
  }
}

/** The tags that are the prefix plus a semantic version, lowest first. With no prefix, a `v` is optional. */
export function releaseTags(
  refs: readonly { name: string; id: string; peeled: string }[],
  configuredPrefix: string | undefined,
): ReleaseTag[] {
  const tags: ReleaseTag[] = [];
  for (const { name: ref, id, peeled: commit } of refs) {
    const prefix = configuredPrefix ?? (ref[TAG_FOLDER.length] === "v" ? "v" : "");
    if (!ref.startsWith(prefix, TAG_FOLDER.length)) continue;
    const name = ref.slice(TAG_FOLDER.length);
    const version = name.slice(prefix.length);
    const semver = parseVersion(version);
    if (semver) tags.push({ name, prefix, version, semver, isStable: semver.prerelease.length === 0, id, commit });
  }
  tags.sort(
    (a, b) => a.semver.compare(b.semver) || a.semver.compareBuild(b.semver) || b.prefix.length - a.prefix.length,
  );
  // "v1.0.0" and "1.0.0" on one commit are one release.
  return tags.filter((tag, at) => tag.version !== tags[at - 1]?.version || tag.commit !== tags[at - 1]?.commit);
}

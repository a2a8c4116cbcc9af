import type { Outline } from "@trailnote/core/internal";

const COMPARISON = /\/compare\/[^\s)]{0,200}?(?<![\d.])(?:%40)?(\d+(?:\.\d+){1,3})\.{2,3}[^.]/;

/**
 * Returns the versions that are covered by the section of a later release. Projects often merge a withdrawn release
 * into the next one, whose heading then links to a comparison that starts further back. For example,
 * `compare/v2.0.4..v2.1.2` also covers 2.1.0 and 2.1.1.
 */
export function coveredVersions(
  { sections }: Outline,
  releases: readonly { readonly version: string; readonly previous?: string | undefined }[],
): Set<string> {
  const previousOf = new Map(releases.map(({ version, previous }) => [version, previous]));
  const present = new Set(sections.map(({ version }) => version.text));
  const covered = new Set<string>();
  for (const { title, version } of sections) {
    const base = COMPARISON.exec(title)?.[1];
    if (base === undefined) continue;
    const skipped = new Set<string>();
    let at = previousOf.get(version.text);
    for (; at !== undefined && at !== base && !present.has(at) && !skipped.has(at); at = previousOf.get(at))
      skipped.add(at);
    if (at === base) for (const one of skipped) covered.add(one);
  }
  return covered;
}

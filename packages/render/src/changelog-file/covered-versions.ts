import type { Outline } from "@trailnote/core/internal";

const COMPARISON = /\/compare\/[^\s)]{0,200}?(?<![\d.])(?:%40)?(\d+(?:\.\d+){1,3})\.{2,3}[^.]/;

/**
 * Projects fold a withdrawn release into the next one, whose heading then links a comparison from further back:
 * `compare/v2.0.4..v2.1.2` stands for 2.1.0 and 2.1.1 too. This gives the versions that such links pass over.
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
    const passed = new Set<string>();
    let at = previousOf.get(version.text);
    for (; at !== undefined && at !== base && !present.has(at) && !passed.has(at); at = previousOf.get(at))
      passed.add(at);
    if (at === base) for (const one of passed) covered.add(one);
  }
  return covered;
}

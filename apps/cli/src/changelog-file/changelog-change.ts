import type { Plan } from "@trailnote/release";
import { type ChangelogUpdate, renderMarkdown, updateChangelog } from "@trailnote/render";
import type { FileChange } from "../files/file-change.js";
import type { Project } from "../project.js";
import { renderOptions } from "../render-options.js";

export type ChangelogChange = FileChange & Omit<ChangelogUpdate, "bytes">;

/** What a changelog file becomes with a plan's tagged releases, which must all be of one package. */
export async function changelogChange(
  project: Project,
  plan: Plan,
  { path, before }: Omit<FileChange, "after">,
  rebuild = false,
): Promise<ChangelogChange> {
  const options = { ...(await renderOptions(project, plan)), packageNames: false };
  const byTag = new Map(plan.releases.map((release) => [release.tag, release]));
  const releases = plan.releases.flatMap((release) => {
    const { released, version, previousTag, time } = release;
    const lower = previousTag === null ? undefined : byTag.get(previousTag);
    // A patch on a release branch may be younger than the release above it.
    const previous =
      Date.parse(lower?.time ?? "") <= Date.parse(time ?? "") ? (lower?.version ?? undefined) : undefined;
    const markdown = (): string => renderMarkdown({ ...plan, releases: [release] }, options);
    return released && version !== null ? [{ version, previous, markdown }] : [];
  });
  const { bytes, ...update } = updateChangelog(before ?? new Uint8Array(), releases, { name: path, rebuild });
  return { ...update, path, before, after: bytes };
}

/** The part of a plan that is about one package. */
export function planFor(plan: Plan, name: string | null): Plan {
  return { ...plan, releases: plan.releases.filter((release) => release.package === name) };
}

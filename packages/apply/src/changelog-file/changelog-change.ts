import { resolve } from "node:path";
import type { FileChange, Project } from "@trailnote/project";
import { notesWriter, templateOf } from "@trailnote/project";
import type { Plan, PlanOptions } from "@trailnote/release";
import { type ChangelogUpdate, updateChangelog } from "@trailnote/render";
import { markupOf, templateFor } from "@trailnote/render/settings";

export type ChangelogChange = FileChange & Omit<ChangelogUpdate, "bytes">;

interface ChangeOptions extends Pick<PlanOptions, "releaseBranches"> {
  readonly package: string | null;
  readonly rebuild?: boolean;
  /** The package's tagged versions, where the plan does not have them all. */
  readonly tagged?: readonly string[];
}

/** What a changelog file becomes with the tagged releases that a plan has for one package. */
export async function changelogChange(
  project: Project,
  plan: Plan,
  { path, before }: Omit<FileChange, "after">,
  { package: name, releaseBranches, rebuild, tagged }: ChangeOptions,
): Promise<ChangelogChange> {
  const file = resolve(project.cwd, path);
  const template = await templateOf(project, file);
  const own = plan.releases.filter((release) => release.package === name);
  const ownPlan = { ...plan, releases: own };
  const matched =
    before !== null && matchesChangelog(project, file)
      ? await (await import("./match-changelog.js")).matchedWriter(project, ownPlan, file, before)
      : undefined;
  const write = matched?.write ?? (await notesWriter(project, ownPlan, { packageNames: false }, file));
  const byTag = new Map(own.map((release) => [release.tag, release]));
  const releases = own.flatMap((release) => {
    const { released, version, previousTag, time } = release;
    // With release branches the previous release is only the next lower one, whose commits this one may lack.
    const lower = previousTag === null || releaseBranches ? undefined : byTag.get(previousTag);
    // If the lower release was tagged after this one, it cannot have been left out of the file on purpose.
    const previous =
      Date.parse(lower?.time ?? "") <= Date.parse(time ?? "") ? (lower?.version ?? undefined) : undefined;
    if (!released || version === null) return [];
    return [{ version, previous, isWrittenByHand: release.written !== undefined, markdown: () => write(release) }];
  });
  const options = { name: path, rebuild, template, matched, tagged };
  const { bytes, ...update } = updateChangelog(before ?? new Uint8Array(), releases, options);
  if (update.staleDraft)
    project.warn(`${path} still has a draft for ${update.staleDraft}. Move its entries into the release's section.`);
  if (update.written.length > 0 && project.settings.template !== undefined) {
    if (template !== (await templateOf(project))) project.tell(`${path} follows the ${templateFor(file)} template.`);
    else if (template?.markup === "rst" && /markdown|html/.test(markupOf(path))) {
      project.warn(`the template writes reStructuredText, and ${path} is ${markupOf(path)}`);
    }
  }
  return { ...update, path, before, after: bytes };
}

/** A format that the settings spell out wins over the file's own, and so does Debian's. */
function matchesChangelog({ settings }: Project, file: string): boolean {
  const ownFormat = settings.template ?? settings.headingFormat ?? settings.entryFormat;
  return settings.matchChangelog === true && ownFormat === undefined && templateFor(file) !== "debian";
}

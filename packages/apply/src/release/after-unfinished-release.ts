import path from "node:path";
import { TrailnoteError } from "@trailnote/core";
import {
  changelogPath,
  type FileChange,
  followLinks,
  type Project,
  type ProjectPlanOptions,
  pathInside,
} from "@trailnote/project";
import { changelogVersions } from "../changelog-file/changelog-versions.js";
import type { UnfinishedRelease } from "../transaction/unfinished-release.js";

const target = ({ root }: Project, name: string): string =>
  (root && pathInside(followLinks(root), followLinks(path.join(root, name)))) ?? name;

/** Returns the project as it was before a killed release wrote to it. */
export function beforeUnfinishedRelease(project: Project, unfinished: UnfinishedRelease): Project {
  const read = async (name: string): Promise<Uint8Array | null> => {
    const file = unfinished.files.get(target(project, name));
    return file ? file.original : project.files.read(name);
  };
  const restored = [...unfinished.files].flatMap(([name, { current }]) => (current === null ? name : []));
  return { ...project, files: { ...project.files, read, restored } };
}

/**
 * Refuses to continue if the unfinished release's section was edited by hand. That section must be neither replaced nor
 * presented as the new release's.
 */
export async function refuseEditedSections(
  project: Project,
  options: ProjectPlanOptions,
  { releases }: UnfinishedRelease,
): Promise<void> {
  for (const { package: name, version } of releases) {
    const file = changelogPath(
      project.root,
      project.settings,
      options.packages?.find((spec) => spec.name === name),
    );
    const bytes = file === null ? null : await project.files.read(file);
    if (file === null || bytes === null || !(await changelogVersions(project, file, bytes)).includes(version)) continue;
    throw new TrailnoteError(
      "stale-section",
      `${file} has a section for ${version} from a release that was cut short, and has been edited since`,
      "To tag it as it was committed, run trailnote release --merged. To start again, remove the section and commit.",
    );
  }
}

/**
 * Converts changes that were computed against `beforeUnfinishedRelease` into changes to the real files. Any file that
 * only the unfinished release changed is restored.
 */
export function asChangesToRealFiles(
  project: Project,
  unfinished: UnfinishedRelease,
  changes: readonly FileChange[],
): FileChange[] {
  const left = new Map(unfinished.files);
  const all = changes.flatMap((change) => {
    const name = target(project, change.path);
    left.delete(name);
    const { current = change.before } = unfinished.files.get(name) ?? {};
    return change.isDeleted && current === null ? [] : { ...change, before: current };
  });
  for (const [name, { original, current }] of left) {
    if (original) all.push({ path: name, before: current, after: original });
    else project.warn(`${name} is from a release that was cut short, and this release does not write it. Delete it`);
  }
  return all;
}

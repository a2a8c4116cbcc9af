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
import type { Remains } from "../transaction/remains.js";

const target = ({ root }: Project, name: string): string =>
  (root && pathInside(followLinks(root), followLinks(path.join(root, name)))) ?? name;

/** The project as it was before a killed release wrote to it. */
export function withoutRemains(project: Project, remains: Remains): Project {
  const read = async (name: string): Promise<Uint8Array | null> => {
    const file = remains.files.get(target(project, name));
    return file ? file.original : project.files.read(name);
  };
  const restored = [...remains.files].flatMap(([name, { current }]) => (current === null ? name : []));
  return { ...project, files: { ...project.files, read, restored } };
}

/** A section that was edited by hand is neither replaced nor passed off as the new release's. */
export async function refuseEditedRemains(
  project: Project,
  options: ProjectPlanOptions,
  { releases }: Remains,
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
      "To tag it as it was committed, run trailnote release --merged. To release afresh, take the section out and commit.",
    );
  }
}

/** Changes that were worked out `withoutRemains`, as changes to the real files. Remains that they leave out are put back. */
export function overRemains(project: Project, remains: Remains, changes: readonly FileChange[]): FileChange[] {
  const left = new Map(remains.files);
  const all = changes.flatMap((change) => {
    const name = target(project, change.path);
    left.delete(name);
    const { current = change.before } = remains.files.get(name) ?? {};
    return change.isDeleted && current === null ? [] : { ...change, before: current };
  });
  for (const [name, { original, current }] of left) {
    if (original) all.push({ path: name, before: current, after: original });
    else project.warn(`${name} is from a release that was cut short, and this one does not write it: delete it`);
  }
  return all;
}

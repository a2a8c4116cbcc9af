import { semanticForm } from "@trailnote/core";
import type { Project } from "@trailnote/project";
import type { NextRelease } from "@trailnote/release";
import { atCommit } from "../merged/at-commit.js";
import { type ChangesetPackage, changesetManifest } from "./changeset-set-up.js";

/**
 * `changeset version` deletes the files that it consumes, but the tag is created only on publishing. If the files were
 * written again in between, the version would be raised twice. So if the manifest's version has changed since the last
 * tag, this returns only the commits after the one that changed it. Otherwise it returns null, which means that all the
 * commits count.
 */
export async function notYetVersioned(
  project: Project,
  { path, version }: ChangesetPackage,
  { previous, release }: NextRelease,
): Promise<Set<string> | null> {
  if (version === semanticForm(previous?.version ?? "0.0.0")) return null;
  const { history } = project;
  const versionAt = async (commit: string): Promise<string | undefined> => {
    const manifest = changesetManifest(atCommit(project, commit), path);
    // A manifest that is invalid in an old commit is treated as having no version.
    return (await manifest.catch(() => null))?.version;
  };
  const head = await history.resolve("HEAD");
  if (((await versionAt(head)) ?? version) !== version) return new Set();

  for (const id of release.commits) {
    const [parent, other] = (await history.commit(id)).parents;
    if (parent === undefined || other !== undefined || (await versionAt(id)) !== version) continue;
    if (((await versionAt(parent)) ?? version) === version) continue;
    return new Set((await history.range({ include: [head], exclude: [id] })).map((commit) => commit.id));
  }
  return null;
}

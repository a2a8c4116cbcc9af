import path from "node:path";
import type { Plan } from "@trailnote/release";
import { ecosystemsOf } from "../ecosystems/ecosystems.js";
import type { Project } from "../open/project.js";

/**
 * Returns the first of these that exists: the `title` setting, the name in the root manifest, the repository's name, or
 * the folder's name.
 */
export async function projectName(project: Project, { repository }: Plan): Promise<string> {
  if (project.settings.title) return project.settings.title;
  for (const ecosystem of ecosystemsOf(project)) {
    // An invalid manifest should not prevent writing the notes.
    const name = (await ecosystem.read("").catch(() => undefined))?.name;
    if (name) return name;
  }
  return (
    repository?.url?.split("/").at(-1) ?? path.basename(project.root ?? project.history.location.commonDir, ".git")
  );
}

import path from "node:path";
import type { Plan } from "@trailnote/release";
import { ecosystemsOf } from "../ecosystems/ecosystems.js";
import type { Project } from "../open/project.js";

/** The `title` setting, else the name in the root's manifest, the repository's, or the folder's. */
export async function projectName(project: Project, { repository }: Plan): Promise<string> {
  if (project.settings.title) return project.settings.title;
  for (const ecosystem of ecosystemsOf(project)) {
    // A broken manifest is no reason to refuse notes.
    const name = (await ecosystem.read("").catch(() => undefined))?.name;
    if (name) return name;
  }
  return (
    repository?.url?.split("/").at(-1) ?? path.basename(project.root ?? project.history.location.commonDir, ".git")
  );
}

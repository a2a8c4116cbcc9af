import type { Plan, Release } from "@trailnote/release";
import type { Project } from "../open/project.js";
import { type Layout, renderOptions } from "./render-options.js";
import { templateOf } from "./template.js";

/**
 * Returns a function that renders one release of the plan. All release notes are rendered through it, whatever their
 * destination. `file` is the changelog that they are for, if any.
 */
export async function notesWriter(
  project: Project | null,
  plan: Plan,
  layout: Layout,
  file?: string,
): Promise<(release: Release) => string> {
  const template = project && (await templateOf(project, file));
  if (template) {
    const { projectName } = await import("./project-name.js");
    return template.writer(plan, { ...layout, project: await projectName(project, plan) });
  }
  const { markdownWriter } = await import("@trailnote/render");
  return markdownWriter(plan, await renderOptions(project, plan, layout));
}

/**
 * Renders notes for a destination whose title already names the release: a tag, a forge's release page or a pull
 * request. If several releases share the destination, each gets a heading.
 */
export async function releaseNotes(project: Project, plan: Plan, releases: readonly Release[]): Promise<string> {
  const isShared = releases.length > 1;
  const layout = { heading: isShared, packageNames: isShared };
  const write = await notesWriter(project, { ...plan, releases: [...releases] }, layout);
  return releases.map(write).join("\n");
}

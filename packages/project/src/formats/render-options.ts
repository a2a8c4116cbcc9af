import type { Plan } from "@trailnote/release";
import type { RenderOptions } from "@trailnote/render";
import type { Project } from "../open/project.js";

export type Layout = Pick<RenderOptions, "packageNames" | "heading">;

/** Returns the options for rendering these releases. Without a project, the default configuration is used. */
export async function renderOptions(project: Project | null, plan: Plan, layout: Layout): Promise<RenderOptions> {
  if (!project) return layout;
  const { plugins, entryFormat, headingFormat, remarkPlugins } = project.settings;
  const isShaped = entryFormat !== undefined || headingFormat !== undefined;
  const shapes = isShaped ? await (await import("./shaping-formats.js")).shapingFormats(project, plan) : {};
  const options = { plugins, ...shapes, ...layout };
  if (!remarkPlugins) return options;
  const { runRemarkPlugins } = await import("@trailnote/render");
  return { ...options, remarked: await runRemarkPlugins(plan, options, await remarkPlugins()) };
}

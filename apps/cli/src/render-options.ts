import type { RenderOptions } from "@trailnote/render";
import type { Project } from "./project.js";

export function renderOptions({ settings }: Project): RenderOptions {
  return { plugins: settings.plugins };
}

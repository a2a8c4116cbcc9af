import type { Plan } from "@trailnote/release";
import type { RenderOptions } from "../options.js";
import { releaseTrees } from "../tree/release-tree.js";
import { stringify } from "./stringify.js";

/** The plan's releases, one after another. Only one release's tree is in memory at a time. */
export function renderMarkdown(plan: Plan, options: RenderOptions = {}): string {
  const treeOf = releaseTrees(plan, options);
  return plan.releases.map((release) => stringify(treeOf(release))).join("\n");
}

import type { Plan, Release } from "@trailnote/core";
import type { RenderOptions } from "../options.js";
import { releaseTrees } from "../tree/release-tree.js";
import { plainEntries } from "./plain-entries.js";
import { stringify } from "./stringify.js";

/** Returns a function that renders one release of the plan. */
export function markdownWriter(plan: Plan, options: RenderOptions): (release: Release) => string {
  const treeOf = releaseTrees(plan, options, plainEntries(plan.repository));
  return (release) => stringify(treeOf(release), options.remarked?.style);
}

/** Renders the plan's releases, one after another. Only one release's tree is in memory at a time. */
export function renderMarkdown(plan: Plan, options: RenderOptions = {}): string {
  return plan.releases.map(markdownWriter(plan, options)).join("\n");
}

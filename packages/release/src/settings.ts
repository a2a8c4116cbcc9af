import { ignoredFields } from "@trailnote/core/internal";
import { forgesOf } from "./links/forges.js";
import { createLinker, type Linker } from "./links/linker.js";
import type { HistorySource, PlanOptions } from "./options.js";
import { creditLists } from "./people/credit-lists.js";
import type { Plan, Release } from "./plan.js";
import { type PluginRegistry, registerPlugins } from "./plugins/registry.js";

/** The caller's options, checked and ready for use. The stages read these and never change them. */
export interface PlanSettings {
  readonly options: PlanOptions;
  readonly plugins: PluginRegistry;
  readonly linker: Linker;
  readonly credits: Plan["credits"];
  /** Passes each distinct warning to the caller once. */
  warn(message: string): void;
}

export async function prepareSettings(history: HistorySource, options: PlanOptions): Promise<PlanSettings> {
  const warned = new Set<string>();
  function warn(message: string): void {
    if (!warned.has(message)) options.warn?.(message);
    warned.add(message);
  }
  const plugins = registerPlugins(options);
  options.plugins.flatMap(ignoredFields).forEach(warn);
  const credits = creditLists(plugins.roles, options.credits);
  const remoteUrl = options.links === false ? null : await history.remoteUrl();
  const linker = createLinker(remoteUrl, options.links || {}, forgesOf(options.plugins));
  return { options, plugins, linker, credits, warn };
}

export function planOf({ linker, credits, options: { groupBy } }: PlanSettings, releases: Release[]): Plan {
  return { schemaVersion: 1, repository: linker.repository, credits, ...(groupBy && { groupBy }), releases };
}

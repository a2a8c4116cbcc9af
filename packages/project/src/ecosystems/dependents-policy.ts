import type { Dependency } from "@trailnote/core";
import type { Config } from "../config/schema.js";

/**
 * Applies the `updateDependents` setting to a dependency. Both the plan and the edits to manifests follow `nextRange`,
 * so they cannot disagree about which dependents change.
 */
export function underPolicy<Own extends Dependency>(dependency: Own, policy: Config["updateDependents"]): Own {
  if (policy === "never") return { ...dependency, nextRange: () => null };
  if (policy !== "always") return dependency;
  return {
    ...dependency,
    kind: dependency.kind === "minimum" ? undefined : dependency.kind,
    nextRange(version, previous) {
      const needed = dependency.nextRange?.(version, previous);
      return dependency.raiseRange?.(needed ?? dependency.range, version) ?? needed;
    },
  };
}

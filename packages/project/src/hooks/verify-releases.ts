import { type HookContext, type Plugin, pluginFailure, type Release } from "@trailnote/core";

/** Runs each plugin's `verify` hook. They get copies, so that none can change what is released. */
export async function verifyReleases(
  plugins: readonly Plugin[],
  releases: readonly Release[],
  context: HookContext,
): Promise<void> {
  for (const plugin of plugins) {
    try {
      const result: unknown = await plugin.verify?.(structuredClone(releases), context);
      // Both can only be meant as a refusal.
      if (result instanceof Error) throw result;
      if (result === false) throw new Error("it returned false; to stop a run with a reason, throw");
    } catch (cause) {
      throw pluginFailure(plugin.name, "in verify", cause);
    }
  }
}

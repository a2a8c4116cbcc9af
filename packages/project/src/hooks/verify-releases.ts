import { type HookContext, type Plugin, pluginFailure, type Release } from "@trailnote/core";

/** Runs each plugin's `verify` hook. Hooks receive copies, so that they cannot change what is released. */
export async function verifyReleases(
  plugins: readonly Plugin[],
  releases: readonly Release[],
  context: HookContext,
): Promise<void> {
  for (const plugin of plugins) {
    try {
      const result: unknown = await plugin.verify?.(structuredClone(releases), context);
      // A hook that returns an error or `false` clearly meant to stop the run.
      if (result instanceof Error) throw result;
      if (result === false) throw new Error("it returned false. To stop a run and give a reason, throw an error");
    } catch (cause) {
      throw pluginFailure(plugin.name, "in verify", cause);
    }
  }
}

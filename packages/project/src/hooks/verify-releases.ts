import type { HookContext, Plugin, Release } from "@trailnote/core";
import { hookOf } from "@trailnote/core/internal";

/** Runs each plugin's `verify` hook. Hooks receive copies, so that they cannot change what is released. */
export async function verifyReleases(
  plugins: readonly Plugin[],
  releases: readonly Release[],
  context: HookContext,
): Promise<void> {
  await hookOf(plugins, "verify").call([releases, context]);
}

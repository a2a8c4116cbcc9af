import type { PublishContext, PublishTarget, Release } from "@trailnote/core";
import { hookOf } from "@trailnote/core/internal";
import { findPackages, hookContext, type Project } from "@trailnote/project";
import type { PluginReport } from "../release/publish-outcome.js";
import type { Batch } from "./prepare-batch.js";

interface RunFlags {
  readonly dryRun?: boolean | undefined;
  readonly snapshot?: string | undefined;
}

/** Runs each plugin's `verifyPublish` hook. `earlier` holds what the same run publishes before this batch. */
export async function runVerifyHooks(
  { project, targets, changedFiles }: Batch,
  earlier: readonly PublishTarget[],
  { dryRun, snapshot }: RunFlags,
): Promise<void> {
  const hook = hookOf(project.settings.plugins, "verifyPublish");
  if (hook.plugins.length === 0) return;
  // A repository that is released as a whole may have a broken manifest that has no part in the release.
  const found = await findPackages(project).catch(() => []);
  const packages = found.map(({ name, path: folder }) => ({ name, folder }));
  await hook.call([targets, { ...hookContext(project, { dryRun }), packages, changedFiles, earlier, snapshot }]);
}

/** Runs each plugin's `publish` hook for the release. A dry run only names the plugins. */
export async function runPublishHooks(
  project: Project,
  { release, notes, isLatest }: { release: Release; notes: string; isLatest: boolean },
  { tag, version, folder, changedFiles }: PublishTarget,
  { dryRun, snapshot }: RunFlags,
): Promise<PluginReport[]> {
  const hook = hookOf(project.settings.plugins, "publish");
  const urls = new Map<string, string | undefined>();
  if (dryRun) {
    const name = release.package === null ? (tag ?? version) : `${release.package} ${version}`;
    for (const plugin of hook.plugins) project.tell(`Would run the ${plugin} plugin for ${name}`);
  } else {
    const isCheckedOut = changedFiles.length === 0;
    const context: PublishContext = { ...hookContext(project), notes, folder, isLatest, isCheckedOut, snapshot };
    await hook.call([release, context], ({ url }, plugin) => urls.set(plugin, url));
  }
  return hook.plugins.map((plugin) => ({ plugin, package: release.package, url: urls.get(plugin) ?? null }));
}

import { type PublishContext, type PublishTarget, pluginFailure, type Release } from "@trailnote/core";
import { findPackages, hookContext, type Project } from "@trailnote/project";
import type { PluginReport } from "../release/publish-outcome.js";
import type { Batch } from "./prepare-batch.js";

interface RunFlags {
  readonly dryRun?: boolean | undefined;
  readonly snapshot?: string | undefined;
}

/** Runs each plugin's `verifyPublish` hook. The plugins get copies, so that none can change what is published. */
export async function runVerifyHooks(
  { project, targets }: Batch,
  earlier: readonly PublishTarget[],
  { dryRun, snapshot }: RunFlags,
): Promise<void> {
  const plugins = project.settings.plugins.filter((plugin) => plugin.verifyPublish);
  if (plugins.length === 0) return;
  // A repository that is released as a whole may have a broken manifest that has no part in the release.
  const found = await findPackages(project).catch(() => []);
  const packages = found.map(({ name, path: folder }) => ({ name, folder }));
  for (const plugin of plugins) {
    try {
      const context = { ...hookContext(project, { dryRun }), packages, earlier: structuredClone(earlier), snapshot };
      await plugin.verifyPublish?.(structuredClone(targets), context);
    } catch (cause) {
      throw pluginFailure(plugin.name, "in verifyPublish", cause);
    }
  }
}

/** Runs each plugin's `publish` hook for the release. A dry run only names them. */
export async function runPublishHooks(
  project: Project,
  { release, notes, isLatest }: { release: Release; notes: string; isLatest: boolean },
  { tag, version, folder, changedFiles }: PublishTarget,
  { dryRun, snapshot }: RunFlags,
): Promise<PluginReport[]> {
  const name = release.package === null ? (tag ?? version) : `${release.package} ${version}`;
  const isCheckedOut = changedFiles.length === 0;
  const context: PublishContext = { ...hookContext(project), notes, folder, isLatest, isCheckedOut, snapshot };
  const reports: PluginReport[] = [];
  for (const plugin of project.settings.plugins) {
    if (!plugin.publish) continue;
    if (dryRun) project.tell(`Would run the ${plugin.name} plugin for ${name}`);
    try {
      const url = dryRun ? null : urlIn(await plugin.publish(structuredClone(release), { ...context }));
      reports.push({ plugin: plugin.name, package: release.package, url });
    } catch (cause) {
      throw pluginFailure(plugin.name, `to publish ${tag ?? name}`, cause);
    }
  }
  return reports;
}

function urlIn(result: unknown): string | null {
  if (result === undefined || result === null) return null;
  const isObject = typeof result === "object" && !Array.isArray(result);
  const url = isObject ? ((result as { url?: unknown }).url ?? null) : result;
  if (isObject && (url === null || typeof url === "string")) return url as string | null;
  throw new Error("publish must return { url } with the URL as text, or nothing");
}

import { TrailnoteError } from "@trailnote/core";
import { type ForgeFlags, hookContext, type Project, type SelectionFlags, verifyReleases } from "@trailnote/project";
import type { OptionValues } from "@trailnote/project/internal";
import type { PUBLISH_OPTIONS } from "../options/command-options.js";
import { connectPushForge } from "../remote/push-forge.js";
import { type ForgeReport, forgePublisher } from "./forge-publisher.js";
import { type PluginReport, runPublishHooks } from "./publish-hooks.js";
import { type TaggedRelease, taggedReleases } from "./tagged-releases.js";

type Flags = SelectionFlags & ForgeFlags & OptionValues<typeof PUBLISH_OPTIONS>;

/** What was done for one tag. */
interface Report extends Omit<ForgeReport, "action"> {
  readonly tag: string;
  readonly prerelease: boolean;
  /** `published` where only plugins ran. */
  readonly action: ForgeReport["action"] | "published";
  /** Present where plugins publish. */
  readonly plugins?: readonly PluginReport[];
}

/** What `publish --format json` prints. */
export interface PublishOutcome {
  readonly schemaVersion: 1;
  /** Null with `publish.forge` off. */
  readonly forge: string | null;
  readonly releases: readonly Report[];
}

/** `onReport` hears of each tag as it is done, since a later one may fail. */
export async function runPublish(
  project: Project,
  flags: Flags,
  onReport?: (report: Report) => void,
): Promise<PublishOutcome> {
  const { settings } = project;
  const { dryRun = false } = flags;
  const forge = settings.publish?.forge === false ? null : await connectPushForge(project, flags);
  if (!forge && (settings.publish?.assets?.length || settings.publish?.comments)) {
    const message = "publish.assets and publish.comments need publish.forge";
    throw new TrailnoteError("bad-config", message, "Take them out, or turn publish.forge on.");
  }
  if (!forge && !settings.plugins.some(({ publish }) => publish)) {
    const remedy = "Turn on publish.forge, or add a plugin that publishes.";
    throw new TrailnoteError("nothing-to-publish", "publish.forge is false, and no plugin publishes", remedy);
  }
  const all = await taggedReleases(project, flags);
  const releases = all.map(({ release }) => release);
  await verifyReleases(settings.plugins, releases, hookContext(project, { dryRun }));
  const onForge = forge && (await forgePublisher(project, forge, all, dryRun));

  const reports: Report[] = [];
  const ran = new Map<TaggedRelease, PluginReport[]>();
  for (const tagged of all) {
    ran.set(tagged, await runPublishHooks(project, tagged, dryRun));
    const sharing = all.filter(({ tag }) => tag === tagged.tag);
    // The forge tells people of a release, so it waits until all the tag's packages can be installed.
    if (tagged !== sharing.at(-1)) continue;
    const plugins = sharing.flatMap((one) => ran.get(one) ?? []);
    const report: Report = {
      tag: tagged.tag.name,
      prerelease: tagged.release.prerelease,
      action: dryRun ? "dry-run" : "published",
      url: plugins.find(({ url }) => url)?.url ?? null,
      notes: tagged.tag.notes,
      ...(await onForge?.(tagged.tag)),
      ...(plugins.length > 0 && { plugins }),
    };
    onReport?.(report);
    reports.push(report);
  }
  return { schemaVersion: 1, forge: forge?.name ?? null, releases: reports };
}

// The parts of `release` that only `--publish` needs.
import { commandLine, messageOf, TrailnoteError } from "@trailnote/core";
import type { FileChange } from "@trailnote/project";
import { COMMIT_OPTIONS, FORGE_OPTIONS, NOTES_OPTIONS, type Options } from "@trailnote/project/internal";
import { type PublishFlags, runPublish } from "../publish/publish.js";
import { connectForPublishing, verifyBeforeTagging } from "../publish/verify-publishing.js";
import type { PublishOutcome, PublishReport } from "../release/publish-outcome.js";
import { type Run, unlessDry } from "../release/run.js";
import type { PlannedRelease } from "../transaction/journal.js";

type Flags = PublishFlags & { readonly push?: boolean | undefined };

/** Checks releases before they are tagged or pushed. `commit` is null for a release commit that is yet to be made. */
export type VerifyReleases = (
  releases: readonly (PlannedRelease & { readonly commit: string | null })[],
  changes?: readonly FileChange[],
) => Promise<void>;

/** Makes the checks that need no plan, and returns the check for the planned releases. */
export async function startPublishing(run: Run, flags: Flags): Promise<VerifyReleases> {
  const forge = await run.open((project) => connectForPublishing(project, flags));
  if (forge && !flags.push) {
    const message = `--publish needs --push, because ${forge.title} must have the tag`;
    throw new TrailnoteError("bad-usage", message, "Pass --push too, or set publish.forge to false.");
  }
  return async (releases, changes = []) => {
    if (!flags.dryRun) forge?.api.authorize?.();
    await unlessDry(run, () => run.open((project) => verifyBeforeTagging(project, releases, changes, flags)));
  };
}

/** Publishes each tag from its own commit. If that fails, the error names the command that finishes the job. */
export async function publishReleases(
  run: Run,
  given: Flags,
  releases: readonly PlannedRelease[],
  onReport: ((report: PublishReport) => void) | undefined,
): Promise<PublishOutcome> {
  // The tags may include those of dependents, which `--package` does not name.
  const flags = releases.some((release) => release.package !== null)
    ? { ...given, package: undefined, workspaces: true }
    : given;
  const remaining = new Set(releases.map(({ tag }) => tag));
  const publishFlags = { ...flags, as: undefined, pre: undefined, checkout: true, tags: [...remaining] };
  return run.open(async (project) => {
    const { history } = project;
    const head = await history.resolve("HEAD");
    try {
      return await runPublish(project, publishFlags, (report) => {
        remaining.delete(report.tag);
        onReport?.(report);
      });
    } catch (cause) {
      if (remaining.size === 0) throw cause;
      const refs = await history.refs("refs/tags/");
      const isElsewhere = refs.some(
        ({ name, peeled }) => remaining.has(name.slice("refs/tags/".length)) && peeled !== head,
      );
      const words = [
        "trailnote",
        "publish",
        ...remaining,
        ...(isElsewhere ? ["--checkout"] : []),
        ...sharedFlags(flags),
      ];
      const known = cause instanceof TrailnoteError ? cause : undefined;
      const finish = `The release is tagged, but not fully published. To finish it, run:\n  ${commandLine(words)}`;
      const remedy = known ? `${known.remedy}\n${finish}` : finish;
      throw new TrailnoteError(known?.code ?? "publish-failed", messageOf(cause), remedy, { cause });
    }
  });
}

/** The flags of this run that `publish` takes too. */
function sharedFlags(flags: Flags): string[] {
  const declared: Options = { ...COMMIT_OPTIONS, ...FORGE_OPTIONS, ...NOTES_OPTIONS };
  const given: Record<string, unknown> = { ...flags };
  const words = [...Object.keys(declared), "preset", "config"].flatMap((name) => {
    const flag = name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
    const value = given[name];
    if (typeof value === "boolean") {
      const { isSetting, negatable, flag: ownFlag } = declared[name] ?? {};
      const isSpelt = value ? !ownFlag?.startsWith("--no-") : (isSetting ?? negatable ?? ownFlag);
      return isSpelt ? `--${value ? "" : "no-"}${flag}` : [];
    }
    return [value].flat().flatMap((one) => (typeof one === "string" ? `--${flag}=${one}` : []));
  });
  return flags.paths?.length ? [...words, "--", ...flags.paths] : words;
}

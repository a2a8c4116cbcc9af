import fs from "node:fs/promises";
import os from "node:os";
import path from "node:path";
import { type PublishContext, type PublishTarget, type Release, someOf, TrailnoteError } from "@trailnote/core";
import spawn, { type SubprocessError } from "nano-spawn";

/** A command usually sends the work tree to a registry, which never gives a version back. */
export function refuseChangedFiles(targets: readonly PublishTarget[]): void {
  const target = targets.find(({ changedFiles }) => changedFiles.length > 0);
  if (!target) return;
  const { tag, changedFiles } = target;
  throw new TrailnoteError(
    "not-checked-out",
    `the publish command would run on files that differ from those of ${tag ?? "HEAD"}: ${someOf(changedFiles)}`,
    `Stash any uncommitted changes${tag === null ? "" : ", check the tag out and build it"}, then publish again.`,
  );
}

/** The release is passed only in environment variables, so the shell never interprets a tag or a note as code. */
export async function runCommand(command: string, release: Release, context: PublishContext): Promise<void> {
  const scratch = await fs.mkdtemp(path.join(os.tmpdir(), "trailnote-"));
  try {
    const env = {
      TRAILNOTE_VERSION: release.version ?? "",
      TRAILNOTE_TAG: release.tag ?? "",
      TRAILNOTE_PACKAGE: release.package ?? "",
      TRAILNOTE_SNAPSHOT: context.snapshot ?? "",
      TRAILNOTE_NOTES_FILE: path.join(scratch, "notes.md"),
    };
    await fs.writeFile(env.TRAILNOTE_NOTES_FILE, context.notes);
    const cwd = path.join(context.root, context.folder);
    for await (const line of spawn(command, { shell: true, cwd, env, stdin: "inherit" })) context.tell(line);
  } catch (cause) {
    const { exitCode, signalName } = cause as Partial<SubprocessError>;
    if (exitCode === undefined && signalName === undefined) throw cause;
    throw new TrailnoteError(
      "command-failed",
      `the publish command ended with ${signalName ?? `status ${exitCode}`} for ${release.tag ?? `${release.package ?? "the snapshot"} ${release.version}`}`,
      "Fix the command and publish again. To skip releases that are done, name only the remaining tags.",
      { cause },
    );
  } finally {
    await fs.rm(scratch, { recursive: true, force: true });
  }
}

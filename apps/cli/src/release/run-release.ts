import { messageOf, stripControls, TrailnoteError } from "@trailnote/core";
import type { NextRelease } from "@trailnote/release";
import type { CommonFlags } from "../commands/common-flags.js";
import type { ReportFlags } from "../commands/format-flag.js";
import type { SelectionFlags } from "../commands/selection-flags.js";
import { inProject } from "../terminal/in-project.js";
import { print, tell, warn } from "../terminal/output.js";
import { someOf } from "../terminal/some-of.js";
import { styleFor } from "../terminal/style.js";
import { trailerLine } from "./messages.js";
import { openCheckout, openWriter } from "./open-checkout.js";
import { type Outcome, outcomeOf, writeStepOutputs } from "./outcome.js";
import { type CutRequest, planCut } from "./plan-cut.js";
import { pushCommand } from "./push-command.js";
import { apply } from "./transaction/apply.js";
import { Interruption } from "./transaction/interruption.js";
import { type Journal, readJournal } from "./transaction/journal.js";
import { takeLock } from "./transaction/lock.js";
import { recover } from "./transaction/recover.js";
import { refuseWorkInProgress } from "./writers/obstacles.js";
import { stampNow } from "./writers/stamp.js";
import type { Checkout, Writer } from "./writers/writer.js";

type Flags = CommonFlags & SelectionFlags & ReportFlags & { dryRun?: boolean; trailer?: string[]; sign?: boolean };

export async function runRelease(flags: Flags): Promise<void> {
  const request = { flags, trailers: (flags.trailer ?? []).map(trailerLine), stamp: stampNow(flags.sign ?? false) };
  const checkout = await openCheckout(flags);
  const interruption = new Interruption();
  const writer = await openWriter(checkout, interruption);
  await checkout.read(async (history) => {
    if ((await history.head()).id !== null) return;
    throw new TrailnoteError("no-commits", "this branch has no commits yet", "Make a first commit.");
  });
  writeStepOutputs();
  if (flags.dryRun) return dryRun(checkout, writer, flags, request);

  const free = await takeLock(checkout.commonDir);
  try {
    const finished = await recover(checkout, writer);
    if (finished) return await announce(checkout, flags, finished.journal, finished.commit);
    await refuseUnfinishedWork(checkout, writer);
    const { next, cut } = await inProject(flags, (project) => planCut(project, checkout, writer, request));
    if (!cut) return nothingToRelease(flags, next);
    await writer.check(request.stamp);
    await interruption.during(async () => {
      const commit = await apply(checkout, writer, cut, interruption);
      await announce(checkout, flags, { ...cut, files: cut.changes }, commit);
    });
  } finally {
    free();
  }
}

async function dryRun(checkout: Checkout, writer: Writer, flags: Flags, request: CutRequest): Promise<void> {
  const warnOfRefusal = (error: unknown): void => {
    if (!(error instanceof TrailnoteError)) throw error;
    warn(`a real run would stop here: ${error.message}`);
  };
  if (readJournal(checkout))
    warn("a release is running or was cut short; a real run first finishes or undoes that one");
  await refuseUnfinishedWork(checkout, writer).catch(warnOfRefusal);
  const { next, cut } = await inProject(flags, (project) => planCut(project, checkout, writer, request));
  if (!cut) return nothingToRelease(flags, next);
  await writer.check(request.stamp).catch(warnOfRefusal);
  report(flags, outcomeOf({ releases: cut.releases, files: cut.changes.map(({ path }) => path) }));
  if (flags.format === "text") print((await import("./preview.js")).preview(next, cut, styleFor("stdout")));
  tell("This was a dry run: nothing was changed.");
}

async function refuseUnfinishedWork(checkout: Checkout, writer: Writer): Promise<void> {
  refuseWorkInProgress(checkout);
  const names = await writer.uncommitted();
  if (names.length === 0) return;
  const message = `there are uncommitted changes to ${someOf(names)}`;
  throw new TrailnoteError("uncommitted-changes", message, "Commit or stash them, then run the release again.");
}

function nothingToRelease(flags: Flags, next: readonly NextRelease[]): void {
  report(flags, outcomeOf({}));
  tell(
    `Nothing to release: ${next.length === 1 ? next[0]?.reason : "no commit asks for a new version of any package"}.`,
  );
  tell(
    flags.as === undefined
      ? "To release anyway, pass --as with a level or a version, or set defaultBump in the configuration."
      : `To release anyway, give --as the next version${flags.workspaces ? ", and name the packages with --package" : ""}.`,
  );
}

type Done = Pick<Journal, "ref" | "releases" | "tags"> & { readonly files: readonly { path: string }[] };

async function announce(checkout: Checkout, flags: Flags, done: Done, commit: string): Promise<void> {
  const tags = done.tags.map(({ tag }) => tag);
  const files = done.files.map(({ path }) => path);
  const push = await checkout.read(async ({ config }) => pushCommand(config, done.ref, tags));
  if (done.ref === "HEAD") warn("HEAD is detached, so no branch has the release's commit");
  report(flags, outcomeOf({ commit, releases: done.releases, files, push }));
  if (flags.format === "json") return tell(`To publish it: ${push}`);
  const style = styleFor("stdout");
  const lines = [
    `Released ${style.bold(style.green(stripControls(tags.join(", "))))} in commit ${style.yellow(commit.slice(0, 7))}.`,
    ...files.map((file) => `  ${stripControls(file)}`),
    "",
    "To publish it:",
    `  ${stripControls(push)}`,
  ];
  print(`${lines.join("\n")}\n`);
}

function report({ format }: Flags, outcome: Outcome): void {
  try {
    writeStepOutputs(outcome);
  } catch (error) {
    // Status 2 says that nothing was released.
    if (!outcome.released) throw error;
    warn(messageOf(error));
  }
  if (format === "json") print(`${JSON.stringify(outcome, null, 2)}\n`);
}

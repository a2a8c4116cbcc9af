import { type ReleaseOutcome, runRelease } from "@trailnote/apply";
import type { RELEASE_OPTIONS } from "@trailnote/apply/internal";
import { messageOf, stripControls } from "@trailnote/core";
import type { SelectionFlags } from "@trailnote/project";
import type { OptionValues } from "@trailnote/project/internal";
import type { NextRelease } from "@trailnote/release";
import { ciRun, prepareForCi } from "../terminal/ci.js";
import type { CommonFlags, ReportFlags } from "../terminal/flags.js";
import { print, printJson, tell, warn } from "../terminal/output.js";
import { writeStepOutputs } from "../terminal/step-outputs.js";
import { styleFor } from "../terminal/style.js";
import { withTerminal } from "../terminal/with-terminal.js";
import { printPublished } from "./print-publish.js";

type Flags = CommonFlags & SelectionFlags & ReportFlags & OptionValues<typeof RELEASE_OPTIONS>;
type ReleaseResult = Awaited<ReturnType<typeof runRelease>>;

export async function printRelease(flags: Flags): Promise<void> {
  writeStepOutputs({});
  await prepareForCi(flags, flags.merged && flags.push && !flags.dryRun);
  const runId = flags.runId ?? (flags.publish ? ciRun()?.url : undefined);
  let outcome: ReleaseOutcome | undefined;
  try {
    ({ outcome } = await runRelease(withTerminal({ ...flags, runId }), {
      onReleased(result) {
        outcome = result.outcome;
        return reportRelease(flags, result);
      },
      onPublished(report) {
        if (flags.format === "text") printPublished(report);
      },
    }));
  } finally {
    // A release that is tagged is reported even if publishing it failed.
    if (flags.format === "json" && outcome) printJson(outcome);
  }
}

async function reportRelease(flags: Flags, { outcome, next, prepared, newTags }: ReleaseResult): Promise<void> {
  try {
    writeStepOutputs({
      released: outcome.released,
      version: outcome.version ?? "",
      tag: outcome.tag ?? "",
      tags: tagsOf(outcome).join(" "),
      releases: JSON.stringify(outcome.releases),
    });
  } catch (error) {
    // Failing now would suggest that nothing was released.
    if (!outcome.released) throw error;
    warn(messageOf(error));
  }
  if (outcome.releases.length === 0) return nothingToRelease(flags, next);
  if (outcome.released) {
    if (flags.format === "text") announce(outcome);
    else if (outcome.push) tell(`To push it: ${outcome.push}`);
    return;
  }
  if (flags.format === "text") {
    const { preview, previewTags } = await import("./preview.js");
    print(prepared ? preview(next, prepared, styleFor("stdout")) : previewTags(newTags ?? [], styleFor("stdout")));
  }
  tell("This was a dry run: nothing was changed.");
}

export function nothingToRelease(flags: Flags, next: readonly NextRelease[]): void {
  if (flags.merged) {
    tell("Nothing to release: no merged release is waiting for a tag.");
    return;
  }
  tell(
    `Nothing to release: ${next.length === 1 ? next[0]?.reason : "no commit asks for a new version of any package"}.`,
  );
  tell(
    flags.as === undefined
      ? "To release anyway, pass --as with a level or a version, or set defaultBump in the configuration."
      : `To release anyway, give --as the next version${next.length > 1 ? ", and name the packages with --package" : ""}.`,
  );
}

const tagsOf = ({ releases }: ReleaseOutcome): string[] => [...new Set(releases.map(({ tag }) => tag))];

function announce(outcome: ReleaseOutcome): void {
  const { commit, files, push, pushedTo } = outcome;
  const style = styleFor("stdout");
  const tags = tagsOf(outcome);
  const lines = [
    `Released ${style.bold(style.green(stripControls(tags.join(", "))))} in commit ${style.yellow(commit?.slice(0, 7))}.`,
    ...files.map((file) => `  ${stripControls(file)}`),
    "",
    push === null ? `Pushed to ${stripControls(pushedTo ?? "")}.` : `To push it:\n  ${stripControls(push)}`,
  ];
  print(`${lines.join("\n")}\n`);
}

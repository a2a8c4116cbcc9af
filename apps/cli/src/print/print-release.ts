import { type ReleaseOutcome, runRelease } from "@trailnote/apply";
import { messageOf, stripControls } from "@trailnote/core";
import type { SelectionFlags } from "@trailnote/project";
import type { NextRelease } from "@trailnote/release";
import type { CommonFlags, ReportFlags } from "../terminal/flags.js";
import { print, printJson, tell, warn } from "../terminal/output.js";
import { writeStepOutputs } from "../terminal/step-outputs.js";
import { styleFor } from "../terminal/style.js";
import { withTerminal } from "../terminal/with-terminal.js";

type Flags = CommonFlags & SelectionFlags & ReportFlags & { merged?: boolean };

export async function printRelease(flags: Flags): Promise<void> {
  writeStepOutputs({});
  const { outcome, next, prepared, newTags } = await runRelease(withTerminal(flags));
  try {
    writeStepOutputs({
      released: outcome.released,
      version: outcome.version ?? "",
      tag: outcome.tag ?? "",
      tags: tagsOf(outcome).join(" "),
      releases: JSON.stringify(outcome.releases),
    });
  } catch (error) {
    // Status 2 says that nothing was released.
    if (!outcome.released) throw error;
    warn(messageOf(error));
  }
  if (flags.format === "json") printJson(outcome);
  if (outcome.releases.length === 0) return nothingToRelease(flags, next);
  if (outcome.released) {
    if (flags.format === "text") announce(outcome);
    else if (outcome.push) tell(`To publish it: ${outcome.push}`);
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
    tell("Nothing to release: no merged version awaits its tag.");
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
    push === null ? `Pushed to ${stripControls(pushedTo ?? "")}.` : `To publish it:\n  ${stripControls(push)}`,
  ];
  print(`${lines.join("\n")}\n`);
}

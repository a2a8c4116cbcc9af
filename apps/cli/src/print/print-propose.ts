import { type ProposeOutcome, runPropose } from "@trailnote/apply";
import { someOf, stripControls } from "@trailnote/core";
import type { SelectionFlags } from "@trailnote/project";
import { prepareForCi } from "../terminal/ci.js";
import type { CommonFlags, ReportFlags } from "../terminal/flags.js";
import { print, printJson, tell } from "../terminal/output.js";
import { writeStepOutputs } from "../terminal/step-outputs.js";
import { styleFor } from "../terminal/style.js";
import { withTerminal } from "../terminal/with-terminal.js";
import { nothingToRelease } from "./print-release.js";

const VERBS: Partial<Record<ProposeOutcome["action"], string>> = {
  opened: "Opened",
  updated: "Updated",
  unchanged: "Unchanged",
};

export async function printPropose(flags: CommonFlags & SelectionFlags & ReportFlags): Promise<void> {
  writeStepOutputs({});
  await prepareForCi(flags);
  const { outcome, next, prepared } = await runPropose(withTerminal(flags));
  const { action, branch, number, url } = outcome;
  const style = styleFor("stdout");
  const tags = someOf([...new Set(outcome.releases.map(({ tag }) => tag))]);
  if (flags.format === "json") printJson(outcome);
  else if (action === "dry-run" && prepared)
    print((await import("./preview.js")).preview(next, { ...prepared, tags: [] }, style));
  else if (VERBS[action])
    print(`${style.green(VERBS[action])} ${stripControls(`the pull request for ${tags}: ${url}`)}\n`);

  if (action === "dry-run") tell("This was a dry run: nothing was changed.");
  if (action === "nothing") nothingToRelease(flags, next);
  if (action === "withdrawn")
    tell(`Nothing is left to release, so ${branch} was deleted, which closes its pull request.`);
  if (action === "awaiting-tag") {
    const selection = outcome.releases.some((release) => release.package !== null) ? " --workspaces" : "";
    tell(
      `Nothing was proposed, because ${tags} is merged but not tagged yet. Run trailnote release --merged --push${selection}.`,
    );
  }
  writeStepOutputs({ request: number ?? "", "request-url": url ?? "" });
}

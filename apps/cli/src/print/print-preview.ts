import { type PreviewOptions, runPreview } from "@trailnote/apply/internal/preview";
import type { CommonFlags } from "../terminal/flags.js";
import { print, printJson } from "../terminal/output.js";
import { writeStepSummary } from "../terminal/step-outputs.js";
import { withTerminal } from "../terminal/with-terminal.js";
import { annotateFindings, setExitStatus } from "./print-findings.js";

type Flags = CommonFlags & Pick<PreviewOptions, "comment"> & { format: "markdown" | "json" };

export function printPreview(flags: Flags): Promise<void> {
  return runPreview(withTerminal(flags), ({ releases, findings, markdown, summary }) => {
    setExitStatus(findings);
    if (flags.format === "json") printJson({ schemaVersion: 1, releases, findings });
    else {
      print(markdown);
      annotateFindings(findings);
    }
    writeStepSummary(summary);
  });
}

import { checkFile } from "@trailnote/apply";
import { tell } from "../terminal/output.js";
import { withTerminal } from "../terminal/with-terminal.js";
import { type CheckFlags, printFindings } from "./print-findings.js";

export async function printFileCheck(flags: CheckFlags & { file: string }): Promise<void> {
  const findings = await checkFile(withTerminal(flags));
  printFindings(findings, flags);
  const canFix = !flags.fix && flags.file !== "-" && findings.some(({ fixable }) => fixable);
  if (canFix && flags.format !== "json") tell("Run this again with --fix to fix the file.");
}

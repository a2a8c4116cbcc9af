import type { FileFinding } from "@trailnote/apply";
import { stripControls } from "@trailnote/core";
import type { SelectionFlags } from "@trailnote/project";
import type { CommitFinding, Finding } from "@trailnote/release";
import type { CommonFlags, ReportFlags } from "../terminal/flags.js";
import { print, printExactly, printJson } from "../terminal/output.js";
import { type Style, styleFor } from "../terminal/style.js";

export type CheckFlags = CommonFlags & SelectionFlags & ReportFlags & { fix?: boolean };

type PlacedFinding = CommitFinding | FileFinding;

/** Prints the findings, and sets the exit status to 1 if any is an error. */
export function printFindings(findings: readonly PlacedFinding[], { format }: ReportFlags): void {
  setExitStatus(findings);
  if (format === "json") printJson({ schemaVersion: 1, findings });
  else if (isInActions()) annotateFindings(findings);
  else if (findings.length > 0) print(listing(findings, styleFor("stdout")));
}

const isInActions = (): boolean => process.env.GITHUB_ACTIONS === "true";

export function setExitStatus(findings: readonly Finding[]): void {
  if (findings.some(({ severity }) => severity === "error")) process.exitCode = 1;
}

/** Prints each finding as an annotation if this is a GitHub Actions job. */
export function annotateFindings(findings: readonly PlacedFinding[]): void {
  if (isInActions()) printExactly(findings.map(annotation).join(""));
}

export function findingLine({ severity, message }: Finding, style: Style): string {
  return `${(severity === "error" ? style.red : style.yellow)(`${severity}:`)} ${stripControls(message)}`;
}

function listing(findings: readonly PlacedFinding[], style: Style): string {
  let last = "";
  const lines = findings.map((finding) => {
    if ("file" in finding)
      return `${style.bold(stripControls(finding.file))}:${finding.line}: ${findingLine(finding, style)}\n`;
    const place =
      finding.description === undefined
        ? `${style.yellow(finding.commit.slice(0, 7))} ${style.bold(stripControls(finding.subject))}`
        : style.bold(`The description of ${stripControls(finding.description)}`);
    const heading = place === last ? "" : `${place}\n`;
    last = place;
    return `${heading}  line ${finding.line}: ${findingLine(finding, style)}\n`;
  });
  return lines.join("");
}

/** Formats a GitHub Actions workflow command. Escaping stops a message from ending the command and starting another. */
function annotation(finding: PlacedFinding): string {
  const data = (text: string): string => stripControls(text).replace(/[%\n]/g, encodeURIComponent);
  const property = (text: string): string => data(text).replace(/[:,]/g, encodeURIComponent);
  if ("file" in finding)
    return `::${finding.severity} file=${property(finding.file)},line=${finding.line}::${data(finding.message)}\n`;
  if (finding.description !== undefined) {
    const title = property(`The description of ${finding.description}`);
    return `::${finding.severity} title=${title}::${data(`line ${finding.line}: ${finding.message}`)}\n`;
  }
  const short = finding.commit.slice(0, 7);
  return `::${finding.severity} title=${property(`${short} ${finding.subject}`)}::${data(`${short}: ${finding.message}`)}\n`;
}

import { stripControls } from "@trailnote/core";
import type { SelectionFlags } from "@trailnote/project";
import { planOptions } from "@trailnote/project";
import { type Explanation, explainCommit } from "@trailnote/release";
import type { CommonFlags, ReportFlags } from "../terminal/flags.js";
import { inProject } from "../terminal/in-project.js";
import { print, printJson } from "../terminal/output.js";
import { type Style, styleFor } from "../terminal/style.js";
import { findingLine } from "./print-findings.js";

export function printExplanation(flags: CommonFlags & SelectionFlags & ReportFlags): Promise<void> {
  return inProject(flags, async (project) => {
    const explanation = await explainCommit(
      project.history,
      flags.revision ?? "HEAD",
      await planOptions(project, flags),
    );
    if (flags.format === "json") printJson({ schemaVersion: 1, ...explanation });
    else print(describe(explanation, styleFor("stdout")));
  });
}

const NO_PACKAGE = "none: it changes no package's files, and has no Package trailer";

function describe(explanation: Explanation, style: Style): string {
  const { commit, subject, trailers, readings, findings, packages, outcomes } = explanation;
  const said = ({ plugin, facts }: Explanation["readings"][number]): string =>
    `${style.cyan(plugin)}: ${stripControls(facts.join("; ")) || (plugin === "trailnote" ? "read by Trailnote itself" : "says nothing")}`;
  const block = (title: string, lines: readonly string[]): string[] =>
    lines.length === 0 ? [] : [`${style.bold(title)}\n${lines.map((line) => `  ${line}\n`).join("")}`];

  const trailerLines = trailers.flatMap(({ key, qualifier, value, source, collectedBy, replaced, readings }) => {
    const from = collectedBy ? `the ${collectedBy} plugin` : source === "note" ? "a git note" : source.slice(0, 7);
    const origin = source === "message" ? "" : style.dim(` (from ${from})`);
    const fate =
      readings.length > 0
        ? readings.map(said)
        : [
            style.dim(
              replaced ? `replaced by ${collectedBy ? "the message or " : ""}a correction` : "no plugin reads this key",
            ),
          ];
    return [
      `${key}${qualifier === null ? "" : ` (${qualifier})`}: ${value}${origin}`,
      ...fate.map((line) => `  ${line}`),
    ];
  });
  const outcomeBlocks = outcomes.flatMap(({ package: name, tag, entries, bump, bumpReason, leftOut, sorting = [] }) =>
    block(`${tag ? `Released in ${tag}` : "Unreleased"}${name ? ` (${name})` : ""}`, [
      ...sorting.map(said),
      ...entries.map(({ section, text }) => `section ${style.green(section)}: ${text}`),
      ...(leftOut ? [`${style.yellow("left out")}: ${leftOut}`] : []),
      `bump ${style.bold(bump)}${bumpReason ? `, from ${bumpReason}` : ""}`,
    ]),
  );
  return [
    `${style.yellow(commit.slice(0, 7))} ${style.bold(subject)}\n`,
    ...block("Subject", readings.map(said)),
    ...block("Trailers", trailerLines.length > 0 ? trailerLines : [style.dim("none")]),
    ...block(
      "Findings",
      findings.map((finding) => `line ${finding.line}: ${findingLine(finding, style)}`),
    ),
    ...block("Packages", packages ? [stripControls(packages.join(", ")) || style.dim(NO_PACKAGE)] : []),
    ...outcomeBlocks,
  ].join("\n");
}

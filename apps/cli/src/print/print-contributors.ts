import type { SelectionFlags } from "@trailnote/project";
import { planOptions } from "@trailnote/project";
import { type Person, planNotes } from "@trailnote/release";
import type { CommonFlags, ReportFlags } from "../terminal/flags.js";
import { inProject } from "../terminal/in-project.js";
import { print, printJson, tell } from "../terminal/output.js";
import { type Style, styleFor } from "../terminal/style.js";

export function printContributors(
  flags: CommonFlags & SelectionFlags & ReportFlags & { all?: boolean },
): Promise<void> {
  return inProject(flags, async (project) => {
    const options = await planOptions(project, flags);
    const { releases } = await planNotes(project.history, { ...options, fromStart: flags.all });
    if (flags.format === "json") {
      const lists = releases.map(({ package: name, version, people }) => ({ package: name, version, people }));
      return printJson({ schemaVersion: 1, releases: lists });
    }
    const style = styleFor("stdout");
    const roles = [
      "author",
      ...project.settings.plugins.flatMap(({ roles = [] }) => roles.map(({ id }) => id)).sort(coAuthorsFirst),
    ];
    const blocks = releases
      .filter(({ people }) => people.length > 0)
      .flatMap(({ package: name, people }) => [
        ...(releases.length > 1 ? [`${style.bold(style.underline(name))}\n`] : []),
        ...[...new Set(roles)].flatMap((role) => roleBlock(role, people, style) ?? []),
      ]);
    if (blocks.length === 0) tell("No one to credit in these commits.");
    print(blocks.join("\n"));
  });
}

/** Co-authors come straight after authors. */
const coAuthorsFirst = (a: string, b: string): number => Number(b === "co-author") - Number(a === "co-author");

function roleBlock(role: string, people: readonly Person[], style: Style): string | undefined {
  const rows = people
    .map(({ name, firstTime, commitsByRole }) => ({ name, firstTime, count: commitsByRole[role] ?? 0 }))
    .filter(({ count }) => count > 0)
    .sort((a, b) => b.count - a.count);
  if (rows.length === 0) return undefined;
  const lines = rows.map(
    ({ name, firstTime, count }) =>
      `${String(count).padStart(6)}  ${name}${firstTime ? style.green(" (first contribution)") : ""}\n`,
  );
  return `${style.bold(`${role.charAt(0).toUpperCase()}${role.slice(1)}s`)}\n${lines.join("")}`;
}

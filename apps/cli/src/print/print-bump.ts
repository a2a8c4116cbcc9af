import type { SelectionFlags } from "@trailnote/project";
import { planOptions } from "@trailnote/project";
import { type NextRelease, planNext } from "@trailnote/release";
import type { CommonFlags } from "../terminal/flags.js";
import { inProject } from "../terminal/in-project.js";
import { print, tell } from "../terminal/output.js";
import { styleFor } from "../terminal/style.js";

export function printBump(flags: CommonFlags & SelectionFlags & { explain?: boolean }): Promise<void> {
  return inProject(flags, async (project) => {
    const options = await planOptions(project, flags);
    const { next } = await planNext(project.history, options);
    const asked = next.filter(({ release }) => !flags.package || flags.package.includes(release.package ?? ""));
    const isList = options.select === "all" || asked.length > 1;
    const due = asked.filter(({ release }) => release.version !== null);
    for (const one of due) {
      if (flags.explain) explain(one);
      print(`${isList ? `${one.release.package} ` : ""}${one.release.version}\n`);
    }
    if (due.length > 0) return;
    tell(`Nothing to release: ${isList ? "no commit asks for a new version of any package" : asked[0]?.reason}.`);
    tell("To release anyway, pass --as with a level or a version, or set defaultBump in the configuration.");
  });
}

function explain({ release, previous, reason, causes }: NextRelease): void {
  const style = styleFor("stderr");
  tell(
    `${release.package ? `${release.package} ` : ""}${previous ? `${previous.version} -> ` : ""}${release.version}: ${reason}`,
  );
  for (const { commit, subject, bump, reason: why } of causes) {
    tell(`${subject} (${why})`, `  ${style.bold(bump)} ${style.yellow(commit.slice(0, 7))} `);
  }
}

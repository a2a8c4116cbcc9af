import path from "node:path";
import { legible, someOf, TrailnoteError } from "@trailnote/core";
import type { Project, SelectionFlags } from "@trailnote/project";
import {
  changelogPath,
  configuredChangelogs,
  followLinks,
  keepCopy,
  notesOptions,
  type ProjectPlanOptions,
  readIfPresent,
  writeAtomically,
} from "@trailnote/project";
import type { OptionValues } from "@trailnote/project/internal";
import { type Plan, planChangelog } from "@trailnote/release";
import type { CHANGELOG_OPTIONS } from "../options/command-options.js";
import { type ChangelogChange, changelogChange } from "./changelog-change.js";

/** `--write`, `--check` and `--rebuild` can each take the file's name. */
type Flags = SelectionFlags & OptionValues<typeof CHANGELOG_OPTIONS> & { readonly format?: string | true | undefined };

interface Target {
  readonly package: string | null;
  /** An absolute path. */
  readonly file: string;
}

/** `changelog --write`, `--check` and `--rebuild`. Returns false if `--check` finds a file that is out of date. */
export async function writeChangelogs(project: Project, flags: Flags): Promise<boolean> {
  const { tell, warn } = project;
  const named = namedFile(flags);
  let isCurrent = true;
  const options = await notesOptions(
    project,
    flags,
    named ? [path.resolve(project.cwd, named)] : configuredChangelogs(project.settings),
  );
  const plan = await planChangelog(project.history, options);
  const changes: [string, ChangelogChange][] = [];
  for (const { package: name, file } of targetsOf(project, options, plan, named)) {
    const current = { path: path.relative(project.cwd, file), before: readIfPresent(file) };
    const how = { package: name, releaseBranches: options.releaseBranches, rebuild: flags.rebuild !== undefined };
    changes.push([file, await changelogChange(project, plan, current, how)]);
  }
  if (changes.length === 0) tell("No package has a release yet.");

  for (const [file, change] of changes) {
    const { path: name, before, written, unknown, covered } = change;
    const versions = someOf(written);
    if (flags.rebuild && unknown.length > 0) {
      warn(`${name} has sections with no tag in this history, which stay as they are: ${someOf(unknown)}`);
    }
    if (covered.length > 0) {
      tell(
        `${name} has no section for ${someOf(covered)}. None is added, because the link in a later release's heading covers it.`,
      );
    }
    if (written.length === 0) {
      tell(before === null ? `There is no stable release to write to ${name}.` : `${name} is up to date.`);
    } else if (flags.check) {
      isCurrent = false;
      tell(
        flags.rebuild
          ? `${name} differs from what --rebuild writes.`
          : `${name} lacks ${versions}. Add it with --write.`,
      );
    } else {
      keepDroppedLines(project, change);
      writeAtomically(file, change.after);
      tell(`${flags.rebuild ? "Wrote" : "Added"} ${versions} to ${name}.`);
    }
  }
  return isCurrent;
}

function namedFile({ write, check, rebuild, format = "markdown" }: Flags): string | undefined {
  if (format !== "markdown") {
    const remedy = "Leave out --format, or send the output to a file with >.";
    throw new TrailnoteError(
      "bad-usage",
      `a changelog file is markdown or follows a template, and cannot be ${format}`,
      remedy,
    );
  }
  const names = [...new Set([write, check, rebuild].filter((value) => typeof value === "string"))];
  if (names.length > 1 || names[0] === "") {
    throw new TrailnoteError(
      "bad-usage",
      `"${names.join('" and "')}" is not the name of a single file`,
      "Name exactly one file.",
    );
  }
  return names[0];
}

/** A file that the user names is relative to the current folder or, with several packages, to each package's folder. */
function targetsOf(
  { root, cwd, settings }: Project,
  options: ProjectPlanOptions,
  plan: Plan,
  named?: string,
): Target[] {
  const { select, packages = [] } = options;
  const isSeveral = select === "all" || (select !== undefined && select.length > 1);
  if (named !== undefined && !isSeveral) return [{ package: select?.[0] ?? null, file: path.resolve(cwd, named) }];
  if (root === null) {
    const remedy = "Run this in a clone with a work tree, or name a file after --write.";
    throw new TrailnoteError("no-work-tree", "a bare repository has no changelog file", remedy);
  }

  const released = new Set(plan.releases.filter((release) => release.released).map((release) => release.package));
  const chosen = packages.filter(({ name }) => (select === "all" ? released.has(name) : select?.includes(name)));
  const targets = new Map<string, Target>();
  for (const spec of select === undefined ? [undefined] : chosen) {
    const name = named ?? changelogPath(root, settings, spec);
    if (name === null && isSeveral) continue;
    if (name === null) {
      const remedy = "Name a file after --write, or change the setting.";
      throw new TrailnoteError("no-changelog", 'the "changelog" setting is false', remedy);
    }
    const file = path.resolve(root, named === undefined ? "" : (spec?.path ?? ""), name);
    const real = isSeveral ? followLinks(file) : file;
    const other = targets.get(real);
    if (other) {
      const message = `${other.package} and ${spec?.name} would share ${path.relative(cwd, file)}`;
      throw new TrailnoteError("shared-file", message, "Give each package a changelog of its own.");
    }
    targets.set(real, { package: spec?.name ?? null, file });
  }
  return [...targets.values()];
}

const LINES_SHOWN = 10;

function keepDroppedLines({ history, tell, warn }: Project, { path: name, before, dropped }: ChangelogChange): void {
  if (before === null || dropped.length === 0) return;
  const copy = keepCopy(history.location.gitDir, name, before);
  const count = dropped.length === 1 ? "a line" : `${dropped.length} lines`;
  warn(`the rebuild removes ${count} from ${name}. A copy of the old file is kept in ${copy}`);
  for (const line of dropped.slice(0, LINES_SHOWN)) tell(`  ${legible(line).slice(0, 160)}`);
  if (dropped.length > LINES_SHOWN) tell("  ...");
}

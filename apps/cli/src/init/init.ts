import path from "node:path";
import { stripControls, TrailnoteError } from "@trailnote/core";
import type { CommonFlags } from "../commands/common-flags.js";
import { findConfig } from "../config/find.js";
import type { Config } from "../config/schema.js";
import { readIfPresent } from "../files/read.js";
import { writeAtomically } from "../files/write-atomically.js";
import { type Project, withProject } from "../project.js";
import { print, warn } from "../terminal/output.js";
import { progress } from "../terminal/progress.js";
import { styleFor } from "../terminal/style.js";
import { discoverPackages } from "../workspaces/discover.js";
import { findConventions, sampleHistory } from "./conventions.js";
import type { Discovery } from "./discovery.js";
import { installHook, planHook } from "./hook.js";
import { findTagHabits } from "./tags.js";

export function init(flags: CommonFlags & { hook?: boolean; dryRun?: boolean }): Promise<void> {
  return withProject({ ...flags, config: {}, warn, progress }, async (project) => {
    const { cwd, root, history } = project;
    const hook = flags.hook ? planHook(history) : undefined;
    const file = configFile(project, flags.config);
    const existing = flags.config === undefined ? (await findConfig({ cwd, root })).file : readIfPresent(file) && file;
    const shown = (target: string): string => stripControls(path.relative(cwd, target));
    if (existing && !hook && !flags.dryRun) {
      throw new TrailnoteError(
        "config-exists",
        `${shown(existing)} exists already`,
        "It is unchanged. To see what init would write, pass --dry-run.",
      );
    }

    const discoveries = existing && !flags.dryRun ? [] : await discover(project);
    const config: Config = Object.assign({}, ...discoveries.map((discovery) => discovery.config));
    const text = `${JSON.stringify(config, null, 2)}\n`;
    if (!existing && !flags.dryRun) writeAtomically(file, text);
    if (hook && !hook.isInstalled && !flags.dryRun) installHook(hook.file);

    const style = styleFor("stdout");
    for (const { found, config: own = {} } of discoveries) {
      const settings = Object.entries(own).map(([key, value]) =>
        typeof value === "object" ? key : `${key}: ${JSON.stringify(value)}`,
      );
      print(
        `- ${stripControls(found)}${settings.length > 0 ? ` -> ${style.green(stripControls(settings.join(", ")))}` : ""}\n`,
      );
    }
    if (flags.dryRun) print(`\n${shown(file)} would hold:\n${text}`);
    else print(existing ? `Kept ${shown(existing)}.\n` : `\nWrote ${shown(file)}. To see the notes, run: trailnote\n`);
    if (hook)
      print(`${hook.isInstalled ? "Kept" : flags.dryRun ? "Would install" : "Installed"} ${shown(hook.file)}.\n`);
  });
}

function configFile({ root, cwd }: Project, named: string | undefined): string {
  if (named !== undefined && /\.(?:json|ya?ml)$/.test(named)) return path.resolve(cwd, named);
  if (named === undefined && root !== null) return path.join(root, "trailnote.config.json");
  const cause =
    named === undefined ? "a bare repository has no place for a configuration" : `init cannot write ${named}`;
  throw new TrailnoteError("bad-usage", cause, "Name a .json or .yaml file with --config.");
}

async function discover({ history, files }: Project): Promise<Discovery[]> {
  const { id: tip } = await history.head();
  if (tip === null) return [{ found: "no commits yet, so the defaults apply" }];
  const conventions = findConventions(await sampleHistory(history, tip));
  return [...conventions, ...(await findTagHabits(history, tip, await discoverPackages(files)))];
}

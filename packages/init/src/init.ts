import path from "node:path";
import { type Plan, TrailnoteError } from "@trailnote/core";
import {
  findConfig,
  type Project,
  type ProjectOptions,
  readIfPresent,
  withProject,
  writeAtomically,
} from "@trailnote/project";
import { discover } from "./discover.js";
import { configOf, type Discovery } from "./discovery.js";
import { installHook, planHook } from "./hook.js";
import { preview } from "./preview.js";
import { type ReplayedRelease, recentReleases, replay } from "./replay.js";
import type { Takeover } from "./takeover/takeover.js";
import { type Trial, trialIn } from "./trial.js";

export interface InitOptions extends ProjectOptions {
  readonly config?: string | undefined;
  readonly hook?: boolean | undefined;
  readonly dryRun?: boolean | undefined;
  /** The command that the hook runs if the project has not installed Trailnote. */
  readonly executable: string;
}

/** Paths are from the current folder. */
export interface InitResult {
  readonly discoveries: readonly Discovery[];
  readonly file: string;
  readonly text: string;
  /** What was taken over from the project's current release tool, if it has one. */
  readonly takeover?: Takeover | undefined;
  /** The latest releases, planned again under the new settings, newest first. */
  readonly replayed?: readonly ReplayedRelease[];
  /** The start of the latest release under the new settings. */
  readonly preview: Plan | undefined;
  /** The configuration that was there already, and is kept. */
  readonly existing: string | null;
  readonly hook: { readonly file: string; readonly isInstalled: boolean } | undefined;
}

export function init(flags: InitOptions): Promise<InitResult> {
  return withProject({ ...flags, config: {} }, async (project) => {
    const { cwd, root, history } = project;
    const hook = flags.hook ? planHook(history) : undefined;
    const file = configFile(project, flags.config);
    const existing =
      flags.config === undefined ? (await findConfig({ ...flags, cwd, root })).file : readIfPresent(file) && file;
    const shown = (target: string): string => path.relative(cwd, target);
    if (existing && !hook && !flags.dryRun) {
      throw new TrailnoteError(
        "config-exists",
        `${shown(existing)} already exists`,
        "The file was not changed. To see what init would write, pass --dry-run.",
      );
    }

    const proposal = existing && !flags.dryRun ? NO_PROPOSAL : await propose(project, trialIn(project, flags.builtIns));
    const text = `${JSON.stringify(configOf(proposal.discoveries), null, 2)}\n`;
    if (!existing && !flags.dryRun) writeAtomically(file, text);
    if (hook && !hook.isInstalled && !flags.dryRun) installHook(hook.file, flags.executable);

    return {
      ...proposal,
      file: shown(file),
      text,
      existing: existing && shown(existing),
      hook: hook && { ...hook, file: shown(hook.file) },
    };
  });
}

type Proposal = Pick<InitResult, "discoveries" | "takeover" | "replayed" | "preview">;

const NO_PROPOSAL: Proposal = { discoveries: [], preview: undefined };

/** Works out the settings, and then tries them on the latest releases. */
async function propose(project: Project, trial: Trial): Promise<Proposal> {
  const findings = await discover(project, trial);
  const config = configOf(findings.discoveries);
  const configured = await trial.open(config);
  const releases = await recentReleases(configured);
  return {
    ...findings,
    replayed: await replay(configured, releases),
    preview: await preview(trial, config, releases[0]?.tags.map(({ name }) => name) ?? []),
  };
}

function configFile({ root, cwd }: Project, named: string | undefined): string {
  if (named !== undefined && /\.(?:json|ya?ml)$/.test(named)) return path.resolve(cwd, named);
  if (named === undefined && root !== null) return path.join(root, "trailnote.config.json");
  const cause =
    named === undefined ? "a bare repository has no place for a configuration" : `init cannot write ${named}`;
  throw new TrailnoteError("bad-usage", cause, "Name a .json or .yaml file with --config.");
}

import type { Config } from "@trailnote/built-ins";
import { type Plan, TrailnoteError } from "@trailnote/core";
import { type BuiltIns, findConfig, type Project, planOptions, resolveSettings } from "@trailnote/project";
import { planNotes } from "@trailnote/release";

/** Tries out a configuration that is not written yet. */
export interface Trial {
  /** What is wrong with these settings, if Trailnote would refuse them. */
  problemWith(config: Config): Promise<string | undefined>;
  /** The project under this configuration. It prints nothing. */
  open(config: Config): Promise<Project>;
  /**
   * The notes of a revision. Where `notes` would stop, as it does in a shallow clone, this warns once and gives nothing.
   * With no revision it also gives the warnings that `notes` would, such as those about tags that do not count.
   */
  notes(config: Config, revision?: string): Promise<Plan | undefined>;
}

export function trialIn(project: Project, builtIns: BuiltIns): Trial {
  let hasWarned = false;
  async function problemWith(config: Config): Promise<string | undefined> {
    try {
      await findConfig({ ...project, builtIns, config });
      return undefined;
    } catch (error) {
      if (!(error instanceof TrailnoteError)) throw error;
      const [, ...problems] = error.message.split("\n");
      return problems.map((problem) => problem.trim()).join("; ");
    }
  }
  async function open(config: Config): Promise<Project> {
    const settings = await resolveSettings({ config, file: null }, { builtIns });
    return { ...project, settings, warn() {}, tell() {} };
  }
  async function notes(config: Config, revision?: string): Promise<Plan | undefined> {
    if ((await project.history.head()).id === null) return undefined;
    try {
      const configured = { ...(await open(config)), ...(revision === undefined && { warn: project.warn }) };
      return await planNotes(project.history, await planOptions(configured, { revision }));
    } catch (error) {
      if (!(error instanceof TrailnoteError)) throw error;
      if (!hasWarned) project.warn(`init could not try out the settings: ${error.message}`);
      hasWarned = true;
      return undefined;
    }
  }
  return { problemWith, open, notes };
}

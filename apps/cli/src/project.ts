import { realpathSync } from "node:fs";
import path from "node:path";
import { type History, openHistory } from "@trailnote/history";
import type { CommonFlags } from "./commands/common-flags.js";
import type { PresetName } from "./config/preset-names.js";
import type { Config } from "./config/schema.js";
import { loadSettings, resolveSettings, type Settings } from "./config/settings.js";
import { readIfPresent } from "./files/read.js";
import type { RepositoryFiles } from "./files/repository-files.js";

/** An open repository with its configuration. */
export interface Project {
  readonly history: History;
  /** The work tree; null in a bare repository. */
  readonly root: string | null;
  /** Where the command was run, with links resolved as they are in `root`. */
  readonly cwd: string;
  readonly settings: Settings;
  /** From the work tree or, with none, from HEAD. */
  readonly files: RepositoryFiles;
  warn(message: string): void;
  progress(doing: string, count: number): void;
}

export interface ProjectOptions extends Omit<CommonFlags, "config">, Pick<Project, "warn" | "progress"> {
  /** A file's name, or the configuration itself. */
  readonly config?: string | Config | undefined;
  readonly preset?: PresetName | undefined;
}

/** Opens the project, does the work, and closes it whatever happens. */
export async function withProject<Result>(
  options: ProjectOptions,
  work: (project: Project) => Promise<Result>,
): Promise<Result> {
  const { backend, config, preset, warn, progress } = options;
  const history = await openHistory({
    cwd: options.cwd,
    backend,
    onProgress: (count) => progress("Reading commits", count),
  });
  try {
    const cwd = realpathSync.native(options.cwd);
    const root = history.location.workTree;
    const files = filesOf(history);
    const settings =
      typeof config === "object"
        ? await resolveSettings(config, path.join(cwd, "trailnote.config.js"), preset)
        : await loadSettings({ cwd, config, root, committed: files.read }, preset);
    return await work({ history, root, cwd, settings, files, warn, progress });
  } finally {
    await history.close();
  }
}

function filesOf(history: History): RepositoryFiles {
  const { workTree } = history.location;
  return {
    async read(name) {
      if (workTree !== null) return readIfPresent(path.join(workTree, name));
      const { id } = await history.head();
      return id === null ? null : history.file(id, name);
    },
    async list(enter) {
      const { id } = await history.head();
      return id === null ? [] : history.files(id, enter);
    },
  };
}

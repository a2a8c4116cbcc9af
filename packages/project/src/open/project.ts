import { realpathSync } from "node:fs";
import path from "node:path";
import { type History, openHistory } from "@trailnote/history";
import { type ConfigSearch, findConfig } from "../config/find.js";
import { resolveSettings, type Settings } from "../config/settings.js";
import { readIfPresent } from "../files/read.js";
import type { RepositoryFiles } from "../files/repository-files.js";
import type { OptionValues } from "../options/option.js";
import type { ForgeFlags, REPOSITORY_OPTIONS, SettingFlags } from "../options/shared-options.js";
import type { Reporter } from "./reporter.js";

/** An open repository with its configuration. */
export interface Project extends Reporter {
  readonly history: History;
  /** The root of the work tree, or null in a bare repository. */
  readonly root: string | null;
  /** The folder in which the command was run. As in `root`, symbolic links are resolved. */
  readonly cwd: string;
  readonly settings: Settings;
  readonly forgeFlags: ForgeFlags;
  /** The files of the work tree, or of HEAD in a bare repository. */
  readonly files: RepositoryFiles;
}

export interface ProjectOptions
  extends Reporter,
    SettingFlags,
    ForgeFlags,
    Pick<ConfigSearch, "cwd" | "config" | "builtIns">,
    Required<OptionValues<typeof REPOSITORY_OPTIONS>> {}

/** Opens the project, runs `work`, and closes the project even if `work` throws. */
export async function withProject<Result>(
  options: ProjectOptions,
  work: (project: Project) => Promise<Result>,
): Promise<Result> {
  const { backend, forge, apiUrl, offline, warn, tell, progress } = options;
  const history = await openHistory({
    cwd: options.cwd,
    backend,
    onProgress: (count) => progress("Reading commits", count),
  });
  try {
    const cwd = realpathSync.native(options.cwd);
    const root = history.location.workTree;
    const files = filesOf(history);
    const settings = await resolveSettings(await findConfig({ ...options, cwd, root, committed: files.read }), options);
    return await work({
      history,
      root,
      cwd,
      settings,
      forgeFlags: { forge, apiUrl, offline },
      files,
      warn,
      tell,
      progress,
    });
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

import { TrailnoteError } from "@trailnote/core";
import type { FsClient } from "isomorphic-git";
import { createHistory } from "../create-history.js";
import type { History, RepositoryLocation } from "../history.js";
import { FileRefs } from "../refs/file-refs.js";
import { gitConfig } from "../repository/git-config.js";
import { parseConfig } from "../repository/parse-config.js";
import { repositoryFormat } from "../repository/repository-format.js";
import { BrowserFiles, resolvePath } from "./browser-files.js";
import { browserObjects } from "./browser-objects.js";

export interface BrowserOptions {
  /** Any file system that isomorphic-git accepts. */
  readonly fs: FsClient;
  /** The work tree. Leave it out for a bare repository. */
  readonly dir?: string | undefined;
  /** The git directory. The default is `<dir>/.git`. */
  readonly gitdir?: string | undefined;
  /** Called every few hundred commits. */
  readonly onProgress?: ((commitsRead: number) => void) | undefined;
}

/** Opens a repository through isomorphic-git. The only git configuration that is read is the repository's own file. */
export async function openBrowserHistory({ fs, dir, gitdir, onProgress }: BrowserOptions): Promise<Required<History>> {
  if (!("Buffer" in globalThis)) {
    const remedy = "Set globalThis.Buffer from the `buffer` package first.";
    throw new TrailnoteError("no-buffer", "isomorphic-git needs a global Buffer, and there is none", remedy);
  }
  const files = new BrowserFiles(fs);
  const location = await locate(files, dir, gitdir);
  const { commonDir } = location;
  const settings = parseConfig((await files.text(`${commonDir}/config`)) ?? "", `${commonDir}/config`);
  const config = gitConfig(settings.map((setting) => ({ ...setting, scope: "local" })));
  const { idLength, needsGit } = repositoryFormat(config);
  if (needsGit) {
    const cause = `This repository uses ${needsGit}, which isomorphic-git cannot read`;
    throw new TrailnoteError("needs-git", cause, "Read it with openHistory, on a machine that has git.");
  }
  return createHistory(
    {
      backend: "embedded",
      location,
      config,
      idLength,
      ...(await browserObjects(fs, files, commonDir)),
      refs: new FileRefs(files, location, idLength),
      shallow: (await files.text(`${commonDir}/shallow`)) ?? "",
      grafts: (await files.text(`${commonDir}/info/grafts`)) ?? "",
    },
    {},
    onProgress,
  );
}

async function locate(files: BrowserFiles, dir?: string, gitdir?: string): Promise<RepositoryLocation> {
  const named = gitdir === undefined ? resolvePath(dir ?? ".", ".git") : resolvePath(".", gitdir);
  const isFolder = (await files.stat(named))?.isDirectory();
  const target = isFolder ? undefined : /^gitdir: (.+)/.exec((await files.text(named)) ?? "")?.[1];
  const gitDir = target ? resolvePath(`${named}/..`, target.trimEnd()) : named;
  if (!(await files.stat(`${gitDir}/HEAD`))) {
    const remedy = "Pass the work tree as `dir`, or a bare repository as `gitdir`.";
    throw new TrailnoteError("no-repository", `${gitDir} is not a git repository`, remedy);
  }
  const commonDir = resolvePath(gitDir, (await files.text(`${gitDir}/commondir`))?.trimEnd() ?? ".");
  return { gitDir, commonDir, workTree: dir === undefined ? null : resolvePath(".", dir) };
}

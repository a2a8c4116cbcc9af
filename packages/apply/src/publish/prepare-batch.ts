// Works out what the work tree must hold to publish the releases of one commit, and how it differs from that now.
import type { PublishTarget } from "@trailnote/core";
import { isWithin } from "@trailnote/manifests";
import {
  type FileChange,
  findPackages,
  type Project,
  planOptions,
  type VersionTarget,
  versionChanges,
} from "@trailnote/project";
import { releasedSoFar } from "@trailnote/release";
import { atCommit } from "../merged/at-commit.js";
import { gitRunner } from "../writers/git-runner.js";
import type { Checkout } from "../writers/writer.js";
import type { TemporaryChanges } from "./temporary-changes.js";

export type Publishable = Pick<PublishTarget, "package" | "version" | "tag">;

/** The releases of one commit. */
export interface Batch extends TemporaryChanges {
  readonly targets: readonly PublishTarget[];
  /** The tracked files in the whole repository that differ from the commit. */
  readonly changedFiles: readonly string[];
  /** The project with its files as they will be published. */
  readonly project: Project;
}

export interface BatchOptions {
  /** Null for a release commit that is yet to be made on HEAD. */
  readonly commit: string | null;
  /** What that release commit will change. */
  readonly releaseChanges?: readonly FileChange[] | undefined;
  /** True if the commit may be checked out in place of HEAD. */
  readonly mayCheckOut: boolean;
  readonly isSnapshot?: boolean | undefined;
}

/** Null in a bare repository. */
export function checkoutOf({ history, warn, tell }: Project): Checkout | null {
  const { workTree, gitDir, commonDir } = history.location;
  return workTree === null ? null : { workTree, gitDir, commonDir, warn, tell, read: (reading) => reading(history) };
}

export async function prepareBatch(
  opened: Project,
  releases: readonly Publishable[],
  { commit, releaseChanges = [], mayCheckOut, isSnapshot = false }: BatchOptions,
): Promise<Batch> {
  const { settings, history, root } = opened;
  const head = await history.resolve("HEAD");
  const hasHooks = settings.plugins.some(({ publish }) => publish);
  const usesFiles = hasHooks || Boolean(settings.publish?.assets?.length);
  const checkOut = usesFiles && mayCheckOut && root !== null && commit !== null && commit !== head ? commit : undefined;
  const project = checkOut === undefined ? opened : afterCheckout(opened, head, checkOut);

  const packages = releases.some((release) => release.package !== null) ? await findPackages(project) : [];
  const folders = releases.map((release) => packages.find(({ name }) => name === release.package)?.path ?? "");
  const compared = checkOut === undefined ? (commit ?? head) : head;
  const status = usesFiles ? await workTreeStatus(opened, compared, folders) : { changed: [], untracked: [] };
  const targets = releases.map(({ package: name, version, tag }, at): PublishTarget => {
    const folder = folders[at] ?? "";
    const inFolder = (files: readonly string[]): string[] => files.filter((file) => isWithin(file, folder));
    const [changedFiles, untrackedFiles] = [inFolder(status.changed), inFolder(status.untracked)];
    return { package: name, version, tag, folder, commit, changedFiles, untrackedFiles };
  });

  const writesVersions = hasHooks && root !== null && (isSnapshot || settings.releaseCommit === false);
  const files = writesVersions ? await temporaryVersions(project, releases, commit ?? head, isSnapshot) : [];
  return {
    targets,
    changedFiles: status.changed,
    checkOut,
    files,
    project: withChanges(project, [...releaseChanges, ...files]),
  };
}

/** A checkout leaves untracked files, such as a build's output, where they are. */
function afterCheckout(project: Project, head: string, commit: string): Project {
  const [before, after] = [atCommit(project, head).files, atCommit(project, commit).files];
  async function read(name: string): Promise<Uint8Array | null> {
    const committed = await after.read(name);
    return committed ?? ((await before.read(name)) === null ? project.files.read(name) : null);
  }
  return { ...project, files: { list: after.list, read } };
}

function withChanges(project: Project, changes: readonly FileChange[]): Project {
  const changed = new Map(changes.map(({ path, after }) => [path, after]));
  const read = async (name: string): Promise<Uint8Array | null> =>
    changed.has(name) ? (changed.get(name) ?? null) : project.files.read(name);
  return { ...project, files: { list: project.files.list, read } };
}

/** The tracked files that differ from a commit, and the untracked ones. Without git, a folder stands for its files. */
async function workTreeStatus(
  project: Project,
  commit: string,
  folders: readonly string[],
): Promise<{ changed: string[]; untracked: string[] }> {
  const checkout = checkoutOf(project);
  const named = folders.map((folder) => folder || ".");
  if (!checkout) return { changed: named, untracked: [] };

  const git = await gitRunner(checkout);
  if (git) {
    const list = async (...args: string[]): Promise<string[]> => (await git.ask(args)).split("\0").slice(0, -1);
    const diff = ["diff", "--name-only", "-z", "--no-renames", "--no-relative", "--ignore-submodules=untracked"];
    return {
      changed: await list("-c", "diff.autoRefreshIndex=true", ...diff, commit, "--"),
      untracked: await list("ls-files", "-z", "--others", "--exclude-standard"),
    };
  }
  const { history } = project;
  const compare = history.compareScopes(folders.map((folder) => ({ paths: [folder] })));
  const differs = await compare(await history.commit(await history.resolve("HEAD")), commit);
  const writer = await (await import("../writers/embedded-writer.js")).embeddedWriter(checkout);
  return { changed: [...named.filter((_, at) => differs[at]), ...(await writer.uncommitted())], untracked: [] };
}

/** The changes that put the releases' versions into the manifests, lock files and version files. */
async function temporaryVersions(
  project: Project,
  releases: readonly Publishable[],
  commit: string,
  isSnapshot: boolean,
): Promise<FileChange[]> {
  const { settings, history } = project;
  const workspaces = releases.some((release) => release.package !== null);
  const options = await planOptions(project, { workspaces, revision: commit });
  const tagged = new Map<string | null, string | undefined>();
  for (const { spec, tags, previous, commits } of await releasedSoFar(history, { ...options, warn: undefined })) {
    const recent = new Set([commit, ...commits.map(({ id }) => id)]);
    tagged.set(spec?.name ?? null, tags.findLast((tag) => recent.has(tag.commit))?.version ?? previous ?? undefined);
  }

  const targets = (workspaces ? (options.packages ?? []) : [undefined]).map((spec): VersionTarget => {
    const name = spec?.name ?? null;
    const own = releases.find((release) => release.package === name)?.version;
    // Without release commits, a sibling's manifest holds a placeholder, which must not end up in a range.
    const sibling = settings.releaseCommit === false ? tagged.get(name) : undefined;
    const { versionFiles } = spec ? (settings.packages?.[spec.name] ?? {}) : settings;
    return {
      folder: spec?.path ?? "",
      version: own ?? sibling ?? null,
      previous: tagged.get(name),
      versionFiles,
      ecosystems: spec?.ecosystems,
      isPinned: isSnapshot && own !== undefined,
    };
  });
  // The warnings ask the user to update and commit other files, which makes no sense for changes that are undone.
  return versionChanges(project, targets, () => undefined);
}

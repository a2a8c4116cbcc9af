import { type Commit, messageOf, type TrailnoteError } from "@trailnote/core";
import { brokenRef } from "./damage.js";
import type { History, Range, Ref, ScopeComparer } from "./history.js";
import { isId } from "./objects/hex.js";
import { ObjectReader } from "./objects/object-reader.js";
import { changedFiles } from "./paths/changed-files.js";
import { TreeReader } from "./paths/tree-reader.js";
import { findRef } from "./refs/ref-names.js";
import type { Environment } from "./repository/locate-repository.js";
import { remoteUrl } from "./repository/remote-url.js";
import { abbreviator } from "./revisions/abbreviator.js";
import { RevisionReader } from "./revisions/revision-reader.js";
import type { Store, StoredRef } from "./store.js";
import { CommitReader } from "./walk/commit-reader.js";
import { walkRange } from "./walk/walk-range.js";

/** Builds a complete `History` on top of a backend's `Store`. */
export async function createHistory(
  store: Store,
  env: Environment,
  onProgress?: (commitsRead: number) => void,
): Promise<Required<History>> {
  const { backend, location, config, refs } = store;
  const shallow = new Set(idLines(store.shallow, store.idLength).map(([id]) => id));
  const grafts = new Map(idLines(store.grafts, store.idLength).map(([id, ...parents]) => [id, parents]));
  for (const id of shallow) grafts.set(id, []);

  const replaced = await replacements(store, env);
  const objects = new ObjectReader(store, replaced);
  const shortcuts = grafts.size + replaced.size === 0 ? store.shortcuts : undefined;
  const commits = new CommitReader(objects, grafts, shortcuts, onProgress);
  const trees = new TreeReader(objects);
  const changes = changedFiles(commits, trees);
  const commit = async (id: string): Promise<Commit> => (await commits.node(id)).commit;

  const range = async (wanted: Range): Promise<Commit[]> => {
    const tips = [...wanted.include, ...(wanted.exclude ?? [])].filter(
      (id) => isId(id, store.idLength) && !objects.unwritten.has(id),
    );
    const stop = store.objects.readAhead?.(tips, (id) => commits.known(id)?.commit !== undefined);
    return walkRange(commits, wanted).finally(stop);
  };
  const revisions = new RevisionReader(store, objects, commits, range);

  /** The blobs of all the git notes. A partial clone fetches them together. */
  const noteBlobs = new Set<string>();

  const withPeeled = async ({ name, id }: StoredRef): Promise<Ref> => {
    try {
      return { name, id, peeled: (await objects.peel(id)).id };
    } catch (error) {
      const { code } = error as TrailnoteError;
      // Only a blob can be this large, and a tag of a blob should not prevent listing the refs.
      if (code === "object-too-large") return { name, id, peeled: id };
      throw code === "missing-object" ? brokenRef(name, messageOf(error).replace("Object", "object")) : error;
    }
  };

  return {
    backend,
    location,
    config,
    shallow,
    async head(symbolicRef = "HEAD") {
      const { name, id } = await refs.resolve(symbolicRef);
      return { ref: name === symbolicRef ? null : name, id };
    },
    async refs(prefix = "refs/") {
      const stored = await refs.list(prefix || "refs/");
      const listed: Ref[] = [];
      for (const ref of stored) listed.push(ref.peeled ? (ref as Ref) : await withPeeled(ref));
      return listed.sort((a, b) => (a.name < b.name ? -1 : 1));
    },
    async reflog(name) {
      const ref = await findRef(refs, name);
      return ref ? refs.reflog(ref.name) : [];
    },
    resolve: (revision) => revisions.resolve(revision),
    resolveObject: (revision) => revisions.resolveObject(revision),
    find: (revision) => revisions.find(revision),
    resolveRange: (expressions) => revisions.resolveRange(expressions),
    abbreviate: abbreviator(store),

    async object(id) {
      const { type, bytes } = await objects.read(id, async () => (noteBlobs.has(id) ? noteBlobs : []));
      // Return a copy, because the bytes may be shared with a cache.
      return { type, bytes: new Uint8Array(bytes) };
    },
    commit,
    commitOrNull: async (id) => (await commits.nodeIfCommit(id))?.commit ?? null,
    tag: (id) => objects.tag(id),
    async file(id, path) {
      const bytes = await trees.file((await commit(id)).tree, path);
      return bytes && new Uint8Array(bytes);
    },
    files: async (id, enter) => [...(await trees.files((await commit(id)).tree, enter)).keys()],
    async notes(name = env.GIT_NOTES_REF ?? config.get("core.notesRef") ?? "commits") {
      const ref = await findRef(refs, name.startsWith("refs/") ? name : `refs/notes/${name.replace(/^notes\//, "")}`);
      if (!ref) return new Map();
      // A note's path is its commit's id. Git splits the id into folders once there are many notes.
      const files = await trees.files((await commit(ref.id)).tree);
      const notes = [...files].map(([path, blob]) => [path.replaceAll("/", ""), blob] as const);
      for (const blob of files.values()) noteBlobs.add(blob);
      return new Map(notes.filter(([id]) => isId(id, store.idLength)));
    },

    range,
    async changedPaths(child) {
      const paths: string[] = [];
      await changes(child, child.parents[0] ?? null, (path) => paths.push(path));
      return paths;
    },
    async formerFolder(child, parent, { folder, name, likely }) {
      const { tree } = await commit(parent);
      for (const path of likely) if (await trees.folder(tree, path)) return path;
      const countFiles = async (path: string) => (await trees.files((await trees.folder(tree, path)) as string)).size;
      const { movedFrom } = await import("./paths/moved-from.js");
      return movedFrom({ objects, changes, countFiles }, child, parent, { folder, name });
    },
    simulateMerge: async (merge) =>
      (await import("./simulate-merge.js")).simulateMerge({ objects, commit, range }, merge),
    compareScopes(scopes) {
      // Loaded on first use: most runs filter no paths.
      let comparer: Promise<ScopeComparer> | undefined;
      return async (child, parent) => {
        comparer ??= import("./paths/scope-comparer.js").then((loaded) =>
          loaded.scopeComparer(commits, trees, scopes, shortcuts),
        );
        return (await comparer)(child, parent);
      };
    },
    remoteUrl: async (name) => remoteUrl(config, (await refs.resolve("HEAD")).name, name),
    close: async () => store.objects.close?.(),
  };
}

/** Parses the lines of ids in the `shallow` and `grafts` files. Like git, it skips comments and malformed lines. */
function idLines(text: string, idLength: number): [string, ...string[]][] {
  const lines = text
    .toLowerCase()
    .split("\n")
    .map((line) => line.trim().split(/\s+/) as [string, ...string[]]);
  return lines.filter((ids) => ids.every((id) => isId(id, idLength)));
}

async function replacements({ config, refs }: Store, env: Environment): Promise<Map<string, string>> {
  if (env.GIT_NO_REPLACE_OBJECTS !== undefined || config.getBoolean("core.useReplaceRefs") === false) return new Map();
  const base = env.GIT_REPLACE_REF_BASE ?? "refs/replace/";
  return new Map((await refs.list(base)).map(({ name, id }) => [name.slice(name.lastIndexOf("/") + 1), id]));
}

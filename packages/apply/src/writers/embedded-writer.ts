import fs from "node:fs";
import path from "node:path";
import { TrailnoteError } from "@trailnote/core";
import type { GitConfig, History } from "@trailnote/history";
import type { FileChange } from "@trailnote/project";
import { writeAtomically } from "@trailnote/project";
import { isIgnored, updateIndex, writeBlob, writeCommit, writeTag, writeTree } from "isomorphic-git";
import { logMove, refFile, withGitLock } from "./embedded-refs.js";
import { blobId, convertsLineEnds, uncommittedFiles, withLineFeeds } from "./embedded-status.js";
import { type TreeFile, treeFiles, treeWith } from "./embedded-trees.js";
import { needsGit, noIdentity } from "./obstacles.js";
import { type Stamp, stampNow } from "./stamp.js";
import type { Checkout, Writer } from "./writer.js";

/**
 * isomorphic-git writes files in place. A full disk would leave a partial object, which it would then never rewrite.
 */
const atomicFs = {
  promises: { ...fs.promises, writeFile: async (file: string, bytes: Uint8Array) => writeAtomically(file, bytes) },
};
const HOOKS = ["pre-commit", "prepare-commit-msg", "commit-msg", "post-commit"];

/** Writes through isomorphic-git, for a machine on which git is not installed. */
export function embeddedWriter(checkout: Checkout): Writer {
  const objects = { fs: atomicFs, gitdir: checkout.commonDir };
  const ownFiles = { fs: atomicFs, dir: checkout.workTree, gitdir: checkout.gitDir };

  const setRef = (ref: string, from: string | null, to: string | null, reason: string): Promise<void> => {
    const file = refFile(checkout, ref);
    return withGitLock(file, () =>
      checkout.read(async (history) => {
        const current = ref === "HEAD" ? await history.head() : (await history.refs()).find(({ name }) => name === ref);
        if ((current?.id ?? null) !== from) {
          throw new TrailnoteError("ref-moved", `something else changed ${ref} meanwhile`, "Run the release again.");
        }
        if (to === null) return fs.rmSync(file);
        writeAtomically(file, `${to}\n`);
        if (from === null) return;
        const stamp = stampNow(false);
        const { name, email } = person(history.config, "committer", stamp);
        logMove(checkout, ref, `${from} ${to} ${name} <${email}> ${stamp.timestamp} ${stamp.zone}\t${reason}`);
      }),
    );
  };

  const resetIndex = (paths: readonly string[]): Promise<void> =>
    withGitLock(path.join(checkout.gitDir, "index"), async () => {
      const committed = await checkout.read(async (history) => (await headOf(history)).files);
      for (const filepath of paths) {
        const file = committed.get(filepath);
        await updateIndex({
          ...ownFiles,
          filepath,
          ...(file ? { ...file, add: true } : { remove: true, force: true }),
        });
      }
    });

  return {
    check: (stamp) =>
      checkout.read(async ({ config }) => {
        for (const role of ["author", "committer"] as const) person(config, role, stamp);
        const setting = ["commit.gpgsign", "tag.gpgsign", "tag.forcesignannotated"].find((one) =>
          config.getBoolean(one),
        );
        if (stamp.sign || setting) throw needsGit(`${setting ?? "--sign"} asks for a signature`);
        const hooks = path.resolve(
          checkout.workTree,
          config.get("core.hookspath") ?? path.join(checkout.commonDir, "hooks"),
        );
        const skipped = HOOKS.filter((hook) => fs.existsSync(path.join(hooks, hook)));
        if (skipped.length > 0) checkout.warn(`with no git executable, these hooks do not run: ${skipped.join(", ")}`);
      }),

    async committer(stamp) {
      const { name, email } = await checkout.read(async ({ config }) => person(config, "committer", stamp));
      return `${name} <${email}>`;
    },

    uncommitted: () => checkout.read((history) => uncommittedFiles(checkout, history)),
    async ignored(paths) {
      const answers = await Promise.all(
        paths.map((filepath) => isIgnored({ ...ownFiles, gitdir: checkout.commonDir, filepath })),
      );
      return paths.filter((_, at) => answers[at]);
    },

    async commit(changes, message, stamp) {
      await checkout.read(async (history) => {
        const head = await headOf(history);
        const files: [string, TreeFile | null][] = [];
        for (const change of changes) {
          if (change.isDeleted) {
            files.push([change.path, null]);
            continue;
          }
          const old = head.files.get(change.path);
          const blob = await asStored(history, change, old);
          files.push([change.path, { mode: old?.mode ?? 0o100644, oid: await writeBlob({ ...objects, blob }) }]);
        }
        const tree = await treeWith(history, head.tree, files, (entries) => {
          const refused = entries.find((entry) => entry.path.includes("\\"));
          if (refused) throw needsGit(`only git can write the file name ${refused.path}`);
          return writeTree({ ...objects, tree: entries });
        });
        const [author, committer] = [
          person(history.config, "author", stamp),
          person(history.config, "committer", stamp),
        ];
        const id = await writeCommit({ ...objects, commit: { tree, parent: [head.id], author, committer, message } });
        await setRef(head.ref, head.id, id, `commit: ${message.split("\n")[0]}`);
      });
      await resetIndex(changes.map((change) => change.path));
    },

    async tag(name, object, message, stamp) {
      const tagger = await checkout.read(async ({ config }) => person(config, "committer", stamp));
      const tag = { object, type: "commit" as const, tag: name, tagger, message: message.trimEnd() };
      await setRef(`refs/tags/${name}`, null, await writeTag({ ...objects, tag }), "");
    },

    moveRef: (ref, from, to) => setRef(ref, from, to, "trailnote: undo release"),
    resetIndex,
  };
}

async function headOf(history: History) {
  const { id, tree } = await history.commit(await history.resolve("HEAD"));
  return { id, tree, ref: (await history.head()).ref ?? "HEAD", files: await treeFiles(history, tree) };
}

/**
 * Returns the bytes that git would store for a file. The file was unmodified before the release, so its committed form
 * shows how git converts it, and .gitattributes does not need to be read.
 */
async function asStored(history: History, { path, before, after }: FileChange, old?: TreeFile): Promise<Uint8Array> {
  if (!old || !before) return convertsLineEnds(history) && !after.includes(0) ? withLineFeeds(after) : after;
  if ((await blobId(before)) === old.oid) return after;
  if ((await blobId(withLineFeeds(before))) === old.oid) return withLineFeeds(after);
  throw needsGit(`git stores ${path} through a filter`);
}

function person(config: GitConfig, role: "author" | "committer", { timestamp, zone }: Stamp) {
  const part = (key: "name" | "email"): string =>
    (process.env[`GIT_${role}_${key}`.toUpperCase()] ?? config.get(`${role}.${key}`) ?? config.get(`user.${key}`) ?? "")
      .replace(/[<>\n]/g, "")
      .trim();
  const [name, email] = [part("name"), part("email") || process.env.EMAIL];
  if (!name || !email) throw noIdentity();
  const minutes = Number(zone.slice(1, 3)) * 60 + Number(zone.slice(3));
  // isomorphic-git counts minutes west, as `Date` does, and writes a negative zero as `-0000`.
  return { name, email, timestamp, timezoneOffset: zone.startsWith("-") ? minutes : 0 - minutes };
}

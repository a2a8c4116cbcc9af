import { decodeLossless, TrailnoteError } from "@trailnote/core";
import type { ForgeFlags, Project } from "@trailnote/project";
import { interruptible } from "../transaction/interruption.js";
import type { GitRunner } from "../writers/git-runner.js";
import { needsGit } from "../writers/obstacles.js";
import { pushRemote } from "./push-remote.js";
import { type PushToken, pushToken } from "./push-token.js";

export interface RemoteRef {
  readonly id: string;
  /** For an annotated tag, the commit that it points to. Otherwise the same as `id`. */
  readonly peeled: string;
}

/** The remote's refs, keyed by full name. */
export type RemoteRefs = ReadonlyMap<string, RemoteRef>;

export interface RefUpdate {
  readonly ref: string;
  /** The new value, or null to delete the ref. */
  readonly to: string | null;
  /**
   * The value that the ref must currently have, or null if it must not exist. If this is set, the update need not be a
   * fast-forward.
   */
  readonly from?: string | null;
}

/** The repository that git would push to. */
export interface Remote {
  readonly name: string;
  readonly git: GitRunner;
  /** Lists the remote's current branches and tags. */
  refs(): Promise<RemoteRefs>;
  /** Fetches. The only local refs that change are those that a refspec names after its colon. */
  fetch(refspecs: readonly string[]): Promise<void>;
  /** Pushes atomically: either all the updates succeed, or none does. */
  push(updates: readonly RefUpdate[]): Promise<void>;
  /** Whether the remote's branch contained this commit at the time that `refs` were listed. */
  holds(refs: RemoteRefs, ref: string, commit: string): Promise<boolean>;
}

const REFUSED_REF = /^!\t[^\t]*:([^\t]+)\t(.*)$/gm;
const REMEDY = "Check the remote's address and your permission to push to it, then run the command again.";

export async function openRemote(
  project: Project,
  git: GitRunner | null,
  branch: string | null,
  flags: ForgeFlags = {},
): Promise<Remote> {
  if (!git) throw needsGit("only git can push");
  const name = pushRemote(project.history.config, branch);
  if (name === undefined) {
    throw new TrailnoteError("no-remote", "this repository has no remote", "Add one: git remote add origin <url>");
  }
  const urlOf = async (...which: string[]): Promise<string> =>
    (await git.ask(["remote", "get-url", ...which, "--", name])).trim();
  const url = await urlOf("--push");
  // Read from the repository that is pushed to. With `pushurl`, it can differ from the one that is fetched from.
  const source = url === (await urlOf()) ? name : url;
  const token = await pushToken(project, flags, git.env, url);
  let used: PushToken | undefined;

  /**
   * Git's own credentials are tried before the forge's token, because they may be the only ones that a protected branch
   * accepts.
   */
  const runWithRemote = async (args: readonly string[]): Promise<string> => {
    const env = used?.env ?? (token && { GIT_TERMINAL_PROMPT: "0" });
    const done = await interruptible((signal) => git.run(args, { env, signal }));
    const output = decodeLossless(done.stdout);
    if (done.status === 0) return output;
    const refused = Array.from(output.matchAll(REFUSED_REF), ([, ref, why]) => `${ref} ${why}`);
    if (token && !used && done.status === 128) {
      used = token;
      return runWithRemote(args);
    }
    const details = [...refused, ...done.stderr.trim().split("\n")].filter(
      (line) => line.trim() && !line.startsWith("hint:"),
    );
    const message = `git ${args[0]} failed for ${name}:\n${details.map((line) => `  ${line.trimEnd()}`).join("\n")}`;
    throw new TrailnoteError(
      args[0] === "push" ? "push-failed" : "remote-failed",
      token?.redact(message) ?? message,
      REMEDY,
    );
  };

  const fetch: Remote["fetch"] = async (refspecs) => {
    const flags = [
      "--quiet",
      "--no-tags",
      "--no-prune",
      "--refmap=",
      "--no-write-fetch-head",
      "--no-recurse-submodules",
    ];
    if (refspecs.length > 0) await runWithRemote(["fetch", ...flags, "--", source, ...refspecs]);
  };

  return {
    name,
    git,
    fetch,
    async refs() {
      const refs = new Map<string, RemoteRef>();
      const listing = await runWithRemote(["ls-remote", "--heads", "--tags", "--", source]);
      for (const [, id = "", ref = ""] of listing.matchAll(/^(\w+)\t([^^\n]+)/gm)) {
        refs.set(ref, { id: refs.get(ref)?.id ?? id, peeled: id });
      }
      return refs;
    },
    async push(updates) {
      const leases = updates.flatMap(({ ref, from }) =>
        from === undefined ? [] : `--force-with-lease=${ref}:${from ?? ""}`,
      );
      const refspecs = updates.map(({ ref, to }) => `${to ?? ""}:${ref}`);
      // Not every server supports `--atomic`, and a single ref does not need it.
      const atomic = updates.length > 1 ? ["--atomic"] : [];
      await runWithRemote(["push", "--porcelain", ...atomic, "--no-follow-tags", ...leases, "--", name, ...refspecs]);
    },
    async holds(refs, ref, commit) {
      const tip = refs.get(ref)?.id;
      if (tip === undefined || tip === commit) return tip === commit;
      if (!(await git.succeeds("cat-file", "-e", tip))) await fetch([ref]);
      return git.succeeds("merge-base", "--is-ancestor", commit, tip);
    },
  };
}

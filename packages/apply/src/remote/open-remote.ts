import { decodeLossless, TrailnoteError } from "@trailnote/core";
import type { ForgeFlags, Project } from "@trailnote/project";
import { interruptible } from "../transaction/interruption.js";
import type { GitRunner } from "../writers/git-runner.js";
import { needsGit } from "../writers/obstacles.js";
import { pushRemote } from "./push-remote.js";
import { type PushToken, pushToken } from "./push-token.js";

export interface RemoteRef {
  readonly id: string;
  /** The commit of an annotated tag; else `id`. */
  readonly peeled: string;
}

/** By full name. */
export type RemoteRefs = ReadonlyMap<string, RemoteRef>;

export interface RefUpdate {
  readonly ref: string;
  /** Null deletes it. */
  readonly to: string | null;
  /** Where it must stand, or null if it must not exist. Given this, the update need not be a fast-forward. */
  readonly from?: string | null;
}

/** The repository that git would push to. */
export interface Remote {
  readonly name: string;
  readonly git: GitRunner;
  /** Its branches and tags, as they are now. */
  refs(): Promise<RemoteRefs>;
  /** Moves no ref here but those that a refspec names after its colon. */
  fetch(refspecs: readonly string[]): Promise<void>;
  /** All of the updates, or none. */
  push(updates: readonly RefUpdate[]): Promise<void>;
  /** Whether the branch had this commit when `refs` were listed. */
  holds(refs: RemoteRefs, ref: string, commit: string): Promise<boolean>;
}

const REFUSED_REF = /^!\t[^\t]*:([^\t]+)\t(.*)$/gm;
const REMEDY = "Check the remote's address and your right to push there, then run the command again.";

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
  // What counts is the repository that is pushed to, which `pushurl` may set apart from the one that is fetched.
  const source = url === (await urlOf()) ? name : url;
  const token = await pushToken(project, flags, git.env, url);
  let used: PushToken | undefined;

  /** Git's own credentials come first, since they may be the ones that a protected branch lets through. */
  const talk = async (args: readonly string[]): Promise<string> => {
    const env = used?.env ?? (token && { GIT_TERMINAL_PROMPT: "0" });
    const done = await interruptible((signal) => git.run(args, { env, signal }));
    const output = decodeLossless(done.stdout);
    if (done.status === 0) return output;
    const refused = Array.from(output.matchAll(REFUSED_REF), ([, ref, why]) => `${ref} ${why}`);
    if (token && !used && done.status === 128) {
      used = token;
      return talk(args);
    }
    const said = [...refused, ...done.stderr.trim().split("\n")].filter(
      (line) => line.trim() && !line.startsWith("hint:"),
    );
    const message = `git ${args[0]} failed for ${name}:\n${said.map((line) => `  ${line.trimEnd()}`).join("\n")}`;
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
    if (refspecs.length > 0) await talk(["fetch", ...flags, "--", source, ...refspecs]);
  };

  return {
    name,
    git,
    fetch,
    async refs() {
      const refs = new Map<string, RemoteRef>();
      const listing = await talk(["ls-remote", "--heads", "--tags", "--", source]);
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
      // Not every server can do it, and one ref does not need it.
      const atomic = updates.length > 1 ? ["--atomic"] : [];
      await talk(["push", "--porcelain", ...atomic, "--no-follow-tags", ...leases, "--", name, ...refspecs]);
    },
    async holds(refs, ref, commit) {
      const tip = refs.get(ref)?.id;
      if (tip === undefined || tip === commit) return tip === commit;
      if (!(await git.succeeds("cat-file", "-e", tip))) await fetch([ref]);
      return git.succeeds("merge-base", "--is-ancestor", commit, tip);
    },
  };
}

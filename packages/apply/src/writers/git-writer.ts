import { spawn } from "node:child_process";
import { rmSync } from "node:fs";
import { decodeLossless, encodeLossless, messageOf, TrailnoteError } from "@trailnote/core";
import { dated, GIT_FAILURE_REMEDY, type GitRunner } from "./git-runner.js";
import { gitLocks, noIdentity } from "./obstacles.js";
import type { Stamp } from "./stamp.js";
import { writeTagObjects } from "./tag-objects.js";
import type { Checkout, Writer } from "./writer.js";

/**
 * Is called for each git process that may run for a long time, and returns a function to call when that process ends.
 */
export type ChildWatcher = (child: { pid: number; kill(signal: NodeJS.Signals): void }) => () => void;

/**
 * Creating tags in one batch takes three git processes. That saves time only if there are at least this many tags.
 */
const MANY_TAGS = 4;
const SIGNATURE = /^-----BEGIN (?:PGP SIGNATURE|SSH SIGNATURE|SIGNED MESSAGE)-----$/m;

/** Writes through the user's git, so that hooks, filters and signing apply. */
export function gitWriter(checkout: Checkout, git: GitRunner, watch: ChildWatcher): Writer {
  const { env, succeeds } = git;
  const ask = (...args: string[]): Promise<string> => git.ask(args);
  const change = (args: string[], input = "", extra: NodeJS.ProcessEnv = {}): Promise<void> =>
    runVisibly(args, { checkout, env: { ...env, ...extra }, input, watch });
  const changeFiles = async (args: string[], paths: readonly string[]): Promise<void> => {
    if (paths.length === 0) return;
    const input = paths.map((path) => `:(literal)${path}\0`).join("");
    await change([...args, "--pathspec-from-file=-", "--pathspec-file-nul"], input);
  };
  const mustBeSigned = ({ sign }: Stamp): Promise<boolean> =>
    checkout.read(async ({ config }) =>
      Boolean(sign || config.getBoolean("tag.gpgsign") || config.getBoolean("tag.forcesignannotated")),
    );

  return {
    async check() {
      for (const who of ["GIT_AUTHOR_IDENT", "GIT_COMMITTER_IDENT"])
        if (!(await succeeds("var", who))) throw noIdentity();
    },

    async committer() {
      if (!(await succeeds("var", "GIT_COMMITTER_IDENT"))) throw noIdentity();
      return (await ask("var", "GIT_COMMITTER_IDENT")).replace(/>[^>]*$/, ">");
    },

    async uncommitted() {
      const flags = ["--porcelain", "-z", "--untracked-files=no", "--ignore-submodules=untracked", "--no-renames"];
      return (await ask("status", ...flags))
        .split("\0")
        .slice(0, -1)
        .map((line) => line.slice(3));
    },

    async ignored(paths) {
      if (paths.length === 0) return [];
      const input = encodeLossless(paths.map((path) => `./${path}\0`).join(""));
      const { status, stdout } = await git.run(["check-ignore", "-z", "--stdin"], { input });
      // If git rejects one path, such as one in a submodule, check the paths separately so that the others still get an
      // answer.
      if (status !== 0 && status !== 1 && paths.length > 1)
        return (await Promise.all(paths.map((path) => this.ignored([path])))).flat();
      const listed = new Set(decodeLossless(stdout).split("\0"));
      return paths.filter((path) => listed.has(`./${path}`));
    },

    async commit(changes, message, stamp) {
      const paths = changes.map(({ path }) => path);
      const listed = paths.length === 0 ? "" : await ask("ls-files", "-v", "-z", "--", ...paths);
      const hidden = listed.split("\0").find((line) => /^[a-zS] /.test(line));
      if (hidden) {
        const remedy = "Clear that flag with `git update-index --no-assume-unchanged` or `--no-skip-worktree`.";
        throw new TrailnoteError("hidden-file", `git is configured to ignore changes to ${hidden.slice(2)}`, remedy);
      }
      await changeFiles(["add", "--force"], paths);
      const flags = ["--quiet", "--allow-empty", "--cleanup=whitespace", ...(stamp.sign ? ["--gpg-sign"] : [])];
      await change(["commit", ...flags, "--file=-"], message, dated(stamp));
    },

    async tag(name, commit, message, stamp) {
      // By default, git would treat each `###` line as a comment. `--annotate` is omitted because it would override
      // tag.forceSignAnnotated.
      const flags = ["--cleanup=verbatim", ...(stamp.sign ? ["--sign"] : [])];
      await change(["tag", ...flags, "--file=-", "--", name, commit], message, dated(stamp));
      // Some versions of git, 2.39 among them, report success and write an unsigned tag when ssh-keygen fails.
      if ((await mustBeSigned(stamp)) && !SIGNATURE.test(await ask("cat-file", "tag", `refs/tags/${name}`))) {
        throw new TrailnoteError("git-failed", `git could not sign the tag ${name}`, "Check user.signingKey.");
      }
    },

    async tagAll(tags, commit, stamp) {
      if (tags.length < MANY_TAGS || (await mustBeSigned(stamp))) return false;
      const ids = await writeTagObjects(git, tags, commit, stamp);
      await change(
        ["update-ref", "--stdin"],
        tags.map(({ tag }, at) => `create refs/tags/${tag} ${ids[at]}\n`).join(""),
      );
      return true;
    },

    moveRef: (ref, from, to) =>
      change(["update-ref", "-m", "trailnote: undo release", ...(to === null ? ["-d", ref] : [ref, to]), from]),
    resetIndex: (paths) => changeFiles(["reset", "--quiet"], paths),
    checkOut: (paths) => change(["checkout-index", "--force", "-u", "-z", "--stdin"], `${paths.join("\0")}\0`),
  };
}

interface Run {
  readonly checkout: Checkout;
  readonly env: NodeJS.ProcessEnv;
  readonly input: string;
  readonly watch: ChildWatcher;
}

/** Unlike `runGit`, this shows what hooks print as they print it, and can be stopped. */
async function runVisibly(args: readonly string[], { checkout, env, input, watch }: Run): Promise<void> {
  const locksBefore = gitLocks(checkout);
  const child = spawn("git", args, { cwd: checkout.workTree, env, windowsHide: true });
  const ended = child.pid === undefined ? undefined : watch({ pid: child.pid, kill: (signal) => child.kill(signal) });
  const streams = [child.stdout, child.stderr];
  for (const stream of streams) relay(stream, checkout);
  // Git may exit without reading its input. Its exit status then reports the reason.
  child.stdin.on("error", () => {}).end(encodeLossless(input));

  const failure = await new Promise<string | null>((resolve) => {
    child.on("error", (error) => resolve(`could not run: ${messageOf(error)}`));
    child.on("close", (status, signal) => resolve(status === 0 ? null : signal ? `was ended by ${signal}` : "failed"));
    // A hook's own children can hold the pipes open long after git has gone.
    child.on("exit", () => {
      for (const stream of streams) setTimeout(() => stream.destroy(), 200).unref();
    });
  });
  ended?.();
  if (failure === null) return;
  // Git removes its lock files when it catches a signal, but these two signals stop it before it can.
  if (child.signalCode === "SIGXFSZ" || child.signalCode === "SIGKILL") {
    for (const lock of gitLocks(checkout)) if (!locksBefore.includes(lock)) rmSync(lock, { force: true });
  }
  throw new TrailnoteError("git-failed", `git ${args[0]} ${failure}`, GIT_FAILURE_REMEDY);
}

function relay(stream: NodeJS.ReadableStream, { tell }: Checkout): void {
  let rest = "";
  stream.setEncoding("utf8");
  stream.on("data", (text: string) => {
    const end = text.lastIndexOf("\n");
    if (end >= 0) tell(rest + text.slice(0, end));
    rest = end >= 0 ? text.slice(end + 1) : rest + text;
  });
  stream.on("close", () => rest !== "" && tell(rest));
}

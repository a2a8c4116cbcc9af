import { commandLine, messageOf, TrailnoteError } from "@trailnote/core";
import type { Checkout } from "../writers/writer.js";
import type { RefUpdate, Remote, RemoteRefs } from "./open-remote.js";
import { pushTarget } from "./push-remote.js";

interface Push {
  /** The full name of the branch, or `HEAD` if it is detached. */
  readonly ref: string;
  /** Oldest first. */
  readonly tags: readonly string[];
  readonly tagsPerPush: number | undefined;
}

/**
 * Pushes the tags in batches. If the remote lacks their commits, the branch is pushed atomically with the first batch.
 * Returns the tags that another run had already pushed.
 */
export async function pushRelease(
  checkout: Checkout,
  remote: Remote,
  listed: RemoteRefs,
  push: Push,
): Promise<string[]> {
  const { tagsPerPush = Infinity } = push;
  const { tip, local, ref } = await checkout.read(async (history) => ({
    tip: await history.find(push.ref),
    local: await history.refs("refs/tags/"),
    ref: pushTarget(history.config, push.ref, remote.name),
  }));
  const byName = new Map(local.map((tag) => [tag.name, tag]));
  let waiting = push.tags.flatMap((tag) => byName.get(`refs/tags/${tag}`) ?? []);
  const newest = waiting.at(-1)?.peeled;
  const isThere = ref === "HEAD" || newest === undefined || (await remote.holds(listed, ref, newest));
  let branch: RefUpdate[] = isThere || tip === null ? [] : [{ ref, to: tip }];
  const others: string[] = [];

  while (waiting.length > 0) {
    const batch = waiting.slice(0, tagsPerPush);
    try {
      await remote.push([...branch, ...batch.map(({ name }) => ({ ref: name, to: name }))]);
      waiting = waiting.slice(batch.length);
      branch = [];
    } catch (failure) {
      if (isInterruption(failure)) throw interruptedPush(failure, remote);
      // The push may have succeeded although its response was lost, or another run may have tagged the same commit.
      const refs = await remote.refs().catch((error) => {
        if (isInterruption(error)) throw interruptedPush(error, remote);
        return listed;
      });
      const arrived = waiting.filter(({ name, peeled }) => refs.get(name)?.peeled === peeled);
      if (arrived.length === 0)
        throw notPushed(
          failure,
          remote,
          ref,
          waiting,
          refs,
          branch.length > 0 && tip !== null && (await isBehind(remote, refs, ref, tip)),
        );
      const theirs = arrived.filter(({ name, id }) => refs.get(name)?.id !== id).map(({ name }) => name);
      await remote.fetch(theirs.map((name) => `+${name}:${name}`));
      others.push(...theirs.map(shortName));
      waiting = waiting.filter((tag) => !arrived.includes(tag));
    }
  }
  return others;
}

const isInterruption = (error: unknown): boolean => error instanceof TrailnoteError && error.code === "interrupted";

function interruptedPush(cause: unknown, { name }: Remote): TrailnoteError {
  const remedy = `The release exists in this clone, but ${name} may not have all of it. Run the same command to finish the push.`;
  return new TrailnoteError("interrupted", `${messageOf(cause)} while pushing to ${name}`, remedy, { cause });
}

const shortName = (ref: string): string => ref.replace(/^refs\/\w+\//, "");

async function isBehind({ git }: Remote, refs: RemoteRefs, ref: string, tip: string): Promise<boolean> {
  const theirs = refs.get(ref)?.id;
  return theirs !== undefined && !(await git.succeeds("merge-base", "--is-ancestor", theirs, tip));
}

function notPushed(
  cause: unknown,
  remote: Remote,
  ref: string,
  waiting: readonly { name: string }[],
  refs: RemoteRefs,
  isBehind: boolean,
): TrailnoteError {
  const taken = waiting.find(({ name }) => refs.has(name));
  if (taken) return tagElsewhere(remote, shortName(taken.name));
  const first = isBehind
    ? `Run ${commandLine(["git", "pull", "--no-rebase", remote.name, shortName(ref)])}`
    : "Fix that problem";
  const remedy = `The release exists in this clone, but not all of it is pushed. ${first}, then run the same command to finish it.`;
  return new TrailnoteError("push-failed", messageOf(cause), remedy, { cause });
}

export function tagElsewhere({ name }: Remote, tag: string): TrailnoteError {
  const fetch = commandLine(["git", "fetch", name, `+refs/tags/${tag}:refs/tags/${tag}`]);
  const remedy = `Someone else has released this version. Drop your own release commit if you have one, fetch their tag with ${fetch}, and pull.`;
  return new TrailnoteError("tag-exists", `${name} already has the tag ${tag}, on another commit`, remedy);
}

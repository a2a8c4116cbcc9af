import { messageOf, someOf, TrailnoteError } from "@trailnote/core";
import type { ForgeFlags, Project } from "@trailnote/project";
import { openRemote } from "../remote/open-remote.js";
import { currentPushRemote } from "../remote/push-forge.js";
import { branchOf } from "../remote/push-remote.js";
import { releaseMarks } from "../transaction/release-marks.js";
import { gitRunner } from "../writers/git-runner.js";
import { checkoutOf } from "./prepare-batch.js";
import type { Tag } from "./tagged-releases.js";

/**
 * In a workflow that a tag starts, `actions/checkout@v4` replaces the annotated tag with a lightweight one, which loses
 * edited notes. This fetches each tag that is lightweight here and annotated on the remote. Returns true if it did.
 */
export async function restoreAnnotatedTags(
  project: Project,
  tags: readonly Tag[],
  flags: ForgeFlags,
): Promise<boolean> {
  const { history } = project;
  const lightweight = tags.filter(({ isAnnotated }) => !isAnnotated);
  const checkout = checkoutOf(project);
  if (lightweight.length === 0 || !checkout || (await currentPushRemote(project)) === undefined) return false;
  try {
    const remote = await openRemote(project, await gitRunner(checkout), branchOf((await history.head()).ref), flags);
    const refs = await remote.refs();
    const flattened = lightweight.flatMap(({ name, commit }) => {
      const theirs = refs.get(`refs/tags/${name}`);
      return theirs?.peeled === commit && theirs.id !== commit ? name : [];
    });
    if (flattened.length === 0) return false;
    await remote.fetch(flattened.map((name) => `+refs/tags/${name}:refs/tags/${name}`));
    project.tell(`This clone had ${someOf(flattened)} as a lightweight tag, so the annotated one was fetched.`);
    return true;
  } catch (cause) {
    // `release` makes only annotated tags. A tag on any other commit may well have been lightweight from the start.
    for (const { name, commit } of lightweight) {
      if (!releaseMarks((await history.commit(commit)).message).includes(name)) continue;
      throw new TrailnoteError(
        "lightweight-tag",
        `${name} is a lightweight tag here, and the annotated tag that may hold edited notes cannot be fetched: ${messageOf(cause)}`,
        "Fetch it with git fetch --force --tags. In GitHub Actions, use actions/checkout@v7.",
        { cause },
      );
    }
    return false;
  }
}

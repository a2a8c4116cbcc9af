import type { Forge, ForgeConnection } from "@trailnote/core";
import { connectForge, type ForgeFlags, locateForge, type Project } from "@trailnote/project";
import { branchOf, pushRemote } from "./push-remote.js";

/** Returns the name of the remote that git would push the current branch to. Tags are pushed there too. */
export const currentPushRemote = async ({ history }: Project): Promise<string | undefined> =>
  pushRemote(history.config, branchOf((await history.head()).ref));

/** Returns the forge that hosts the push remote, if it is known. */
export const pushForge = async (project: Project, flags: ForgeFlags = {}): Promise<Forge | undefined> =>
  (await locateForge(project, flags, await currentPushRemote(project)))?.forge;

export const connectPushForge = async (project: Project, flags: ForgeFlags): Promise<ForgeConnection> =>
  connectForge(project, flags, await currentPushRemote(project));

/** Returns credentials for a push to this URL, if the environment has a forge token that is meant for its host. */
export async function gitCredentials(
  project: Project,
  { forge }: ForgeFlags,
  url: URL,
): Promise<{ username: string; password: string } | undefined> {
  if (!(await pushForge(project, { forge }))?.connect) return undefined;
  return (await connectPushForge(project, { forge })).api.gitCredentials?.(url);
}

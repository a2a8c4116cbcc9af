// A repository whose API is a forge on loopback, and whose pushes go to a folder.
import { expect } from "vitest";
import { startForge, TOKEN, TOKEN_VARIABLES } from "./forge-server.js";
import { cloneOf, LANDINGS, ready, withRemote } from "./releasing.js";

export const BRANCH = "trailnote/release-main";

export async function onForge(repo = ready(), name = "gitea") {
  repo.commit("chore: Name the forge\n\nChangelog: skip\n", {
    files: { "trailnote.config.json": { links: { forge: name } } },
  });
  const remote = withRemote(repo);
  const forge = await startForge(name);
  const env = { [TOKEN_VARIABLES[name]]: TOKEN };
  const connect = (clone) => {
    clone.git("remote", "set-url", "origin", `${forge.origin}/acme/kite.git`);
    clone.git("remote", "set-url", "--push", "origin", remote.dir);
    return clone;
  };
  connect(repo);
  const start = (args = [], clone = repo) => clone.start(["propose", "--format", "json", ...args], { env });

  return {
    repo,
    remote,
    forge,
    env,
    connect,
    start,
    /** The JSON of a run that must succeed, with its `stderr`. */
    async propose(args, clone) {
      const { status, stdout, stderr } = await start(args, clone).done;
      expect(status, stderr).toBe(0);
      return { ...JSON.parse(stdout), stderr };
    },
    push(message, options) {
      const id = repo.commit(message, options);
      repo.git("push", "-q");
      return id;
    },
    /** Simulates someone changing the pull request's branch from their own clone. Returns the branch's new tip. */
    edit(work) {
      const clone = cloneOf(remote, "-b", BRANCH);
      work(clone);
      clone.git("push", "-q", "--force");
      return clone.git("rev-parse", "HEAD");
    },
    land(how) {
      repo.git("fetch", "-q", remote.dir, `+${BRANCH}:refs/proposal`);
      const landed = LANDINGS[how](repo, "refs/proposal");
      repo.git("push", "-q");
      for (const pull of forge.pulls) pull.state = "merged";
      return landed;
    },
  };
}

import { spawn } from "node:child_process";
import type { Surroundings } from "../repository/locate-repository.js";

/**
 * The ids that `git rev-list` prints for these commits, a pipeful at a time; it waits while none are taken. The list
 * is only a guess at what will be read, so it may end early, and a failure is not reported.
 */
export async function* listAncestors(tips: readonly string[], surroundings: Surroundings): AsyncGenerator<string[]> {
  const child = spawn("git", ["rev-list", "--stdin"], {
    ...surroundings,
    stdio: ["pipe", "pipe", "ignore"],
    windowsHide: true,
  });
  child.on("error", () => {});
  child.stdin.on("error", () => {}).end(`${tips.join("\n")}\n`);
  try {
    let rest = "";
    for await (const chunk of child.stdout) {
      const ids = (rest + chunk).split("\n");
      rest = ids.pop() ?? "";
      yield ids;
    }
  } finally {
    child.kill();
  }
}

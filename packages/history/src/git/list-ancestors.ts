import { spawn } from "node:child_process";
import type { Surroundings } from "../repository/locate-repository.js";

/**
 * Yields the ids that `git rev-list` prints for these commits, one pipe buffer at a time. Git pauses while the ids are
 * not being consumed. The list only predicts what will be read, so it may end early, and failures are ignored.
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

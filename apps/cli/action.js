// What action.yml runs. The inputs come as variables, and are split into words but never reach a shell.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const { env } = process;
const BIN = fileURLToPath(new URL("bin/trailnote.js", import.meta.url));

const words = (text = "") => text.split(/\s+/).filter(Boolean);

function trailnote(...args) {
  const { status } = spawnSync(process.execPath, [BIN, ...args, ...words(env.INPUT_ARGS)], { stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 2);
}

function refuse(message) {
  console.error(`error: ${message}`);
  process.exit(2);
}

/** A workflow may also release when a pull request is closed. */
function isOpenPullRequest() {
  if (!env.GITHUB_EVENT_NAME?.startsWith("pull_request") || !env.GITHUB_EVENT_PATH) return false;
  return JSON.parse(readFileSync(env.GITHUB_EVENT_PATH, "utf8")).action !== "closed";
}

if (words(env.INPUT_COMMAND).length > 0) {
  trailnote(...words(env.INPUT_COMMAND));
} else if (!["true", "false"].includes(env.INPUT_PUBLISH)) {
  refuse("the input publish must be true or false");
} else if (isOpenPullRequest()) {
  trailnote("preview");
} else if (spawnSync("git", ["symbolic-ref", "--quiet", "HEAD"]).status !== 0) {
  refuse("the action needs the branch to release checked out, as on a push to it");
} else {
  const run = `${env.GITHUB_SERVER_URL}/${env.GITHUB_REPOSITORY}/actions/runs/${env.GITHUB_RUN_ID}`;
  trailnote("release", "--merged", "--push", `--run-id=${run}`, ...(env.INPUT_PUBLISH === "true" ? ["--publish"] : []));
  trailnote("propose", ...words(env.INPUT_PRE).map((id) => `--pre=${id}`));
}

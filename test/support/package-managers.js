// Runs each ecosystem's real tool, without network access and without the machine's settings.
import { spawnSync } from "node:child_process";
import os from "node:os";
import path from "node:path";
import { expect } from "vitest";
import { ENV, Repo, tempDir } from "./repo.js";

const cache = tempDir();
const OFFLINE = {
  ...ENV,
  // Version managers need the real home folder to find their programs.
  RUSTUP_HOME: process.env.RUSTUP_HOME ?? path.join(os.homedir(), ".rustup"),
  PYENV_ROOT: process.env.PYENV_ROOT ?? path.join(os.homedir(), ".pyenv"),
  JAVA_HOME: process.env.JAVA_HOME,
  CARGO_NET_OFFLINE: "true",
  GOPROXY: "off",
  GOTOOLCHAIN: "local",
  GOFLAGS: "-modcacherw",
  GOCACHE: path.join(cache, "go"),
  UV_OFFLINE: "1",
  UV_CACHE_DIR: path.join(cache, "uv"),
  npm_config_offline: "true",
  npm_config_update_notifier: "false",
  YARN_ENABLE_NETWORK: "false",
  YARN_ENABLE_TELEMETRY: "false",
};

/** Runs a program in a repository, or in one of its folders, and returns `status` and `output`. */
export function attempt(repo, [program, ...args], folder = ".") {
  const done = spawnSync(program, args, { cwd: repo.path(folder), env: OFFLINE, encoding: "utf8" });
  return { status: done.status, stdout: done.stdout, output: done.stdout + done.stderr };
}

/** Runs a program that must succeed, and returns its standard output. */
export function accepts(repo, command, folder) {
  const { status, stdout, output } = attempt(repo, command, folder);
  expect(status, output).toBe(0);
  return stdout;
}

/** Creates one commit with these files and whatever `lock` writes, and gives it each of these tags. */
export function workspace(files, tags, lock = () => {}) {
  const repo = Repo.init();
  for (const [name, content] of Object.entries(files)) repo.write(name, content);
  lock(repo);
  repo.git("add", "-A");
  repo.commit("Start");
  for (const tag of tags) repo.tag(tag);
  return repo;
}

export const touch = (repo, message, ...folders) =>
  repo.commit(message, { files: Object.fromEntries(folders.map((folder) => [`${folder}/notes.txt`, message])) });

/** Makes a release, expects no warning, and returns the new tags. */
export function release(repo, ...flags) {
  const { status, stderr } = repo.run(["release", ...flags]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return repo.git("tag", "--points-at", "HEAD").split("\n");
}

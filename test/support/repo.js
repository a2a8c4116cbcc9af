// Real temporary repositories, built with the installed git, and the built CLI run inside them.
import { spawn, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect } from "vitest";

export const BIN = fileURLToPath(new URL("../../apps/cli/bin/trailnote.js", import.meta.url));
const RECORD_COVERAGE = fileURLToPath(new URL("../../scripts/coverage/record.cjs", import.meta.url));
/** The current time as the CLI sees it: 2026-06-01 12:00 UTC. */
export const NOW = 1780315200;

const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "trailnote-test-")));
afterAll(() => fs.rmSync(scratch, { recursive: true, force: true }));

export const tempDir = () => fs.mkdtempSync(path.join(scratch, "d"));

/** An environment that takes nothing from the machine's own git configuration. */
export const ENV = {
  PATH: process.env.PATH,
  HOME: scratch,
  TZ: "UTC",
  LC_ALL: "C.UTF-8",
  GIT_CONFIG_NOSYSTEM: "1",
  SOURCE_DATE_EPOCH: String(NOW),
  ...(process.env.TRAILNOTE_COVERAGE && { NODE_OPTIONS: `--require ${JSON.stringify(RECORD_COVERAGE)}` }),
};

export class Repo {
  /** The last commit's time. Each commit is an hour later, from 2026-01-01. */
  time = 1767225600;

  constructor(dir = tempDir()) {
    this.dir = dir;
  }

  static init(...flags) {
    const repo = new Repo();
    repo.git("init", "-q", "-b", "main", ...flags);
    fs.appendFileSync(repo.path(".git/config"), "[user]\n\tname = Rel Easer\n\temail = rel@example.com\n");
    return repo;
  }

  /** One commit with these files, tagged. */
  static released(tag = "v1.0.0", files = {}) {
    const repo = Repo.init();
    repo.commit("Start", { files });
    repo.tag(tag);
    return repo;
  }

  path(name) {
    return path.join(this.dir, name);
  }

  read(name, encoding = "utf8") {
    return fs.readFileSync(this.path(name), encoding);
  }

  /** Content that is neither a string nor bytes is written as JSON. */
  write(name, content, mode) {
    const isRaw = typeof content === "string" || content instanceof Uint8Array;
    fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
    fs.writeFileSync(this.path(name), isRaw ? content : `${JSON.stringify(content, null, 2)}\n`, { mode });
  }

  /** Git's trimmed output. A last argument that is an object holds `input`, `env` and `date`. */
  git(...args) {
    const { input, env, date = `${this.time} +0000` } = typeof args.at(-1) === "object" ? args.pop() : {};
    const fullEnv = { ...ENV, GIT_AUTHOR_DATE: date, GIT_COMMITTER_DATE: date, ...env };
    const done = spawnSync("git", args, { cwd: this.dir, input, env: fullEnv, encoding: "utf8", maxBuffer: 2 ** 30 });
    if (done.status !== 0) throw new Error(`git ${args.join(" ")}: ${done.stderr}`);
    return done.stdout.trim();
  }

  /** Commits the message untouched and returns the id. */
  commit(message, { author = "Ada Quill <ada@example.com>", files = {}, date } = {}) {
    this.time += 3600;
    const names = Object.keys(files);
    for (const name of names) this.write(name, files[name]);
    if (names.length > 0) this.git("add", "--", ...names);
    const flags = ["-q", "--allow-empty", "--allow-empty-message", "--cleanup=verbatim", `--author=${author}`];
    this.git("commit", ...flags, "-F", "-", { input: message, date });
    return this.git("rev-parse", "HEAD");
  }

  /** Runs `work` on a new branch, comes back, and returns what it returned. */
  branch(name, work, from = "HEAD") {
    this.git("switch", "-q", "-c", name, from);
    const result = work();
    this.git("switch", "-q", "-");
    return result;
  }

  merge(branch, message = `Merge branch '${branch}'`) {
    this.git("merge", "-q", "--no-ff", "--no-commit", branch);
    return this.commit(message, { author: "Mo Merger <mo@example.com>" });
  }

  tag(name, message = name) {
    this.git("tag", "-a", "--cleanup=verbatim", "-F", "-", name, { input: message });
  }

  clone(...flags) {
    const copy = new Repo();
    copy.git("clone", "-q", ...flags, `file://${this.dir}`, ".");
    return copy;
  }

  /** Runs the CLI and gives `status`, `stdout` and `stderr`. */
  run(args, { input = "", env = {}, cwd = this.dir, encoding = "utf8" } = {}) {
    const options = { cwd, input, encoding, env: { ...ENV, ...env }, maxBuffer: 2 ** 30, timeout: 170_000 };
    return spawnSync(process.execPath, [BIN, ...args], options);
  }

  /** As `run`, but without blocking: gives the `child`, and `done`, a promise of the result. */
  start(args, { env = {}, ...options } = {}) {
    const child = spawn(process.execPath, [BIN, ...args], { cwd: this.dir, env: { ...ENV, ...env }, ...options });
    const output = { stdout: "", stderr: "" };
    for (const stream of ["stdout", "stderr"]) {
      child[stream].setEncoding("utf8").on("data", (text) => {
        output[stream] += text;
      });
    }
    const done = new Promise((resolve) =>
      child.on("close", (status, signal) => resolve({ status, signal, ...output })),
    );
    return { child, done };
  }

  /** The output of a run that must succeed. */
  ok(...args) {
    const done = this.run(args);
    expect(done.status, done.stderr).toBe(0);
    return done.stdout;
  }

  /** The message of a run that must fail with status 2 and no stack trace. */
  error(...args) {
    const done = this.run(args);
    expect(done.status, done.stdout + done.stderr).toBe(2);
    expect(done.stderr).not.toMatch(/^\s+at .*:\d+:\d+|fault in Trailnote/m);
    return done.stderr;
  }

  notes(...args) {
    return JSON.parse(this.ok("notes", "--format", "json", ...args)).releases[0];
  }

  releases(...args) {
    return JSON.parse(this.ok("changelog", "--format", "json", ...args)).releases;
  }

  bump(...args) {
    return this.ok("bump", ...args).trim();
  }
}

/** Each section's id with its entries' texts, sorted. */
export const sections = (release) =>
  Object.fromEntries(release.sections.map(({ id, entries }) => [id, entries.map(({ text }) => text).sort()]));

/** Returns the sorted names of the people who have the role. */
export const names = (release, role) =>
  release.people
    .filter(({ roles }) => roles.includes(role))
    .map(({ name }) => name)
    .sort();

import fs from "node:fs";
import { openHistory } from "@trailnote/history";
import { openBrowserHistory } from "@trailnote/history/browser";
import { afterEach, expect } from "vitest";
import { ENV, Repo } from "../../../../test/support/repo.js";

export { ENV, Repo, tempDir } from "../../../../test/support/repo.js";

export const BACKENDS = ["embedded", "git"];

const opened = [];
afterEach(() => Promise.all(opened.splice(0).map((history) => history.close())));

/**
 * Opens the repository's history, and closes it after the test. The backend `browser` uses the browser entry point on
 * the real disk.
 */
export async function open({ dir }, backend, env = {}) {
  const history = await (backend === "browser"
    ? openBrowserHistory({ fs, dir })
    : openHistory({ cwd: dir, backend, env: { ...ENV, ...env } }));
  opened.push(history);
  return history;
}

export const hasReftable = (() => {
  try {
    return Boolean(Repo.init("--ref-format=reftable"));
  } catch {
    return false;
  }
})();

export const lines = (text) => (text === "" ? [] : text.split("\n"));

/** The ids in a range, sorted. */
export async function idsIn(history, ...expressions) {
  return (await history.range(await history.resolveRange(expressions))).map(({ id }) => id).sort();
}

export const revList = (repo, ...args) => lines(repo.git("rev-list", ...args)).sort();

/** The error that the promise rejects with, which must name a cause and a remedy. */
export async function refusal(promise) {
  const error = await promise.then(
    () => expect.unreachable("it was not refused"),
    (thrown) => thrown,
  );
  expect(error, error.stack).toMatchObject({ name: "TrailnoteError", remedy: expect.stringMatching(/\w/) });
  return error;
}

/** Stores any bytes as an object. A string is taken as Latin-1. */
export function writeObject(repo, type, content) {
  const input = typeof content === "string" ? Buffer.from(content, "latin1") : content;
  return repo.git("hash-object", "-w", "-t", type, "--literally", "--stdin", { input });
}

/**
 * Imports commits of the form `{ parents, time, message, files }` onto main, in order, and returns their ids. Parents
 * are positions in the list, and the default is the previous commit.
 */
export function importCommits(repo, commits) {
  const data = (text) => `data ${Buffer.byteLength(text)}\n${text}\n`;
  const stream = commits.map(({ parents, time, message, files = {} }, at) => {
    const links = parents?.map((parent, nth) => `${nth ? "merge" : "from"} :${parent + 1}\n`) ?? [];
    return [
      parents?.length === 0 ? "reset refs/heads/main\n" : "",
      `commit refs/heads/main\nmark :${at + 1}\ncommitter A <a@example.com> ${time ?? 1e9 + at} +0000\n`,
      data(message ?? `Commit ${at}\n`),
      ...links,
      ...Object.entries(files).map(([name, text]) =>
        text === null ? `D ${name}\n` : `M 644 inline ${name}\n${data(text)}`,
      ),
    ].join("");
  });
  const flags = ["--quiet", "--force", "--export-marks=.git/marks"];
  repo.git("-c", "fastimport.unpackLimit=0", "fast-import", ...flags, { input: stream.join("\n") });
  return lines(repo.read(".git/marks").trim()).map((line) => line.split(" ")[1]);
}

/** Creates a line of commits whose messages and files are similar enough to be stored as deltas. */
export const similarCommits = (count) =>
  Array.from({ length: count }, (_, at) => ({
    message: `Commit ${at}\n\n${"The same long explanation, told again. ".repeat(20)}\n`,
    files: { [`src/${at % 7}/file.txt`]: `${"A line that stays.\n".repeat(50)}${at}\n` },
  }));

/** Returns the paths of the files in objects/pack that have this ending. */
export const packFiles = (repo, ending) =>
  fs
    .readdirSync(repo.path(".git/objects/pack"))
    .filter((name) => name.endsWith(ending))
    .map((name) => repo.path(`.git/objects/pack/${name}`));

/** Git makes its object files read-only. */
export function overwrite(file, bytes) {
  fs.rmSync(file, { force: true });
  fs.writeFileSync(file, bytes);
}

import { fileURLToPath } from "node:url";
import { openBrowserHistory } from "@trailnote/history/browser";
import git from "isomorphic-git";
import { memfs } from "memfs";
import { rolldown } from "rolldown";
import { expect, test } from "vitest";

const author = { name: "Ada Quill", email: "ada@example.com", timestamp: 1767225600, timezoneOffset: 0 };

async function inMemory() {
  const { fs } = memfs();
  const repo = { fs, dir: "/kite" };
  await git.init({ ...repo, defaultBranch: "main" });
  const first = await git.commit({ ...repo, author, message: "Start" });
  await git.annotatedTag({ ...repo, ref: "v1.0.0", tagger: author, message: "One" });
  fs.writeFileSync("/kite/a.txt", "a");
  await git.add({ ...repo, filepath: "a.txt" });
  return { fs, first, second: await git.commit({ ...repo, author, message: "Add" }) };
}

test.each([
  ["promises", (fs) => ({ promises: fs.promises })],
  ["callbacks", ({ promises, ...fs }) => fs],
])("reads a repository in memory through %s", async (_, shape) => {
  const { fs, first, second } = await inMemory();
  const history = await openBrowserHistory({ fs: shape(fs), dir: "/kite" });
  expect(history.location).toEqual({ gitDir: "/kite/.git", commonDir: "/kite/.git", workTree: "/kite" });
  expect(await history.head()).toEqual({ ref: "refs/heads/main", id: second });
  expect(await history.refs("refs/tags/")).toMatchObject([{ name: "refs/tags/v1.0.0", peeled: first }]);
  const commits = await history.range(await history.resolveRange(["v1.0.0.."]));
  expect(commits).toMatchObject([{ id: second, message: "Add\n" }]);
  expect(await history.resolve(history.abbreviate(second))).toBe(second);
  const scopes = [{ paths: ["a.txt"] }, { paths: [""], exclude: ["*.txt"] }];
  expect(await history.compareScopes(scopes)(commits[0], first)).toEqual([true, false]);
});

test("opens a bare git directory, and rejects a folder that is not one", async () => {
  const { fs, second } = await inMemory();
  const history = await openBrowserHistory({ fs, gitdir: "/kite/.git" });
  expect(history.location.workTree).toBeNull();
  expect(await history.resolve("main")).toEqual(second);
  await expect(openBrowserHistory({ fs, dir: "/other" })).rejects.toMatchObject({ code: "no-repository" });
});

test("bundles for a browser without any Node module", async () => {
  const input = fileURLToPath(new URL("../dist/browser.js", import.meta.url));
  const unresolved = [];
  const onLog = (_, { code, message }) => code === "UNRESOLVED_IMPORT" && unresolved.push(message);
  const { output } = await (await rolldown({ input, platform: "browser", onLog })).generate({});
  expect(unresolved).toEqual([]);
  expect(output.flatMap(({ imports }) => imports).filter((name) => name.startsWith("node:"))).toEqual([]);
});

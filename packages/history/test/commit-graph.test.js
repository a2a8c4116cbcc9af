import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { openHistory } from "@trailnote/history";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { graphShortcuts } from "../dist/objects/graph-shortcuts.js";
import { BACKENDS, ENV, idsIn, importCommits, open, Repo, revList } from "./support/open.js";

const FOLDERS = ["a", "ab/c", "abc/de", "abcd/e/fgh", "é"];
const PATHS = [...FOLDERS, "ab", "abcd/e", "a/0", "absent"];

/**
 * Creates sixty commits that each change a file, including merges with up to four parents. `write` is called after the
 * first forty.
 */
function history(write, ...flags) {
  const repo = Repo.init(...flags);
  const picks = fc.sample(
    fc.tuple(
      fc.uniqueArray(fc.integer({ min: 1, max: 6 }), { minLength: 1, maxLength: 4 }),
      fc.constantFrom(...FOLDERS),
    ),
    { seed: 3, numRuns: 60 },
  );
  const stream = picks.map(([back, folder], at) => {
    const [first, ...others] = back
      .map((steps) => Math.max(1, at + 1 - steps))
      .filter((mark, place, all) => all.indexOf(mark) === place);
    const links = at === 0 ? "" : `from :${first}\n${others.map((mark) => `merge :${mark}\n`).join("")}`;
    const change = `M 644 inline ${folder}/${at % 2}\ndata <<.\n${at}\n.\n`;
    return `commit refs/heads/b${at}\nmark :${at + 1}\ncommitter A <a@b> ${(at % 9 ? 1e9 : 5e9) + at} +0000\ndata 0\n${links}${change}\n`;
  });
  execFileSync("git", ["fast-import", "--quiet"], { cwd: repo.dir, env: ENV, input: stream.join("") });
  const ids = repo.git("rev-parse", ...picks.map((_, at) => `b${at}`)).split("\n");
  const graph = (count, ...more) =>
    execFileSync("git", ["commit-graph", "write", "--stdin-commits", ...more], {
      cwd: repo.dir,
      env: ENV,
      input: ids.slice(0, count).join("\n"),
    });
  write(graph);
  return { repo, ids, objects: path.join(repo.dir, ".git/objects") };
}

const single = (graph) => graph(50, "--changed-paths");
const chain = (graph) => [20, 35, 50].map((count) => graph(count, "--changed-paths", "--split=no-merge"));

test.each([
  ["one file", single, []],
  ["a chain", chain, []],
  ["SHA-256 ids", single, ["--object-format=sha256"]],
])("reads what git wrote, in %s", (_, write, flags) => {
  const { repo, ids, objects } = history(write, ...flags);
  const shortcuts = graphShortcuts([objects], ids[0].length / 2);
  const told = repo.git("log", "--no-walk=unsorted", "--format=%ct %P", ...ids.slice(0, 50)).split("\n");
  const read = ids.slice(0, 50).map((id) => shortcuts.links(id));
  expect(read.map(({ time, parents }) => [time, ...parents].join(" "))).toEqual(told.map((line) => line.trim()));
  expect(shortcuts.links(ids[55])).toBeUndefined();

  for (const one of PATHS.filter((name) => name !== "é")) {
    const changing = repo
      .git(
        "log",
        "--no-walk",
        "--diff-merges=first-parent",
        "--name-only",
        "--no-renames",
        "--format=@%H",
        ...ids.slice(1, 50),
      )
      .split("@")
      .filter((text) => text.includes(`\n${one}/`) || `${text}\n`.includes(`\n${one}\n`))
      .map((text) => text.slice(0, ids[0].length));
    const skipped = ids.slice(1, 50).filter(shortcuts.leavesAlone([one]));
    expect(skipped.filter((id) => changing.includes(id))).toEqual([]);
    expect(skipped.length).toBeGreaterThan(0.8 * (49 - changing.length));
  }
});

describe.each(BACKENDS)("%s", (backend) => {
  async function answers(repo, ids) {
    const opened = await open(repo, backend);
    const given = [await idsIn(opened, `${ids[45]}..${ids[59]}`), await idsIn(opened, `${ids[30]}..${ids[48]}`)];
    for (const one of [...PATHS, "ab*", "abcd/*/fgh/1"]) {
      const compare = opened.compareScopes([{ paths: [one] }]);
      for (const id of ids) {
        const commit = await opened.commit(id);
        for (const parent of commit.parents) given.push(await compare(commit, parent));
      }
    }
    return given;
  }

  test("a graph that is stale, damaged or contradicted by a replace ref does not change any result", async () => {
    const { repo, ids, objects } = history(single);
    const file = path.join(objects, "info/commit-graph");
    const sound = fs.readFileSync(file);
    const under = (bytes) => {
      fs.rmSync(file, { force: true });
      if (bytes) fs.writeFileSync(file, bytes);
      return answers(repo, ids);
    };
    const expected = await under(null);
    const blanked = Buffer.from(sound).fill(0, sound.length - 150, sound.length - 20);
    for (const bytes of [sound, blanked, sound.subarray(0, 2000), Buffer.alloc(0)])
      expect(await under(bytes)).toEqual(expected);

    repo.git("replace", "--graft", ids[44], ids[0]);
    expect(await under(sound)).toEqual(await under(null));
  });

  test("the excluded side of a range is not read", async () => {
    const repo = Repo.init();
    const ids = importCommits(repo, [...Array(1000).fill({}), { parents: [0] }]);
    repo.git("branch", "old", ids[999]);
    repo.git("commit-graph", "write", "--reachable");
    const counts = [];
    const opened = await openHistory({ cwd: repo.dir, backend, env: ENV, onProgress: (count) => counts.push(count) });
    expect(await idsIn(opened, `${ids[999]}..${ids[1000]}`)).toEqual([ids[1000]]);
    expect(counts).toEqual([]);
    expect(await idsIn(opened, ids[999])).toEqual(revList(repo, ids[999]));
    await opened.close();
  });
});

import { describe, expect, onTestFinished, test } from "vitest";
import { ENV, Repo } from "../../../test/support/repo.js";
import { openHistory } from "../src/index.js";

const author = { name: "Ada Quill", email: "ada@example.com", timestamp: 1_800_000_000, zone: "+0000" };

/** Both sides change different files in the same folders, and the branch has merged the base once. */
function diverged(...flags) {
  const repo = Repo.init(...flags);
  repo.commit("Start", { files: { "src/a": "1", "src/gone": "1", "src.txt": "1", "docs/old": "1" } });
  repo.git("branch", "topic");
  repo.commit("Earlier work", { files: { "src/a": "2" } });
  repo.git("checkout", "-q", "topic");
  repo.git("rm", "-q", "src/gone");
  repo.commit("Add a tail", { files: { "src/tail/b": "1", "src/tail.txt": "1" } });
  repo.merge("main");
  repo.git("checkout", "-q", "main");
  repo.git("rm", "-q", "docs/old");
  repo.commit("Later work", { files: { "src/a": "3", "src/tail/c": "1" } });
  return repo;
}

async function open(repo, backend) {
  const history = await openHistory({ cwd: repo.dir, env: ENV, backend });
  onTestFinished(() => history.close());
  return history;
}

describe.each([
  ["embedded", "sha1"],
  ["auto", "sha256"],
  ["git", "sha1"],
])("with the %s backend and %s ids", (backend, format) => {
  test.each([true, false])("a simulated merge has the tree that git would make (squash: %s)", async (squash) => {
    const repo = diverged(`--object-format=${format}`);
    const [base, head] = [repo.git("rev-parse", "main"), repo.git("rev-parse", "topic")];
    const history = await open(repo, backend);
    const id = await history.simulateMerge({ base, head, squash, message: "Land\n", author });
    const commit = await history.commit(await history.resolve(id));
    expect(commit.tree).toBe(repo.git("merge-tree", "--write-tree", base, head));
    expect(await history.range({ include: [id], exclude: [base] })).toHaveLength(squash ? 1 : 3);
    expect(() => repo.git("cat-file", "-e", id)).toThrow();
  });
});

test("unrelated commits cannot be merged", async () => {
  const repo = diverged();
  const base = repo.git("rev-parse", "HEAD");
  repo.git("checkout", "-q", "--orphan", "other");
  const head = repo.commit("Start again");
  const history = await open(repo, "embedded");
  expect(await history.simulateMerge({ base, head, squash: true, message: "Land\n", author })).toBeNull();
});

import fs from "node:fs";
import path from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import {
  BACKENDS,
  hasReftable,
  idsIn,
  importCommits,
  open,
  Repo,
  refusal,
  revList,
  similarCommits,
  tempDir,
} from "./support/open.js";

const NO_GIT = { PATH: tempDir() };
let origin;
let ids;
beforeAll(() => {
  origin = Repo.init();
  ids = importCommits(origin, similarCommits(40));
  origin.git("reset", "-q", "--hard");
  origin.git("tag", "v1.0.0", ids[30]);
  origin.git("config", "uploadpack.allowFilter", "true");
});

/** Each case returns the folder to run in, and the environment variables that it needs. */
const LAYOUTS = {
  "a bare clone": () => [origin.clone("--bare")],
  "a subfolder": () => [new Repo(origin.path("src/1"))],
  "the git directory itself": () => [new Repo(origin.path(".git/refs"))],
  "a separate git directory": () => [origin.clone(`--separate-git-dir=${tempDir()}/store`)],
  GIT_DIR: () => [new Repo(), { GIT_DIR: origin.path(".git") }],
  "a relative GIT_DIR with GIT_WORK_TREE": () => [
    new Repo(origin.path("src")),
    { GIT_DIR: "../.git", GIT_WORK_TREE: ".." },
  ],
  "a linked worktree": () => {
    const tree = new Repo();
    origin.clone("--bare").git("worktree", "add", "-q", "--detach", tree.dir, "HEAD~2");
    return [tree];
  },
  "a submodule": () => {
    const outer = Repo.released("v9.0.0");
    outer.git("-c", "protocol.file.allow=always", "submodule", "add", "-q", origin.dir, "inner");
    return [new Repo(outer.path("inner"))];
  },
  "alternates of alternates, one of them relative": () => {
    const [middle, last] = [new Repo(), new Repo()];
    middle.git("clone", "-q", "--shared", origin.dir, ".");
    middle.git("-c", "user.name=A", "-c", "user.email=a@b", "commit", "-q", "--allow-empty", "-m", "Loose");
    last.git("clone", "-q", "--shared", middle.dir, ".");
    const relative = path.relative(last.path(".git/objects"), middle.path(".git/objects"));
    last.write(".git/objects/info/alternates", `# Shared\n${relative}\n`);
    return [last];
  },
  "alternates in the environment": () => {
    const copy = origin.clone();
    fs.rmSync(copy.path(".git/objects/pack"), { recursive: true });
    return [copy, { GIT_ALTERNATE_OBJECT_DIRECTORIES: origin.path(".git/objects") }];
  },
  "a shallow clone": () => [origin.clone("--depth=15")],
  "a treeless clone": () => [origin.clone("--filter=tree:0", "--bare")],
};

test.each(Object.keys(LAYOUTS))("reads %s", async (name) => {
  const [repo, env = {}] = LAYOUTS[name]();
  const ask = (...args) => repo.git("rev-parse", "--path-format=absolute", ...args, { env });
  const location = {
    gitDir: ask("--git-dir"),
    commonDir: ask("--git-common-dir"),
    workTree: ask("--is-inside-work-tree") === "true" ? ask("--show-toplevel") : null,
  };
  const isPlain = location.workTree === repo.dir && Object.keys(env).length === 0;
  for (const backend of isPlain ? [...BACKENDS, "browser"] : BACKENDS) {
    const history = await open(repo, backend, { ...env, ...(backend === "embedded" && NO_GIT) });
    expect(history.location).toEqual(location);
    for (const range of ["HEAD", "v1.0.0.."])
      expect(await idsIn(history, range)).toEqual(revList(repo, range, { env }));
    expect([...history.shallow]).toEqual(name === "a shallow clone" ? [ids[25]] : []);
  }
});

test("a linked worktree has its own refs", async () => {
  const [tree] = LAYOUTS["a linked worktree"]();
  tree.git("update-ref", "refs/worktree/mark", "HEAD");
  const history = await open(tree);
  expect(await history.refs("refs/worktree/")).toEqual([{ name: "refs/worktree/mark", id: ids[37], peeled: ids[37] }]);
  expect(await history.resolve("main-worktree/HEAD")).toBe(ids[39]);
});

test("says why there is no repository", async () => {
  const stray = new Repo();
  const messageOf = async (...args) => (await refusal(open(...args))).message;
  expect(await messageOf(stray)).toMatch(/is not in a git repository/);
  expect(await messageOf({ dir: origin.path("none") })).toMatch(/is not a folder/);
  expect(await messageOf(origin, "auto", { GIT_DIR: stray.dir })).toMatch(/GIT_DIR/);
  const ceiling = { GIT_CEILING_DIRECTORIES: origin.dir };
  expect(await messageOf({ dir: origin.path("src") }, "auto", ceiling)).toMatch(/is not in a git repository/);
  stray.write(".git", "gitdir: ../moved\n");
  expect(await messageOf(stray)).toMatch(/there is none at \.\.\/moved/);
});

describe("choosing a backend", () => {
  test.for([
    ["--object-format=sha256", "SHA-256"],
    ["--ref-format=reftable", "reftable"],
  ])("%s needs git", async ([flag, word], { skip }) => {
    skip(word === "reftable" && !hasReftable);
    const repo = Repo.init(flag);
    const message = expect.stringContaining(word);
    expect(await refusal(open(repo, "embedded"))).toMatchObject({ code: "needs-git", message });
    expect(await refusal(open(repo, "browser"))).toMatchObject({ code: "needs-git", message });
    expect(await refusal(open(repo, "auto", NO_GIT))).toMatchObject({ code: "no-git", message });
  });

  test("the git backend needs git, and auto does not", async () => {
    expect((await refusal(open(origin, "git", NO_GIT))).code).toBe("no-git");
    expect((await open(origin, "auto", NO_GIT)).backend).toBe("embedded");
  });

  test("an extension that neither Trailnote nor git knows is rejected", async () => {
    const repo = Repo.init();
    fs.appendFileSync(repo.path(".git/config"), "[core]\nrepositoryFormatVersion = 1\n[extensions]\nfuture = true\n");
    for (const backend of ["auto", "embedded"]) expect((await refusal(open(repo, backend))).message).toMatch(/future/);
  });
});

describe.each(["auto", "git"])("a partial clone, with %s", (backend) => {
  async function traced(filter, from = origin) {
    const repo = from.clone(`--filter=${filter}`, "--bare");
    const history = await open(repo, backend, { GIT_TRACE: repo.path("trace") });
    const fetches = () =>
      (fs.existsSync(repo.path("trace")) ? repo.read("trace") : "").split(": git fetch ").length - 1;
    return { repo, history, fetches };
  }

  async function touching(history, commits) {
    const compare = history.compareScopes([{ paths: ["src/3/file.txt"] }]);
    const found = [];
    for await (const commit of commits)
      if ((await compare(commit, commit.parents[0] ?? null))[0]) found.push(commit.id);
    return found.sort();
  }

  test.each([
    ["blob:none", 0],
    ["tree:0", 1],
    ["tree:1", 1],
    ["tree:2", 1],
  ])("filters paths under %s with %i fetches", async (filter, count) => {
    const { history, fetches } = await traced(filter);
    const found = await touching(history, await history.range({ include: [ids.at(-1)] }));
    expect(found).toEqual(revList(origin, "HEAD", "--", "src/3/file.txt"));
    expect(fetches()).toEqual(count);
  });

  test("fetches ahead of a caller that reads one commit at a time", async () => {
    const { history, fetches } = await traced("tree:0");
    async function* oneByOne() {
      for (const id of ids.toReversed()) yield history.commit(id);
    }
    expect((await touching(history, oneByOne())).length).toBe(6);
    expect(fetches()).toBe(2);
  });

  test("fetches all notes at once, and nothing for an unknown id", async () => {
    const noted = origin.clone();
    noted.git("config", "uploadpack.allowFilter", "true");
    for (const id of ids.slice(0, 3))
      noted.git("-c", "user.name=A", "-c", "user.email=a@b", "notes", "add", "-m", id, id);
    const { repo, history, fetches } = await traced("blob:none", noted);
    repo.git("fetch", "-q", "origin", "refs/notes/*:refs/notes/*");
    expect(await history.find("1".repeat(40))).toBeNull();
    expect(fetches()).toBe(0);
    const notes = await history.notes();
    for (const [id, blob] of notes) expect(Buffer.from((await history.object(blob)).bytes).toString()).toBe(`${id}\n`);
    expect(notes.size).toBe(3);
    expect(fetches()).toBe(1);
  });

  test("names the remote that cannot be reached", async () => {
    const repo = origin.clone("--filter=blob:none", "--bare");
    repo.git("remote", "set-url", "origin", repo.path("gone"));
    const error = await refusal((await open(repo, backend)).file(ids[0], "src/0/file.txt"));
    expect(error.message).toMatch(/partial clone lacks.*from origin.*gone/);
  });
});

test.each([
  ["embedded", {}, /embedded backend cannot fetch/],
  ["auto", NO_GIT, /no git executable/],
  ["git", { GIT_NO_LAZY_FETCH: "1" }, /GIT_NO_LAZY_FETCH/],
])("with %s, says why a partial clone cannot fetch", async (backend, env, reason) => {
  const history = await open(origin.clone("--filter=blob:none", "--bare"), backend, env);
  expect(await history.files(ids[0])).toEqual(["src/0/file.txt"]);
  expect((await refusal(history.file(ids[0], "src/0/file.txt"))).message).toMatch(reason);
});

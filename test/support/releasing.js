// Builds repositories that are ready for a release, and takes snapshots to check whether a release changed them.
import fs from "node:fs";
import { Repo, tempDir } from "./repo.js";

export const NO_GIT = { PATH: tempDir() };
export const WRITERS = [
  ["with git", {}],
  ["without git", NO_GIT],
];

export const OLD_LOG = "# Changes\n\n## 1.0.0\n\nBy hand\n";

/** At v1.0.0, with one feature since. */
export function ready(files = {}) {
  const repo = Repo.released("v1.0.0", {
    "package.json": { name: "kite", version: "1.0.0" },
    "CHANGELOG.md": OLD_LOG,
    ...files,
  });
  repo.commit("Add export\n\nChangelog: added\n");
  return repo;
}

export function hook(repo, name, script) {
  repo.write(`.git/hooks/${name}`, `#!/bin/sh\n${script}\n`, 0o755);
  return () => fs.rmSync(repo.path(`.git/hooks/${name}`));
}

/** Every file's bytes and mode, the index, the refs, and any lock or journal. */
export function state(repo) {
  const names = fs.readdirSync(repo.dir, { recursive: true }).filter((name) => !/^\.git($|\/)/.test(name));
  const files = names.sort().map((name) => {
    const stat = fs.lstatSync(repo.path(name));
    return [name, stat.mode, stat.isFile() && repo.read(name, "latin1")];
  });
  const leftovers = fs
    .readdirSync(repo.path(".git"), { recursive: true })
    .filter((name) => /\.lock$|journal|-tmp$/.test(name));
  return { files, index: repo.git("ls-files", "--stage"), refs: repo.git("show-ref", "--head"), leftovers };
}

/** A workspace whose packages are each tagged at their version. Keys are folders under packages/. */
export function monorepo(packages, files = {}) {
  const repo = Repo.init();
  const manifests = Object.entries(packages).map(([folder, rest]) => [
    `packages/${folder}/package.json`,
    { name: folder, version: "1.0.0", ...rest },
  ]);
  const root = { name: "root", private: true, workspaces: ["packages/*"] };
  repo.commit("Begin", { files: { "package.json": root, ...Object.fromEntries(manifests), ...files } });
  for (const [, { name, version, private: isPrivate }] of manifests) if (!isPrivate) repo.tag(`${name}@${version}`);
  return repo;
}

export const change = (repo, message, ...folders) =>
  repo.commit(message, { files: Object.fromEntries(folders.map((folder) => [`packages/${folder}/code.js`, message])) });

export const manifest = (repo, folder) => JSON.parse(repo.read(`packages/${folder}/package.json`));

/** A bare repository that has all of `repo`, as its origin. */
export function withRemote(repo) {
  const remote = new Repo();
  remote.git("init", "-q", "--bare", "-b", "main");
  repo.git("remote", "add", "origin", remote.dir);
  repo.git("push", "-q", "-u", "--tags", "origin", "main");
  return remote;
}

export function cloneOf(remote, ...flags) {
  return remote.clone("-c", "user.name=Other", "-c", "user.email=other@example.com", ...flags);
}

/**
 * The ways in which a forge can merge a branch. Each returns the first-parent commit that brought in the branch's first
 * commit.
 */
export const LANDINGS = {
  merge: (repo, branch) => repo.merge(branch, `Merge pull request #9 from acme/${branch}\n\nShip it`),
  rebase(repo, branch) {
    const [first, ...rest] = repo.git("rev-list", "--reverse", `HEAD..${branch}`).split("\n");
    repo.git("cherry-pick", "--allow-empty", first);
    const landed = repo.git("rev-parse", "HEAD");
    for (const id of rest) repo.git("cherry-pick", id);
    return landed;
  },
  squash(repo, branch) {
    repo.git("merge", "-q", "--squash", branch);
    return repo.commit(`Release (#9)\n\n${repo.git("log", "--format=* %B", `HEAD..${branch}`)}\n`);
  },
  "squash with a new message"(repo, branch) {
    repo.git("merge", "-q", "--squash", branch);
    return repo.commit("feat: Ship it (#9)");
  },
};

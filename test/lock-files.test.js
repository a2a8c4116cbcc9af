// Tests the alternatives to npm. Each result is checked by an install that is not allowed to change the lock file.
import { expect, test } from "vitest";
import { accepts, attempt, release, touch, workspace } from "./support/package-managers.js";
import { findTool } from "./support/programs.js";

const tool = (file, ...args) => findTool(file) && [process.execPath, findTool(file), ...args];
const PNPM = [
  [10, tool("pnpm/bin/pnpm.cjs", "install", "--offline")],
  [12, tool("pnpm-12/bin/pnpm.mjs", "install", "--offline")],
].filter(([, command]) => command);
const YARN_1 = tool("yarn-1/bin/yarn.js", "install", "--offline", "--non-interactive");
const YARN = tool("@yarnpkg/cli-dist/bin/yarn.js", "install");

/** Creates the package `a`, and one dependent for each range. */
function installed(install, ranges, files) {
  const users = Object.entries(ranges).map(([name, a]) => [
    `packages/${name}/package.json`,
    { name, version: "1.0.0", dependencies: { a } },
  ]);
  const all = {
    ".gitignore": "node_modules\n.yarn\n.pnp.*\n",
    "package.json": { name: "root", private: true, workspaces: ["packages/*"] },
    "packages/a/package.json": { name: "a", version: "1.0.0" },
    ...Object.fromEntries(users),
    ...files,
  };
  const tags = ["a", ...Object.keys(ranges)].map((name) => `${name}@1.0.0`);
  return workspace(all, tags, (repo) => accepts(repo, install));
}

function isInstallable(repo, install) {
  accepts(repo, install);
  expect(repo.git("status", "--porcelain")).toBe("");
}

test.each(PNPM)("pnpm %i, with catalogs", (_, install) => {
  const repo = installed(
    install,
    { b: "workspace:^1.0.0", c: "catalog:", d: "catalog:pinned", e: "~1.0.0" },
    {
      "package.json": { name: "root", private: true },
      "pnpm-workspace.yaml":
        "packages:\n  - packages/*\nlinkWorkspacePackages: true\ncatalog:\n  a: ^1.0.0\ncatalogs:\n  pinned:\n    a: 1.0.0\n",
    },
  );
  touch(repo, "feat!: drop it", "packages/a");
  expect(release(repo, "--workspaces")).toEqual(["a@2.0.0", "b@1.0.1", "c@1.0.1", "d@1.0.1", "e@1.0.1"]);
  isInstallable(repo, [...install, "--frozen-lockfile"]);
  repo.git("checkout", "HEAD~", "--", "pnpm-lock.yaml");
  expect(attempt(repo, [...install, "--frozen-lockfile"]).status).toBe(1);
});

test.runIf(YARN)("Yarn 4", () => {
  const repo = installed(YARN, { b: "workspace:^1.0.0", c: "^1.0.0", d: "workspace:*" }, { "yarn.lock": "" });
  touch(repo, "feat!: drop it", "packages/a");
  release(repo, "--workspaces");
  isInstallable(repo, [...YARN, "--immutable"]);
});

test.each([
  ...PNPM.map(([major, install]) => [
    `pnpm ${major}`,
    install,
    "--frozen-lockfile",
    { "pnpm-workspace.yaml": "packages:\n  - packages/*\nlinkWorkspacePackages: true\n" },
  ]),
  ...(YARN ? [["Yarn 4", YARN, "--immutable", { "yarn.lock": "" }]] : []),
])("%s links a prerelease through the bound that it adds to a range", (_, install, frozen, files) => {
  const repo = installed(install, { b: "workspace:^1.0.0", c: "^1.0.0" }, files);
  touch(repo, "feat: more", "packages/a");
  release(repo, "--workspaces", "--pre", "rc");
  isInstallable(repo, [...install, frozen]);
  release(repo, "--workspaces");
  isInstallable(repo, [...install, frozen]);
});

test.runIf(YARN_1)("Yarn 1, which would ask the registry for * at a prerelease", () => {
  const repo = installed(YARN_1, { b: "*" });
  touch(repo, "feat: more", "packages/a");
  release(repo, "--workspaces", "--pre", "rc");
  isInstallable(repo, [...YARN_1, "--frozen-lockfile"]);
  release(repo, "--workspaces");
  expect(repo.read("packages/b/package.json")).toContain('"a": "*"');
});

test.runIf(YARN_1)("a workspace that is released as a whole, through versionFiles", () => {
  const versionFiles = ["packages/a/package.json", "packages/b/package.json"];
  const repo = installed(YARN_1, { b: "^1.0.0" }, { "trailnote.config.json": { versionFiles } });
  for (const tag of ["a@1.0.0", "b@1.0.0"]) repo.git("tag", "-d", tag);
  repo.tag("v1.0.0");
  touch(repo, "feat!: drop it", "packages/a");
  expect(release(repo)).toEqual(["v2.0.0"]);
  isInstallable(repo, [...YARN_1, "--frozen-lockfile"]);
});

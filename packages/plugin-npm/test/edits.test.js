import { expect, test } from "vitest";
import { editsWith, V } from "../../../test/support/memory-project.js";
import npm from "../src/index.js";

const expectEdits = editsWith(npm());
const ROOT = { "package.json": { workspaces: ["*"] } };
const UI = [{ folder: "ui", version: "2.0.0", ecosystems: ["npm"] }];

test.each([
  ["utf8", "\ufeff"],
  ["utf16le", "\ufeff"],
  ["latin1", ""],
])("package.json is edited in %s", async (encoding, mark) => {
  const text = `${mark}{\r\n"author":"Béa","config":{"version":"1.0.0"},\r\n"version" : "${V}"}`;
  await expectEdits({ "package.json": text }, undefined, encoding);
});

test("only the lock file's entries for the package itself are changed", async () => {
  await expectEdits({
    "package.json": { name: "kite", version: V },
    "package-lock.json": {
      version: V,
      packages: { "": { version: V }, "node_modules/kite": { version: "1.0.0" } },
      dependencies: { version: { version: "1.0.0" } },
    },
  });
});

test("a workspace's version and its dependent's range are updated in npm's and pnpm's lock files", async () => {
  const range = "«>=1 <2|^2.0.0»";
  const files = {
    ...ROOT,
    "ui/package.json": { name: "ui", version: V },
    "kit/package.json": { name: "kit", version: "1.0.0", dependencies: { ui: range } },
    "package-lock.json": {
      version: "1.0.0",
      packages: { ui: { version: V }, kit: { dependencies: { ui: range } }, x: { dependencies: { ui: ">=1 <2" } } },
      dependencies: { kit: { version: "file:kit", requires: { ui: range } } },
    },
    "pnpm-lock.yaml": `importers:\n  kit:\n    dependencies:\n      ui:\n        specifier: «'>=1 <2'|^2.0.0»\n        version: link:../ui\n`,
  };
  const warnings = await expectEdits(files, UI);
  expect(warnings).toEqual([]);
});

test("an alias keeps its key and its target's name, in pnpm's lock file too", async () => {
  const range = "workspace:@kite/ui@^«1.0.0|2.0.0»";
  await expectEdits(
    {
      ...ROOT,
      "ui/package.json": { name: "@kite/ui", version: V },
      "app/package.json": { dependencies: { ui: range, "@kite/ui": "^0.9.0" } },
      "pnpm-lock.yaml": `importers:\n  app:\n    dependencies:\n      ui:\n        specifier: ${range}\n        version: link:../ui\n`,
    },
    UI,
  );
});

test("Yarn's lock file is updated, and needs an install only if another package has the same range", async () => {
  const range = "^«1|2».0.0";
  const user = (resolution, used) =>
    `"${resolution}":\n  resolution: "${resolution}"\n  dependencies:\n    "@k/ui": "npm:${used}"\n\n`;
  const ui = `"@k/ui@npm:${range}, @k/ui@workspace:ui":\n  resolution: "@k/ui@workspace:ui"\n\n`;
  const lock = `__metadata:\n  version: 8\n\n${ui}${user("kit@workspace:kit", range)}`;
  const files = {
    ...ROOT,
    "ui/package.json": { name: "@k/ui", version: V },
    "kit/package.json": { name: "kit", dependencies: { "@k/ui": range } },
    "yarn.lock": lock,
  };
  expect(await expectEdits(files, UI)).toEqual([]);
  expect(await expectEdits({ ...files, "yarn.lock": lock + user("other@npm:1.0.0", "^1.0.0") }, UI)).toEqual([
    expect.stringContaining("yarn install"),
  ]);
});

test("a sibling's range is updated when the workspace is released as a whole", async () => {
  const files = {
    "package.json": { name: "kite", version: V, workspaces: ["*"] },
    "ui/package.json": { name: "ui", version: V },
    // The root is not a workspace, so that range refers to the copy in the registry.
    "app/package.json": { dependencies: { ui: `~${V}`, kite: "^1.0.0" } },
  };
  await expectEdits(files, [{ folder: "", version: "2.0.0", versionFiles: ["ui/package.json"] }]);
});

test.each([
  ["catalog:", { "pnpm-workspace.yaml": `catalog:\n  ui: "^${V}" # ours\n  left: ^1.0.0\n` }],
  ["catalog:default", { "pnpm-workspace.yaml": `catalog:\n  ui: workspace:^${V}\n` }],
  ["catalog:next", { "pnpm-workspace.yaml": `catalog: { ui: ^1.0.0 }\ncatalogs:\n  next:\n    ui: ${V}\n` }],
  ["catalog:", { ".yarnrc.yml": `catalog:\n  ui: ^${V}\n` }],
  ["catalog:", { "package.json": { workspaces: { packages: ["*"], catalog: { ui: `^${V}` } } } }],
])("the range behind %s moves in its catalog: %j", async (range, catalog) => {
  const user = { dependencies: { ui: range } };
  const packages = { "ui/package.json": { name: "ui", version: V }, "a/package.json": user, "b/package.json": user };
  await expectEdits({ ...ROOT, ...packages, ...catalog }, UI);
});

test.each([
  ["# yarn lockfile v1\n", "*«| >=2.0.0-rc.1»", "2.0.0-rc.1"],
  ["# yarn lockfile v1\n", "*« >=2.0.0-rc.1|»", "2.0.0"],
  ["# yarn lockfile v1\n", "*", "2.0.0"],
  ["__metadata:\n  version: 8\n", "*", "2.0.0-rc.1"],
])("an open range under %j: %s for %s", async (lock, range, version) => {
  const packages = {
    "ui/package.json": { name: "ui", version: `«1.0.0|${version}»` },
    "app/package.json": { dependencies: { ui: range } },
  };
  await expectEdits({ ...ROOT, ...packages, "yarn.lock": lock }, [{ ...UI[0], version }]);
});

test("a nested lock file is updated if it links to the package, but not if it takes it from the registry", async () => {
  await expectEdits({
    "package.json": { name: "kite", version: V },
    "demo/a/package-lock.json": { packages: { "../..": { version: V }, "node_modules/kite": { link: true } } },
    "demo/b/package-lock.json": { version: "1.0.0", packages: { "node_modules/kite": { version: "1.0.0" } } },
    "test/broken/package-lock.json": '{ "link": true',
  });
});

test("a version of another scheme is written as a semantic one, or refused", async () => {
  const files = { "package.json": { version: "«1.0.0|2026.6.0»" } };
  await expectEdits(files, [{ folder: "", version: "2026.06" }]);
  await expect(expectEdits(files, [{ folder: "", version: "3.3a" }])).rejects.toThrow(/package.json needs a semantic/);
});

test("pnpm's lock file is updated after the document in which pnpm 12 locks itself", async () => {
  const own = "---\nimporters:\n  .:\n    packageManagerDependencies:\n      pnpm:\n        specifier: 12.0.0\n---\n";
  const files = {
    ...ROOT,
    "ui/package.json": { name: "ui", version: V },
    "kit/package.json": { dependencies: { ui: `^${V}` } },
    "pnpm-lock.yaml": `${own}importers:\n  kit:\n    dependencies:\n      ui:\n        specifier: ^${V}\n        version: link:../ui\n`,
  };
  expect(await expectEdits(files, UI)).toEqual([]);
});

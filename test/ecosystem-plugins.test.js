// Tests ecosystems that are not built in: the example plugin, and plugins that misbehave.
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { state } from "./support/releasing.js";
import { Repo } from "./support/repo.js";

const EXAMPLE = fileURLToPath(new URL("../examples/plugins/ecosystem.js", import.meta.url));

test("the example releases a Dart package, and the dependent whose constraint no longer allows it", () => {
  const pubspecs = (core, ui) => ({
    "pubspec.yaml": "name: _\npublish_to: none\nworkspace:\n  - pkgs/*\n",
    "pkgs/core/pubspec.yaml": `name: kite_core\nversion: ${core} # ours\n`,
    "pkgs/ui/pubspec.yaml": `name: kite_ui\nversion: ${ui}\ndependencies:\n  kite_core: ^${core}\n  path: ^1.0.0\n`,
    "pkgs/lint/pubspec.yaml": `name: kite_lint\nversion: 1.0.0\ndev_dependencies:\n  kite_core: "^${core}"\n`,
  });
  const config = { "trailnote.config.json": { plugins: [EXAMPLE] } };
  const repo = Repo.released("kite_core-v1.0.0", { ...pubspecs("1.0.0", "1.0.0"), ...config });
  repo.tag("kite_ui-v1.0.0");
  repo.tag("kite_lint-v1.0.0");
  repo.commit("feat!: drop the old client", { files: { "pkgs/core/lib/core.dart": "" } });
  repo.ok("release", "--workspaces");

  expect(repo.git("tag", "--points-at", "HEAD")).toBe("kite_core-v2.0.0\nkite_ui-v1.0.1");
  for (const [name, text] of Object.entries(pubspecs("2.0.0", "1.0.1"))) expect(repo.read(name)).toBe(text);
  expect(repo.read("pkgs/ui/CHANGELOG.md")).toContain("Update `kite_core` to 2.0.0");
});

test("an ecosystem's manifests may be globs", () => {
  const plugin = `const specOf = async (folder, files) => folder + "/" + (await files.list(folder)).find((name) => name.endsWith(".gemspec"));
    export default () => ({ name: "gems", contract: 2, ecosystems: { gems: {
      manifests: ["*.gemspec"],
      members: (files) => files.folders(["gems/*"], "*.gemspec"),
      async read(folder, files) {
        const [name, version] = (await files.read(await specOf(folder, files))).split(" ");
        return { name, version };
      },
      async write(changes, files) {
        for (const { folder, version } of changes) files.write(await specOf(folder, files), "kite " + version);
      },
    } } });`;
  const repo = Repo.released("kite@1.0.0", {
    "gems.mjs": plugin,
    "trailnote.config.json": { plugins: ["./gems.mjs"] },
    "gems/kite/kite.gemspec": "kite 1.0.0",
    "gems/notes/README.md": "No gem here.",
  });
  repo.commit("fix: shut the gate", { files: { "gems/kite/lib/kite.rb": "" } });
  repo.ok("release", "--workspaces");
  expect(repo.read("gems/kite/kite.gemspec")).toBe("kite 1.0.1");
});

test.each([
  ["members() { throw new Error('no luck'); }", /ecosystems\.odd\.members.*no luck/],
  ["members: () => ['../out']", /not return a list of the repository's folders/],
  ["read: () => ({ name: 'a', version: 1 })", /for a, it returned a version that is not a string/],
  ["read: () => ({ name: 'a', dependencies: ['b'] })", /not a list of \{ name, range \}/],
  ["write: undefined", /the functions members, read and write/],
  ["write: (_, files) => files.write('.git/config', '')", /\.git\/config is not a file of the project/],
  ["write(_, files) { files.write('a/odd.txt', '2'); throw new Error('halfway'); }", /write.*halfway/],
])("an ecosystem with %s stops the release, and the error names it", (fault, message) => {
  const sound = "manifests: ['odd.txt'], members: () => ['a'], read: () => ({ name: 'a' }), write() {}";
  const repo = Repo.released("a@1.0.0", {
    "odd.mjs": `export default () => ({ name: "oddity", contract: 2, ecosystems: { odd: { ${sound}, ${fault} } } });`,
    "trailnote.config.json": { plugins: ["./odd.mjs"] },
    "a/odd.txt": "1",
  });
  repo.commit("fix: mend", { files: { "a/code": "" } });
  const before = state(repo);
  const said = repo.error("release", "--workspaces");
  expect(said).toContain("oddity");
  expect(said).toMatch(message);
  expect(state(repo)).toEqual(before);
});

test.each([
  ["Cargo.toml", '[workspace]\nmembers = ["core", "examples/*"]\n', "package"],
  ["pyproject.toml", '[tool.uv.workspace]\nmembers = ["core", "examples/*"]\n', "project"],
])("an example in the workspace of a %s gets no first release", (file, root, table) => {
  const member = (name) => `[${table}]\nname = "${name}"\nversion = "1.0.0"\n`;
  const files = { [file]: root, [`core/${file}`]: member("core"), [`examples/web/${file}`]: member("web") };
  const repo = Repo.released("core-v1.0.0", files);
  repo.commit("fix: mend", { files: { "core/a": "", "examples/web/a": "" } });
  repo.ok("release", "--workspaces");
  expect(repo.git("tag", "--points-at", "HEAD")).toBe("core-v1.0.1");
});

import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { Repo, tempDir } from "./support/repo.js";

/** A repository with no remote, whose plugin has these hooks. They may call `log(value)`. */
function withHooks(hooks, files = {}) {
  const file = path.join(tempDir(), "log");
  const repo = Repo.released("v1.0.0", {
    "mine.mjs": `import fs from "node:fs";
      const log = (value) => fs.appendFileSync(${JSON.stringify(file)}, JSON.stringify(value) + "\\n");
      export default () => ({ name: "mine", contract: 2, ${hooks} });`,
    "trailnote.config.json": { plugins: ["./mine.mjs"], publish: { forge: false } },
    ...files,
  });
  const logged = () => (fs.existsSync(file) ? fs.readFileSync(file, "utf8").trim().split("\n").map(JSON.parse) : []);
  return { repo, logged };
}

test("a hook gets the release and its notes, and its URL is reported; a dry run only names it", () => {
  const { repo, logged } = withHooks(`publish({ tag }, { notes, isLatest, isCheckedOut }) {
    log({ tag, notes, isLatest, isCheckedOut });
    return { url: "https://registry.example/" + tag };
  }`);
  repo.commit("feat: Fly", { files: { a: "" } });
  repo.tag("v1.1.0");
  expect(repo.run(["publish", "--dry-run"]).stderr).toBe("Would run the mine plugin for v1.1.0\n");
  expect(logged()).toEqual([]);

  expect(repo.ok("publish")).toBe("Published v1.1.0: https://registry.example/v1.1.0\n");
  expect(JSON.parse(repo.ok("publish", "v1.0.0", "--format", "json"))).toMatchObject({
    forge: null,
    releases: [{ action: "published", plugins: [{ plugin: "mine", url: "https://registry.example/v1.0.0" }] }],
  });
  repo.commit("fix: Land");
  repo.tag("v1.2.0-rc.1");
  repo.ok("publish");
  repo.ok("publish", "v1.1.0");
  expect(logged()).toMatchObject([
    { tag: "v1.1.0", notes: expect.stringMatching(/^### Added\n\n- Fly/), isLatest: true, isCheckedOut: true },
    { tag: "v1.0.0", isLatest: false, isCheckedOut: false },
    { tag: "v1.2.0-rc.1", isLatest: false },
    { tag: "v1.1.0", isLatest: true, isCheckedOut: true },
  ]);
});

test("packages are published after their dependencies, even if development dependencies form a cycle", () => {
  const manifest = (name, more) => ({ [`${name}/package.json`]: { name, version: "1.0.0", ...more } });
  const { repo, logged } = withHooks("publish(release, { folder }) { log(folder); }", {
    "package.json": { private: true, workspaces: ["a", "b", "c"] },
    ...manifest("a", { dependencies: { b: "^1.0.0" } }),
    ...manifest("b", { dependencies: { c: "^1.0.0" } }),
    ...manifest("c", { devDependencies: { a: "^1.0.0" } }),
  });
  for (const name of "abc") repo.tag(`${name}@1.0.0`);
  repo.ok("publish", "--workspaces");
  expect(logged()).toEqual(["c", "b", "a"]);
});

test.each([
  ['verify() { throw new Error("no login"); }, publish() { log(1); }', /plugin mine failed in verify: no login/],
  ['async publish() { throw new Error("no room"); }', /plugin mine failed to publish v1\.0\.0: no room/],
  ["publish: () => ({ url: 7 })", /plugin mine failed .* must return \{ url \}/],
  ["", /no plugin publishes/],
])("%s stops the run", (hooks, message) => {
  const { repo, logged } = withHooks(hooks);
  expect(repo.error("publish")).toMatch(message);
  expect(logged()).toEqual([]);
});

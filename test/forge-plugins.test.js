import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { startForge, TOKEN } from "./support/forge-server.js";
import { Repo } from "./support/repo.js";

const EXAMPLE = fileURLToPath(new URL("../examples/plugins/forge.js", import.meta.url));

function released(remote, config) {
  const repo = Repo.released("v1.0.0", { "trailnote.config.json": config });
  repo.git("remote", "add", "origin", remote);
  const id = repo.commit("feat: Fly");
  repo.tag("v1.1.0");
  return { repo, id };
}

test("the example links to its server, and publishes there once", async () => {
  const server = await startForge("gitea");
  const files = {};
  server.intercept = ({ method, url, headers, bytes }) => {
    if (headers.authorization !== `Bearer ${TOKEN}`) return [401, ""];
    if (method === "PUT") files[url] = String(bytes);
    return url in files ? [200, files[url]] : [404, ""];
  };
  const { repo, id } = released(`${server.origin}/kite.git`, { plugins: [EXAMPLE], links: { forge: "cgit" } });
  const publish = (CGIT_TOKEN) => repo.start(["publish"], { env: { CGIT_TOKEN } }).done;
  expect((await publish("stale")).stderr).toMatch(/plugin cgit failed as a forge: GET .* 401/);
  expect((await publish(TOKEN)).stdout).toBe(`Created v1.1.0: ${server.origin}/kite/notes/v1.1.0.md\n`);
  expect((await publish(TOKEN)).stdout).toMatch(/^Unchanged/);
  expect(files["/kite/notes/v1.1.0.md"]).toContain(`(${server.origin}/kite/commit/?id=${id})`);
  expect(repo.error("notes", "--forge-data")).toContain("cgit does not list merged pull requests");
});

test("turning off a built-in forge removes only its own links", () => {
  const config = { builtins: { github: false } };
  expect(released("git@github.example:a/b", config).repo.notes().url).toBeNull();
  expect(released("git@gitlab.example:a/b", config).repo.notes().url).toContain("/-/compare/v1.0.0...v1.1.0");
});

test.each([
  ["find: () => 7", "releases.find must return"],
  ["find: async () => ({ notes: null })", "releases.find must return"],
  ['find: async () => ({ notes: "old" }), async update() {}', "releases.update must return"],
  ["taggedCommit: () => true", "releases.taggedCommit must return"],
])("a forge with %s is named", (releases, problem) => {
  const { repo } = released("http://127.0.0.1:1/kite.git", { plugins: ["./mine.mjs"], links: { forge: "own" } });
  const own = `{ title: "Own", connect: () => ({ address: "here", releases: { ${releases} } }) }`;
  repo.write("mine.mjs", `export default { name: "mine", contract: 2, forges: { own: ${own} } };`);
  expect(repo.error("publish")).toContain(`plugin mine failed as a forge: ${problem}`);
});

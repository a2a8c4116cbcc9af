// A workflow's token may make 1,000 calls to GitHub in an hour.
import path from "node:path";
import { expect, test } from "vitest";
import { startForge, TOKEN } from "./support/forge-server.js";
import { monorepo } from "./support/releasing.js";

const NO_PAUSES = path.join(import.meta.dirname, "support/no-pauses.cjs");

async function released(count, publish = {}) {
  const forge = await startForge("github");
  const names = Array.from({ length: count }, (_, at) => `p${at}`);
  const files = Object.fromEntries(names.map((name) => [`packages/${name}/code.js`, name]));
  const packages = Object.fromEntries(names.map((name) => [name, {}]));
  const repo = monorepo(packages, { ...files, "trailnote.config.json": { links: { forge: "github" }, publish } });
  repo.git("remote", "add", "origin", `${forge.origin}/acme/kite.git`);
  const tags = names.map((name) => `${name}@1.0.0`);
  const head = repo.git("rev-parse", "HEAD");
  for (const tag of tags) forge.tags[tag] = head;

  /** One run with a fresh quota. */
  async function run(args = ["--workspaces"], quota = 1000) {
    forge.requests.length = 0;
    const spent = [403, { message: "API rate limit exceeded" }, { "retry-after": "3600" }];
    forge.intercept = (request) => (forge.requests.length > quota ? spent : forge.refuse?.(request));
    const env = { GH_ENTERPRISE_TOKEN: TOKEN, NODE_OPTIONS: `--require ${JSON.stringify(NO_PAUSES)}` };
    return { ...(await repo.start(["publish", ...args], { env }).done), calls: forge.requests.length };
  }
  return { forge, repo, tags, run };
}

test("300 packages take 306 calls, and a repeat takes 6", async () => {
  const { forge, tags, run } = await released(300);
  expect(await run(tags)).toMatchObject({ status: 0, calls: 306 });
  expect(forge.releases).toHaveLength(300);
  expect(await run()).toMatchObject({ status: 0, calls: 6 });
}, 400_000);

test("300 packages with a file each are finished by the second run", async () => {
  const { forge, run } = await released(300, { assets: ["code.js"] });
  expect(await run()).toMatchObject({ status: 2, stderr: expect.stringContaining("wait of 60 minutes") });
  // The first run stopped in the middle of one release.
  expect(await run()).toMatchObject({ status: 0, calls: 214 });
  expect(forge.releases.filter(({ draft }) => !draft)).toHaveLength(300);
  expect(forge.files).toHaveLength(300);
  expect(await run()).toMatchObject({ status: 0, calls: 6 });
}, 400_000);

test("a repeat makes the missing releases before it replaces rebuilt files", async () => {
  const { forge, repo, tags, run } = await released(12, { assets: ["built"] });
  const build = (content) => {
    for (const tag of tags) repo.write(`packages/${tag.split("@")[0]}/built`, content);
  };
  build("first");
  await run(undefined, 25);
  expect(forge.releases).toHaveLength(6);
  build("second");
  await run(undefined, 25);
  expect(forge.releases).toHaveLength(12);
});

test("a server that refuses the query is asked about each tag", async () => {
  const { forge, run } = await released(10);
  forge.refuse = ({ url }) =>
    url.endsWith("/graphql") ? [200, { errors: [{ message: "No such field" }] }] : undefined;
  expect((await run()).status).toBe(0);
  expect(forge.releases).toHaveLength(10);
});

test("among many tags, one that the forge lacks stops the run before any change", async () => {
  const { forge, run } = await released(10);
  delete forge.tags["p9@1.0.0"];
  expect((await run()).stderr).toContain("the forge has no tag p9@1.0.0");
  expect(forge.writes()).toEqual([]);
});

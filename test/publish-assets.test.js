import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { startForge } from "./support/forge-server.js";
import { refusal, setUp } from "./support/publishing.js";
import { tempDir } from "./support/repo.js";

async function withAssets(name, assets = ["dist/*", "!dist/*.map"]) {
  const trial = await setUp(name, { publish: { assets } });
  trial.repo.write("dist/kite.tgz", Buffer.alloc(300_000, "ab\xff\0", "latin1"));
  trial.repo.write("dist/kite.map", "{}");
  async function actions() {
    const { status, stdout, stderr } = await trial.publish(["--format", "json"]);
    expect(status, stderr).toBe(0);
    return JSON.parse(stdout).releases[0].assets.map(({ action }) => action);
  }
  return { ...trial, actions };
}

// Gitea's assets are tested against the real server.
describe.each(["github", "gitlab"])("on %s", (name) => {
  test("a file is replaced only where its bytes differ", async () => {
    const { forge, repo, actions } = await withAssets(name);
    repo.write("dist/read me #1.txt", "one");
    expect(await actions()).toEqual(["uploaded", "uploaded"]);
    expect(forge.files[0].bytes.equals(repo.read("dist/kite.tgz", null))).toBe(true);
    expect(forge.releases[0].draft).toBeFalsy();
    forge.requests.length = 0;
    // An older GitHub gives no digest.
    forge.files[0].hasDigest = false;
    expect(await actions()).toEqual(["unchanged", "unchanged"]);
    expect(forge.writes()).toEqual([]);
    repo.write("dist/read me #1.txt", "two");
    expect(await actions()).toEqual(["unchanged", "replaced"]);
    expect(forge.files.map(({ bytes }) => bytes.length < 9 && String(bytes))).toEqual([false, "two"]);
  });

  test("a download that is redirected to storage does not send the token there", async () => {
    const { forge, actions } = await withAssets(name);
    await actions();
    const storage = await startForge(name);
    storage.intercept = () => [200, forge.files[0].bytes];
    forge.files[0].hasDigest = false;
    forge.intercept = ({ url }) =>
      /\/assets\/\d+$|\/packages\//.test(url) ? [302, "", { location: `${storage.origin}/blob` }] : undefined;
    expect(await actions()).toEqual(["unchanged"]);
    expect(Object.keys(storage.requests[0].headers).filter((key) => /auth|token/.test(key))).toEqual([]);
  });
});

test("on GitHub a release stays a draft until it has its files, and the next run finishes it", async () => {
  const { forge, publish, actions } = await withAssets("github");
  forge.intercept = ({ url }) => (url.includes("/uploads/") ? [422, { message: "Too large" }] : undefined);
  expect(await publish()).toMatchObject(refusal(/Too large/));
  expect(forge.releases).toMatchObject([{ draft: true }]);

  const lost = [[502, "", { "retry-after": "0" }]];
  forge.intercept = (request, answer) =>
    request.url.includes("/uploads/") && lost.length > 0 && answer(request) ? lost.pop() : undefined;
  expect(await actions()).toEqual(["uploaded"]);
  expect(forge.files).toHaveLength(1);
  expect(forge.releases).toMatchObject([{ draft: false, body: expect.not.stringContaining("<!--") }]);
});

test("no file goes to an upload address on another server", async () => {
  const { forge, publish } = await withAssets("github");
  const other = await startForge("github");
  forge.releases.push({ id: 1, tag_name: "v1.1.0", body: "", upload_url: `${other.origin}/assets{?name,label}` });
  expect(await publish()).toMatchObject(refusal(/points to .*, which gets no token/));
  expect(other.requests).toEqual([]);
});

test("files that are missing, empty, duplicated by name or outside the work tree stop publishing before any change", async () => {
  const { forge, repo, publish } = await withAssets("github", ["out/**"]);
  expect(await publish()).toMatchObject(refusal(/no file matches out/));
  repo.write("out/a/kite", "");
  expect(await publish()).toMatchObject(refusal(/out\/a\/kite is empty/));
  repo.write("out/b/kite", "b");
  expect(await publish()).toMatchObject(refusal(/would both be attached as kite/));
  fs.rmSync(repo.path("out/a"), { recursive: true });
  const outside = `${tempDir()}/private`;
  fs.writeFileSync(outside, "mine");
  fs.symlinkSync(outside, repo.path("out/link"));
  expect(await publish()).toMatchObject(refusal(/link is outside the work tree/));
  expect(forge.writes()).toEqual([]);
});

test.each([
  ["says so", true],
  ["only refuses", false],
])("a repeat after a rebuild finishes on an immutable release, if GitHub %s", async (_, isShown) => {
  const { forge, repo, actions } = await withAssets("github");
  await actions();
  Object.defineProperty(forge.releases[0], "immutable", { value: true, enumerable: isShown });
  repo.write("dist/kite.tgz", "rebuilt");
  repo.write("dist/new.txt", "new");
  expect(await actions()).toEqual(["skipped", "skipped"]);
  expect(forge.files.map(({ bytes }) => bytes.length)).toEqual([300_000]);
});

test("GitLab gets a link for a name with a plus sign, an odd end or many characters", async () => {
  const { repo, actions } = await withAssets("gitlab");
  for (const name of ["kite-1.1.0+linux.tgz", "kite_", "k".repeat(130)]) repo.write(`dist/${name}`, "built");
  expect(await actions()).toEqual(Array(4).fill("uploaded"));
});

test("files that were built from a later commit do not replace a release's own", async () => {
  const { forge, repo, publish } = await withAssets("github");
  repo.commit("Go on", { files: { "later.js": "" } });
  expect(await publish(["v1.1.0"])).toMatchObject(refusal(/may have been built from other code/));
  expect(forge.writes()).toEqual([]);
});

test("one package may lack the files, but not every package", async () => {
  const config = { packages: { ui: { path: "ui" }, api: { path: "api" } }, publish: { assets: ["*.tgz"] } };
  const { repo, release, publish } = await setUp("github", config);
  release("ui@1.0.0", "feat: Draw", { files: { "ui/a": "", "api/a": "" } });
  expect(await publish(["ui@1.0.0"])).toMatchObject(refusal(/no file matches/));
  repo.write("api/api.tgz", "built");
  expect((await publish(["ui@1.0.0"])).status).toBe(0);
});

import { execFile } from "node:child_process";
import path from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { examplesIn } from "./support/examples.js";
import { startForge, TOKEN } from "./support/forge-server.js";
import { ENV, Repo, tempDir } from "./support/repo.js";

const PAGE = "docs/getting-started.md";
const withoutIds = (text) => text.replaceAll(/ \(\[?[\da-f]{7}\b.*/g, "");

test("the page's commands lead from the install to a published release", async () => {
  const forge = await startForge("github");
  const remote = new Repo();
  remote.git("init", "-q", "--bare");
  const repo = Repo.released("v1.4.2", { "package.json": { name: "kite", version: "1.4.2" } });
  repo.commit("Add a dark theme", { files: { "theme.js": "" } });
  repo.commit("Fix the crash on empty files", { files: { "read.js": "" } });
  repo.git("remote", "add", "origin", `${forge.origin}/acme/kite.git`);
  repo.git("remote", "set-url", "--push", "origin", remote.dir);

  const prefix = tempDir();
  const env = {
    ...ENV,
    PATH: `${prefix}/bin:${ENV.PATH}`,
    npm_config_prefix: prefix,
    npm_config_offline: "true",
    npm_config_audit: "false",
    // A real host name would identify the forge. On loopback, these flags do that.
    GITHUB_ACTIONS: "true",
    GITHUB_SERVER_URL: forge.origin,
    GITHUB_TOKEN: TOKEN,
  };
  const run = async (script, cwd = repo.dir) => (await promisify(execFile)("sh", ["-ec", script], { cwd, env })).stdout;
  const [install, init, notes, explain, bump, release, publish, ...more] = examplesIn(PAGE, "sh");
  expect(more).toEqual([]);

  // The tests run after `npm ci`, and running it again would delete the files that they use.
  await run(install.replace("npm ci\n", ""), path.dirname(import.meta.dirname));
  await run(init);
  expect(withoutIds(await run(notes))).toContain(withoutIds(examplesIn(PAGE, "markdown")[0]));
  expect(await run(explain)).toMatch(/fixed.*Fix the crash on empty files/);
  expect(await run(bump)).toContain(`\n${examplesIn(PAGE, "text")[0]}`);
  await run(release);
  expect(remote.git("show", "v1.5.0:CHANGELOG.md")).toMatch(/1\.5\.0.*dark theme.*no longer stall/s);
  expect(JSON.parse(remote.git("show", "main:package.json")).version).toBe("1.5.0");
  forge.tags["v1.5.0"] = remote.git("rev-parse", "v1.5.0^{commit}");
  await run(publish);
  expect(forge.releases).toMatchObject([{ tag_name: "v1.5.0", body: expect.stringContaining("no longer stall") }]);
});

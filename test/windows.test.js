import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { findProgram } from "./support/programs.js";
import { change, manifest, monorepo, ready } from "./support/releasing.js";
import { BIN, ENV, tempDir } from "./support/repo.js";

const wine = findProgram("wine");
const node = findProgram("node.exe");
const env = { ...ENV, WINEPREFIX: tempDir(), WINEDEBUG: "-all", WINEDLLOVERRIDES: "mscoree,mshtml=" };
const onDriveZ = (file) => `Z:${file.replaceAll("/", "\\")}`;

function run(repo, args, hold) {
  const [job, result] = ["job", "result"].map((name) => path.join(tempDir(), name));
  fs.writeFileSync(job, JSON.stringify({ args: [onDriveZ(BIN), ...args], cwd: onDriveZ(repo.dir), hold }));
  const driver = path.join(import.meta.dirname, "support/on-windows.cjs");
  spawnSync(wine, [node, ...[driver, job, result].map(onDriveZ)], { env, stdio: "ignore" });
  return JSON.parse(fs.readFileSync(result, "utf8"));
}

describe.runIf(wine && node)("Node's Windows build, under Wine", () => {
  beforeAll(() => spawnSync(wine, ["winecfg", "-v", "win10"], { env, stdio: "ignore" }) && undefined);
  afterAll(() => spawnSync("wineserver", ["--kill"], { env }) && undefined);

  test("prints the same notes and version", () => {
    const repo = ready({ "trailnote.config.ts": "export default { otherChanges: false as boolean };" });
    repo.commit("Mend the café's stall\n\nFixes #1");
    for (const command of ["notes", "bump"]) {
      expect(run(repo, [command])).toEqual({ status: 0, stdout: repo.ok(command), stderr: "" });
    }
  });

  test("releases while another program has the changelog open", () => {
    const repo = ready();
    const done = run(repo, ["release"], onDriveZ(repo.path("CHANGELOG.md")));
    expect(done.status, done.stderr).toBe(0);
    expect(repo.git("show", "v1.1.0:CHANGELOG.md")).toMatch(/1\.1\.0.*Add export.*By hand/s);
    expect(repo.git("status", "--porcelain")).toBe("");
  });

  test("releases a workspace", () => {
    const repo = monorepo({ a: {}, b: { dependencies: { a: "1.0.0" } } });
    change(repo, "feat: Fly", "a");
    const done = run(repo, ["release", "--workspaces"]);
    expect(done.status, done.stderr).toBe(0);
    expect(manifest(repo, "b")).toMatchObject({ version: "1.0.1", dependencies: { a: "1.1.0" } });
    expect(repo.git("tag", "--points-at", "HEAD")).toBe("a@1.1.0\nb@1.0.1");
    expect(repo.git("status", "--porcelain")).toBe("");
  });

  test.each(["notes", "log"])("%s refuses a path on another drive", (command) => {
    const { status, stderr } = run(ready(), [command, "--", "C:\\windows"]);
    expect(status).toBe(2);
    expect(stderr).toMatch(/(outside|no path in) the repository/);
  });

  test("prints to a handle that cannot be inspected", () => {
    const repo = ready();
    const done = spawnSync(wine, [node, onDriveZ(BIN), "notes"], { env, cwd: repo.dir, encoding: "utf8" });
    expect(done.stderr).not.toMatch(/^\s+at /m);
    expect(done.stdout).toBe(repo.ok("notes"));
  });
});

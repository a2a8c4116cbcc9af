import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { tempDir } from "../../../test/support/repo.js";
import { claim, takeLock } from "../src/transaction/lock.js";

test("one process cannot take the lock twice, and leaves no lock file", async () => {
  const folder = tempDir();
  const free = await takeLock(folder);
  await expect(takeLock(folder)).rejects.toMatchObject({ code: "release-running" });
  free();
  (await takeLock(folder))();
  expect(fs.readdirSync(folder)).toEqual([]);
});

test("a lock file is valid only while its process is alive", async () => {
  const folder = tempDir();
  const free = claim(folder, process.ppid);
  await expect(takeLock(folder)).rejects.toThrow(`as process ${process.ppid}`);
  free();
  claim(folder, spawnSync(process.execPath, ["--version"]).pid);
  (await takeLock(folder))();
  expect(fs.readdirSync(folder)).toEqual([]);
});

test("a lock file from another machine is reported, and never removed", async () => {
  const folder = tempDir();
  const file = path.join(folder, "trailnote-7@elsewhere.lock");
  fs.writeFileSync(file, "");
  await expect(takeLock(folder)).rejects.toMatchObject({ remedy: expect.stringContaining(file) });
  expect(fs.readdirSync(folder)).toEqual([path.basename(file)]);
});

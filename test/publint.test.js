import fs from "node:fs";
import path from "node:path";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { expect, test } from "vitest";

const ROOT = path.dirname(import.meta.dirname);
const folders = ["apps/cli", ...fs.readdirSync(path.join(ROOT, "packages")).map((name) => `packages/${name}`)];

test.each(folders)("%s passes publint", async (folder) => {
  // The contents of a tarball are tested in tarball.test.js. Packing every package here would need one process for
  // each.
  const { messages, pkg } = await publint({ pkgDir: path.join(ROOT, folder), pack: false, level: "warning" });
  expect(messages.map((message) => formatMessage(message, pkg))).toEqual([]);
});

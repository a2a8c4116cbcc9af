import { parseVersion } from "@trailnote/core";
import { expect, test } from "vitest";
import { packageManagerOf } from "../src/npm-package.js";
import { distTag } from "../src/publish-package.js";

test.each([
  ["2.0.0", true, undefined, "latest"],
  ["1.4.2", false, undefined, "release-1.4"],
  ["1.4.2", false, "latest", "release-1.4"],
  ["2.0.0", true, "canary", "canary"],
  ["2.0.0-rc.1", false, undefined, "rc"],
  ["2.0.0-rc2", false, undefined, "rc"],
  ["2.0.0-0", false, undefined, "next"],
  ["2.0.0-latest.1", false, undefined, "next"],
  ["2.0.0-v1", false, undefined, "next"],
])("%s, newest: %s, publishConfig.tag: %s, gets %s", (version, isLatest, asked, tag) => {
  expect(distTag(parseVersion(version), isLatest, asked)).toBe(tag);
});

test.each([
  [{}, "npm"],
  [{ "pnpm-lock.yaml": "" }, "pnpm"],
  [{ "yarn.lock": "# yarn lockfile v1\n" }, "npm"],
  [{ "yarn.lock": "__metadata:\n" }, "yarn"],
  [{ "package.json": '{ "packageManager": "yarn@1.22.0" }', ".yarnrc.yml": "" }, "npm"],
  [{ "package.json": '{ "packageManager": "yarn@4.1.0" }' }, "yarn"],
  [{ "package.json": '{ "packageManager": "bun@1.4.0" }' }, "bun"],
  [{ "bun.lock": "{}" }, "npm"],
  [{ ".yarnrc.yml": "", "web/pnpm-workspace.yaml": "" }, "pnpm"],
])("%j is published with %s", async (files, manager) => {
  expect(await packageManagerOf("web/ui", { read: async (name) => files[name] })).toBe(manager);
});

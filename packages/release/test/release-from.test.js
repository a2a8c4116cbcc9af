import { expect, test } from "vitest";
import { releaseFrom, textsBySection } from "../src/testing/release-from.js";

const plugins = [{ name: "all-fixes", contract: 2, read: () => ({ section: "fixed" }) }];

test("the release holds the messages since the last tag, newest first", async () => {
  const release = await releaseFrom([{ message: "a", tag: "v2.1.0" }, "b", "c"], { plugins, after: "v2.0.0" });
  expect(release.version).toBe("2.1.1");
  expect(release.previousTag).toBe("v2.1.0");
  expect(textsBySection(release)).toEqual({ fixed: ["c", "b"] });
});

test("a commit's files decide whether paths select it", async () => {
  const commits = [
    { message: "a", files: ["src/a.c"] },
    { message: "b", files: ["docs/b.md"] },
  ];
  expect(textsBySection(await releaseFrom(commits, { plugins, paths: ["src"] }))).toEqual({ fixed: ["a"] });
});

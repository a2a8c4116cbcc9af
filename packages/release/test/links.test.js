import { expect, test } from "vitest";
import { locateRemote } from "../src/index.js";
import { releaseFrom } from "../src/testing/release-from.js";

/** Uses the forges that are available to a program without forge plugins. */
const refs = {
  name: "refs",
  contract: 1,
  keys: { Refs: { kind: "line", read: ({ value }) => ({ references: [{ text: value }] }) } },
};

async function linksOf(remote, reference, more) {
  const release = await releaseFrom([`Mend\n\nRefs: ${reference}`], { plugins: [refs], remote, ...more });
  return { url: release.sections[0].entries[0].references[0].url, compare: release.url, tip: release.commits[0] };
}

test.each([
  ["git@github.com:a/b.git", "GH-12", "https://github.com/a/b/issues/12"],
  ["git@github.com:a/b.git", "c/d#12", "https://github.com/c/d/issues/12"],
  ["git@gitlab.com:a/b.git", "GH-12", null],
  ["git@gitlab.com:a/b.git", "!3", "https://gitlab.com/a/b/-/merge_requests/3"],
  ["https://me:pw@codeberg.org/a/b", "#1", "https://codeberg.org/a/b/issues/1"],
  ["git@bitbucket.org:a/b.git", "#1", "https://bitbucket.org/a/b/issues/1"],
  ["ssh://git@bitbucket.example:7999/a/b.git", "#1", "https://bitbucket.example/projects/A/repos/b/pull-requests/1"],
  ["git@ssh.dev.azure.com:v3/org/sky/kite", "#1", "https://dev.azure.com/org/sky/_workitems/edit/1"],
  ["git@ssh.dev.azure.com:v3/org/sky/kite", "c/d#1", null],
  ["git@work:a/b.git", "#1", null],
])("with the remote %s, %s leads to %s", async (remote, reference, url) => {
  expect(await linksOf(remote, reference)).toMatchObject({ url });
});

test("unreleased work is compared by its commit where the forge does not know HEAD", async () => {
  const remote = "https://dev.azure.com/org/sky/_git/kite";
  const { compare, tip } = await linksOf(remote, "#1");
  expect(compare).toBe(`${remote}/branchCompare?baseVersion=GTv1.0.0&targetVersion=GC${tip}`);
  const tagged = await releaseFrom([{ message: "Mend", tag: "v1.0.1" }], { plugins: [], remote, revision: "v1.0.1" });
  expect(tagged.url).toBe(`${remote}/branchCompare?baseVersion=GTv1.0.0&targetVersion=GTv1.0.1`);
  expect((await linksOf("git@github.com:a/b", "#1")).compare).toBe("https://github.com/a/b/compare/v1.0.0...HEAD");
});

test("a plugin's forge is found by its host, and a forge that no plugin has is refused", async () => {
  const forges = { hut: { title: "Hut", host: /^hut\.example$/, links: { issue: "{origin}/todo/{id}" } } };
  const plugins = [refs, { name: "hut", contract: 2, forges }];
  expect(await linksOf("git@hut.example:a/b", "#1", { plugins })).toMatchObject({ url: "https://hut.example/todo/1" });
  await expect(linksOf("git@hut.example:a/b", "#1", { links: { forge: "hut" } })).rejects.toThrow(
    /no forge named "hut"/,
  );
  expect(locateRemote("git@github.com-work:a/b.git")).toEqual({ url: "https://github.com/a/b", forge: "github" });
});

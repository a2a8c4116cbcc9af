import { expect, test } from "vitest";
import { Repo, sections } from "./support/repo.js";

/** `main` is at 2.0.0, and `1.x` has since released a fix. */
function twoLines(files = { lock: "shut" }, preparation = "Prepare 1.0.1") {
  const repo = Repo.released("v1.0.0", { api: "1", lock: "open" });
  repo.commit("feat!: redo", { files: { api: "2" } });
  repo.tag("v2.0.0");
  const fix = repo.branch("1.x", () => repo.commit("fix: shut the lock", { files }), "v1.0.0");
  onOldLine(repo, () => {
    repo.commit(preparation, { files: { NEWS: "1.0.1" } });
    repo.tag("v1.0.1");
  });
  return { repo, fix };
}

function onOldLine(repo, work) {
  repo.git("switch", "-q", "1.x");
  work();
  repo.git("switch", "-q", "main");
}

const again = ({ sections }) =>
  sections.flatMap(({ entries }) => entries.filter(({ alsoIn }) => alsoIn).map(({ text, alsoIn }) => [text, alsoIn]));
const NEWS = [["shut the lock", "v1.0.1"]];

test("a fix that is merged from a maintenance branch is listed once, in every command", () => {
  const { repo } = twoLines();
  const merge = repo.merge("1.x");
  expect(repo.notes()).toMatchObject({ version: "2.0.1", commits: [merge] });
  expect(again(repo.notes())).toEqual(NEWS);
  expect(again(repo.notes("--first-parent"))).toEqual(NEWS);
  repo.ok("release", "--pre", "rc");
  expect(again(repo.notes("v2.0.1-rc.1"))).toEqual(NEWS);
  expect(repo.bump("--pre", "rc")).toBe("");
  repo.ok("release");
  expect(again(repo.notes("v2.0.1"))).toEqual(NEWS);
  repo.commit("fix: later");
  expect(repo.releases().map(again)).toEqual([[], NEWS, [], [], []]);
});

test.each([
  ["with -x", (repo, fix) => repo.git("cherry-pick", "-x", fix)],
  ["without -x", (repo, fix) => repo.git("cherry-pick", fix)],
  ["by hand", (repo) => repo.commit("fix: close it", { files: { lock: "shut" } })],
])("a fix that the branch has cherry-picked %s is not listed again", (_, pick) => {
  const { repo, fix } = twoLines();
  pick(repo, fix);
  repo.tag("v2.0.1");
  repo.merge("1.x");
  expect(repo.notes()).toMatchObject({ version: null, sections: [] });
});

test("a cherry-pick is recognised alongside another fix to the same file", () => {
  const { repo, fix } = twoLines();
  repo.git("cherry-pick", fix);
  repo.tag("v2.0.1");
  onOldLine(repo, () => repo.git("tag", "v1.0.2", repo.commit("fix: bolt it", { files: { lock: "bolted" } })));
  repo.git("merge", "-q", "-X", "theirs", "1.x");
  expect(again(repo.notes())).toEqual([["bolt it", "v1.0.2"]]);
});

test("a change that one merge dropped stays unlisted when a later merge brings more", () => {
  const { repo } = twoLines();
  repo.git("merge", "-q", "-s", "ours", "1.x");
  expect(repo.bump()).toBe("");
  onOldLine(repo, () => repo.git("tag", "v1.0.2", repo.commit("fix: oil the hinge", { files: { hinge: "oiled" } })));
  repo.merge("1.x");
  expect(again(repo.notes())).toEqual([["oil the hinge", "v1.0.2"]]);
});

test("a fix follows a file that the newer branch has renamed, whichever parent the old branch is", () => {
  const { repo } = twoLines();
  repo.git("mv", "lock", "latch");
  repo.git("tag", "v2.1.0", repo.commit("feat: rename"));
  onOldLine(repo, () => repo.merge("main"));
  repo.git("merge", "-q", "--ff-only", "1.x");
  expect(repo.read("latch")).toBe("shut");
  expect(repo.bump()).toBe("2.1.1");
  expect(again(repo.notes())).toEqual(NEWS);
});

test("a fix that was merged from a maintenance branch can be corrected and reverted", () => {
  const { repo, fix } = twoLines();
  repo.merge("1.x");
  repo.commit(`Correct\n\nAmends: ${fix}\nChangelog: security`);
  expect(sections(repo.notes())).toEqual({ security: ["shut the lock"] });
  repo.git("revert", "--no-edit", fix);
  expect(repo.notes().sections).toEqual([]);
});

test("a release in a range follows the same tag as in the whole changelog", () => {
  const { repo } = twoLines();
  repo.merge("1.x");
  const pairs = (range) => repo.releases(range).map(({ tag, previousTag }) => `${previousTag} ${tag}`);
  expect(pairs("v2.0.0..")).toEqual(["v2.0.0 null", "v1.0.0 v1.0.1"]);
  repo.tag("v2.0.1");
  expect(pairs("v2.0.0..v2.0.1")).toEqual(["v2.0.0 v2.0.1", "v1.0.0 v1.0.1"]);
  expect(repo.releases("v2.0.0..v2.0.1").map(again)).toEqual([NEWS, []]);
});

test.each(["Prepare kite-1_0_1", "Prepare kite-1-0-1"])("%j is not listed on the newer branch", (preparation) => {
  const { repo } = twoLines(undefined, preparation);
  repo.git("merge", "-q", "--no-edit", "1.x");
  expect(again(repo.notes())).toEqual(NEWS);
});

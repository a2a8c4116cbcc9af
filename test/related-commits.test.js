import { expect, test } from "vitest";
import { names, Repo, sections } from "./support/repo.js";
import { revert } from "./support/samples.js";

const KEN = "Ken Ito <ken@example.com>";

test("a revert cancels entry, bump and credit, and its own revert restores them", () => {
  const repo = Repo.released();
  const add = repo.commit("Add\n\nChangelog: added", { author: KEN });
  const undo = repo.commit(revert("Add", add.slice(0, 8)));
  expect(repo.notes()).toMatchObject({ sections: [], people: [], bump: "none", commits: [undo, add] });
  const redo = repo.commit(revert('Revert "Add"', undo));
  expect([sections(repo.notes()), names(repo.notes(), "author")]).toEqual([{ added: ["Add"] }, ["Ken Ito"]]);
  repo.commit(revert("Reapply", redo));
  expect(sections(repo.notes())).toEqual({});
});

test("a revert of released work is a change, and leaves that release as it was", () => {
  const repo = Repo.released();
  const add = repo.commit("Add\n\nChangelog: added");
  repo.tag("v1.1.0");
  repo.commit(revert("Add", add));
  expect(repo.releases().slice(0, 2).map(sections)).toEqual([{ changed: ['Revert "Add"'] }, { added: ["Add"] }]);
  expect(repo.bump()).toBe("1.1.1");
});

test("reverting a merge cancels its branch", () => {
  const repo = Repo.released();
  repo.branch("side", () => repo.commit("feat!: drop", { files: { a: "1" } }));
  repo.git("revert", "--no-edit", "-m", "1", repo.merge("side"));
  expect(repo.notes()).toMatchObject({ sections: [], bump: "none" });
});

test("a quoted revert line cancels nothing", () => {
  const repo = Repo.released();
  const add = repo.commit("feat: add");
  repo.commit(`Docs\n\n> This reverts commit ${add}.\n\n\`\`\`\nThis reverts commit ${add}.\n\`\`\``);
  expect(sections(repo.notes())).toEqual({ added: ["add"], other: ["Docs"] });
});

test("a cherry-pick and its original are one entry", () => {
  const repo = Repo.released();
  const original = repo.branch("side", () => repo.commit("Mend\n\nFixes: #1", { files: { a: "1" } }));
  repo.git("cherry-pick", "-x", original);
  const pick = repo.git("rev-parse", "HEAD");
  repo.merge("side");
  const { entries } = repo.notes().sections[0];
  expect(entries.map(({ text, commits }) => [text, commits.toSorted()])).toEqual([["Mend", [original, pick].sort()]]);
});

test("a merge speaks only through its trailers, and credits its reviewers but not its author", () => {
  const repo = Repo.released();
  repo.branch("a", () => repo.commit("Work\n\nRelease-note: Faster"));
  repo.merge("a", `Merge a\n\nRelease-note: Faster\nApproved-by: ${KEN}`);
  repo.branch("b", () => repo.commit("Tidy"));
  repo.merge("b", "feat: a title that no trailer backs");
  const release = repo.notes();
  expect(sections(release)).toEqual({ notable: ["Faster"], other: ["Tidy"] });
  expect([names(release, "author"), names(release, "reviewer")]).toEqual([["Ada Quill"], ["Ken Ito"]]);
});

test("along first parents, each forge's merge stands for its branch under the request's title", () => {
  const repo = Repo.released();
  const merges = [
    "Merge pull request #1 from ken/a\n\nfeat: GitHub",
    "Merge branch 'b' into 'main'\n\nGitLab\n\nCloses #9\n\nSee merge request acme/kite!2",
    "Merge pull request 'Gitea' (#3) from c into main",
    "Merged in d (pull request #4)\n\nBitbucket\n\nApproved-by: Mo Reyes",
    "Merged PR 5: Azure",
    "Merge branch 'plain'",
  ];
  for (const [at, message] of merges.entries()) {
    repo.branch(`b${at}`, () => repo.commit("wip", { author: KEN }));
    repo.merge(`b${at}`, message);
  }
  const release = repo.notes("--first-parent");
  const entries = release.sections.flatMap(({ entries }) => entries);
  expect(Object.fromEntries(entries.map(({ text, references }) => [text, references.map((one) => one.text)]))).toEqual({
    GitHub: ["#1"],
    GitLab: ["#9", "!2"],
    Gitea: ["#3"],
    Bitbucket: ["#4"],
    Azure: ["#5"],
    "Merge branch 'plain'": [],
  });
  expect([release.bump, release.commits.length, names(release, "author")]).toEqual(["minor", 12, ["Ken Ito"]]);
});

test("--first-parent does not drop a branch's breaking change in silence", () => {
  const repo = Repo.released();
  const id = repo.branch("side", () => repo.commit("feat!: drop"));
  repo.merge("side");
  expect(repo.run(["bump", "--first-parent"]).stderr).toContain(`${id.slice(0, 7)} has a breaking change`);
});

test("the newest correction of each key wins, and a git note wins over all", () => {
  const repo = Repo.released();
  const id = repo.commit("Work\n\nRelease-notes: Fastr\nSemver: major\nFixes: #1");
  repo.commit(`Correct\n\nAmends: ${id.slice(0, 8)}\nRelease-note: Fasterr\nSemver: patch`);
  repo.commit(`Correct again\n\nAmends: ${id}\nRelease-note: Faster`);
  expect([sections(repo.notes()), repo.bump()]).toEqual([{ fixed: ["Faster"] }, "1.0.1"]);
  repo.git("notes", "add", "-m", "Semver: minor", id);
  expect([sections(repo.notes()), repo.bump()]).toEqual([{ fixed: ["Faster"] }, "1.1.0"]);
});

test("correcting released work changes its notes and never the next version", () => {
  const repo = Repo.released();
  const id = repo.commit("Work");
  repo.tag("v1.0.1");
  const correction = repo.commit(`Correct\n\nAmends: ${id}\nBreaking-change: Oops`);
  expect([sections(repo.notes("v1.0.1")), sections(repo.notes()), repo.bump()]).toEqual([
    { breaking: ["Work"] },
    {},
    "",
  ]);
  expect(sections(repo.releases()[1])).toEqual({ breaking: ["Work"] });
  repo.commit(revert("Correct", correction));
  expect(sections(repo.notes("v1.0.1"))).toEqual({ other: ["Work"] });
});

test("a correction that leads nowhere is reported, and its note is kept", () => {
  const repo = Repo.released();
  repo.commit("Correct\n\nAmends: 1234567\nRelease-note: Kept");
  expect(repo.run(["notes"])).toMatchObject({
    stdout: expect.stringContaining("- Kept"),
    stderr: expect.stringContaining("1234567"),
  });
});

import { describe, expect, test } from "vitest";
import { names, Repo, sections } from "./support/repo.js";
import { revert } from "./support/samples.js";

const KEN = "Ken Ito <ken@example.com>";

test("a revert cancels the entry, the bump and the credit, and reverting the revert restores them", () => {
  const repo = Repo.released();
  const add = repo.commit("Add\n\nChangelog: added", { author: KEN });
  const undo = repo.commit(revert("Add", add.slice(0, 8)));
  expect(repo.notes()).toMatchObject({ sections: [], people: [], bump: "none", commits: [undo, add] });
  const redo = repo.commit(revert('Revert "Add"', undo));
  expect(sections(repo.notes())).toEqual({ added: ["Add"] });
  expect(names(repo.notes(), "author")).toEqual(["Ken Ito"]);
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

test("a merge gets an entry only from its trailers, and credits its reviewers but not its author", () => {
  const repo = Repo.released();
  repo.branch("a", () => repo.commit("Work\n\nRelease-note: Faster"));
  repo.merge("a", `Merge a\n\nRelease-note: Faster\nApproved-by: ${KEN}`);
  repo.branch("b", () => repo.commit("Tidy"));
  repo.merge("b", "feat: a title that no trailer backs");
  const release = repo.notes();
  expect(sections(release)).toEqual({ notable: ["Faster"], other: ["Tidy"] });
  expect(names(release, "author")).toEqual(["Ada Quill"]);
  expect(names(release, "reviewer")).toEqual(["Ken Ito"]);
});

test("with --first-parent, each forge's merge commit represents its branch, under the pull request's title", () => {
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
  expect(release.bump).toBe("minor");
  expect(release.commits.length).toBe(12);
  expect(names(release, "author")).toEqual(["Ken Ito"]);
});

test("--first-parent does not silently drop a branch's breaking change", () => {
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
  expect(sections(repo.notes())).toEqual({ fixed: ["Faster"] });
  expect(repo.bump()).toBe("1.0.1");
  repo.git("notes", "add", "-m", "Semver: minor", id);
  expect(sections(repo.notes())).toEqual({ fixed: ["Faster"] });
  expect(repo.bump()).toBe("1.1.0");
});

test("correcting released work changes its notes and never the next version", () => {
  const repo = Repo.released();
  const id = repo.commit("Work");
  repo.tag("v1.0.1");
  const correction = repo.commit(`Correct\n\nAmends: ${id}\nBreaking-change: Oops`);
  expect(sections(repo.notes("v1.0.1"))).toEqual({ breaking: ["Work"] });
  expect(sections(repo.notes())).toEqual({});
  expect(repo.bump()).toBe("");
  expect(sections(repo.releases()[1])).toEqual({ breaking: ["Work"] });
  repo.commit(revert("Correct", correction));
  expect(sections(repo.notes("v1.0.1"))).toEqual({ other: ["Work"] });
});

test("a correction that names an unknown commit is reported, and its note is kept", () => {
  const repo = Repo.released();
  repo.commit("Correct\n\nAmends: 1234567\nRelease-note: Kept");
  expect(repo.run(["notes"])).toMatchObject({
    stdout: expect.stringContaining("- Kept"),
    stderr: expect.stringContaining("1234567"),
  });
});

test("a correction of work on a release branch, or beyond a shallow clone, gives no version", () => {
  const correction = (id) => `Correct\n\nAmends: ${id}\nSemver: major`;
  const branched = Repo.released();
  const id = branched.branch("stable", () => branched.commit("Work"));
  branched.git("tag", "v1.0.1", id);
  branched.commit(correction(id));
  expect(branched.bump("--release-branches")).toBe("");

  const linear = Repo.released();
  const old = linear.git("rev-parse", "HEAD");
  linear.git("tag", "v1.0.1", linear.commit("Later"));
  linear.commit(correction(old));
  expect(linear.clone("--depth=2").bump()).toBe("");
});

test("reverts are recognised in the forms that people and GitHub write", () => {
  const repo = Repo.released();
  const [a, b, c] = ["a", "b", "c"].map((name) => repo.commit(`feat: ${name}`));
  repo.commit("feat!: d (#4)");
  repo.commit("feat: kept (#41)");
  repo.commit("feat: picked\n\n(cherry picked from commit 1234567890)");
  repo.commit(`Undo\n\nIt broke. This reverts commit ${a}.`);
  repo.commit(`Undo both\n\nThis reverts commits ${b.slice(0, 7)} and\n${c}.`);
  repo.commit('Revert "feat!: d" (#5)\n\nReverts acme/kite#4');
  repo.commit(revert("feat: picked", "1234567890"));
  expect(sections(repo.notes())).toEqual({ added: ["kept"] });
});

test("a merge is cancelled or kept together with its branch", () => {
  const repo = Repo.released();
  const request = (number, title, message) => {
    const id = repo.branch(`b${number}`, () => repo.commit(message));
    return [repo.merge(`b${number}`, `Merge pull request #${number} from ken/b\n\n${title}`), id];
  };
  const [shipped] = request(1, "feat: shipped", "wip");
  repo.tag("v1.1.0");
  const [merge] = request(2, "feat: a", "wip");
  request(3, "Undo a", revert("feat: a", merge));
  const [, only] = request(4, "feat!: b\n\nChangelog: added", "wip");
  repo.commit(revert("wip", only));
  expect(sections(repo.notes())).toEqual({});
  expect(sections(repo.notes("--first-parent"))).toEqual({});
  request(5, "Undo shipped", revert("feat: shipped", shipped));
  expect(sections(repo.notes("--first-parent"))).toEqual({ changed: ["Undo shipped"] });
  expect(repo.bump("--first-parent")).toBe("1.1.1");
});

test("a merge that repeats its one commit's subject and category is one entry", () => {
  const repo = Repo.released();
  repo.branch("side", () => repo.commit("Stop\n\nChangelog: fixed"));
  repo.merge("side", "Merge branch 'side' into 'main'\n\nStop\n\nSee merge request a/b!1\n\nChangelog: fixed");
  expect(sections(repo.notes())).toEqual({ fixed: ["Stop"] });
});

test("correcting one copy of a change corrects them all", () => {
  const repo = Repo.released();
  const message = "Work\n\nRelease-note: Tpyo\nSemver: major\n";
  const original = repo.commit(message);
  repo.commit(`${message}(cherry picked from commit ${original})`);
  repo.commit(`Correct\n\nAmends: ${original}\nRelease-note: Typo\nSemver: patch`);
  expect(sections(repo.notes())).toEqual({ notable: ["Typo"] });
  expect(repo.bump()).toBe("1.0.1");
});

test("--first-parent does not silently lower the version", () => {
  const repo = Repo.released();
  const id = repo.branch("side", () => repo.commit("feat: add"));
  repo.merge("side");
  expect(repo.run(["bump", "--first-parent"]).stderr).toContain(`${id.slice(0, 7)} asks for a higher version`);
});

test("an issue that is named by its number and by its address is one reference", () => {
  const repo = Repo.released();
  const home = "https://github.com/acme/kite";
  repo.git("remote", "add", "origin", `${home}.git`);
  repo.commit(`Mend (#7)\n\nFixes: ${home}/issues/5, #5, ${home}/issues/6\nRefs: ${home}/pull/7`);
  const [{ references }] = repo.notes().sections[0].entries;
  expect(references.map(({ text }) => text).sort()).toEqual(["#5", "#7", `${home}/issues/6`]);
});

describe("git merge --squash", () => {
  function squashed(...messages) {
    const repo = Repo.released();
    repo.git("switch", "-q", "-c", "work");
    for (const [at, message] of messages.entries()) repo.commit(message, { files: { [`file${at}`]: "x" } });
    repo.git("switch", "-q", "main");
    repo.git("merge", "-q", "--squash", "work");
    repo.git("commit", "-q", "--no-edit");
    return repo;
  }

  test("of one commit reads as that commit", () => {
    const notes = squashed(`feat: add export\n\nRefs: #3\nReviewed-by: ${KEN}`).notes();
    expect(sections(notes)).toEqual({ added: ["add export"] });
    expect(names(notes, "reviewer")).toEqual(["Ken Ito"]);
  });

  test("keeps each commit's note in its own section", () => {
    const repo = squashed(
      "Add\n\nRelease-note: Files are\n  exported\nChangelog: added",
      "Tidy\n\nAs in:\n\n    Breaking-change: quoted\n\nChangelog: skip",
      "Mend\n\nRelease-note: Sockets close\nChangelog: fixed",
    );
    expect(sections(repo.notes())).toEqual({ added: ["Files are exported"], fixed: ["Sockets close"] });
    expect(repo.run(["check"]).status).toBe(0);
    expect(repo.notes("--strict-trailers").bump).toBe("none");
  });

  test("takes its title from its commits, and is not hidden by a release commit among them", () => {
    const repo = squashed("Mend the gate", "Release v1.0.1\n\nReleased: v1.0.1");
    expect(sections(repo.notes())).toEqual({ other: ["Squashed: Mend the gate; Release v1.0.1"] });
  });

  test("a log that a message only quotes is not read", () => {
    const repo = Repo.released();
    const id = repo.commit("Add\n\nChangelog: added");
    repo.tag("v1.1.0");
    repo.commit(`Explain\n\n${repo.git("log", "-1", id)}`);
    expect(sections(repo.notes())).toEqual({ other: ["Explain"] });
  });
});

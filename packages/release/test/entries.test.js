import { describe, expect, test } from "vitest";
import { planNotes } from "../src/index.js";
import { memoryHistory } from "../src/testing/memory-history.js";
import { convention, idOf, outcome, released } from "./support/released.js";

describe("a release commit", () => {
  test.each([
    ["Release v1.1.0\n\nReleased: v1.1.0"],
    ["Release v1.1.0 (#9)\n\n* Release v1.1.0\n\nReleased: v1.1.0"],
    ["Release 12 packages\n\nReleased: ui@2.0.0"],
    ["Release kite-8_6_0\n\nReleased: kite-8_6_0"],
    ["March (#9)\n\n* Release v1.1.0\n\nReleased: v1.1.0"],
    ["Ship it\n\nReleased: v1.1.0"],
    ["mend: ship 1.1.0\n\nReleased: v1.1.0", { releaseSubject: "mend: ship {version}" }],
  ])("%j has no entry and credits no one", async (message, options) => {
    expect(await released(message, options)).toMatchObject({ sections: [], people: [], bump: "none" });
  });

  test.each([
    "Work\n\nReleased: 12.03.2024",
    "Work\n\nReleased: 12.11.2024",
    "Work\n\nReleased: upstream-2.3.1",
    "Work\n\nReleased: in v1.1.0",
    "Work\n\nReleased: v1.0.0",
    "Import the parser\n\nReleased: v2.3.1",
    "Release the lock\n\nReleased: 2.3.1",
    "new: work\n\nReleased: v1.1.0",
    "Mend what 1.0.0 broke\n\nReleased: v1.0.0\nKind: fixed",
  ])("%j is not a release commit", async (message) => expect((await released(message)).sections).toHaveLength(1));
});

describe("the parts of a squash", () => {
  const squash = (title, ...parts) => [title, ...parts.map((part) => `* ${part}`)].join("\n\n");
  test.each([
    [
      squash("All", "A\n\nNote: One\nKind: added", "B\n\nNote: Two\nKind: fixed"),
      { added: ["One"], fixed: ["Two"] },
      "minor",
    ],
    [squash("All", "A\n\nNote: One", "B\n\nNote: Two\nKind: fixed"), { notable: ["One"], fixed: ["Two"] }, "patch"],
    [squash("new: all", "A\n\nNote: One", "B\n\nNote: Two\nKind: fixed"), { added: ["One"], fixed: ["Two"] }, "minor"],
    [squash("All", "A\n\n* x\n* y\n\nKind: added", "wip", "B\n\nKind: fixed"), { added: ["A"], fixed: ["B"] }, "minor"],
    [squash("new!: all", "A\n\nBreaks: it", "B\n\nKind: fixed"), { breaking: ["A"], fixed: ["B"] }, "major"],
    [squash("All", "A\n\nNote: One\nLevel: patch", "B\n\nKind: added"), { notable: ["One"], added: ["B"] }, "minor"],
    [squash("All", "A\n\nNote: One", "B\n\nNote: Two", "C\n\nLevel: minor"), { notable: ["One", "Two"] }, "minor"],
    [squash("All\n\nKind: added", "A\n\nNote: One", "B\n\nKind: fixed"), { added: ["One"], fixed: ["B"] }, "minor"],
    [squash("All", "A\n\nNote: One", "B\n\nNote: Two\n\n---------\n\nKind: fixed"), { fixed: ["One", "Two"] }, "patch"],
    [squash("All", "A\n\nKind: fixed", "B\n\nKind: fixed"), { fixed: ["All"] }, "patch"],
    [squash("All", "A\n\nTicket: #1", "B\n\nKind: added"), { added: ["All"] }, "minor"],
  ])("%j", async (message, sections, bump) => expect(await outcome(message)).toEqual([sections, bump]));

  test("each part has its own references, plus those that belong to no listed part", async () => {
    const parts = ["A\n\nKind: added\nTicket: #1", "B\n\nKind: fixed\nTicket: #2", "wip\n\nTicket: #3"];
    const { sections } = await released(`${squash("All", ...parts)}\n\n---------\n\nTicket: #4`);
    expect(sections.map(({ entries }) => entries[0].references.map(({ text }) => text).sort())).toEqual([
      ["#1", "#3", "#4"],
      ["#2", "#3", "#4"],
    ]);
  });

  test("a plugin may read their subjects, outside quoted text", async () => {
    const plugins = [{ name: "parts", contract: 2, readPart: (subject) => convention.read({ subject }) }];
    const message = "All\n\n* new: a\n* tidy: b\n* mend: c\n\n```\n* new!: d\n```";
    expect(await outcome(message, { plugins })).toEqual([{ added: ["a"], fixed: ["c"] }, "minor"]);
  });
});

test.each([
  "Merge commit from fork\n\n* mend: the host\n\n* tidy: names",
  "Merge commit from fork\n\nmend: the host\n\nIt was not checked.",
  "Merge pull request from GHSA-aaaa-bbbb-cccc\n\n* mend: the host",
])("a fix from a private fork has its own title: %j", async (message) => {
  expect(await outcome(message)).toEqual([{ fixed: ["the host"] }, "patch"]);
});

describe("fixups", () => {
  test("join their target, with their commits and references", async () => {
    const messages = ["new: a", "fixup! new: a", "squash! fixup! new: a\n\nTicket: #1", `fixup! ${idOf(1)}`];
    expect((await released(messages)).sections).toMatchObject([
      { id: "added", entries: [{ text: "a", commits: [1, 4, 3, 2].map(idOf), references: [{ text: "#1" }] }] },
    ]);
  });

  test.each([
    [["fixup! new: released long ago"], {}, "none"],
    [["a", "squash! a\n\nNote: Kept"], { notable: ["Kept"], other: ["a"] }, "patch"],
    [["a", "fixup! a\n\nBreaks: it"], { breaking: ["a"], other: ["a"] }, "major"],
    [["a", "fixup! a\n\nLevel: minor"], { other: ["a"] }, "minor"],
    [["new: a", "fixup! new: a", "amend! new: a\n\nmend: b"], { fixed: ["b"] }, "patch"],
    [["amend! new: released long ago\n\nnew: better said"], {}, "none"],
  ])("%j", async (messages, sections, bump) => expect(await outcome(messages)).toEqual([sections, bump]));
});

test("only a correction can cancel a breaking change", async () => {
  const correction = `Correct\n\nAmends: ${idOf(1)}\nBreaks: no`;
  expect(await outcome(["new!: a", correction])).toEqual([{ added: ["a"] }, "minor"]);
  expect(await outcome(["mend: a\n\nKind: breaking", correction])).toEqual([{ fixed: ["a"] }, "patch"]);
  expect(await outcome("new!: a\n\nBreaks: no")).toEqual([{ breaking: ["a"] }, "major"]);
});

test("a quiet role is thanked if another plugin declares it as not quiet, in either order", async () => {
  const declaring = (name, role) => ({ name, contract: 2, roles: [{ id: "tester", ...role }] });
  const quiet = declaring("m", { title: "Testers", quiet: true });
  const titles = async (...plugins) =>
    (await planNotes(memoryHistory([{ message: "a" }], null), { plugins })).credits.map(({ title }) => title);
  expect(await titles(quiet)).toEqual(["Contributors"]);
  for (const name of ["a", "z"])
    expect(await titles(quiet, declaring(name, { title: "QA" }))).toEqual(["Contributors", "QA"]);
});

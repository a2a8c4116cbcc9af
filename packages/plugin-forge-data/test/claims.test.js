import { expect, test } from "vitest";
import { accountsOf } from "../src/accounts.js";
import { claimCommits } from "../src/claim-commits.js";

/** Builds commits from `id:parent,parent`. Each commit's subject is its id. */
const history = (text) =>
  text.split(" ").map((word) => {
    const [id, parents] = word.split(":");
    return { id, parents: parents.split(","), message: id };
  });

test.each([
  ["a merge", "a:o x:o y:x m:a,y", { m: [] }, "m:1 x:1 y:1"],
  ["a branch that took main in", "a:o x:o y:x,a m:a,y", { m: [] }, "m:1 x:1 y:1"],
  ["a pull request into a branch", "x:o d:o i:d,x m:o,i", { i: [], m: [] }, "d:2 i:1 m:2 x:1"],
  ["a pull request below a git pull", "x:o m:o,x a:o p:a,m", { m: [] }, "m:1 x:1"],
  ["a rebase after a direct commit", "a:o x:a y:x", { y: ["x", "y"] }, "x:1 y:1"],
  ["a squash after a commit with one of its subjects", "x:o s:x", { s: ["x", "y"] }, "s:1"],
  ["two rebases", "x:o y:x z:y", { y: ["x", "y"], z: ["y", "z"] }, "x:1 y:1 z:2"],
])("%s", async (_, commits, landed, expected) => {
  const requests = Object.entries(landed).map(([landedAs, subjects], at) => {
    return { number: at + 1, landedAs, subjects, mergedAt: `2026-01-0${at + 1}` };
  });
  const claims = await claimCommits(history(commits), requests, async ({ subjects }) => subjects);
  expect(
    Array.from(claims, ([id, { number }]) => `${id}:${number}`)
      .sort()
      .join(" "),
  ).toBe(expected);
});

test.each([
  ["the same name", { handle: "q", name: "ada quill" }, ["Adá Quill"], ["0"]],
  ["someone else's patch", { handle: "mo", name: "Mo Reyes" }, ["Ada Quill"], []],
  ["no name to compare", { handle: "q" }, ["Ada Quill", "Ada Quill"], ["0", "1"]],
  ["no name, and two people's work", { handle: "ken" }, ["Ada Quill", "Ken"], ["1"]],
])("the account that opened a pull request, with %s", (_, author, names, expected) => {
  const commits = names.map((name, at) => ({ id: `${at}`, parents: [], message: "", author: { name, email: "a@b" } }));
  expect([...accountsOf(commits, new Map(commits.map(({ id }) => [id, { author }]))).keys()]).toEqual(expected);
});

import { expect, test, vi } from "vitest";
import { checkHistory, explainCommit, planChangelog, planNext, planNotes } from "../src/index.js";
import { memoryHistory } from "../src/testing/memory-history.js";
import { convention, idOf, outcome, released } from "./support/released.js";

const collector = (collect) => ({ name: "board", contract: 2, collect });
const giving = (trailers) =>
  collector(vi.fn(async (commits) => Object.fromEntries(commits.map(({ id }) => [id, trailers]))));
const historyOf = (...messages) =>
  memoryHistory([{ message: "Start", tag: "v1.0.0" }, ...messages.map((message) => ({ message }))], null);

test("the message's own keys override collected ones, and a correction overrides both", async () => {
  const messages = ["a", "b\n\nKind: added", "c", `Correct\n\nAmends: ${idOf(3)}\nKind: security`];
  const plugins = [
    collector(() => Object.fromEntries([1, 2, 3].map((n) => [idOf(n), [{ key: "KIND", value: "fixed" }]]))),
  ];
  expect(await outcome(messages, { plugins })).toEqual([{ security: ["c"], added: ["b"], fixed: ["a"] }, "minor"]);
});

test("a note that is collected for several commits becomes one entry, on one clean line", async () => {
  const plugins = [giving([{ key: "Note", value: "Uploads\r\nresume\u001b" }])];
  const { sections } = await released(["new(ui): a", "mend(api): b", "tidy: c"], { plugins });
  expect(sections).toMatchObject([
    { id: "added", entries: [{ text: "Uploads resume", scope: "api, ui", commits: [3, 2, 1].map(idOf) }] },
  ]);
});

test("a collected Amends corrects its target", async () => {
  const trailers = [
    { key: "Amends", value: idOf(1) },
    { key: "Kind", value: "fixed" },
  ];
  const plugins = [collector(() => ({ [idOf(2)]: trailers }))];
  expect(await outcome(["a", "b"], { plugins })).toEqual([{ fixed: ["a"] }, "patch"]);
});

test("plans that share a context ask about each commit once, and only about those they cover", async () => {
  const board = giving([]);
  const options = { plugins: [board], hookContext: { root: "here" } };
  const history = historyOf("a", "b");
  await planNext(history, options);
  await planNotes(history, options);
  await planChangelog(history, options);
  const asked = board.collect.mock.calls.map(([commits, { root }]) => [root, ...commits.map(({ subject }) => subject)]);
  expect(asked).toEqual([
    ["here", "b", "a"],
    ["here", "Start"],
  ]);
});

test("check counts a collected trailer, and explain says where each came from", async () => {
  const board = giving([
    { key: "Kind", value: "fixed" },
    { key: "Note", value: "Theirs" },
  ]);
  const [history, options] = [historyOf("a\n\nNote: Mine"), { plugins: [convention, board] }];
  expect(await checkHistory(history, { ...options, requiredTrailers: ["Kind"] })).toEqual([]);
  expect((await explainCommit(history, "HEAD", options)).trailers).toMatchObject([
    { value: "Theirs", source: "collect", collectedBy: "board", replaced: true },
    { value: "Mine", source: "message", replaced: false },
    { value: "fixed", source: "collect", collectedBy: "board", replaced: false },
  ]);
});

test.each([
  [() => Promise.reject(new Error("the server is down")), /the server is down/],
  [() => [], /an object/],
  [() => new Map(), /an object/],
  [() => ({ "0000001": [] }), /full commit id/],
  [() => ({ [idOf(1)]: { Kind: "fixed" } }), /a list/],
  [() => ({ [idOf(1)]: [{ key: "Kind", value: 1 }] }), /both text/],
  [() => ({ [idOf(1)]: [{ key: "A: b", value: "c" }] }), /not a trailer key/],
])("an exception or an invalid result stops the run, and the error names the plugin (%#)", async (collect, problem) => {
  const run = released("a", { plugins: [collector(collect)] });
  await expect(run).rejects.toThrow(/^plugin board failed in collect/);
  await expect(run).rejects.toThrow(problem);
});

test("collect is not called on a plugin with contract 1", async () => {
  const plugins = [{ ...giving([{ key: "Kind", value: "fixed" }]), contract: 1 }];
  expect(await outcome("a", { plugins })).toEqual([{ other: ["a"] }, "none"]);
});

import { releaseFrom, textsBySection } from "@trailnote/release/testing";
import { expect, test } from "vitest";
import conventional from "../src/index.js";

const released = (messages, options) => releaseFrom(messages, { plugins: [conventional(options)] });

test("a type picks the section or hides, and an area is left alone", async () => {
  const release = await released(["feat(ui): export", "chore: tidy", "parser: accept tabs"]);
  expect(release.version).toBe("1.1.0");
  expect(textsBySection(release)).toEqual({ added: ["export"], other: ["parser: accept tabs"] });
  expect(release.sections[0].entries[0].scope).toBe("ui");
});

test("an exclamation mark makes even a hidden type breaking", async () => {
  expect(textsBySection(await released(["chore!: drop Node 18"]))).toEqual({ breaking: ["drop Node 18"] });
});

const sorted = async (messages, options) => {
  const release = await releaseFrom(messages, { plugins: [conventional(options)] });
  return [textsBySection(release), release.bump];
};

test("a type may be given with a scope", async () => {
  const types = { "fix(deps*)": "hidden", "Chore(API)": "changed" };
  expect(await sorted(["fix(deps-dev): a", "chore(api): b", "chore: c"], { types })).toEqual([
    { changed: ["b"] },
    "patch",
  ]);
  await expect(sorted(["a"], { types: { never: "fxed" } })).rejects.toThrow(/types\.never .*"fxed"/);
});

test("a revert keeps its type in its text, and can be hidden", async () => {
  expect(await sorted(["revert: add export"])).toEqual([{ changed: ["revert: add export"] }, "patch"]);
  const revert = "revert: add export\n\nThis reverts commit 1234567.";
  expect(await sorted([revert], { types: { revert: "hidden" } })).toEqual([{}, "patch"]);
});

test("with squashes, the typed lines under an untyped title are entries", async () => {
  const lines = "\n\n* feat(ui): a\n\n* chore: b\n\n* wip\n\n* fix: c";
  expect(await sorted([`All${lines}`], { squashes: true })).toEqual([{ added: ["a"], fixed: ["c"] }, "minor"]);
  expect(await sorted([`All${lines}`])).toEqual([{ other: ["All"] }, "none"]);
  expect(await sorted([`fix: all${lines}`], { squashes: true })).toEqual([{ fixed: ["all"] }, "patch"]);
  expect(await sorted(["All\n\n* chore: b"], { squashes: true })).toEqual([{ other: ["All"] }, "none"]);
});

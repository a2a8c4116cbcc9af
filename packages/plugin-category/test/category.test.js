import { releaseFrom, textsBySection } from "@trailnote/release/testing";
import { expect, test } from "vitest";
import category from "../src/index.js";

const released = (messages, options) => releaseFrom(messages, { plugins: [category(options)] });

test("a category picks the section, a sentence is a note, and skip hides", async () => {
  const release = await released(["a\n\nChangelog: feature", "b\n\nChangelog: Uploads resume", "c\n\nChangelog: skip"]);
  expect(release.version).toBe("1.1.0");
  expect(textsBySection(release)).toEqual({ notable: ["Uploads resume"], added: ["a"] });
});

test("aliases and verbs name more sections", async () => {
  const release = await released(["a\n\nChangelog: ui", "Mended b"], {
    aliases: { ui: "changed" },
    verbs: { Mended: "fix" },
  });
  expect(textsBySection(release)).toEqual({ changed: ["a"], fixed: ["Mended b"] });
});

test("a verb may be an emoji, a tag or several words, and may hide", async () => {
  const verbs = { "⚡": "perf", "[FIX]": "fixed", "Clean up": "hidden", Clean: "changed", Add: "added", 修复: "fixed" };
  const messages = ["⚡️a", "[fix] b", "Clean up c", "Clean d", "Address e", "修复崩溃", "Clean up\n\nChangelog: added"];
  expect(textsBySection(await released(messages, { verbs }))).toEqual({
    added: ["Clean up"],
    changed: ["Clean d"],
    fixed: ["修复崩溃", "[fix] b"],
    performance: ["⚡️a"],
    other: ["Address e"],
  });
});

test("an alias may hide a commit, or override a built-in word", async () => {
  const aliases = { chore: "hidden", none: "other" };
  const release = await released(["a\n\nChangelog: chore", "b\n\nChangelog: none"], { aliases });
  expect(textsBySection(release)).toEqual({ other: ["b"] });
});

test("a section that does not exist is refused before any commit names it", async () => {
  await expect(released(["a"], { verbs: { Never: "fxed" } })).rejects.toThrow(/verbs\.Never .*"fxed"/);
});

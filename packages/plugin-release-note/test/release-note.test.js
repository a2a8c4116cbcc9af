import { releaseFrom, textsBySection } from "@trailnote/release/testing";
import { expect, test } from "vitest";
import releaseNote from "../src/index.js";

const released = (messages, options) => releaseFrom(messages, { plugins: [releaseNote(options)] });

test("a note replaces the subject, and its qualifier chooses the section", async () => {
  const release = await released(["a\n\nRelease-note: Uploads resume", "b\n\nRelease note (bug fix): No leak"]);
  expect(textsBySection(release)).toEqual({ notable: ["Uploads resume"], fixed: ["No leak"] });
});

test("the value none hides a commit, and with required, so does a missing note", async () => {
  const messages = ["a\n\nRelease-note: none", "b", "c\n\nRelease-note: Kept"];
  expect(textsBySection(await released(messages))).toEqual({ notable: ["Kept"], other: ["b"] });
  expect(textsBySection(await released(messages, { required: true }))).toEqual({ notable: ["Kept"] });
});

test.each(["ui", "Interface"])("the qualifier %s names a configured section", async (qualifier) => {
  const sections = [{ id: "ui", title: "Interface" }];
  const plugins = [releaseNote({ sections })];
  const release = await releaseFrom([`a\n\nRelease note (${qualifier}): A dark theme`], { plugins, sections });
  expect(textsBySection(release)).toEqual({ ui: ["A dark theme"] });
});

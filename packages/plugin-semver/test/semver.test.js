import { releaseFrom, textsBySection } from "@trailnote/release/testing";
import { expect, test } from "vitest";
import semver from "../src/index.js";

const released = (messages, options) => releaseFrom(messages, { plugins: [semver(options)] });

test.each([
  ["Semver: minor", "1.1.0"],
  ["Sem-Ver: bugfix, api-break", "2.0.0"],
  ["Breaking-change: The flag is gone", "2.0.0"],
  ["Breaking-change: no", null],
  ["Milestone: Q3", null],
  ["Release-as: 3.1.4", "3.1.4"],
])("%s gives %s", async (trailer, version) => {
  expect((await released([`Work\n\n${trailer}`])).version).toBe(version);
});

test("a bump level chooses a section, unless that is turned off", async () => {
  const messages = ["Work\n\nSemver: minor"];
  expect(textsBySection(await released(messages))).toEqual({ changed: ["Work"] });
  expect(textsBySection(await released(messages, { sections: false }))).toEqual({ other: ["Work"] });
});

import { releaseFrom, textsBySection } from "@trailnote/release/testing";
import { expect, test } from "vitest";
import labels from "../src/index.js";

const released = (messages, options) => releaseFrom(messages, { plugins: [labels(options)] });

test("the default labels choose a section and its bump, or hide the commit", async () => {
  const release = await released([
    "a\n\nLabel: Type: Enhancement",
    "b\n\nLabel: dependencies\nLabel: security",
    "c\n\nLabel: bug\nLabel: skip-changelog",
    "d\n\nLabel: good first issue",
    "e\n\nLabel: dependencies",
  ]);
  expect(release.version).toBe("1.1.0");
  expect(Object.entries(textsBySection(release))).toEqual(
    Object.entries({ security: ["b"], added: ["a"], other: ["d"], dependencies: ["e"] }),
  );
});

test("a project's labels override the defaults, and must name a section", async () => {
  const release = await released(["a\n\nLabel: enhancement", "b\n\nLabel: CI"], {
    labels: { enhancement: "changed", ci: "hidden" },
  });
  expect(release.version).toBe("1.0.1");
  expect(textsBySection(release)).toEqual({ changed: ["a"] });
  await expect(released(["a"], { labels: { ui: "chnged" } })).rejects.toThrow(/labels\.ui .*"chnged"/);
});

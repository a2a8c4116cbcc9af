import { describe, expect, test } from "vitest";
import { dateLike } from "../src/changelog/dates.js";
import {
  addEntries,
  headingFor,
  joinBlocks,
  linkEdits,
  pendingSection,
  readBlocks,
  readChangelog,
  sectionOfTitle,
} from "../src/internal.js";

const TAGGED = ["0.9.0", "1.0.0"];
const RELEASE = { version: "1.1.0", date: "2026-06-01", tag: "v1.1.0", previousTag: "v1.0.0" };
const read = (text, name = "CHANGELOG.md", tagged = TAGGED) => readChangelog(text, name, tagged);

describe("the unreleased section", () => {
  const above = (heading) => pendingSection(read(`# Changelog\n\n${heading}\n\n- New\n\n## 1.0.0\n\n- First\n`));

  test.each([
    "## Unreleased",
    "## [Unreleased] - ReleaseDate",
    "## TBD",
    "## WIP",
    "## Next",
    "## vNext",
    "## Upcoming release",
    "## Latest Changes",
    "## dev",
    "## master (unreleased)",
    "## main / unreleased",
    "HEAD\n----",
    "## 1.1.0",
    "## 1.1.0 (WIP)",
    "## 1.1.0 (Next)",
    "## 1.1.0 (2026-06-??)",
    "## 1.1.0-dev",
  ])("may be headed %j", (heading) => {
    expect(above(heading)?.body).toBe("- New\n\n");
  });

  test.each([
    "## Upgrading",
    "## Next steps",
    "## Roadmap\n\n### Next",
    "# Next",
    "## Development setup",
    "## Upcoming breaking changes",
    "## 0.9.5 - 2020-01-01",
  ])("is not headed %j", (heading) => {
    expect(above(heading)).toBeUndefined();
  });

  const SEVERAL = read("## 2.0.0 - TBD\n\n- Later\n\n## Unreleased\n\n- Soon\n\n## 1.0.0\n");

  test("is the lowest of several", () => {
    expect(pendingSection(SEVERAL).title).toBe("Unreleased");
  });

  test.each(["2.0.0", "v2.0.0", "2.0.0.dev0", "2.0.0-SNAPSHOT"])("is the one of several that %s names", (expected) => {
    expect(pendingSection(SEVERAL, expected).title).toBe("2.0.0 - TBD");
  });

  test("is found on a maintenance branch, below a higher line's tag", () => {
    const changelog = read("## 1.0.1\n\n- Fix\n\n## 1.0.0\n", "CHANGELOG.md", ["1.0.0", "2.0.0"]);
    expect(pendingSection(changelog).title).toBe("1.0.1");
  });

  test("is the last section of a file that has its oldest release first", () => {
    expect(pendingSection(read("## 0.9.0\n\n## 1.0.0\n\n## Unreleased\n\n- Soon\n")).body).toBe("- Soon\n");
  });

  test("keeps the name of its prerelease in a file that has no other prerelease", () => {
    const changelog = read("## 1.1.0-rc1\n\n- Soon\n\n## 1.0.0\n", "CHANGELOG.md", ["1.0.0-rc1", "1.0.0", "1.1.0-rc1"]);
    expect(pendingSection(changelog).title).toBe("1.1.0-rc1");
  });

  test("is not an old release of a project that has no tags", () => {
    expect(pendingSection(read("## 1.0.0 - 2026-01-02\n\n## 0.9.0\n", "CHANGELOG.md", []))).toBeUndefined();
  });
});

describe("the new heading", () => {
  test.each([
    ["## [1.0.0] - 2026-01-02", "## [1.1.0] - 2026-06-01"],
    ["## v1.0.0 (January 2nd, 2026)", "## v1.1.0 (June 1st, 2026)"],
    ["## [1.0.0](https://a.b/compare/v0.9.0...v1.0.0)", "## [1.1.0](https://a.b/compare/v1.0.0...v1.1.0)"],
    ["1.0.0 / 2026-01-02\n====", "1.1.0 / 2026-06-01\n===="],
    ["## 1.0.0\n\n_Released Jan 2, 2026_", "## 1.1.0\n\n_Released Jun 1, 2026_"],
    ['<a name="v1-0-0"></a>\n## 1.0.0', '<a name="v1-1-0"></a>\n## 1.1.0'],
    ['## 1.0.0 "Red Kite" - 2026-01-02', "## 1.1.0 - 2026-06-01"],
    ["## [1.0.0] - 2026-01-02 [YANKED]", "## [1.1.0] - 2026-06-01"],
    ["## [1.0.0/0.5.0] 2026-01-02", "## [1.1.0] 2026-06-01"],
  ])("follows %j", (latest, expected) => {
    expect(headingFor(read(`# Log\n\n${latest}\n\n- First\n`), RELEASE)).toBe(expected);
  });

  test("gets a link definition under its own label", () => {
    const changelog = read("## [1.0.0/0.5.0]\n\n## [0.9.0]\n\n[1.0.0/0.5.0]: https://a.b/v1.0.0\n");
    expect(linkEdits(changelog, RELEASE)).toMatchObject([{ text: "[1.1.0]: https://a.b/v1.1.0\n" }]);
  });

  test("has its label and an underline of the right length in reStructuredText", () => {
    const text = ".. _changes_1-0-0:\n\n1.0.0 (2 May 2026)\n------------------\n\n- First\n";
    expect(headingFor(read(text, "CHANGES.rst"), RELEASE)).toBe(
      ".. _changes_1-1-0:\n\n1.1.0 (1 June 2026)\n-------------------",
    );
  });

  test("names the previous version in a file without markup", () => {
    const text = "CHANGES FROM 0.9.0 TO 1.0.0\n\n* First\n\nCHANGES FROM 0.8.0 TO 0.9.0\n\n* Earlier\n";
    expect(headingFor(read(text, "CHANGES"), RELEASE)).toBe("CHANGES FROM 1.0.0 TO 1.1.0");
  });

  test.each([
    ["## [Unreleased]\n\n- New\n", "## [1.1.0] - 2026-06-01"],
    ['## 1.1.0 "Falcon" (unreleased)\n\n- New\n\n## 1.0.0 (2026-01-02)\n', '## 1.1.0 "Falcon" (2026-06-01)'],
  ])("completes the pending heading of %j", (text, expected) => {
    const changelog = read(text);
    expect(headingFor(changelog, RELEASE, pendingSection(changelog))).toBe(expected);
  });

  test.each([
    ["2026.1.2", [], "2026.6.1"],
    ["02.01.2026", [], "01.06.2026"],
    ["01/02/2026", [], "06/01/2026"],
    ["01/02/2026", ["25/12/2025"], "01/06/2026"],
    ["May 12, 2026", ["Apr 3, 2026"], "Jun 1, 2026"],
    ["Fri January 2 2026", [], "Mon June 1 2026"],
    ["2026-JAN-02", [], "2026-JUN-01"],
  ])("writes its date like %s", (model, others, expected) => {
    expect(dateLike(model, "2026-06-01", others)).toBe(expected);
  });
});

describe("a section's body", () => {
  test.each([
    ["- Nothing yet", "placeholder"],
    ["* Your contribution here.", "placeholder"],
    ["_No changes._", "placeholder"],
    ["-", "placeholder"],
    ["- None of the gates shut", "item"],
    ["- Draft releases", "item"],
    ["**Security release**", "paragraph"],
    ["<!-- Add\n\n- a line -->", "comment"],
    ["**This release fixes a security hole**", "paragraph"],
    ["```\n# not a heading\n\n- not an item\n```", "paragraph"],
    ["- One\n\n  ```\nunindented\n  ```\n\n  More", "item"],
  ])("%j is one %s", (text, kind) => {
    expect(readBlocks(text, "markdown").map((block) => block.kind)).toEqual([kind]);
  });

  test("is the same text when its blocks are joined again", () => {
    const text = "Intro \n\n\nFixes:\n* One\n  \n  * Two\n<!-- x -->\n\n[a]: b\n\nTitle\n-----\n```\nopen";
    expect(joinBlocks(readBlocks(text, "markdown"))).toBe(text);
  });

  test.each([
    ["🐛 Bug Fixes", "fixed"],
    ["Deprecations and Removals", "removed"],
    ["Backwards-incompatible Changes", "breaking"],
    ["Non-breaking changes", "changed"],
    ["Security fixes", "security"],
    ["New Contributors", undefined],
    ["Stable style", undefined],
  ])("the subheading %j stands for the section %s", (title, section) => {
    expect(sectionOfTitle(title)).toBe(section);
  });
});

describe("an added entry", () => {
  const FIX = { text: "It shuts\n\nFor good", section: "fixed", title: "Fixed" };
  const added = (body, past, name) => addEntries(body, [FIX], read(`1.0.0\n=====\n\n${past}\n`, name));

  test("goes under the matching subheading, with the file's bullet and spacing", () => {
    expect(added("Bug fixes:\n\n*   One\n\n*   Two\n\nOther:\n\n*   Three", "")).toBe(
      "Bug fixes:\n\n*   One\n\n*   Two\n\n*   It shuts\n\n    For good\n\nOther:\n\n*   Three",
    );
  });

  test("takes a missing subheading from an earlier release, in the usual order", () => {
    expect(added("### Docs\n- One", "### 🐛 Bugs\n- Old")).toBe(
      "### 🐛 Bugs\n- It shuts\n\n  For good\n\n### Docs\n- One",
    );
  });

  test("gets a new subheading in the form that the file uses", () => {
    expect(added("Features\n~~~~~~~~\n\n- One", "", "NEWS.rst")).toContain("- One\n\nFixed\n~~~~~\n\n- It shuts");
  });

  test("ends the list of a file that has no subheadings", () => {
    expect(added("+ One\n\n[a]: b", "+ Old")).toBe("+ One\n+ It shuts\n\n  For good\n\n[a]: b");
  });
});

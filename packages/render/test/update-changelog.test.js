import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { updateChangelog } from "../src/changelog-file/update-changelog.js";

const section = (version, entry = "New") => `## ${version}\n\n### Added\n\n- ${entry}\n`;
const release = (version, entry) => ({ version, markdown: () => section(version, entry) });
const update = (text, versions, options) =>
  updateChangelog(
    Buffer.from(text),
    versions.map((version) => release(version)),
    options,
  );
const updated = (...args) => Buffer.from(update(...args).bytes).toString();

describe("release headings", () => {
  test.each([
    "## [1.2.0] - 2026-01-02",
    "## [1.2.0] - 2026-01-02 [YANKED]",
    "# [1.2.0](https://example.com/compare/v1.1.0...v1.2.0) (2026-01-02)",
    "## <small>[1.2.0](https://example.com/compare/v1.1.0...v1.2.0) (2026-01-02)</small>",
    "## [v1.2.0][v1.2.0] ##",
    "###### v1.2.0",
    "##1.2.0",
    "1.2.0 / 2026-01-02\n==================",
    "Version 1.2.0\n-------------",
    "## 2026-01-02, Version 1.2.0 (Current), @ada",
    "## 02.01.2026 - 1.2.0",
    "## January 2, 2026: v1.2.0",
    "## 1.2.0 January 2026",
    "## 🚀 :tada: **Release 1.2.0**",
    "## Changes in 1.2.0",
    "## @kite/ui@1.2.0",
    "## kite-v1.2.0",
    "## Kite Flyer 1.2.0 (2 January 2026)",
    "## v1.2",
    "## 1\\.2\\.0+build.5",
    '<h2 id="x">1.2.0</h2>',
    "##\u00a01.2.0",
    "**v1.2.0** - 2 January 2026",
    "1.2.0 (2026-01-02)",
    "Some text\n1.2.0\n-----",
    "1.2.0\n~~~~~",
    "# next-auth\n\n## next-auth 1.2.0",
    "# Kite 3.0.0\n\n## 1.2.0",
    "## Kite 1.2.0 Falcon\n\n## Kite 1.2.0-rc.1 Egg",
    "## 1.2.0\n\n### 2.0.0 roadmap",
    "```\nnever closed\n\n## 1.2.0",
    "- item\n  ```\n  closed with its item\n## 1.2.0\n```\n```",
    "```` not `a` fence\n## 1.2.0\n````",
  ])("%j is a release", (heading) => {
    expect(update(`${heading}\n\nText\n`, []).unknown).toEqual(["1.2.0"]);
  });

  test.each([
    "```\n## 1.2.0\n```",
    "````md\n```\n## 1.2.0\n```\n````",
    "~~~\n```\n## 1.2.0\n~~~",
    "<!--\n## 1.2.0\n-->",
    "<!-- ## 1.2.0 -->",
    "<pre>\n## 1.2.0\n</pre>",
    "> ## 1.2.0",
    "> quoted\n1.2.0\n---",
    "    ## 1.2.0",
    "- An entry\n\n  ## 1.2.0",
    "- 1.2.0\n---",
    "---\ntitle: Changes\n# 1.2.0\n---",
    "## Upgrading from 1.2.0",
    "## Python 1.2.0 support",
    "## 1.2.x",
    "## 1.2.0rc1",
    "## 1.2.0-rc.1",
    "## 2026.01.02",
    "## [Unreleased](https://example.com/compare/v1.2.0...HEAD)",
    "## Unreleased\n\n### Node 1.2.0",
    "## Unreleased\n\n### 1.2.0 plans",
    "## Unreleased (1.2.0)",
    "## 1.2.0 - Unreleased",
    "1.2.0 -> 1.3.0",
    "**1.2.0** will be out soon",
    "It needs at least\n1.2.0",
  ])("%j is not a stable release", (text) => {
    expect(update(`${text}\n`, []).unknown).toEqual([]);
  });

  test("a patch release under a lower heading level is a release, and a dependency's version is not", () => {
    expect(update("# 1.1.0\n\n### Node 18.0.0\n\n## 1.0.1\n\n# 1.0.0\n", []).unknown).toEqual([
      "1.1.0",
      "1.0.1",
      "1.0.0",
    ]);
  });
});

describe("insertion", () => {
  const NEW = section("1.1.0");
  test.each([
    ["a new file", "", `# Changelog\n\n${NEW}`],
    ["no final newline", "# Changes", `# Changes\n\n${NEW}`],
    ["only a comment", "<!-- lint off -->\n", `<!-- lint off -->\n\n${NEW}`],
    ["no blank line", "Intro\n## 1.0.0", `Intro\n\n${NEW}\n## 1.0.0`],
    ["an anchor", '<a name="1.0.0"></a>\n## 1.0.0\n', `${NEW}\n<a name="1.0.0"></a>\n## 1.0.0\n`],
    ["Unreleased and a foot", "## Unreleased\n\n- Soon\n\n[a]: b\n", `## Unreleased\n\n- Soon\n\n${NEW}\n[a]: b\n`],
    ["notes by date", "# Log\n\n## 2020-01-01\n", `# Log\n\n${NEW}\n## 2020-01-01\n`],
    ["a version in the title", "# Kite 1.0 changes\n\n## 1.0.0\n", `# Kite 1.0 changes\n\n${NEW}\n## 1.0.0\n`],
    ["a gap", "## 2.0.0\n\n## 1.0.0\n", `## 2.0.0\n\n${NEW}\n## 1.0.0\n`],
    ["its prerelease", "## 1.1.0-rc.1\n", `${NEW}\n## 1.1.0-rc.1\n`],
    ["oldest first", "## 0.9.0\n\n## 1.0.0\n\nx\n\n[a]: b\n", `## 0.9.0\n\n## 1.0.0\n\nx\n\n${NEW}\n[a]: b\n`],
    ["Unreleased last", "## 1.0.0\n\n## Unreleased\n", `## 1.0.0\n\n${NEW}\n## Unreleased\n`],
    ["a draft of it", "## 1.1.0 - Unreleased\n\n## 1.0.0\n", `## 1.1.0 - Unreleased\n\n${NEW}\n## 1.0.0\n`],
    ["an overline", "=====\n1.0.0\n=====\n", "# 1.1.0\n\n## Added\n\n- New\n\n=====\n1.0.0\n=====\n"],
    ["top headings", "# Unreleased\n\n# 1.0.0\n", "# Unreleased\n\n# 1.1.0\n\n## Added\n\n- New\n\n# 1.0.0\n"],
    ["only some at the top", "## 1.0.1\n\n# 1.0.0\n", `${NEW}\n## 1.0.1\n\n# 1.0.0\n`],
    ["a summary", "<details>\n<summary>1.0.0</summary>\n", `${NEW}\n<details>\n<summary>1.0.0</summary>\n`],
    [
      "parts at its level",
      "## 0.9.0\n## Fixes\n## 1.0.0\n## Fixes\n",
      `## 0.9.0\n## Fixes\n## 1.0.0\n## Fixes\n\n${NEW}`,
    ],
    ["deeper headings", "### 1.0.0\n", "### 1.1.0\n\n#### Added\n\n- New\n\n### 1.0.0\n"],
    ["mixed line ends", "# Log\n\n## 1.0.0\r\nx\n", `# Log\n\n${`${NEW}\n`.replaceAll("\n", "\r\n")}## 1.0.0\r\nx\n`],
    ["CR alone", "# Log\r\r## 1.0.0\r", `# Log\n\n${NEW}\n## 1.0.0\n`.replaceAll("\n", "\r")],
  ])("%s", (_, before, after) => {
    expect(updated(before, ["1.1.0"])).toBe(after);
    expect(update(after, ["1.1.0"]).written).toEqual([]);
  });

  test("prereleases, and releases older than the file's oldest, are not inserted", () => {
    const { written } = update("## 1.0.0\n", ["0.9.0", "1.0.0", "1.10.0", "1.2.0", "2.0.0-rc.1"]);
    expect(written).toEqual(["1.10.0", "1.2.0"]);
  });

  test("any mix of lines keeps its bytes in order, and a second run adds nothing", () => {
    const line = fc.constantFrom(
      ..."|Text|## 1.0.0|# 3.0.0|0.5.0|---|```|<!--|-->|- a|  b|> c|[a]: b|## Unreleased".split("|"),
    );
    const property = fc.property(fc.array(line), fc.constantFrom("\n", "\r\n"), (lines, lineEnd) => {
      const before = lines.join(lineEnd);
      const after = updated(before, ["2.0.0"]);
      let shared = 0;
      while (shared < before.length && before[shared] === after[shared]) shared++;
      expect(after.endsWith(before.slice(shared))).toBe(true);
      expect(update(after, ["2.0.0"]).written).toEqual([]);
    });
    fc.assert(property, { seed: 11, numRuns: 500 });
  });
});

describe("code pages", () => {
  const entryIn = (old, entry) => {
    const { bytes } = updateChangelog(Buffer.from(`## 1.0.0\n${old}\n`, "latin1"), [release("1.1.0", entry)]);
    const text = Buffer.from(bytes).toString("latin1");
    expect(text.endsWith(`## 1.0.0\n${old}\n`)).toBe(true);
    return /^- (.*)/m.exec(text)[1];
  };

  test.each([
    ["Latin-1", "caf\xe9", "Béa € 🪁", "B\xe9a &#x20AC; &#x1FA81;"],
    ["Windows-1252", "\x93caf\xe9\x94", "Béa €", "B\xe9a \x80"],
    ["Cyrillic", "\xef\xf0\xe8\xe2\xe5\xf2", "Béa", "B&#xE9;a"],
    ["UTF-8 with a stray byte", "\xc3\xa9\xc3\xa9 \xe9", "é", "\xc3\xa9"],
    ["a code span", "caf\xe9", "`a<日>` `é` \\日", "<code>a&#x3C;&#x65E5;&#x3E;</code> `\xe9` \\\\&#x65E5;"],
  ])("%s", (_, old, entry, stored) => {
    expect(entryIn(old, entry)).toBe(stored);
  });
});

describe("rebuilding", () => {
  const HEAD = "# Log\n\nIntro\n\n## Unreleased\n\n- Soon\n\n";
  const TAIL = "## 0.1.0\n\nFrom before git\n\n## Licence\n\n[a]: b\n";
  const before = `${HEAD}## 1.1.0\n\n### Added\n\n- By hand\n\n## 1.1.0-rc.1\n\n${TAIL}`;

  test("replaces what it can regenerate from the history, keeps the rest, and reports what was removed", () => {
    const result = update(before, ["1.0.0", "1.1.0"], { rebuild: true });
    expect(Buffer.from(result.bytes).toString()).toBe(`${HEAD}${section("1.1.0")}\n${section("1.0.0")}\n${TAIL}`);
    expect(result).toMatchObject({ dropped: ["- By hand", "## 1.1.0-rc.1"], unknown: ["0.1.0"] });
  });

  test("changes nothing in a file that it wrote, and reaches past the oldest section", () => {
    const all = updated("", ["1.0.0", "1.1.0"]);
    expect(update(all, ["1.0.0", "1.1.0"], { rebuild: true })).toMatchObject({ written: [], dropped: [] });
    expect(updated(updated("", ["1.1.0"]), ["1.0.0", "1.1.0"], { rebuild: true })).toBe(all);
  });
});

import { describe, expect, test } from "vitest";
import { SAMPLE_RELEASE } from "../src/changelog-file/own-headings.js";
import { releasedIn, updateChangelog } from "../src/changelog-file/update-changelog.js";
import { compileTemplate } from "../src/template/compile-template.js";

function changelog(name, templateName, text) {
  const template = compileTemplate({ name: templateName, text });
  const write = template.writer({ repository: null, credits: [], releases: [] }, { project: "kite" });
  const release = (version, at) => ({
    version,
    markdown: () => write({ ...SAMPLE_RELEASE, version, tag: `v${version}`, date: `2026-0${at + 3}-12` }),
  });
  return {
    update(before, versions, rebuild) {
      const { bytes } = updateChangelog(Buffer.from(before, "latin1"), versions.map(release), {
        name,
        template,
        rebuild,
      });
      return Buffer.from(bytes).toString("latin1");
    },
    versions: (file) => releasedIn(Buffer.from(file), [], { name, template }).map(({ version }) => version.text),
  };
}

test.each([
  ["CHANGELOG.md", "a.md.liquid", "## Kite {{ release.version }}\n\n## Thanks\n\nText"],
  ["CHANGELOG.md", "a.md.liquid", "## Upgrading to {{ release.version }} is easy\n\nText"],
  ["CHANGELOG.md", "a.md.liquid", "---\n\n## {{ release.version }}\n\nText"],
  ["CHANGELOG.md", "a.liquid", "Text"],
  ["CHANGELOG.md", "a.md.liquid", "# {{ release.date }}\n\n## Fixed\n\nText"],
  ["news.html", "a.html.liquid", '<section>\n<h2 id="{{ release.tag }}">{{ release.version }}</h2>\nText</section>'],
  ["CHANGES.rst", "a.rst.liquid", "{{ release.version | underline }}\n\nText"],
  ["CHANGES.rst", "a.rst.liquid", "Out: {{ release.version }}\n\nText"],
  ["NEWS", "a.liquid", '* {{ release.date | date: "%A %-d %B" }}: {{ project }} {{ release.tag }} [stable]\n\nText'],
  ["NEWS", "a.liquid", "-----\n= {{ release.version }} =\nText"],
  ["NEWS", "a.liquid", "Text"],
])("%s under %s as %j is found again, with hand edits kept", (name, templateName, text) => {
  const file = changelog(name, templateName, text);
  const all = ["1.0.0", "1.1.0", "2.0.0"];
  for (const lineEnd of ["\n", "\r\n"]) {
    const edited = file.update("", ["1.0.0"]).replace("Text", "By hand").replaceAll("\n", lineEnd);
    const grown = file.update(edited, all);
    expect(file.versions(grown)).toEqual(all.toReversed());
    expect(grown.match(/Text/g).length).toBe(2);
    expect(grown.match(/By hand/g).length).toBe(1);
    expect(file.update(grown, all)).toBe(grown);
    expect(file.update(grown, all, true)).toBe(file.update("", all).replaceAll("\n", lineEnd));
  }
});

test.each([
  ["CHANGELOG.md", "a.md.liquid", "## {{ release.version }}", "9.0.0"],
  ["CHANGELOG.md", "a.md.liquid", "### Kite {{ release.version }}", "### 1.5.0"],
  ["CHANGELOG.md", "a.md.liquid", "Out now", "Version 0.5.0"],
  ["CHANGELOG.md", "a.liquid", "## {{ release.version }}", "## Unreleased"],
  ["CHANGES.rst", "a.rst.liquid", "{{ release.version | underline }}", "## 9.0.0"],
  ["NEWS", "a.liquid", "= {{ release.version }} =", "= 9.0.0 ="],
  ["NEWS", "a.liquid", "{{ release.version | underline }}", "# release 9.0.0\n\n# release 9.0.0 ends"],
])("in %s under %s and %j, the text %j is not a release", (name, templateName, heading, stray) => {
  const all = ["1.0.0", "1.1.0", "2.0.0"];
  for (const holder of all) {
    const text = `${heading}\n\n{% if release.version == "${holder}" %}${stray}{% endif %}\n\nText`;
    const file = changelog(name, templateName, text);
    for (const lineEnd of ["\n", "\r\n"]) {
      const grown = file.update(file.update("", ["1.0.0"]).replaceAll("\n", lineEnd), all);
      expect(file.versions(grown)).toEqual(all.toReversed());
      expect(grown.match(new RegExp(`release ${holder} ends`, "g"))).toHaveLength(1);
      expect(grown.replaceAll("\r", "")).toContain(`\n${stray}\n`);
      expect(file.update(grown, all)).toBe(grown);
      expect(file.update(grown, all, true).match(/Text/g)).toHaveLength(3);
    }
  }
});

test("a file's old sections are recognised by the way the template starts one", () => {
  const file = changelog("readme.txt", "a.liquid", "= {{ release.version }} =\n* New");
  const old = "== Changelog ==\n\n= 1.0 =\n* Needs 2.0 = more\n";
  expect(file.update(old, ["1.0", "1.1"])).toBe(old.replace("= 1.0", "= 1.1 =\n* New\n\n= 1.0"));
});

describe("reStructuredText", () => {
  const file = changelog("CHANGES.rst", "a.rst.liquid", "{{ release.version | underline }}\n\nNew\n~~~\n\né");
  const added = (line, sub, over = "") => `${over}1.1.0\n${line.repeat(5)}\n\nNew\n${sub.repeat(3)}\n\n\xc3\xa9\n\n`;

  test.each([
    ["no title", "", "1.0.0\n=====\n", added("=", "-")],
    ["its own styles", "Log\n###\n\n", "1.0.0\n+++++\n\nOld\n...\n", added("+", ".")],
    ["overlines", "Log\n===\n\n", "-----\n1.0.0\n-----\n", added("-", "-", "-----\n")],
    [
      "a draft",
      "Log\n===\n\nVersion 1.1.0\n-------------\n\nUnreleased\n\n- Soon\n\n",
      "1.0.0\n-----\n",
      added("-", "~"),
    ],
    ["no release", "Log\n~~~\n\n", ".. _a: https://example.com\n", added("=", "-")],
    ["a section in markdown", "Log\n===\n\n", "## 1.0.0 - 2026-01-02\n\n### Added\n", added("-", "~")],
  ])("a new title follows a file with %s", (_, head, rest, section) => {
    const after = file.update(head + rest, rest.includes("1.0.0") ? ["1.0.0", "1.1.0"] : ["1.1.0"]);
    expect(after).toBe(head + section + rest);
    expect(file.versions(head + rest)).not.toContain("1.1.0");
  });

  test("a character that a legacy code page lacks is an error, because it cannot be escaped there", () => {
    expect(file.update("1.0.0\n=====\n\ncaf\xe9\n", ["1.1.0"])).toContain("\n\xe9\n");
    expect(() => file.update("1.0.0\n=====\n\n\xef\xf0\xe8\xe2\xe5\n", ["1.1.0"])).toThrow(/cannot hold "é"/);
  });
});

test("Debian's revisions, repacks and drafts are read", () => {
  const headers = ["2.0-1) UNRELEASED", "1:1.1.0+dfsg-2) sid", "1.1.0~rc1-1) experimental", "1.0.0) a b"];
  const text = headers.map((header) => `kite (${header}; urgency=low\n\n  * kite (9.0) x;\n`).join("\n");
  expect(changelog("debian/changelog", "a.liquid", "Text").versions(text)).toEqual(["1.1.0+dfsg", "1.0.0"]);
});

import { spawnSync } from "node:child_process";
import fs from "node:fs";
import fc from "fast-check";
import remarkGfm from "remark-gfm";
import remarkParse from "remark-parse";
import { unified } from "unified";
import { describe, expect, test, vi } from "vitest";
import { findProgram } from "../../../test/support/programs.js";
import { SAMPLE_RELEASE } from "../src/changelog-file/own-headings.js";
import { compileTemplate } from "../src/template/compile-template.js";

const entryOf = (text, more) => ({
  ...{ text, kind: "subject", scope: null, details: [], commits: [], references: [] },
  ...{ subject: text, body: "", trailers: [], authors: [], request: null },
  ...more,
});
function write(source, entries, more) {
  const release = { ...SAMPLE_RELEASE, sections: [{ id: "other", title: "Other", entries }], ...more };
  const plan = { repository: null, credits: [{ title: "Thanks", roles: ["author"] }], releases: [release] };
  return compileTemplate(source).writer(plan)(release);
}
/** `e` is the only entry. */
const fill = (extension, template, text, more) =>
  write({ name: `a.${extension}.liquid`, text: `{% assign e = release.entries[0] %}${template}` }, [
    entryOf(text, more),
  ]).trimEnd();
const builtIn = (name) => ({ name, text: fs.readFileSync(new URL(`../templates/${name}`, import.meta.url), "utf8") });

const NOTE = "Use **`a<b>`**, *soft*ly [here](https://x.y/a_), @team <i>";

test.each([
  ["md", "Use **`a<b>`**, *soft*ly [here](https://x.y/a_), `@team` \\<i>"],
  ["rst", "Use ``a<b>``, *soft*\\ ly `here <https://x.y/a%5F>`__, @team <i>"],
  [
    "html",
    'Use <strong><code>a&lt;b&gt;</code></strong>, <em>soft</em>ly <a href="https://x.y/a_">here</a>, @team &lt;i&gt;',
  ],
  ["txt", "Use `a<b>`, softly here <https://x.y/a_>, @team <i>"],
])("a note's markup is carried into %s, through filters and captures too", (extension, expected) => {
  for (const template of [
    "{{ e.text }}",
    "{% echo e.text %}",
    "{% capture all %}{{ e.text }}{% endcapture %}{{ all }}",
    "{% capture all %} {{ e.text }}{% endcapture %}{{ all | strip }}",
    '{{ e.text | append: "." | upper_first | split: "." | join: "." }}',
  ]) {
    expect(fill(extension, template, NOTE, { kind: "note" }), template).toBe(expected);
  }
  expect(fill(extension, "{{ e.text | raw }}", NOTE, { kind: "note" })).toBe(NOTE);
});

test.each([
  ["md", "- {{ e.text }}", "# 1 *a*", "- \\# 1 \\*a\\*"],
  ["md", "- [{{ e.text }}]", "#1", "- [#1]"],
  ["md", "> - {{ e.text }}", "a\n\n  # b", "> - a\n>\n>   \\# b"],
  ["md", "## {{ e.text }}", "a\nb", "## a b"],
  ["md", "- {{ e.text }} (x)\n- y", "\n\na\n\n", "- a (x)\n- y"],
  ["md", "- {{ e.text }}\n  - y", "a\n\nb\n", "- a\n\n  b\n  - y"],
  ["rst", "- {{ e.text }} (x)", "\na\n", "- a (x)"],
  ["md", "{% for i in (1..2) %}* {{ e.text }}{% endfor %}", "a\n", "* a\n* a"],
  ["md", "- [{{ e.text }}](u)", "\na\n\n# b\n", "- [a # b](u)"],
  ["md", "[x](u) {{ e.text }}", "a\n\nb", "[x](u) a\n\nb"],
  ["md", "**{{ e.text }}** {{ e.text }}", "a\n\nb\n", "**a b** a\n\nb"],
  ["md", "- **{{ e.text }}** x", "a\n", "- **a** x"],
  ["rst", "- `{{ e.text }} <u>`__", "\na\n\nb\n", "- `a b <u>`__"],
  ["md", "| {{ e.text }} |", "a|`b|c`", "| a\\|`b\\|c` |"],
  ["md", "| `{{ e.text }}` |", "a|b", "| `a\\|b` |"],
  ["md", "```\n\n{{ e.text }}\n```\n{{ e.text }}", "*a*\n```", "```\n\n*a*\n'''\n```\n\\*a\\*\n\\`\\`\\`"],
  ["md", "`{{ e.text }}`", "a*`<b>", "`a*'<b>`"],
  ["md", "[x]({{ e.text }})", "javascript:go() x", "[x](javascript%3Ago%28%29%20x)"],
  ["md", "https://x.y/{{ e.text }}", "@a/b_c <i>", "https://x.y/@a/b_c%20%3Ci%3E"],
  ["md", "{{ e.text }}{{ e.text }}", "<i> www.x.y/", "\\<i> www.x.y/%3Ci%3E%20www.x.y/"],
  ["md", "<details>\n{{ e.text }}", "<i> `<b>`", "<details>\n&lt;i&gt; <code>&lt;b&gt;</code>"],
  ["md", "{% capture a %}{{ e.text }}{% endcapture %}<p>{{ a }}", "<i>", "<p>&lt;i&gt;"],
  ["md", "{% capture a %}*x* {% endcapture %}{{ a | append: e.text }}", "<i>", "*x* \\<i>"],
  ["html", '<a title="{{ e.text }}">', '`a` "b"', '<a title="a &quot;b&quot;">'],
  ["html", "<a title={{ e.text }}>", "a b=c", "<a title=a&#32;b&#61;c>"],
  ["html", '<a href="{{ e.text }}">', "javascript:go", '<a href="javascript%3Ago">'],
  ["html", '<a href="{{ e.text | escape }}">{{ e.text | escape | raw }}', "x:<", '<a href="x%3A%3C">x:&lt;'],
  ["md", "{{ e.text | escape }}", "<b>", "\\<b>"],
  ["html", "{{ e.text | escape | newline_to_br }}", "<\n>", "&lt;<br>\n&gt;"],
  ["rst", "- {{ e.text }}", ".. include:: a_ |b|::", "- \\.. include:: a\\_ \\|b\\|:\\:"],
  ["rst", "**{{ e.text }}**", "`a` *b", "**a \\*b**"],
  ["rst", "a{{ e.text }}b", "`c`", "a\\ ``c``\\ b"],
  ["rst", '{{ e.text | underline: "~" }}', "日本 *", "日本 \\*\n~~~~~~~"],
  ["txt", "{{ e.text }}", "a\x1b[31m {{ 1 }}", "a {{ 1 }}"],
  ["txt", "{% wrap 12 %}  * {{ e.text }}{% endwrap %}", "one two - three", "  * one\n    two -\n    three"],
])("in %s, %j escapes %j according to its position", (extension, template, text, expected) => {
  expect(fill(extension, template, text)).toBe(expected);
});

test.each([
  ["md", "[{{ e.text }}](u)", "[See **this** now](u)"],
  ["html", '<a href="u">{{ e.text }}</a>', '<a href="u">See <strong>this</strong> now</a>'],
])("in %s, a note in a link's label loses its own links", (extension, template, expected) => {
  expect(fill(extension, template, "See **[this](https://x.y)** now", { kind: "note" })).toBe(expected);
});

test("text compares, measures and sorts as a string, and an empty list gives nil", () => {
  const template = `{% if e.text == "ab" and e.text contains "b" and e.body == empty %}{{ e.text.size }}{% endif %}
{%- assign none = e.authors | first %}{{ none.name }}{{ e.references.first.url }} {{ e.text | json }}
{{- release.entries | sort: "text" | where: "text", "ab" | size }}`;
  expect(fill("txt", template, "ab")).toBe('2 "ab"1');
});

test("uniq and group_by treat equal texts as the same", () => {
  const text = `{{ release.entries | map: "text" | uniq | join: "," }} {{ release.entries | group_by: "text" | size }}
{%- assign types = release.entries | group_by_exp: "e", "e.subject | split: ':' | first" %}
{%- for type in types %} {{ type.name }}={{ type.items.size }}{% endfor %}`;
  const entries = ["a: 1", "b: 2", "a: 1", "a: 3"].map((subject) => entryOf(subject));
  expect(write({ name: "a.liquid", text }, entries)).toBe("a: 1,b: 2,a: 3 3 a=3 b=1\n");
});

test.each([
  ["md", "\\*a\\* [#1](https://x.y/1), #12 `#1` a/b#1 `@c`"],
  ["rst", "\\*a\\* `#1 <https://x.y/1>`__, #12 ``#1`` a/b#1 @c"],
])("link_references links whole references outside code, in %s", (extension, expected) => {
  const references = [{ text: "#1", url: "https://x.y/1" }];
  const template = "{{ e.text | link_references: e.references }}";
  expect(fill(extension, template, "*a* #1, #12 `#1` a/b#1 @c", { references })).toBe(expected);
});

test.each([
  ["\n{{ release.verison }}", /a\.txt\.liquid, line 2: undefined variable: release\.verison$/],
  ["\n\n{% if e.autors %}{% endif %}", /line 3: undefined variable: e\.autors/],
  ["\n{% if false %}{{ 1 | shout }}{% endif %}", /line 2: undefined filter: shout/],
  ['\n{{ release.entries | map: "txet" }}', /line 2: undefined variable: txet/],
  ["\n{% wrap 9 %}", /line 2: .* not closed/],
  ["\n{% include 'other' %}", /no file other/],
  ["{% for i in (1..999999999) %}{% endfor %}", /limit exceeded/],
  [
    "{% capture a %}x{% endcapture %}{% for i in (1..40) %}{% capture a %}{{ a }}{{ a }}{% endcapture %}{% endfor %}",
    /limit/,
  ],
])("%j is an error", (template, message) => {
  expect(() => fill("txt", template, "a")).toThrow(message);
});

const PIECES = [
  ..."\\`*_[]()<>!#&;~$-+=.:|@'\"/•  1aé日",
  ...["**", "``", "::", ".. ", "--", "1.", "A.", "(i)", "&amp;", "<b>", ":ref:", "a_", "[1]_", ">>> ", "javascript:a"],
];
const textOf = (pieces) =>
  fc
    .array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 10 })
    .map((parts) => parts.join("").trim())
    .filter(Boolean);
const [subjects, notes] = [
  textOf(PIECES.filter((piece) => !piece.includes("`"))),
  textOf([...PIECES, "[a](https://x.y/a_)", "<https://x.y>", "`a`", "**a**", `${"long ".repeat(14)}`]),
];
const flatten = (node) => [node, ...(node.children ?? []).flatMap(flatten)];
const squeezed = (text) => text.replace(/\s+/g, " ").trim();

test("any subject stays text in markdown", () => {
  const parser = unified().use(remarkParse).use(remarkGfm);
  const property = fc.property(subjects, fc.constantFrom("- {{ e.text }}", "- x {{ e.text }}"), (text, template) => {
    const nodes = flatten(parser.parse(fill("md", template, text))).slice(4);
    expect(nodes.filter(({ type, url }) => !/text|inlineCode/.test(type) && !url?.startsWith("mailto:"))).toEqual([]);
    expect(nodes.map(({ value }) => value ?? "").join("")).toBe(template.includes("- x") ? `x ${text}` : text);
  });
  fc.assert(property, { seed: 3, numRuns: 600 });
});

test("a value is text after any blocks that the template has written", () => {
  const parser = unified().use(remarkParse).use(remarkGfm);
  const lines = [
    ...[
      "",
      "Text",
      "### Title",
      "---",
      "- item",
      "> quote",
      "```\ncode\n\n```",
      "~~~\n<div>\n~~~",
      "- a\n  <details>b</details>\n- c",
    ],
    ...["<details>", "</details>", "<span>", "<pre>a</pre>", "<pre>\n\n</pre>", "<!-- a -->", "<!--\n\n-->"],
  ];
  const places = [
    ...["@", "- @", "<summary>@</summary>", "- a\n  <details>\n  @", "> <p>\n> @", "<pre>\n\n@\n</pre>"],
    ...["<!-- a --> @", "<!--\n\n@ -->", "```\n@\n```", "- a\n  ~~~\n  @\n  ~~~"],
  ];
  const before = fc.array(fc.constantFrom(...lines), { maxLength: 4 });
  const property = fc.property(before, fc.constantFrom(...places), (above, place) => {
    const page = fill("md", [...above, place.replace("@", "{{ e.text }}")].join("\n"), "<img> *Q*");
    const [{ type, value }] = flatten(parser.parse(page)).filter((node) => node.value?.includes("Q"));
    expect(value).toContain(type === "html" ? "&lt;img&gt; *Q*" : "<img> *Q*");
  });
  fc.assert(property, { seed: 5, numRuns: 1500 });
});

describe("hostile text", () => {
  const [plain, marked] = [subjects, notes].map((texts) => fc.sample(texts, { seed: 9, numRuns: 600 }));
  const entries = [
    ...marked.map((text, at) => entryOf(text, { kind: "note", details: [marked.at(-at)] })),
    ...marked.map((text, at) => entryOf(text, { scope: plain[at], references: [{ text, url: "https://x.y/_" }] })),
  ];
  const people = plain.map((name) => ({ name, roles: ["author"] }));
  const run = (program, args, input) => spawnSync(program, args, { input, encoding: "utf8" });
  const [RST2HTML, DPKG] = [findProgram("rst2html", "rst2html.py"), findProgram("dpkg-parsechangelog")];

  test.runIf(RST2HTML)("passes rst2html --strict, and subjects read as they were typed", () => {
    const whole = run(RST2HTML, ["--strict"], write(builtIn("rst.rst.liquid"), entries, { people }));
    expect(whole.stderr).toBe("");
    expect(whole.stdout).not.toContain('href="javascript');

    const page = write(
      builtIn("rst.rst.liquid"),
      plain.map((text) => entryOf(text)),
    );
    const { stdout, stderr } = run(RST2HTML, ["--strict"], page);
    expect(stderr).toBe("");
    const characters = { "&lt;": "<", "&gt;": ">", "&quot;": '"', "&amp;": "&", "&#64;": "@", "&#46;": "." };
    const shown = Array.from(stdout.matchAll(/<li>(.*?)<\/li>/gs), ([, item]) =>
      item.replace(/<a [^>]*mailto[^>]*>|<\/a>/g, "").replace(/&#?\w+;/g, (name) => characters[name]),
    );
    expect(shown.map(squeezed)).toEqual(plain.map(squeezed));
  });

  test.runIf(DPKG)("is parsed as one entry by dpkg-parsechangelog", () => {
    const more = { package: "@Kite/UI", version: "2.0.0-rc.1", prerelease: true };
    const { stdout, stderr } = run(DPKG, ["-l", "-", "--all"], write(builtIn("debian.liquid"), entries, more));
    expect(stderr).toBe("");
    expect(stdout).toMatch(/^Source: kite-ui\nVersion: 2\.0\.0~rc\.1\n.*^Date: Mon, 01 Jan 2001 00:00:00 \+0000$/ms);
    expect(stdout.match(/^ {3}\* /gm)).toHaveLength(entries.length);
  });
});

describe("the time limit", () => {
  const source = { name: "a.liquid", text: "{% for i in (1..50) %}x{% endfor %}" };
  const plan = { repository: null, credits: [], releases: [SAMPLE_RELEASE] };

  /** Renders while every look at the wall clock finds that a minute has passed. */
  function writeSlowly(cpuTime) {
    let now = 0;
    const clock = vi.spyOn(Date, "now").mockImplementation(() => (now += 60_000));
    try {
      return compileTemplate(source, cpuTime).writer(plan)(SAMPLE_RELEASE);
    } finally {
      clock.mockRestore();
    }
  }

  test("does not count time spent waiting for the processor", () => {
    expect(writeSlowly(() => 0)).toBe(`${"x".repeat(50)}\n`);
  });

  test("stops a template that uses too much processor time", () => {
    let used = 0;
    expect(() => writeSlowly(() => (used += 1000))).toThrow("time limit exceeded");
  });
});

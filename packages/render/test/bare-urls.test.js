import { execFileSync } from "node:child_process";
import fc from "fast-check";
import remarkGfm from "remark-gfm";
import remarkParse from "remark-parse";
import { unified } from "unified";
import { describe, expect, test } from "vitest";
import { findProgram } from "../../../test/support/programs.js";
import { renderHtml } from "../src/html/render-html.js";
import { renderMarkdown } from "../src/index.js";
import { compileTemplate } from "../src/template/compile-template.js";

const CMARK = findProgram("cmark-gfm");
const RST2HTML = findProgram("rst2html", "rst2html.py");

function planOf(texts, kind) {
  const entries = texts.map((text) => ({ text, kind, scope: null, details: [], commits: [], references: [] }));
  const sections = [{ id: "other", title: "Other", entries }];
  const release = { package: null, version: "1.0.0", tag: "v1.0.0", date: null, commits: [], sections, people: [] };
  return { repository: null, credits: [], releases: [release] };
}

const markdownOf = (texts, kind, plugins) => renderMarkdown(planOf(texts, kind), { heading: false, plugins });

function templated(name, line, texts, kind) {
  const plan = planOf(texts, kind);
  const text = `{% for entry in release.entries %}${line}\n{% endfor %}`;
  return compileTemplate({ name, text }).writer(plan)(plan.releases[0]);
}

/** cmark-gfm is the renderer that GitHub uses. Raw HTML is let through, so that a test can see it. */
const asGitHubShows = (markdown) =>
  execFileSync(CMARK, ["-e", "autolink", "-e", "table", "-e", "strikethrough", "--unsafe"], {
    input: markdown,
    encoding: "utf8",
    maxBuffer: 2 ** 26,
  });

const unescaped = (html) =>
  html
    .replaceAll("&#x27;", "'")
    .replaceAll("&quot;", '"')
    .replaceAll("&lt;", "<")
    .replaceAll("&gt;", ">")
    .replaceAll("&amp;", "&");
const linksIn = (html) => Array.from(html.matchAll(/ href="([^"]*)"/g), ([, url]) => decodeURI(unescaped(url)));

const URLS = [
  "https://example.com/plain_name?a=1&b=2#top",
  "https://example.com/wiki/Kite_(bird)",
  "https://example.com/~ada/kite/__init__.py",
  "https://example.com/api#kite.__init__",
  "https://example.com/a/*/b/*/c",
  "https://example.com/find?tag[]=a&$top=1&$skip=2",
  "https://example.com/@acme/kite",
];
const SENTENCES = ["See URL", "See URL.", "URL, too", "Read it (URL)", 'The "URL" page', "See <URL>", "URL`code`"];
const sentencesWith = (url) => SENTENCES.map((sentence) => sentence.replace("URL", () => url));

describe.each(["subject", "note"])("in a %s", (kind) => {
  test.runIf(CMARK).each(URLS)("%s leads where it was typed to lead on GitHub", (url) => {
    const expected = SENTENCES.map(() => url);
    expect(linksIn(asGitHubShows(markdownOf(sentencesWith(url), kind)))).toEqual(expected);
    const fromTemplate = templated("a.md", "- {{ entry.text }}", sentencesWith(url), kind);
    expect(linksIn(asGitHubShows(fromTemplate))).toEqual(expected);
  });

  test.runIf(RST2HTML)("URLs lead where they were typed to lead in reStructuredText", () => {
    const texts = URLS.flatMap((url) => [`See ${url}.`, `Read it (${url})`]);
    const input = templated("a.rst", "- {{ entry.text }}", texts, kind);
    const html = execFileSync(RST2HTML, ["--halt=warning"], { input, encoding: "utf8" }).split("<body>")[1];
    expect(linksIn(html.replaceAll("&#64;", "@"))).toEqual(URLS.flatMap((url) => [url, url]));
  });

  test.each(URLS)("%s is unchanged in plain text and in HTML", (url) => {
    const texts = [`See ${url} now`];
    expect(templated("a.txt", "{{ entry.text }}", texts, kind)).toBe(`See ${url} now\n`);
    expect(unescaped(templated("a.html", "{{ entry.text }}", texts, kind))).toBe(`See ${url} now\n`);
    expect(renderHtml(planOf(texts, kind), { title: "Kite" }).replaceAll("&#x26;", "&")).toContain(`See ${url} now`);
  });
});

test.each([
  ["See https://example.com/a_b?c=1&d=2.", "See https://example.com/a_b?c=1&d=2."],
  ["See (www.example.com/a)", "See (www.example.com/a)"],
  ["See https://example.com/~ada", "See <https://example.com/~ada>"],
  ["See www.example.com/~ada", "See [www\\.example.com/\\~ada](http://www.example.com/~ada)"],
  ["**https://example.com/a**", "**<https://example.com/a>**"],
  ["_See https://example.com/a_", "*See <https://example.com/a>*"],
  ["See https://example.com/\\_a\\_/b", "See <https://example.com/_a_/b>"],
  [
    "[https://example.com/_a_/b](https://example.com/_c_)",
    "[https\\://example.com/\\_a\\_/b](https://example.com/_c_)",
  ],
])("the note %j", (text, expected) => {
  expect(markdownOf([text], "note")).toBe(`### Other\n\n- ${expected}\n`);
});

const PIECES = [
  ..."\\`*_[]()<>!#&;~$.:|@\"' a1é\u00a0",
  ...["https://x.y/", "https://x.y/", "HTTP://x.y", "ftp://x.y/", "www.x.y/", "https://", "https://a_b.c_d/"],
  ...["<img src=x>", "<img src=x>", "`<img src=x>`", "` <img src=x>`", "**", "](", "&amp;", "&#32;", "&lt;", "@team"],
];
const TEXTS = fc
  .sample(fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 9, size: "max" }), {
    seed: 21,
    numRuns: 3000,
  })
  .map((parts) => parts.join("").trim())
  .filter(Boolean);

const liveMarkup = (html) => html.split("\n").filter((line) => /<img|raw HTML/.test(line));

describe.runIf(CMARK)("on GitHub", () => {
  test.each(["subject", "note"])("no %s puts HTML on the page", (kind) => {
    expect(liveMarkup(asGitHubShows(markdownOf(TEXTS, kind)))).toEqual([]);
  });

  test("no subject that is followed by its commit's link puts HTML on the page", () => {
    const plan = { ...planOf(TEXTS, "subject"), repository: { url: null, commitUrl: "https://example.com/{id}" } };
    for (const entry of plan.releases[0].sections[0].entries) entry.commits.push("a".repeat(40));
    expect(liveMarkup(asGitHubShows(renderMarkdown(plan)))).toEqual([]);
  });

  test("a subject without code reads as it was typed", () => {
    const texts = TEXTS.filter((text) => !text.includes("`"));
    const shown = Array.from(asGitHubShows(markdownOf(texts, "subject")).matchAll(/^<li>(.*)<\/li>$/gm), ([, item]) =>
      unescaped(item.replace(/<[^>]*>/g, "")),
    );
    expect(shown).toEqual(texts);
  });

  test.each([
    "- {{ entry.text }}",
    "- {{ entry.text }}{{ entry.text }}",
    "- {{ entry.text }}({{ entry.text }})",
    "- **{{ entry.text }}**: [{{ entry.text }}](https://example.com)",
    "| a |\n| - |\n| {{ entry.text }} |\n",
  ])("no note puts HTML on the page through the template %j", (line) => {
    expect(liveMarkup(asGitHubShows(templated("a.md", line, TEXTS.slice(0, TEXTS.length / 3), "note")))).toEqual([]);
  });

  test("two values side by side make no image and lose no code span", () => {
    const texts = ["www.x.y/~a now!", "`` `<img src=x> `` and `a`"];
    const markdown = templated("a.md", "- {{ entry.text }}{{ entry.text }}", texts, "note");
    expect(liveMarkup(asGitHubShows(markdown))).toEqual([]);
  });

  test("no note puts HTML on the page when a plugin moves it into a table", () => {
    const row = (item) => ({
      type: "tableRow",
      children: [{ type: "tableCell", children: item.children[0].children }],
    });
    const transform = ({ children: [, list] }) => ({
      type: "root",
      children: [{ type: "table", children: list.children.map(row) }],
    });
    const markdown = markdownOf(TEXTS.slice(0, TEXTS.length / 3), "note", [{ name: "table", contract: 1, transform }]);
    expect(liveMarkup(asGitHubShows(markdown))).toEqual([]);
  });

  test("code that needs more backticks than GitHub counts puts no HTML on the page", () => {
    const runs = Array.from({ length: 80 }, (_, at) => "`".repeat(at + 1)).join("x");
    const edge = "`".repeat(81);
    const subject = `${edge} <img src=x> ${runs} ${edge}`;
    expect(liveMarkup(asGitHubShows(markdownOf([subject], "subject")))).toEqual([]);
  });
});

test("no note puts HTML on the page for remark-gfm either", () => {
  const parser = unified().use(remarkParse).use(remarkGfm);
  const hasHtml = (text) => JSON.stringify(parser.parse(markdownOf([text], "note"))).includes('"type":"html"');
  expect(TEXTS.slice(0, TEXTS.length / 3).filter(hasHtml)).toEqual([]);
});

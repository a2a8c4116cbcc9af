import fc from "fast-check";
import remarkParse from "remark-parse";
import { unified } from "unified";
import { expect, test } from "vitest";
import { renderMarkdown } from "../src/index.js";

function render(text, kind, plugins) {
  const entry = { text, kind, scope: null, details: [], commits: [], references: [] };
  const release = { sections: [{ id: "other", title: "Other", entries: [entry] }], people: [] };
  return renderMarkdown({ repository: null, credits: [], releases: [release] }, { heading: false, plugins });
}
const line = (text, kind) => render(text, kind).slice("### Other\n\n- ".length, -1);
const flatten = (node) => [node, ...(node.children ?? []).flatMap(flatten)];
const parsed = (text, kind) => flatten(unified().use(remarkParse).parse(render(text, kind)).children[1]).slice(3);

test.each([
  ["Make List<T> and `a_b<c>` work", "Make List\\<T> and `a_b<c>` work"],
  ["Keep *this*, [x](y), $& and snake_case", "Keep \\*this\\*, \\[x\\](y), $& and snake_case"],
  ["Ask @team or @acme/core, not a@example.com", "Ask `@team` or `@acme/core`, not a@example.com"],
  ["See https://example.com/@acme/kite", "See https://example.com/@acme/kite"],
  ["1. Not a list, ~~nor~~ $x$ &amp;", "1\\. Not a list, \\~\\~nor\\~\\~ \\$x\\$ \\&amp;"],
  ["::error::Fly", "\\::error::Fly"],
  ["Quote `this' and `that'", "Quote \\`this' and \\`that'"],
])("the subject %j", (text, expected) => {
  expect(line(text, "subject")).toBe(expected);
});

test.each([
  ["**Bold**, *soft* and [a link](https://example.com)", "**Bold**, *soft* and [a link](https://example.com)"],
  ["<img src=x> ![x](https://example.com/x.png)", "\\<img src=x> !\\[x\\](https://example.com/x.png)"],
  ["[go](javascript:go) <vbscript:go>", "\\[go\\](javascript:go) \\<vbscript:go>"],
  ["# Thanks, &#64;team", "\\# Thanks, `@team`"],
])("the note %j", (text, expected) => {
  expect(line(text, "note")).toBe(expected);
});

const PIECES = [..."\\*_[]()<>!#&;~$-+=.:|@ 1aé", "&amp;", "<b>", "](", "http://x.y", "javascript:", "1."];
const textOf = (pieces) =>
  fc
    .array(fc.constantFrom(...pieces), { maxLength: 14 })
    .map((parts) => parts.join("").trim())
    .filter(Boolean);
const RUNS = { seed: 7, numRuns: 2000 };

test("any subject parses back as the same text", () => {
  const property = fc.property(textOf(PIECES), (text) => {
    // A bare URL may be written as a link to itself.
    const nodes = parsed(text, "subject").filter(({ type, url }) => type !== "link" || !text.includes(url));
    expect(nodes.filter(({ type }) => type !== "text" && type !== "inlineCode")).toEqual([]);
    expect(nodes.map(({ value }) => value).join("")).toBe(text);
  });
  fc.assert(property, RUNS);
});

test("no note gives HTML, an image, a block or an unsafe link", () => {
  const property = fc.property(textOf([...PIECES, "`", "**"]), (text) => {
    for (const { type, url = "http:" } of parsed(text, "note")) {
      expect(`${type} ${url}`).toMatch(/^(text|inlineCode|strong|emphasis|link) (https?|mailto):/);
    }
  });
  fc.assert(property, RUNS);
});

test("a plugin may change the tree, and is named if it fails", () => {
  const plugin = (transform) => [{ name: "trim", contract: 1, transform }];
  const dropHeading = (tree) => ({ ...tree, children: tree.children.slice(1) });
  expect(render("Work", "subject", plugin(dropHeading))).toBe("- Work\n");
  expect(() =>
    render(
      "Work",
      "subject",
      plugin(() => "text"),
    ),
  ).toThrow(/plugin trim failed/);
});

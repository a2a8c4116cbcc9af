import fc from "fast-check";
import { toMarkdown } from "mdast-util-to-markdown";
import remarkGfm from "remark-gfm";
import remarkParse from "remark-parse";
import { unified } from "unified";
import { expect, test } from "vitest";
import { renderMarkdown } from "../src/markdown/render-markdown.js";
import { stringify } from "../src/markdown/stringify.js";
import { GFM } from "../src/tree/gfm.js";

const parent = (type, children, more) => ({ type, children, ...more });
const text = (value) => ({ type: "text", value });

const PIECES = [..."\\`*_[]()<>!#&;~$-+=.:|@ \n1aé", "&amp;", "<b>", "1.", "api:", "--", "a_b"];
const words = fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 6 }).map((parts) => parts.join(""));
const url = fc.constantFrom(
  "https://x.y/a_b",
  "https://x.y/(a)?b&amp;",
  "UP.md",
  "#top",
  "mailto:a@x.y",
  "a@x.y",
  "c:d",
);
const inline = fc.oneof(
  words.map(text),
  words.map((value) => ({ type: "inlineCode", value: value.replaceAll("\n", " ") })),
  fc.tuple(url, fc.option(words, { freq: 2 })).map(([to, label]) => parent("link", [text(label ?? to)], { url: to })),
  fc.oneof(words, fc.constant("api:")).map((label) => parent("strong", [text(label)])),
);
/** Markdown cannot distinguish adjacent nodes of the same type, so the tree builders merge them. */
const line = fc
  .array(inline, { minLength: 1, maxLength: 4 })
  .map((nodes) => nodes.filter(({ type }, at) => type !== nodes[at - 1]?.type));
const paragraph = line.map((children) => parent("paragraph", children));
const item = fc
  .array(paragraph, { minLength: 1, maxLength: 2 })
  .map((children) => parent("listItem", children, { spread: children.length > 1 }));
const block = fc.oneof(
  paragraph,
  line.filter((nodes) => !JSON.stringify(nodes).includes("\\n")).map((nodes) => parent("heading", nodes, { depth: 3 })),
  fc.array(item, { minLength: 1, maxLength: 2 }).map((items) => parent("list", items, { spread: false })),
);

const parser = unified().use(remarkParse);
const meaning = (markdown) =>
  JSON.stringify(parser.parse(markdown), (key, value) => (key === "position" ? undefined : value));

// The two differ in what they escape without need, so they are compared by what a reader makes of them.
// Bare URLs, on which they differ on purpose, have their own tests.
test("the fast paths write the same output as remark", () => {
  const property = fc.property(fc.array(block, { maxLength: 3 }), (children) => {
    const tree = parent("root", children);
    expect(meaning(stringify(tree))).toBe(meaning(toMarkdown(tree, { bullet: "-", extensions: GFM })));
  });
  fc.assert(property, { seed: 5, numRuns: 1000 });
});

test("a relative link whose text is its address stays a link", () => {
  const link = (to) => stringify(parent("root", [parent("paragraph", [parent("link", [text(to)], { url: to })])]));
  expect(link("UP.md")).toBe("[UP.md](UP.md)\n");
  expect(link("https://x.y")).toBe("<https://x.y>\n");
});

test("every node that forges add is written", () => {
  const markdown = [
    "| File  | Size |\n| ----- | ---: |\n| a\\|b  |    1 |\n| `c\\|` |    2 |",
    "- [x] ~~Gone~~[^1]\n- [ ] Left",
    "[^1]: Why\n",
  ].join("\n\n");
  expect(stringify(unified().use(remarkParse).use(remarkGfm).parse(markdown))).toBe(markdown);
});

test("a plain entry is written the same with and without its shortcut", () => {
  const subject = fc.array(fc.oneof(words, fc.constantFrom("https://x.y/a_b", "www.x.y")), { maxLength: 3 });
  const commitUrl = fc.constantFrom(
    null,
    "https://x.y/c/{id}",
    "https://x.y/(c)/{id}",
    "https://x.y/{id}/{id}",
    "x:{id}",
  );
  // The shortcut is not taken when a plugin may want to see the nodes.
  const plugins = [{ name: "idle", contract: 2, transform() {} }];
  const writesTheSame = (parts, url) => {
    const entry = {
      text: parts.join(""),
      kind: "subject",
      scope: null,
      details: [],
      commits: ["1a2b3c4d"],
      references: [],
    };
    const release = { version: "1.0.0", people: [], sections: [{ id: "other", title: "Other", entries: [entry] }] };
    const plan = { repository: { url: null, commitUrl: url }, credits: [], releases: [release] };
    expect(renderMarkdown(plan)).toBe(renderMarkdown(plan, { plugins }));
  };
  fc.assert(fc.property(subject, commitUrl, writesTheSame), { seed: 1, numRuns: 2000 });
});

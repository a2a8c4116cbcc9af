import { decodeTextFile } from "@trailnote/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { applyTextEdits } from "../src/changelog-file/apply-edits.js";
import { SAMPLE_RELEASE } from "../src/changelog-file/own-headings.js";
import { renderHtml } from "../src/html/render-html.js";
import { renderMarkdown } from "../src/index.js";
import { rstToMarkdown } from "../src/written/rst-to-markdown.js";

const ADA = { name: "Ada Quill", roles: ["author"], commits: 1, commitsByRole: { author: 1 } };
const planWith = (written) => ({
  schemaVersion: 1,
  repository: null,
  credits: [{ title: "Contributors", roles: ["author"] }],
  releases: [{ ...SAMPLE_RELEASE, people: [ADA], written: { markup: "markdown", ...written } }],
});

describe("reStructuredText as markdown", () => {
  test.each([
    ["Use ``kite.fly``.", "Use `kite.fly`."],
    ["See `the guide <https://example.com/a_b>`__.", "See [the guide](https://example.com/a_b)."],
    ["See `the\n  guide <https://example.com>`_.", "See [the guide](https://example.com)."],
    ["See `The guide`_.\n\n.. _the guide: https://example.com", "See [The guide](https://example.com)."],
    ["Fixed. :issue:`12` :pr:`13,14`", "Fixed. issue #12 PR #13, #14"],
    ["Follows :pep:`405`.", "Follows [PEP 405](https://peps.python.org/pep-0405/)."],
    ["Call :meth:`~kite.Kite.fly`.", "Call :meth:`~kite.Kite.fly`."],
    ["An :unknown:`role` and a_name_.", "An :unknown:`role` and a_name_."],
    ["Pass <port> to __init__.", "Pass \\<port> to \\_\\_init__."],
    ["Features\n--------\n\nSmall\n~~~~~\n\n- One", "### Features\n\n#### Small\n\n- One"],
    ["- Run it::\n\n    kite ``x``\n\n- Next", "- Run it:\n\n  ```\n  kite ``x``\n  ```\n\n- Next"],
    [".. code-block:: sh\n   :linenos:\n\n   kite fly", "```sh\nkite fly\n```"],
    [".. note:: Mind\n   the gap.", "> **Note:** Mind\n> the gap."],
    ["- One\n\n.. a comment\n   of two lines\n\n- Two", "- One\n\n- Two"],
    [".. versionadded:: 1.2", ".. versionadded:: 1.2"],
  ])("%j", (rst, markdown) => {
    expect(rstToMarkdown(rst)).toBe(markdown);
  });
});

describe("written notes in markdown", () => {
  test("stay as they were typed, and are followed by their definitions and the contributors", () => {
    const plan = planWith({
      text: "* A _dark_ <kbd>theme</kbd>, see the [guide]",
      definitions: "[guide]: https://a.b",
    });
    expect(renderMarkdown(plan, { heading: false })).toBe(
      "* A _dark_ <kbd>theme</kbd>, see the [guide]\n\n[guide]: https://a.b\n\n### Contributors\n\nAda Quill\n",
    );
  });

  test("do not get a second list of contributors", () => {
    expect(renderMarkdown(planWith({ text: "- One\n\n### Thanks\n\nMo" }))).not.toContain("Ada");
  });

  test("have their subheadings below the release's heading", () => {
    expect(renderMarkdown(planWith({ text: "## Added\n\n```\n# code\n```" }))).toContain(
      "\n### Added\n\n```\n# code\n",
    );
  });
});

describe("written notes on the page", () => {
  const article = (text, definitions) => /<article.*<\/article>/s.exec(renderHtml(planWith({ text, definitions })))[0];

  test.each([
    "<script>x()</script>",
    '- A <img src="p.png" onerror="x()">',
    "![A picture](https://example.com/p.png)",
    "[Click](javascript:x())",
    "[Click][bad]\n\n[bad]: javascript:x()",
    "| a |\n|---|\n| <iframe src=x> |",
  ])("%j gives no markup that loads or runs anything", (text) => {
    expect(article(text)).not.toMatch(/<(?:script|img|iframe)|href="javascript/);
  });

  test("keep their lists, code and links", () => {
    expect(
      article("- See the [guide]\n  - `kite`\n\n  ```sh\n  a < b\n  ```", "[guide]: https://example.com/g"),
    ).toMatch(
      /<a href="https:\/\/example.com\/g">guide<\/a>.*<li><code>kite<\/code>.*<pre><code class="language-sh">a &#x3C; b/s,
    );
  });
});

describe("edits to a changelog", () => {
  const edit = (bytes, start, end, text) => Buffer.from(applyTextEdits(bytes, "CHANGES.md", [{ start, end, text }]));

  test("keep the bytes of a line that they move", () => {
    const before = Buffer.from("Top\r\n- Caf\xe9 \x93x\x94\r\nEnd\n", "latin1");
    expect(edit(before, 4, 15, "New é\n- Café “x”\n").toString("latin1")).toBe(
      "Top\r\nNew \xe9\r\n- Caf\xe9 \x93x\x94\r\nEnd\n",
    );
  });

  test("give the same text in every encoding as in a clean file", () => {
    const text = fc.array(fc.constantFrom("a", "é", "\n", "\n\n", "bc")).map((parts) => `x${parts.join("")}`);
    const store = fc.constantFrom(
      (clean) => Buffer.from(clean),
      (clean) => Buffer.from(`\ufeff${clean.replaceAll("\n", "\r\n")}`, "utf16le"),
      (clean) => Buffer.from(clean.replaceAll("\n", "\r\n")),
    );
    const property = fc.property(
      text,
      store,
      fc.array(fc.nat(), { minLength: 4, maxLength: 4 }),
      text,
      (old, stored, cuts, added) => {
        const [a, b, c, d] = cuts.map((cut) => cut % (old.length + 1)).sort((x, y) => x - y);
        const edits = [
          { start: a, end: b, text: added },
          { start: c, end: d, text: "\n" },
        ];
        expect(decodeTextFile(applyTextEdits(stored(old), "a.md", edits), "a.md")).toBe(
          `${old.slice(0, a)}${added}${old.slice(b, c)}\n${old.slice(d)}`,
        );
      },
    );
    fc.assert(property, { seed: 3, numRuns: 500 });
  });
});

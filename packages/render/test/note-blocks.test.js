import { execFileSync } from "node:child_process";
import fs from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { findProgram } from "../../../test/support/programs.js";
import { SAMPLE_RELEASE } from "../src/changelog-file/own-headings.js";
import { renderHtml } from "../src/html/render-html.js";
import { renderMarkdown } from "../src/index.js";
import { joinLines } from "../src/inline/note-blocks.js";
import { compileTemplate } from "../src/template/compile-template.js";

const CMARK = findProgram("cmark-gfm");
const RST2HTML = findProgram("rst2html", "rst2html.py");

const LONG_LINE = `kite --bind <key>:wait ${"--and more ".repeat(8)}--end`;
const NOTE = `Add \`wait\`\n- Useful for *chaining*\n  1. Even <b> @twice\n\`\`\`sh\n${LONG_LINE}\n\n  # done\n\`\`\``;

function entryOf(text, details = []) {
  const references = [{ text: "#4", url: null }];
  const ofCommit = { subject: "", body: "", trailers: [], authors: [], request: null, commits: [], references };
  const lines = { text: joinLines(text), details: details.map(joinLines), multiline: { text, details } };
  return { kind: "note", scope: null, ...ofCommit, ...lines };
}

function planOf(...entries) {
  const release = { ...SAMPLE_RELEASE, sections: [{ id: "added", title: "Added", entries }], people: [] };
  return { repository: null, credits: [], releases: [release] };
}

const markdownOf = (...entries) => renderMarkdown(planOf(...entries), { heading: false }).replace("### Added\n\n", "");

function templated(name, plan, text = fs.readFileSync(new URL(`../templates/${name}`, import.meta.url), "utf8")) {
  return compileTemplate({ name, text }).writer(plan)(plan.releases[0]);
}
const forEachEntry = (line) => `{% for entry in release.entries %}${line}\n{% endfor %}`;

const IN_MARKDOWN = `- Add \`wait\` (#4)
  - Useful for *chaining*
    1. Even \\<b> \`@twice\`
  \`\`\`sh
  ${LONG_LINE}

    # done
  \`\`\`
`;

test("markdown has the links after the first paragraph, and the blocks inside the item", () => {
  expect(markdownOf(entryOf(NOTE), entryOf("Next"))).toBe(`${IN_MARKDOWN}- Next (#4)\n`);
});

test("a breaking change's text keeps its blocks", () => {
  expect(markdownOf(entryOf("Drop it", ["Migrate:\n1. Stop\n2. Start"]))).toBe(
    "- Drop it (#4)\n\n  Migrate:\n\n  1. Stop\n  2. Start\n",
  );
});

test("a note that starts with a list has its links below the list", () => {
  expect(markdownOf(entryOf("- One\n- Two"))).toBe("- - One\n  - Two\n\n  (#4)\n");
});

test("a program that changes an entry's text gets its own text", () => {
  expect(markdownOf({ ...entryOf(NOTE), text: "Changed" })).toBe("- Changed (#4)\n");
});

test("the HTML page and an HTML template have the list and the code", () => {
  const plan = planOf(entryOf(NOTE));
  for (const html of [
    renderHtml(plan, { title: "Kite" }),
    templated("a.html", plan, forEachEntry("{{ entry.text }}")),
  ]) {
    expect(html).toMatch(/<ul>\s*<li>Useful for <em>chaining<\/em>\s*<ol>/);
    expect(html).toMatch(/<pre><code class="language-sh">kite --bind &(?:lt|#x3C);key/);
  }
});

test("a markdown template finishes its line before the blocks", () => {
  const line =
    '- {{ entry.text | link_references: entry.references | upper_first }} ({{ entry.links | map: "label" }})';
  const entry = { ...entryOf(NOTE), references: [{ text: "#4", url: "https://example.com/4" }] };
  expect(templated("a.md", planOf(entry), forEachEntry(line))).toBe(IN_MARKDOWN);
});

test("in a table cell the note is one line", () => {
  const plan = planOf(entryOf("Add\n- One"));
  expect(templated("a.md", plan, forEachEntry("| {{ entry.text }} |"))).toBe("| Add - One |\n");
});

test.each(["text.liquid", "debian.liquid"])("%s indents the code and does not wrap it", (name) => {
  const text = templated(name, planOf(entryOf(NOTE)));
  expect(text).toMatch(/Add `wait` \(#4\)\n +- Useful for chaining\n +1\. Even <b> @twice\n/);
  expect(text).toContain(`      ${LONG_LINE}\n`);
});

test.runIf(RST2HTML)("docutils reads the list and the code", () => {
  const input = templated("rst.rst.liquid", planOf(entryOf(NOTE, ["Migrate:\n```\nnew()\n```"]), entryOf("Next")));
  const html = execFileSync(RST2HTML, ["--halt=warning"], { input, encoding: "utf8" });
  expect(html).toMatch(/Useful for <em>chaining<\/em>(?:<\/p>)?\s*<ol/);
  expect(html).toContain(
    `<pre class="literal-block">\n${LONG_LINE.replace("<key>", "&lt;key&gt;")}\n\n  # done\n</pre>`,
  );
  expect(html).toContain('<pre class="literal-block">\nnew()\n</pre>');
});

test.runIf(CMARK)("no note of several lines puts HTML or a heading on GitHub's page", () => {
  const start = fc.constantFrom("", "", "  ", "    ", "\t", "- ", "  - ", "1. ", "7) ", "> ", "# ");
  const rest = fc.constantFrom("", "a", "```", "````", "~~~", "```a`<img>", "<img src=x>", "`", "---", "https://x.y/*");
  const lines = fc.array(
    fc.tuple(start, rest).map((parts) => parts.join("")),
    { minLength: 2, maxLength: 7 },
  );
  const plan = planOf(...fc.sample(lines, { seed: 23, numRuns: 600 }).map((note) => entryOf(note.join("\n"))));
  for (const input of [renderMarkdown(plan), templated("a.md", plan, forEachEntry("- {{ entry.text }} (end)"))]) {
    const html = execFileSync(CMARK, ["-e", "autolink", "--unsafe"], { input, encoding: "utf8" });
    expect(html.match(/<(?:img|h1|hr|blockquote).*/g)).toBeNull();
  }
});

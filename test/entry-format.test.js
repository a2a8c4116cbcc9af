import { expect, test } from "vitest";
import { Repo } from "./support/repo.js";

function page(config, message, { remote = true, ...commit } = {}) {
  const repo = Repo.released();
  if (remote) repo.git("remote", "add", "origin", "git@github.com:acme/kite.git");
  repo.write("trailnote.config.json", config);
  const id = repo.commit(message, commit);
  return repo
    .ok("notes")
    .replaceAll(id, "ID")
    .replaceAll(id.slice(0, 7), "SHORT")
    .replaceAll("https://github.com/acme/kite", "URL");
}
const bullet = (entryFormat, ...rest) => /\n\n(- [\s\S]*?)\n\n### Contributors/.exec(page({ entryFormat }, ...rest))[1];

test.each([
  ["**%an**: %s", "Keep *stars* and `a<b>`\n", "- **Ada Quill**: Keep \\*stars\\* and `a<b>`"],
  ["%s (%h)", "# [x](y) <b> for @team\n", "- \\# \\[x\\](y) \\<b> for `@team` (SHORT)"],
  ["- %s", "No nested list\n", "- No nested list"],
  ["`%s`", "Tick ` inside\n", "- ``Tick ` inside``"],
  ["<sub>%s</sub> <abbr title='%s'>x</abbr>", "a'<b\n", "- <sub>a'\\<b</sub> <abbr title='a&#39;&#60;b'>x</abbr>"],
  ["%(text)% (references)", "feat(ui): Add\n", "- **ui:** Add"],
  ["%(text)% (references)", "Mend\n\nRelease-note: *Much* better\nFixes: #1\n", "- *Much* better [#1](URL/issues/1)"],
  ["[%h](%(url)) %<(8,trunc)%(text)", "A *long* subject\n", "- [SHORT](URL/commit/ID) A \\*lon.."],
  ["[%(text)% (references)](%(url))", "Mend\n\nFixes: #1\n", "- [Mend #1](URL/commit/ID)"],
  ["[find](https://example.com/?q=%s)", "a) b&c\n", "- [find](https://example.com/?q=a\\)%20b%26c)"],
  ["[go](%s)", "javascript:go()\n", "- go"],
  ["%s%n%n%b", "Title\n\n# One\n- two\n\n    code\n|-|\n", "- Title\n\n  \\# One\n  \\- two\n\n  code\n  \\|-|"],
  [
    "%s%(trailers:key=*-by,valueonly,separator=,prefix= by ,suffix=!)",
    "Work\n\nTested-by: *Mo*\n",
    "- Work by \\*Mo\\*!",
  ],
  ["%(trailers:key=Ticket)", "No ticket\n", "- No ticket ([SHORT](URL/commit/ID))"],
  ["%s%d, %ar, %(describe:abbrev=0)", "Work\n", "- Work (HEAD -> main), 5 months ago, v1.0.0"],
  ["%s", "Drop\n\nBreaking-change: Use `b`\n", "- Drop\n\n  Use `b`"],
])("the entry format %j on %j", (format, message, expected) => {
  expect(bullet(format, message)).toBe(expected);
});

test("the default entry can be written as an entry format", () => {
  const message = "fix(ui): Mend <it>\n\nFixes: #1, #2\n";
  expect(page({ entryFormat: "%(text) (%(links))" }, message)).toBe(page({}, message));
});

test("a link without a URL becomes plain text", () => {
  expect(bullet("[%h](%(url))", "Work\n", { remote: false })).toBe("- SHORT");
});

test("a heading can be formatted in the same way", () => {
  const headingFormat = "Kite [%(version)](%(url)) after %(previous), by %an";
  expect(page({ headingFormat }, "feat: add\n", { author: "A*a <a@example.com>" })).toMatch(
    /^## Kite \[1\.1\.0\]\(URL\/compare\/v1\.0\.0\.\.\.HEAD\) after v1\.0\.0, by A\\\*a\n/,
  );
});

test("a malformed format is an error that points at it, even with no entries", () => {
  const repo = Repo.released("v1.0.0", { "trailnote.config.json": { entryFormat: "%s %(referenes)" } });
  expect(repo.error("notes")).toMatch(/entryFormat[\s\S]*referenes[\s\S]*references/);
  repo.write("trailnote.config.json", { headingFormat: "%(date)" });
  expect(repo.error("notes")).toContain("headingFormat must contain %(version)");
});

// The towncrier source on its own, with the real towncrier as the judge of each configuration.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import written from "@trailnote/plugin-written";
import { describe, expect, test } from "vitest";
import { findProgram } from "./support/programs.js";
import { ENV, Repo } from "./support/repo.js";

const TOWNCRIER = findProgram("towncrier");
const RELEASE = { version: "1.1.0", date: "2026-06-01", previousTag: "1.0.0" };

function project(options, files) {
  const repo = Repo.init();
  repo.commit("Start", { files: { "towncrier.toml": `[tool.towncrier]\n${options}\n`, ...files } });
  return repo;
}

/** The path and the new text of the changelog. */
async function ours(repo) {
  const read = async (path) => (fs.existsSync(repo.path(path)) ? repo.read(path) : undefined);
  const list = async (folder) =>
    fs.existsSync(repo.path(folder))
      ? fs.readdirSync(repo.path(folder)).filter((name) => fs.statSync(repo.path(`${folder}/${name}`)).isFile())
      : [];
  const source = await written().sources.towncrier({
    read,
    list,
    warn() {},
    packages: [{ name: null, folder: "", taggedVersions: ["0.9.0", "1.0.0"] }],
  });
  const layout = source.layout(null);
  const body = await layout.body({ notes: source.notes.map((note) => ({ note })), added: [] }, RELEASE);
  const path = layout.path(RELEASE);
  const changelog = (await read(path)) ?? "";
  const edits = await layout.place({ changelog, body }, RELEASE);
  const text = edits.reduceRight((all, edit) => all.slice(0, edit.start) + edit.text + all.slice(edit.end), changelog);
  return { path, text };
}

function towncrier(repo, version = RELEASE.version, date = RELEASE.date) {
  const args = ["build", "--yes", "--version", version, "--date", date];
  const done = spawnSync(TOWNCRIER, args, { cwd: repo.dir, env: ENV, encoding: "utf8" });
  expect(done.status, done.stdout + done.stderr).toBe(0);
}

const inFolder = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));

const FRAGMENTS = {
  "12.feature.rst": "Kites follow :pep:`405`.\n\nA second paragraph.\n",
  "3.feature": "  Themes:\n\n- dark\n- light\n   \n\tand a tab\n",
  "007.bugfix.md": "The gate shuts.\n",
  "9.bugfix": "The gate shuts.",
  "100.bugfix.1.rst": "Café owners’ kites fly 🪁.\n",
  "gh-10.bugfix": "Tenth.\n",
  "gh-4.bugfix": "Fourth.\n",
  "fix-1.2.3.bugfix": "Dotted.\n",
  "alpha.bugfix": "Named.\n",
  "+hinge.bugfix.rst": "The hinge is quiet.\n",
  "+1234.bugfix": "An orphan with digits.\n",
  "20.doc": "",
  "21.misc": "Not shown.\n",
  "5.misc": "",
  "+tidy.misc": "Shown, because it has no issue.\n",
  "30.removal": `A ${"long-winded ".repeat(9)}line,  with https://example.com/${"x".repeat(80)} in it.\n* A star\n`,
  "README.rst": "About\n",
  ".gitkeep": "",
};
const OLD = {
  "NEWS.rst":
    "Changes\n#######\n.. towncrier release notes start\n\n\n\n1.0.0 (2026-01-02)\n==================\n\n- First\n",
  "NEWS.md": "# Changes\n\n<!-- towncrier release notes start -->\n\n# 1.0.0 (2026-01-02)\n\n- First\n",
};
const SECTIONS = (...names) =>
  names.map((name) => `[[tool.towncrier.section]]\nname = "${name}"\npath = "${name.toLowerCase()}"`).join("\n");
const IN_SECTIONS = { "news/web/1.feature": "Web.\n", "news/web/2.bugfix": "More web.\n" };

describe.skipIf(!TOWNCRIER).each(["NEWS.rst", "NEWS.md"])("the default template for %s", (filename) => {
  test.each([
    ["no options", ""],
    ["a name", 'name = "Kité 🪁"'],
    ["issue_format", 'issue_format = "`#{issue} <https://example.com/{{x}}/{issue}>`_"'],
    ["issues as link definitions", 'issue_format = "[#{issue}]: https://example.com/{issue}"'],
    ["title_format", 'name = "kite"\ntitle_format = "## {name} v{version} - {project_date}"'],
    ["no title", "title_format = false"],
    ["underlines", 'underlines = ["-", "~", "^"]'],
    ["underlines in a string", 'underlines = "*^+"'],
    ["wrap", "wrap = true"],
    ["all_bullets", "all_bullets = false"],
    ["wrap without all_bullets", "wrap = true\nall_bullets = false"],
    ["orphan_prefix", 'orphan_prefix = "gh-"'],
    ["no orphans", 'orphan_prefix = ""'],
    ["ignore", 'ignore = ["GH-*", "*.doc"]'],
    ["issue_pattern", "issue_pattern = '[\\w.-]+'"],
    ["a start string within a line", 'start_string = "Changes"'],
    ["a start string that is missing", 'start_string = "Begin here"'],
    [
      "fragment tables",
      '[tool.towncrier.fragment.feature]\n[tool.towncrier.fragment.bugfix]\nname = "Fixes"\nshowcontent = false',
    ],
    [
      "type tables",
      'type = [{ directory = "misc", name = "Z", showcontent = true }, { directory = "bugfix", name = "A", showcontent = true }]',
    ],
    ["sections, one of them empty", SECTIONS("", "Web", "Mail"), IN_SECTIONS],
    ["a named section first", SECTIONS("Mail", "Web", ""), IN_SECTIONS],
  ])("with %s", async (_, options, more = {}) => {
    const files = { ...inFolder("news", FRAGMENTS), ...OLD, ...more };
    const repo = project(`directory = "news"\nfilename = "${filename}"\n${options}`, files);
    const { text } = await ours(repo);
    towncrier(repo);
    expect(text).toBe(repo.read(filename));
  });

  test.each([
    ["a new changelog", `directory = "news"\nfilename = "${filename}"`, { "news/1.feature": "One.\n" }],
    ["no fragments", `directory = "news"\nfilename = "${filename}"`, OLD],
    [
      "a file for each release",
      `directory = "news"\nsingle_file = false\nfilename = "{version}-${filename}"`,
      { "news/1.feature": "One.\n" },
    ],
    [
      "fragments inside the package",
      `package = "kite_lib"\npackage_dir = "src"\nfilename = "${filename}"\n${SECTIONS("", "Web")}`,
      inFolder("src/kite_lib", { "__init__.py": "", "newsfragments/1.doc": "One.", "web/newsfragments/2.doc": "Two." }),
    ],
  ])("with %s", async (_, options, files) => {
    const repo = project(options, files);
    const { path, text } = await ours(repo);
    towncrier(repo);
    expect(text).toBe(repo.read(path));
  });
});

/** A Jinja template with these parts for each type and for each entry. */
const jinja = ({ title, entry, between = "\n", end = "", types = "if category in sections['']" }) =>
  `## {{ versiondata.version }}\n\n{% for category, type in definitions.items() ${types} %}\n${title}` +
  `{% for text, values in sections[''][category].items() %}\n${entry}\n{% endfor %}\n${between}{% endfor %}\n${end}`;
const CITED = "{{ values|join(', ') }}";

describe.skipIf(!TOWNCRIER)("a project's own template is imitated from the release that it wrote", () => {
  test.each([
    ["issues first", { title: "### {{ type.name }}\n\n", entry: `* ${CITED}: {{ text }}\n` }],
    [
      "issues on their own lines",
      { title: "### {{ type.name }}\n\n", entry: "- {{ text }}\n  {{ values|join(',\\n  ') }}", between: "\n\n" },
    ],
    [
      "links that the template builds",
      {
        title: "**{{ type.name }}**\n\n",
        entry:
          "- {{ text }} ({% for v in values %}[{{ v }}](https://example.com/{{ v[1:] }}){{ '' if loop.last else ', ' }}{% endfor %})",
      },
    ],
    [
      "the version in each title",
      {
        title: "{{ type.name }} - {{ versiondata.version }}\n{{ '-' * (type.name|length + 8) }}\n",
        entry: `- {{ text }} (${CITED})`,
      },
    ],
    [
      "a label above the issues, and a line between releases",
      { title: "{{ type.name }}:\n\n", entry: `- {{ text }}\n\n  *Related issues:*\n  ${CITED}.\n`, end: "----\n\n\n" },
    ],
    ["no titles", { title: "", entry: `- **{{ type.name }}:** {{ text }} [${CITED}]`, between: "", end: "\n\n" }],
    ["no issues", { title: "### {{ type.name }}\n\n", entry: "- {{ text }}" }],
    [
      "no hidden types",
      {
        title: "### {{ type.name }}\n\n",
        entry: `- {{ text }} (${CITED})`,
        types: "if category in sections[''] and type.showcontent",
      },
      { "news/60.misc": "" },
    ],
  ])("with %s", async (_, parts, more = {}) => {
    const repo = project('directory = "news"\nfilename = "NEWS.md"\ntemplate = "news/template.md"', {
      "news/template.md": jinja(parts),
      "NEWS.md": "# Changes\n\n<!-- towncrier release notes start -->\n\n## 0.9.0\n\nThe first release.\n",
      ...inFolder("news", { "1.feature": "A.", "2.feature": "B.", "3.feature": "B.", "4.bugfix": "C." }),
    });
    towncrier(repo, "1.0.0", "2026-01-02");
    const fragments = {
      "50.bugfix": "D, as in #7.\n\nMore.",
      "51.bugfix": "E.",
      "52.bugfix": "E.",
      "53.removal": "F.",
    };
    repo.commit("More work", { files: { ...inFolder("news", fragments), ...more } });

    const { text } = await ours(repo);
    towncrier(repo);
    expect(text).toBe(repo.read("NEWS.md"));
  });
});

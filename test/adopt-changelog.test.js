// How init finds a project's changelog and the source of its notes, and how releases then follow the file's style.
import { describe, expect, test } from "vitest";
import { Repo } from "./support/repo.js";

const releases = (...versions) => versions.map((version) => `## ${version}\n\n- Work\n`).join("\n");

/** A project with the tags v1.0.0 and v1.1.0, which has had these files all along. */
function project(files) {
  const repo = Repo.released("v1.0.0");
  repo.commit("feat: add a gate", { files });
  repo.tag("v1.1.0");
  return repo;
}

function init(repo) {
  repo.ok("init");
  repo.git("add", "-A");
  repo.commit("Set up Trailnote\n\nChangelog: skip\n");
  return JSON.parse(repo.read("trailnote.config.json"));
}

describe("the file", () => {
  const REAL = releases("1.1.0", "1.0.0");
  const POINTER = "See https://example.com/kite/changes for the changes.\n";

  test.each([
    ["has no extension", { CHANGES: "CHANGES FROM 1.0.0 TO 1.1.0\n\n* Work\n" }, "CHANGES"],
    [
      "is in the manual, beside a pointer",
      { "CHANGELOG.md": POINTER, "docs/release-notes.md": REAL },
      "docs/release-notes.md",
    ],
    ["has an unusual name", { "docs/about/versions.md": REAL }, "docs/about/versions.md"],
    ["has the newest releases", { "CHANGELOG.md": releases("1.0.0"), "NEWS.md": releases("1.1.0") }, "NEWS.md"],
    [
      "is the original, and not a translation",
      { "docs/de/changes.md": REAL, "docs/en/changes.md": REAL },
      "docs/en/changes.md",
    ],
    ["is in UTF-16", { "History.md": Buffer.from(`\ufeff${REAL}`, "utf16le") }, "History.md"],
  ])("is found where it %s", (_, files, expected) => {
    expect(init(project(files)).changelog).toBe(expected);
  });

  test.each([
    ["a file that holds only versions", { VERSIONS: "1.1.0\n\n1.0.0\n" }],
    ["an upgrade guide", { "docs/upgrading.md": REAL }],
    ["the changelog of a vendored library", { "vendor/lib/CHANGES.md": REAL }],
    ["a changelog with other versions in a subfolder", { "lib/CHANGES.md": releases("7.0.0") }],
    ["a file that is not text", { "NEWS.md": Buffer.from([0, 0, 1, 2, 0, 0, 0, 0]) }],
    ["an introduction with no release yet", { "CHANGELOG.md": "# Changelog\n\nSee https://keepachangelog.com.\n" }],
  ])("is not %s", (_, files) => {
    expect(init(project(files))).not.toHaveProperty("changelog");
  });

  test.each(["CHANGES.md", "CHANGELOG.md"])("a release leaves the pointer %s alone, and starts no file", (name) => {
    const repo = project({ [name]: POINTER });
    init(repo);
    repo.commit("fix: shut the gate");
    repo.ok("release");
    expect(repo.git("diff", "--name-only", "v1.1.0", "v1.1.1")).toBe("trailnote.config.json");
  });

  test("each package of a monorepo gets its own", () => {
    const repo = Repo.released("core@1.0.0", {
      "package.json": { private: true, workspaces: ["packages/*"] },
      "packages/core/package.json": { name: "core", version: "1.0.0" },
      "packages/core/docs/HISTORY.md": releases("1.0.0"),
      "packages/ui/package.json": { name: "ui", version: "1.0.0" },
      "packages/ui/CHANGELOG.md": releases("1.0.0"),
    });
    repo.tag("ui@1.0.0");
    expect(init(repo).packages).toEqual({ core: { changelog: "docs/HISTORY.md" } });
  });

  test("an application with its own changelog is not a monorepo because a library was tagged last", () => {
    const repo = Repo.released("core@1.0.0", {
      "package.json": { name: "kite", version: "1.1.0", workspaces: ["packages/*"] },
      "packages/core/package.json": { name: "core", version: "1.0.1" },
    });
    repo.commit("feat: add a gate", { files: { "CHANGELOG.md": releases("1.1.0") } });
    repo.tag("v1.1.0");
    repo.commit("fix: oil the hinge");
    repo.tag("core@1.0.1");
    expect(init(repo)).not.toHaveProperty("monorepo");
  });

  test.each([
    ["there is no CHANGELOG.md", {}],
    ["CHANGELOG.md is a pointer", { "CHANGELOG.md": POINTER }],
  ])("without init, a release names the real changelog where %s", (_, files) => {
    const repo = project({ ...files, "docs/changes.md": REAL });
    repo.commit("fix: shut the gate");
    expect(repo.run(["release"]).stderr).toMatch(/starts CHANGELOG\.md.*docs\/changes\.md/);
  });

  test("the first changelog of a project gets no such warning", () => {
    const repo = project({ "README.md": "# Kite\n" });
    repo.commit("fix: shut the gate");
    expect(repo.run(["release"]).stderr).not.toMatch(/starts CHANGELOG/);
  });
});

describe("the source", () => {
  const log = (top) => ({ "CHANGELOG.md": `# Changelog\n\n${top}${releases("1.0.0")}` });

  /** Each state of the changelog is one commit after v1.0.0, and the last one is tagged. */
  function withPast(...tops) {
    const repo = Repo.released("v1.0.0", log(""));
    for (const top of tops) repo.commit("Work", { files: log(top) });
    repo.tag("v1.1.0");
    return repo;
  }

  test("is the unreleased section where that has notes", () => {
    const repo = Repo.released("v1.0.0", log("## Unreleased\n\n- The gate shuts\n\n"));
    expect(init(repo).sources).toEqual(["unreleased"]);
  });

  test("is the unreleased section where only the last release shows the habit", () => {
    const repo = withPast("## Unreleased\n\n- Work\n\n", `${releases("1.1.0")}\n`);
    expect(init(repo).sources).toEqual(["unreleased"]);
  });

  test("includes commits where the unreleased section has always been empty", () => {
    const repo = withPast("## Unreleased\n\n", `## Unreleased\n\n${releases("1.1.0")}\n`);
    expect(init(repo).sources).toEqual(["commits", "unreleased"]);
  });

  test("stays commits where a tool writes each release just before its tag", () => {
    const repo = withPast(`${releases("1.1.0")}\n`, `${releases("1.1.0")}\n`);
    expect(init(repo)).not.toHaveProperty("sources");
  });

  test("is towncrier, with the file that it names", () => {
    const files = { "towncrier.toml": '[tool.towncrier]\nfilename = "doc/log.rst"\n', "doc/log.rst": "" };
    expect(init(project(files))).toMatchObject({ sources: ["towncrier"], changelog: "doc/log.rst" });
  });

  test("is not towncrier where only its configuration is left", () => {
    expect(init(project({ "towncrier.toml": "[tool.towncrier]\n" }))).not.toHaveProperty("sources");
  });

  test("is changesets", () => {
    const files = { "package.json": { name: "kite", version: "1.1.0" }, ".changeset/config.json": {} };
    expect(init(project(files)).sources).toEqual(["changesets"]);
  });
});

describe("the style", () => {
  const URL = "https://github.com/acme/kite";
  const OLD_ID = "0123456789abcdef0123456789abcdef01234567";
  const commitLink = (id) => `[${id.slice(0, 7)}](${URL}/commit/${id})`;
  const compare = (from, to) => `(${URL}/compare/v${from}...v${to})`;
  const PULL = `[#12](${URL}/issues/12)`;

  /** Releases a fix as 1.1.1, and gives the fix's id with the new text of the changelog. */
  function release(text, name = "CHANGELOG.md") {
    const repo = project({ [name]: text });
    repo.git("remote", "add", "origin", URL);
    init(repo);
    const id = repo.commit("fix(gate): shut it (#12)");
    repo.ok("release");
    return { id, repo, text: repo.read(name).replaceAll("/pull/", "/issues/") };
  }

  test.each([
    [
      "release-please",
      `## [1.1.0]${compare("1.0.0", "1.1.0")} (2026-01-02)\n\n\n### Features\n\n* **ui:** add a gate ([#3](${URL}/issues/3)) (${commitLink(OLD_ID)})\n`,
      (id) =>
        `## [1.1.1]${compare("1.1.0", "1.1.1")} (2026-06-01)\n\n\n### Bug Fixes\n\n* **gate:** shut it (${PULL}) (${commitLink(id)})\n\n`,
    ],
    [
      "git-cliff",
      `## [1.1.0] - 2026-01-02\n\n### 🐛 Bug Fixes\n\n- *(ui)* Oil the hinge - (${commitLink(OLD_ID)})\n`,
      (id) => `## [1.1.1] - 2026-06-01\n\n### 🐛 Bug Fixes\n\n- *(gate)* shut it (${PULL}) - (${commitLink(id)})\n\n`,
    ],
    [
      "a list with ids first",
      "v1.1.0 - January 2nd, 2026\n--------------------------\n\n  * `0123456` Add a gate (#3)\n",
      (id) =>
        `v1.1.1 - June 1st, 2026\n-----------------------\n\n  * \`${id.slice(0, 7)}\` **gate:** shut it (#12)\n\n`,
    ],
    [
      "a file that thanks its contributors",
      "# 1.1.0 (02.01.2026)\n\nBug fixes:\n\n- Oil the hinge\n\nContributors:\n\n- Ken Ito\n",
      () => `# 1.1.1 (01.06.2026)\n\nBug fixes:\n\n- **gate:** shut it (${PULL})\n\nContributors:\n\n- Ada Quill\n\n`,
    ],
  ])("of %s is followed", (_, old, expected) => {
    const { id, text } = release(old);
    expect(text).toBe(expected(id) + old);
  });

  test("a patch gets the smaller heading that earlier patches have", () => {
    const old = "# 1.1.0 (2026-01-03)\n\n* C\n\n## 1.0.1 (2026-01-02)\n\n* B\n\n# 1.0.0 (2026-01-01)\n\n* A\n";
    expect(release(old).text).toMatch(/^## 1\.1\.1 \(2026-06-01\)\n/);
  });

  test("a heading's link definition is added, with the file's line ends", () => {
    const old = `## [1.1.0] - 2026-01-02\r\n\r\n- A gate\r\n\r\n[1.1.0]: ${URL}/compare/v1.0.0...v1.1.0\r\n`;
    expect(release(old).text).toContain(`\r\n[1.1.1]: ${URL}/compare/v1.1.0...v1.1.1\r\n[1.1.0]: `);
  });

  test("reStructuredText keeps its titles and its date line", () => {
    const old = "Version 1.1.0\n=============\n\nReleased 2026-01-02\n\nFixes\n~~~~~\n\n-   Oil the hinge (#3)\n";
    const added = "Version 1.1.1\n=============\n\nReleased 2026-06-01\n\nFixes\n~~~~~\n\n-   gate: shut it (#12)\n\n";
    expect(release(old, "CHANGES.rst").text).toBe(added + old);
  });

  test("a release does not fill the gaps among the file's old releases", () => {
    const old = releases("1.1.0", "0.9.0");
    expect(release(old).text.slice(-old.length)).toBe(old);
  });

  test("the tag still has the commit and the contributors", () => {
    const { repo, id } = release(releases("1.1.0"));
    expect(repo.git("tag", "-l", "--format=%(contents)", "v1.1.1")).toMatch(
      new RegExp(`${id.slice(0, 7)}[^]*Ada Quill`),
    );
  });

  test("the next run finds the new release, and adds nothing", () => {
    const { repo } = release("**v1.1.0** (2 January 2026)\n\n- A gate\n");
    expect(repo.run(["changelog", "--check"]).status).toBe(0);
  });
});

import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { BRANCH, onForge } from "./support/proposing.js";
import { change, LANDINGS, monorepo, ready, state } from "./support/releasing.js";
import { Repo } from "./support/repo.js";
import { changelog, FIRST, lackingEntry, tagMessage, writing } from "./support/written.js";

const GATE = "### Fixed\n\n* The gate shuts\n\n";
const code = (name) => ({ [`src/${name}.js`]: name });

describe("the unreleased section", () => {
  test("becomes the release, and leaves its comments and empty subheadings above", () => {
    const links = (latest, more = "") =>
      `\n[Unreleased]: https://a.example/compare/${latest}...HEAD\n${more}[1.0.0]: https://a.example/tag/v1.0.0\n[guide]: https://a.example/guide\n`;
    const added = "### Added\n\n* A _dark_ theme, see the [guide]:\n\n  ```sh\n  kite <dark>\n  ```\n\n";
    const [prompt, empty] = ["<!-- Add your line. -->\n\n", "### Removed\n\n* None\n\n"];
    const repo = writing();
    repo.commit("wip\n\nCo-authored-by: Ken Ito <ken@example.com>\n", {
      files: changelog(prompt + added + empty, FIRST + links("v1.0.0")),
    });
    repo.ok("release");

    const newLink = "[1.1.0]: https://a.example/compare/v1.0.0...v1.1.0\n";
    const released = `## [1.1.0] - 2026-06-01\n\n${added}${FIRST}${links("v1.1.0", newLink)}`;
    expect(repo.read("CHANGELOG.md")).toBe(changelog(prompt + empty, released)["CHANGELOG.md"]);
    const notes = `${added}[guide]: https://a.example/guide\n\n### Contributors\n\nAda Quill, Ken Ito`;
    expect(tagMessage(repo, "v1.1.0")).toBe(`v1.1.0\n\n${notes}`);
    expect(repo.ok("notes", "v1.1.0")).toBe(`## 1.1.0 - 2026-06-01\n\n${notes}\n`);
    expect(repo.bump()).toBe("");
  });

  test.each([
    ["* Something\n\n", "1.0.1"],
    ["### Documentation\n\n* A guide\n\n", "1.0.1"],
    ["### New features\n\n* A latch\n\n", "1.1.0"],
    ["### ⚠ BREAKING CHANGES\n\n* No latch\n\n", "2.0.0"],
    ["### Breaking changes\n\n* Nothing yet\n\n", ""],
  ])("with %j gives the version %j", (text, version) => {
    const repo = writing();
    repo.commit("Notes", { files: changelog(text) });
    expect(repo.bump()).toBe(version);
  });

  test.each([
    ["CRLF", (text) => Buffer.from(text.replaceAll("\n", "\r\n"))],
    ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
    ["Windows-1252", (text) => Buffer.from(text, "latin1")],
  ])("keeps its bytes in %s", (_, stored) => {
    const repo = writing();
    const entry = "* The café opens\n\n";
    repo.commit("Open", { files: { "CHANGELOG.md": stored(changelog(entry)["CHANGELOG.md"]) } });
    repo.ok("release");
    const expected = changelog("", `## [1.0.1] - 2026-06-01\n\n${entry}${FIRST}`)["CHANGELOG.md"];
    expect(fs.readFileSync(repo.path("CHANGELOG.md"))).toEqual(stored(expected));
    expect(tagMessage(repo, "v1.0.1")).toContain("café");
  });

  test("with an unresolved conflict stops the release", () => {
    const repo = writing();
    repo.commit("Oops", { files: changelog("<<<<<<< ours\n* A\n=======\n* B\n>>>>>>> theirs\n\n") });
    expect(repo.error("release")).toContain("CHANGELOG.md:5");
  });

  test("of each package is released on its own", () => {
    const log = (entry) => `## Unreleased\n\n${entry}## 1.0.0\n\n- First\n`;
    const files = { "packages/core/CHANGELOG.md": log(""), "packages/ui/CHANGELOG.md": log("") };
    const repo = monorepo({ core: {}, ui: {} }, { "trailnote.config.json": { sources: ["unreleased"] }, ...files });
    repo.commit("Notes", { files: { "packages/ui/CHANGELOG.md": log("- A knob\n\n") } });
    change(repo, "feat: nobody wrote about this", "core");
    repo.ok("release", "--workspaces");
    expect(repo.git("tag", "--points-at", "HEAD")).toBe("ui@1.0.1");
    expect(repo.read("packages/ui/CHANGELOG.md")).toBe(log("## 1.0.1\n\n- A knob\n\n"));
  });

  test("gets the contributors if the last release lists its own", () => {
    const past = `${FIRST}\n### Thanks\n\n* Mo Reyes\n`;
    const repo = writing();
    repo.commit("Gate", { files: changelog(GATE, past) });
    repo.ok("release");
    expect(repo.read("CHANGELOG.md")).toContain(`${GATE}### Thanks\n\n* Ada Quill\n\n## [1.0.0]`);
  });
});

describe("a version in the heading", () => {
  const rst = (version, line, entry) => `Version ${version}\n-------------\n\n${line}\n\n-   ${entry}\n\n\n`;
  const OLD = rst("1.0.0", "Released 2026-01-02", "First.");
  function heading(version) {
    const repo = writing({ changelog: "CHANGES.rst" }, { "CHANGES.rst": OLD });
    repo.commit("feat: fly", { files: { "CHANGES.rst": rst(version, "Unreleased", "Use ``fly``. :pr:`12`") + OLD } });
    return repo;
  }

  test("is the next version, whatever the commits' types say", () => {
    const repo = heading("1.0.1");
    repo.commit("Flush\n\nRelease-note: Uploads of `*.bin` no longer stall\n");
    repo.ok("release");
    const entries = "Use ``fly``. :pr:`12`\n-   Uploads of ``*.bin`` no longer stall";
    expect(repo.read("CHANGES.rst")).toBe(rst("1.0.1", "Released 2026-06-01", entries) + OLD);
    expect(tagMessage(repo, "v1.0.1")).toContain("-   Use `fly`. PR #12\n");
  });

  test.each(["feat!: drop the latch", "Add a latch\n\nChangelog: added\n", "Go on\n\nRelease-as: 3.0.0\n"])(
    "is refused when %j asks for more, unless --as is given",
    (message) => {
      const repo = heading("1.0.1");
      const id = repo.commit(message);
      expect(repo.error("release")).toMatch(new RegExp(`name version 1.0.1, but ${id.slice(0, 7)}`));
      expect(repo.bump("--as", "1.0.1")).toBe("1.0.1");
    },
  );

  test("is refused when it is not above the last release", () => {
    expect(heading("0.9.0").error("release")).toContain("0.9.0, which is not above v1.0.0");
  });
});

describe("commits beside written notes", () => {
  test("add their notes and breaking changes once, and never their subjects", () => {
    const repo = writing();
    repo.commit("fix: gate\n\nRelease-note: The *gate* shuts.\n", { files: changelog(GATE) });
    repo.commit("Flush (#4)\n\nRelease-note: Uploads no longer stall\nChangelog: fixed\n");
    repo.commit("Latch\n\nBreaking-change: Call lock() first\n", {
      files: changelog(`${GATE.trim()}\n* The latch holds\n\n`),
    });
    repo.commit("feat: nobody wrote about this", { files: code("hinge") });
    expect(repo.notes().written).toEqual({
      markup: "markdown",
      text: "### Breaking changes\n\n* Call lock() first\n\n### Fixed\n\n* The gate shuts\n* The latch holds\n* Uploads no longer stall (#4)",
    });
  });

  test("give entries when commits is a source too, unless they are covered", () => {
    const repo = writing({ sources: ["commits", "unreleased"] });
    repo.commit("fix: gate", { files: changelog(GATE) });
    repo.commit("fix: oil the hinge");
    expect(repo.notes().written.text).toBe("### Fixed\n\n* The gate shuts\n* oil the hinge");
  });

  test("give the entries when nothing is written and --as is given", () => {
    const repo = writing();
    repo.commit("fix: oil the hinge", { files: code("hinge") });
    expect(repo.run(["release"]).stderr).toMatch(/1 commit has no entry.*\n.*oil the hinge/);
    repo.ok("release", "--as", "patch");
    expect(repo.read("CHANGELOG.md")).toContain(
      "## [1.0.1] - 2026-06-01\n\n### Fixed\n\n* oil the hinge\n\n## [1.0.0]",
    );
  });

  test("are explained as covered", () => {
    const repo = writing();
    const id = repo.commit("fix: gate", { files: changelog(GATE) });
    expect(repo.ok("explain", id)).toContain("it wrote a note in CHANGELOG.md");
  });
});

describe("check --require-entry", () => {
  test("reports only the news that no note covers", () => {
    const repo = writing();
    repo.commit("fix: cited by pull request (#7)", { files: code("a") });
    repo.commit("fix: cited by issue\n\nFixes: #8\n", { files: code("b") });
    const id = repo.commit("fix: cited by id", { files: code("c") });
    repo.commit("fix: writes", {
      files: { ...code("d"), ...changelog(`* Ports (#7), gates (#8), ${id.slice(0, 9)}\n\n`) },
    });
    repo.commit("fix: only a longer number is cited (#71)", { files: code("e") });
    repo.commit("Explain the gates", { files: { "docs/gates.md": "x" } });
    repo.commit("fix(ci): use a newer runner", { files: code("f") });
    repo.commit("fix: skipped\n\nChangelog: skip\n", { files: code("g") });
    repo.commit("fix: speaks for itself\n\nRelease-note: It works\n", { files: code("h") });
    expect(lackingEntry(repo)).toEqual(["fix: only a longer number is cited (#71)"]);
    expect(repo.run(["check", "--require-entry"]).status).toBe(1);
  });

  function merged(message) {
    const repo = writing();
    repo.branch("gate", () => {
      repo.commit("fix: shut the gate", { files: code("gate") });
      repo.commit("Add the entry", { files: changelog(GATE) });
    });
    repo.merge("gate", message);
    return repo;
  }

  test("counts every commit of a pull request that wrote a note as covered", () => {
    expect(lackingEntry(merged("Merge pull request #9 from ada/gate\n\nGates"))).toEqual([]);
  });

  test("does not let a merge from another long-lived branch cover its commits", () => {
    expect(lackingEntry(merged("Merge branch 'stable'"))).toEqual(["fix: shut the gate"]);
  });

  test("does not count an edit to an old release as a note", () => {
    const repo = writing();
    repo.commit("fix: gate", { files: { ...code("gate"), ...changelog("", FIRST.replace("First", "The first")) } });
    expect(lackingEntry(repo)).toEqual(["fix: gate"]);
  });

  test("looks only at the range that it is given", () => {
    const repo = writing();
    repo.commit("fix: earlier", { files: code("a") });
    repo.commit("fix: later", { files: code("b") });
    expect(lackingEntry(repo, "HEAD~1..HEAD")).toEqual(["fix: later"]);
  });
});

test("a prerelease shows the notes and leaves them, and only a new note asks for another", () => {
  const repo = writing();
  repo.commit("Gate", { files: changelog(GATE) });
  repo.ok("release", "--pre", "rc");
  expect(tagMessage(repo, "v1.0.1-rc.1")).toContain("The gate shuts");
  expect(repo.read("CHANGELOG.md")).toBe(changelog(GATE)["CHANGELOG.md"]);
  expect(repo.bump("--pre", "rc")).toBe("");
  repo.commit("Hinge", { files: changelog(`${GATE}* The hinge is quiet\n\n`) });
  expect(repo.bump("--pre", "rc")).toBe("1.0.1-rc.2");
  expect(repo.notes("v1.0.1-rc.1").written.text).toBe(GATE.trim());
});

describe("a past release", () => {
  function released() {
    const repo = writing();
    repo.commit("fix: a subject", { files: changelog(GATE) });
    repo.ok("release");
    repo.commit("Reword", {
      files: { "CHANGELOG.md": repo.read("CHANGELOG.md").replace("gate shuts", "gate <b>closes</b>") },
    });
    return repo;
  }

  test("has its section of the changelog as its notes, in every format", () => {
    const repo = released();
    expect(repo.ok("changelog")).toContain("* The gate <b>closes</b>\n");
    expect(repo.ok("changelog", "--format", "html")).toContain("<li>The gate &#x3C;b>closes");
    expect(repo.ok("changelog", "--format", "atom")).toContain("closes");
    expect(repo.ok("notes", "v1.0.1", "--template", "github")).toContain("### Fixed\n\n* The gate <b>closes</b>\n");
    expect(repo.ok("notes", "v1.0.1", "--template", "debian")).toContain("  * Fixed: The gate <b>closes</b>\n");
  });

  test("is left as it is by a rebuild", () => {
    const repo = released();
    repo.ok("changelog", "--rebuild");
    expect(repo.git("status", "--porcelain")).toBe("");
  });
});

describe("release --merged", () => {
  const versioned = (heading) => ({ "CHANGELOG.md": `${heading}\n\n- The gate shuts\n\n## 1.0.0\n\n- First\n` });
  const manifest = (version) => ({ "package.json": { name: "kite", version } });

  test.each([
    ["## 1.0.1", "1.0.0", ""],
    ["## 1.0.1", "1.0.1", "v1.0.1"],
    ["## 1.0.1 (WIP)", "1.0.1", ""],
    ["## Unreleased", "1.0.1", ""],
  ])("with the heading %j and the manifest at %s makes the tag %j", (heading, version, tag) => {
    const repo = writing({}, manifest("1.0.0"));
    repo.commit("Gate", { files: { ...versioned(heading), ...manifest(version) } });
    repo.ok("release", "--merged");
    expect(repo.git("tag", "--points-at", "HEAD")).toBe(tag);
  });

  function proposed() {
    const repo = writing();
    repo.commit("fix: a subject", { files: changelog(GATE) });
    repo.branch("release", () => repo.ok("release"));
    repo.git("tag", "-d", "v1.0.1");
    return repo;
  }

  test("gives the tag the written notes", () => {
    const repo = proposed();
    LANDINGS.squash(repo, "release");
    repo.ok("release", "--merged");
    expect(tagMessage(repo, "v1.0.1")).toMatch(/^v1\.0\.1\n\n### Fixed\n\n\* The gate shuts\n\n### Contributors/);
  });
});

describe("propose", () => {
  const changeset = (name, bump) => ({
    files: { [`.changeset/${name}.md`]: `---\nkite: ${bump}\n---\n\nThe ${name} works.\n` },
  });
  async function proposed() {
    const forge = await onForge(ready());
    forge.push("Use changesets\n\nChangelog: skip\n", {
      files: { "trailnote.config.json": { links: { forge: "gitea" }, sources: ["changesets"] } },
    });
    forge.push("Gate", changeset("gate", "minor"));
    forge.push("fix: nobody wrote about this", { files: code("hinge") });
    return { ...forge, outcome: await forge.propose() };
  }

  test("deletes the fragments on its branch, and the merged release gets their text", async () => {
    const { repo, remote, land, outcome } = await proposed();
    expect(outcome.description).toContain("The gate works.");
    expect(outcome.stderr).toContain("nobody wrote about this");
    expect(remote.git("ls-tree", "--name-only", BRANCH)).not.toContain(".changeset");
    land("squash");
    repo.ok("release", "--merged");
    expect(tagMessage(repo, "v1.1.0")).toContain("The gate works.");
  });

  test("is not tagged when a later note asks for a higher version", async () => {
    const { repo, push, land } = await proposed();
    push("Latch", changeset("latch", "major"));
    land("merge");
    expect(repo.error("release", "--merged")).toContain("2.0.0");
  });
});

describe("a plugin's source", () => {
  const plugin = (source) => ({
    "mine.mjs": `export default () => ({ name: "mine", contract: 2, sources: { ${source} } });`,
  });
  const FOLDER = `async mine({ list, read }) {
    const paths = (await list("notes")).map((name) => "notes/" + name);
    return Promise.all(paths.map(async (path) => ({ path, text: await read(path), section: "Features", references: ["#3"] })));
  }`;
  function using(source, settings = {}) {
    const repo = writing(
      { plugins: ["./mine.mjs"], sources: ["mine"], ...settings },
      { ...plugin(source), "CHANGELOG.md": FIRST },
    );
    repo.commit("Latches", { files: { "notes/latch.md": "Gates can be *locked*\n\n- With a key\n" } });
    return repo;
  }

  test("gives fragments, which the release writes in the file's style and deletes", () => {
    const repo = using(FOLDER);
    expect(repo.notes().sections[0].entries[0]).toMatchObject({
      kind: "fragment",
      commits: [repo.git("rev-parse", "HEAD")],
    });
    repo.ok("release");
    expect(repo.read("CHANGELOG.md")).toBe(
      `## [1.1.0] - 2026-06-01\n\n### Added\n\n* Gates can be *locked* (#3)\n\n  - With a key\n\n${FIRST}`,
    );
    expect(repo.git("ls-files", "notes")).toBe("");
  });

  test("keeps its notes for a past release that has no changelog", () => {
    const repo = using(FOLDER, { changelog: false });
    repo.ok("release");
    expect(repo.ok("notes", "v1.1.0")).toContain("Gates can be *locked*");
  });

  test.each([
    ["mine: () => 5", /plugin mine failed in the source mine: it must return a list/],
    ['mine: () => [{ text: "x", bump: "huge" }]', /"huge" is not a valid "bump"/],
    ['mine: () => [{ text: "x", path: "../outside" }]', /outside the work tree/],
    ["other: () => []", /"mine" in "sources" is not a known source/],
  ])("%s stops the release before it changes anything", (source, message) => {
    const repo = using(source);
    const before = state(repo);
    expect(repo.error("release")).toMatch(message);
    expect(state(repo)).toEqual(before);
  });
});

test("a written source is refused with releaseCommit: false", () => {
  const repo = writing({ releaseCommit: false });
  repo.commit("Gate", { files: changelog(GATE) });
  expect(repo.error("release")).toContain("releaseCommit");
});

test.each([
  [changelog(GATE), "the unreleased section of CHANGELOG.md"],
  [{ ".changeset/gate.md": "---\nkite: patch\n---\n\nIt shuts\n" }, ".changeset/gate.md"],
  [
    { "towncrier.toml": '[tool.towncrier]\ndirectory = "news"\n', "news/1.bugfix.rst": "It shuts\n" },
    "news/1.bugfix.rst",
  ],
])("release warns about the notes that it does not use: %#", (files, place) => {
  const repo = Repo.released("v1.0.0", { "package.json": { name: "kite", version: "1.0.0" }, ...files });
  repo.commit("fix: gate");
  expect(repo.run(["release", "--dry-run"]).stderr).toContain(`leaves out the written notes in ${place}`);
});

test("the section of a version that was never tagged is not reported as left out after a prerelease", () => {
  const repo = Repo.released("v1.0.0");
  const files = {
    "packages/ui/package.json": { name: "ui", version: "2.0.1-rc.1" },
    "packages/ui/CHANGELOG.md": "# ui\n\n## 2.0.0\n\n- Second\n\n## 1.0.0\n\n- First\n",
    "package.json": { private: true, workspaces: ["packages/*"] },
  };
  repo.tag("ui@1.0.0");
  repo.commit("fix: shut the gate", { files });
  const { stdout, stderr } = repo.run(["release", "--workspaces", "--as", "2.0.1", "--dry-run"]);
  expect(stdout).toContain("Tag ui@2.0.1");
  expect(stderr).not.toContain("leaves out the written notes");
});

test("the reason for a version says when the bump comes from the written notes", () => {
  const repo = writing();
  repo.commit("fix: shut the gate", { files: changelog("### Added\n\n* A latch\n\n") });
  expect(repo.ok("release", "--dry-run")).toContain("the highest bump since v1.0.0 is minor (from the written notes)");
});

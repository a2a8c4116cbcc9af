// Releases from towncrier fragments and from changesets, with the real `changeset version` as the judge of versions.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import { describe, expect, test } from "vitest";
import { findTool } from "./support/programs.js";
import { manifest, monorepo, state } from "./support/releasing.js";
import { ENV, Repo } from "./support/repo.js";

const configured = (sources, more = {}) => ({ "trailnote.config.json": { sources, ...more } });

describe("towncrier", () => {
  const HEADER = "Changes\n#######\n\n.. towncrier release notes start\n\n";
  const OLD = "1.0.0 (2026-01-02)\n==================\n\n- First\n";
  const section = (version, body) => `${version} (2026-06-01)\n==================\n\n${body}\n\n\n`;

  function project(fragments, { options = "", changelog = HEADER + OLD } = {}) {
    const repo = Repo.released("1.0.0", {
      ...configured(["towncrier"], { changelog: "NEWS.rst" }),
      "towncrier.toml": `[tool.towncrier]\ndirectory = "news"\n${options}\n`,
      "NEWS.rst": changelog,
      "news/.gitkeep": "",
    });
    repo.commit("Various work", { files: fragments });
    return repo;
  }

  test.each([
    ["bugfix", "1.0.1"],
    ["doc", "1.0.1"],
    ["feature", "1.1.0"],
    ["removal", "1.1.0"],
    ["misc", ""],
  ])("a fragment of the type %s gives the version %j", (type, version) => {
    expect(project({ [`news/7.${type}`]: "Work.\n" }).bump()).toBe(version);
  });

  test("a type whose name says that it is incompatible gives a major version", () => {
    const options = '[tool.towncrier.fragment.api]\nname = "Backwards-incompatible changes"';
    expect(project({ "news/7.api": "Work.\n" }, { options }).bump()).toBe("2.0.0");
  });

  test("a Release-note joins the fragments of its type", () => {
    const repo = project({ "news/7.bugfix": "The gate shuts.\n" });
    repo.commit("Flush\n\nRelease-note: `upload` no longer stalls\nChangelog: fixed\n");
    repo.ok("release");
    expect(repo.read("NEWS.rst")).toMatch(/Bugfixes\n-+\n\n- The gate shuts\. \(#7\)\n- ``upload`` no longer stalls/);
  });

  test("a file that matches no type gets a warning", () => {
    const repo = project({ "news/7.bugfix": "Work.\n", "news/8.fix.rst": "More.\n" });
    expect(repo.run(["release"]).stderr).toMatch(/news\/8\.fix\.rst.*feature, bugfix/);
  });

  test("a release deletes the fragments, hidden ones too, and nothing else", () => {
    const repo = project({ "news/7.bugfix": "Work.\n", "news/9.misc": "", "news/8.fix.rst": "More.\n" });
    repo.ok("release");
    expect(repo.git("ls-files", "news")).toBe("news/.gitkeep\nnews/8.fix.rst");
  });

  test.each([
    ["is not text", { "news/7.bugfix": Buffer.from([0, 0, 1, 2, 0, 0, 0, 0]) }, "", /news\/7\.bugfix/],
    ["has a conflict", { "news/7.bugfix": "A\n<<<<<<< HEAD\nB\n=======\nC\n>>>>>>> x\n" }, "", /news\/7\.bugfix:2/],
    ["has a twin", { "news/7.bugfix": "A", "news/7.bugfix.rst": "B" }, "", /7\.bugfix and news\/7\.bugfix\.rst/],
    ["breaks issue_pattern", { "news/x.bugfix": "A" }, "issue_pattern = '\\d+'", /news\/x\.bugfix.*issue_pattern/],
    ["meets a wrong option", { "news/7.bugfix": "A" }, 'wrap = "yes"', /towncrier\.toml:3.*wrap/],
    ["meets an unknown field", { "news/7.bugfix": "A" }, 'issue_format = "{id}"', /towncrier\.toml:3.*\{id\}/],
  ])("a fragment that %s stops the release", (_, fragments, options, message) => {
    expect(project(fragments, { options }).error("release")).toMatch(message);
  });

  const ENCODINGS = [
    ["CRLF", (text) => Buffer.from(text.replaceAll("\n", "\r\n"))],
    ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
    ["Windows-1252", (text) => Buffer.from(text, "latin1")],
  ];
  const CAFE = section("1.0.1", "Bugfixes\n--------\n\n- The café\n  opens. (#7)");

  test.each(ENCODINGS)("a fragment in %s reads as a clean one does", (_, encode) => {
    const repo = project({ "news/7.bugfix": encode("The café\nopens.\n") });
    repo.ok("release");
    expect(repo.read("NEWS.rst")).toBe(HEADER + CAFE + OLD);
  });

  test.each(ENCODINGS)("a changelog in %s stays so", (_, encode) => {
    const repo = project({ "news/7.bugfix": "The café\nopens.\n" }, { changelog: encode(`${HEADER}${OLD}- Thé\n`) });
    repo.ok("release");
    expect(repo.read("NEWS.rst", null)).toEqual(encode(`${HEADER}${CAFE}${OLD}- Thé\n`));
  });

  test("a fragment that is a symbolic link shares its target's entry, and is deleted too", () => {
    const repo = project({ "news/7.bugfix": "Work.\n" });
    fs.symlinkSync("7.bugfix", repo.path("news/8.bugfix"));
    repo.git("add", "news");
    repo.commit("More work");
    repo.ok("release");
    expect(repo.read("NEWS.rst")).toContain("- Work. (#7, #8)\n");
    expect(repo.git("ls-files", "news")).toBe("news/.gitkeep");
  });

  test("the heading spells the package's name and the version as earlier headings do", () => {
    const old = (version) => `kite v${version}\n===========\n\n- Work\n\n`;
    const changelog = HEADER + old("1.0.0") + old("0.9.0");
    const repo = project({ "news/7.bugfix": "Work.\n" }, { options: 'package = "kite"', changelog });
    repo.ok("release");
    expect(repo.read("NEWS.rst")).toContain(`${HEADER}kite v1.0.1 (2026-06-01)\n`);
  });

  test("each release can have its own file", () => {
    const options = 'single_file = false\nfilename = "notes/{version}.rst"';
    const repo = project({ "news/7.bugfix": "Work.\n" }, { options });
    repo.ok("release");
    expect(repo.git("diff", "--name-only", "--no-renames", "HEAD^")).toBe("news/7.bugfix\nnotes/1.0.1.rst");
  });

  test("packages share the root's configuration, each with its own fragments and changelog", () => {
    const files = { ...configured(["towncrier"]), "towncrier.toml": '[tool.towncrier]\ndirectory = "news"\n' };
    const repo = monorepo({ core: {}, ui: {} }, files);
    repo.commit("Work", { files: { "packages/core/news/7.feature": "A.\n", "packages/ui/news/8.bugfix": "B.\n" } });
    repo.ok("release", "--workspaces");
    expect(repo.read("packages/ui/NEWS.rst")).toBe(
      `${section("1.0.1", "Bugfixes\n--------\n\n- B. (#8)").trimEnd()}\n`,
    );
  });
});

describe("changesets", () => {
  const CHANGESETS_2 = createRequire(import.meta.url).resolve("@changesets/cli/bin.js");
  const CHANGESETS_3 = findTool("@changesets/cli/dist/index.mjs");
  const changeset = (bumps, summary = "Work.") =>
    `---\n${Object.entries(bumps)
      .map(([name, bump]) => `"${name}": ${bump}\n`)
      .join("")}---\n\n${summary}\n`;

  function project(packages, changesets, config = {}) {
    const repo = monorepo(packages, {
      ...configured(["changesets"], { monorepo: true }),
      ".changeset/config.json": { baseBranch: "main", prettier: false, format: false, ...config },
      "package-lock.json": {},
    });
    for (const [at, text] of changesets.entries())
      repo.commit("feat: work", { files: { [`.changeset/c${at}.md`]: text } });
    return repo;
  }

  /** A copy of the repository after `changeset version`. */
  function versioned(repo, program = CHANGESETS_2) {
    const copy = repo.clone();
    const done = spawnSync(process.execPath, [program, "version"], { cwd: copy.dir, env: ENV, encoding: "utf8" });
    expect(done.status, done.stdout + done.stderr).toBe(0);
    return copy;
  }
  const versions = (repo) => fs.readdirSync(repo.path("packages")).map((folder) => manifest(repo, folder).version);
  const needs = (range, field = "dependencies") => ({ [field]: { core: range } });

  describe.each([
    [2, CHANGESETS_2],
    [3, CHANGESETS_3],
  ])("the versions are those of Changesets %d", (major, program) => {
    test.skipIf(!program).each([
      ["the highest bump", { core: {}, ui: {} }, [{ core: "patch", ui: "patch" }, { core: "minor" }]],
      ["bumps below 1.0.0", { core: { version: "0.4.2" }, ui: { version: "0.0.3" } }, [{ core: "major", ui: "minor" }]],
      ["a bump of none", { core: {}, ui: {} }, [{ core: "none", ui: "patch" }, {}]],
      [
        "dependents",
        {
          core: {},
          a: needs("^1.0.0"),
          b: needs("~1.0.0"),
          c: needs("1.0.0", "devDependencies"),
          d: { dependencies: { b: "1.0.0" } },
        },
        [{ core: "minor" }],
      ],
      ...(major === 3
        ? [["a peer dependent", { core: {}, ui: needs("^1.0.0", "peerDependencies") }, [{ core: "major" }]]]
        : []),
    ])("for %s", (_, packages, bumps) => {
      const repo = project(
        packages,
        bumps.map((one) => changeset(one)),
      );
      const theirs = versioned(repo, program);
      repo.ok("release");
      expect(versions(repo)).toEqual(versions(theirs));
    });
  });

  test("a package with no tag counts from the version in its manifest", () => {
    const repo = project({ core: {}, ui: { version: "0.1.0" } }, [changeset({ ui: "minor" })]);
    repo.git("tag", "-d", "ui@0.1.0");
    expect(repo.bump()).toBe("ui 0.2.0");
  });

  test("so does a dependent whose last version was never tagged", () => {
    const repo = project({ core: {}, ui: needs("1.0.0") }, [changeset({ core: "patch" })]);
    repo.commit("Version", {
      files: { "packages/ui/package.json": { name: "ui", version: "1.0.1", ...needs("1.0.0") } },
    });
    expect(repo.bump()).toBe("core 1.0.1\nui 1.0.2");
    expect(repo.run(["bump", "--explain"]).stderr).toContain("its manifest is already at 1.0.1");
  });

  test("a release goes above one that was never tagged", () => {
    const repo = project({ core: {} }, [changeset({ core: "patch" })]);
    const files = {
      "packages/core/package.json": { name: "core", version: "1.1.0" },
      "packages/core/CHANGELOG.md": "# core\n\n## 1.1.0\n\n- B\n\n## 1.0.0\n\n- A\n",
    };
    repo.commit("Version packages", { files });
    repo.ok("release");
    expect(repo.read("packages/core/CHANGELOG.md").match(/^## .*/gm)).toEqual(["## 1.1.1", "## 1.1.0", "## 1.0.0"]);
  });

  test("after init, fixed, linked and ignored packages get the versions of Changesets", () => {
    const packages = { a: {}, b: { version: "1.2.0" }, c: {}, d: { version: "2.0.0" }, e: {} };
    const config = { fixed: [["a", "b"]], linked: [["c", "d"]], ignore: ["e"] };
    const repo = project(packages, [changeset({ a: "patch", c: "minor" }), changeset({ e: "major" })], config);
    repo.git("rm", "-q", "trailnote.config.json");
    repo.ok("init");
    repo.git("add", "-A");
    repo.commit("Set up Trailnote");
    const theirs = versioned(repo);
    repo.ok("release");
    expect(versions(repo)).toEqual(versions(theirs));
  });

  test.each(["core", "ui"])("the changelog of %s is the one that Changesets 3 writes", (folder) => {
    const summaries = [changeset({ core: "minor" }, "A latch.\n- Use `lock()`."), changeset({ ui: "patch" }, "A fix.")];
    const repo = project({ core: {}, ui: needs("1.0.0") }, summaries);
    const theirs = versioned(repo, CHANGESETS_3 ?? CHANGESETS_2);
    repo.ok("release");
    expect(repo.read(`packages/${folder}/CHANGELOG.md`)).toBe(theirs.read(`packages/${folder}/CHANGELOG.md`));
  });

  const URL = "https://github.com/acme/kite";
  const pull = `[#12](${URL}/pull/12)`;
  const commit = (id) => `[\`${id.slice(0, 7)}\`](${URL}/commit/${id})`;
  const GITHUB = "@changesets/changelog-github";
  test.each([
    ["GitHub's", GITHUB, "", (id) => `- ${pull} ${commit(id)} Thanks [@ada](https://github.com/ada)! - Shuts.`],
    ["GitHub's with no thanks", [GITHUB, { disableThanks: true }], "", (id) => `- ${pull} ${commit(id)} - Shuts.`],
    ["GitHub's with a template", [GITHUB, { template: "\n- {summary} {ref}" }], "", () => `- Shuts. (${pull})`],
    ["one that ends with a link", "./mine.js", `- Old. ([#3](${URL}/pull/3))`, () => `- Shuts. (${pull})`],
    ["one with no links", "./mine.js", "- Old.", () => "- Shuts."],
  ])("entries follow the changelog generator: %s", (_, changelog, old, expected) => {
    const repo = project({ core: {} }, [], { changelog });
    repo.git("remote", "add", "origin", URL);
    const files = {
      ".changeset/gate.md": changeset({ core: "patch" }, "Shuts."),
      "packages/core/CHANGELOG.md": `# core\n\n## 1.0.0\n\n${old}\n`,
    };
    const id = repo.commit("Shut the gate (#12)", { files, author: "Ada <1+ada@users.noreply.github.com>" });
    repo.ok("release");
    expect(repo.read("packages/core/CHANGELOG.md")).toContain(
      `## 1.0.1\n\n### Patch Changes\n\n${expected(id)}\n\n## 1.0.0`,
    );
  });

  test("a release of one package keeps the rest of a changeset, with its line ends", () => {
    const crlf = (text) => text.replaceAll("\n", "\r\n");
    const repo = project({ core: {}, ui: {} }, [crlf(changeset({ core: "minor", ui: "patch" }))]);
    repo.ok("release", "--package", "core");
    expect(repo.read(".changeset/c0.md")).toBe(crlf(changeset({ ui: "patch" })));
  });

  test("a stable release deletes empty changesets, and the state of the prerelease mode", () => {
    const repo = project({ core: {} }, [changeset({}, "")]);
    const files = {
      ".changeset/pre.json": { mode: "exit", tag: "rc" },
      ".changeset/pre/a.md": changeset({ core: "patch" }),
    };
    repo.commit("Leave the prerelease mode", { files });
    repo.ok("release");
    expect(repo.git("ls-files", ".changeset")).toBe(".changeset/config.json");
  });

  test("a repository that is one package is released from its changesets", () => {
    const repo = Repo.released("v1.0.0", {
      ...configured(["changesets"]),
      "package.json": { name: "kite", version: "1.0.0" },
    });
    repo.commit("Work", { files: { ".changeset/a.md": changeset({ kite: "minor" }) } });
    repo.ok("release");
    expect(repo.read("CHANGELOG.md")).toMatch(/^# kite\n\n## 1\.1\.0\n\n### Minor Changes\n\n- \w{7}: Work\.\n$/);
  });

  test.each([
    ["no front matter", "Work.\n", /c0\.md:1: .*---/],
    ["invalid YAML", "---\ncore: patch\n@kite/ui: patch\n---\n", /c0\.md:3: .*YAML/],
    ["a list", "---\n- core\n---\n", /c0\.md:2: /],
    ["an unknown bump", "\n---\ncore: pach\n---\n", /c0\.md:3: "pach".*patch/],
    ["an unknown package", "---\ncore: patch\ncoer: patch\n---\n", /c0\.md:3: .*"coer"/],
  ])("a changeset with %s stops the release, with its file and line", (_, text, message) => {
    expect(project({ core: {} }, [text]).error("release")).toMatch(message);
  });

  test("after a prerelease, the stable release has the same version and all the notes", () => {
    const repo = project({ core: {} }, [changeset({ core: "minor" }, "A latch.")]);
    repo.ok("release", "--pre", "rc");
    repo.commit("Work", { files: { ".changeset/z.md": changeset({ core: "patch" }, "A fix.") } });
    repo.ok("release");
    expect(repo.read("packages/core/CHANGELOG.md")).toMatch(/^# core\n\n## 1\.1\.0\n.*A latch.*A fix/s);
  });

  test("a refused release changes nothing", () => {
    const repo = project({ core: {} }, [changeset({ core: "patch" }), "Work.\n"]);
    const before = state(repo);
    repo.error("release");
    expect(state(repo)).toEqual(before);
  });

  test("the changeset command writes the same files each time, though they are a source", () => {
    const repo = project({ core: {} }, []);
    const id = repo.commit("fix: shut the gate", { files: { "packages/core/gate.js": "" } });
    repo.ok("changeset");
    expect(repo.ok("changeset")).toContain(`trailnote-${id.slice(0, 12)}.md`);
  });
});

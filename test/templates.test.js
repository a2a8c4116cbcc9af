import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { plan, render } from "trailnote";
import { describe, expect, test } from "vitest";
import { findProgram } from "./support/programs.js";
import { Repo } from "./support/repo.js";

const LIST = "{% for entry in release.entries %}* {{ entry.text }}\n{% endfor %}";

function project(config = {}, files = {}) {
  const all = { "package.json": { name: "kite", version: "1.0.0" }, "trailnote.config.json": config, ...files };
  const repo = Repo.released("v1.0.0", all);
  repo.commit("fix(io): close `fd` (#4)\n\nIt leaked.\n\nTwice.\n\nCo-authored-by: Bo Lin <bo@example.com>\n");
  return repo;
}

test("the github template lists authors, pull requests and new contributors", async () => {
  const repo = project();
  repo.git("remote", "add", "origin", "https://github.com/acme/kite");
  const id = repo.commit("feat!: fly\n\nBREAKING CHANGE: No *strings*");
  repo.tag("v2.0.0");
  const request = "[#4](https://github.com/acme/kite/pull/4)";
  const notes = `## 2.0.0 - 2026-01-01

### What's Changed

- io: close \`fd\` by Ada Quill, Bo Lin in ${request}
- **Breaking:** fly by Ada Quill in [${id.slice(0, 7)}](https://github.com/acme/kite/commit/${id})

  No *strings*

### New Contributors

- Bo Lin made their first contribution in ${request}

**Full Changelog**: https://github.com/acme/kite/compare/v1.0.0...v2.0.0
`;
  expect(repo.ok("notes", "--template", "github")).toBe(notes);
  expect(await render(await plan({ cwd: repo.dir }), { template: "github" })).toBe(notes);

  repo.write("own.md.liquid", repo.ok("template", "github"));
  expect(repo.ok("notes", "--template", "own.md.liquid")).toBe(notes);
  expect(repo.ok("template")).toBe("debian\ngithub\nrst\ntext\n");
});

test("a template gets more data than the default plan has", () => {
  const repo = project();
  repo.tag("v1.0.1", "v1.0.1\n\nA quiet one.\n-----BEGIN PGP SIGNATURE-----\nx\n");
  const { message, tagger, sections } = repo.notes("--template", "text");
  expect(message).toBe("A quiet one.");
  expect(tagger.email).toBe("rel@example.com");
  expect(sections[0].entries[0]).toMatchObject({
    subject: "fix(io): close `fd` (#4)",
    body: "It leaked.\n\nTwice.",
    trailers: [{ key: "Co-authored-by", value: "Bo Lin <bo@example.com>" }],
    authors: [{ name: "Ada Quill" }, { name: "Bo Lin" }],
  });
  expect(JSON.stringify(repo.notes())).not.toMatch(/"(?:tagger|body|authors|firstTime)"/);

  repo.commit("fix: land");
  repo.ok("release");
  expect(repo.notes("--template", "text").message).toBeNull();
});

test("a date is the tagger's in any time zone", () => {
  const repo = project({}, { "a.liquid": '{{ release.date | date: "%-d %B" }} {{ release.time | date: "%H %z" }}' });
  const { stdout } = repo.run(["notes", "v1.0.0", "--template", "a.liquid"], {
    env: { TZ: "America/Adak", LC_ALL: "de" },
  });
  expect(stdout).toBe("1 January 01 +0000\n");
});

describe("files", () => {
  const files = { "notes/main.liquid": '{% render "part" %}', "notes/part.liquid": LIST, secret: "hush" };
  const config = { template: "notes/main.liquid" };

  test("the setting is relative to the configuration and the flag to the current folder, and a bare clone reads from HEAD", () => {
    const repo = project(config, files);
    const inFolder = (...args) => repo.run(["notes", ...args], { cwd: repo.path("notes") }).stdout;
    const outputs = [inFolder(), inFolder("--template", "main.liquid"), repo.clone("--bare").ok("notes")];
    expect(outputs).toEqual(Array(3).fill("* close `fd`\n"));
    repo.write("empty.liquid", "");
    expect(repo.error("notes", "--template", "empty.liquid")).toContain("empty.liquid: it is empty");
    expect(repo.error("notes", "--template", "gihtub")).toMatch(/no template gihtub.*github/s);
  });

  test("nothing outside the template's folder is read", () => {
    const repo = project(config, { ...files, "notes/.env": "hush" });
    fs.symlinkSync(repo.path("secret"), repo.path("notes/link"));
    for (const name of ["../secret", repo.path("secret"), "link", ".env"]) {
      repo.write("notes/main.liquid", `{% assign name = "${name}" %}\n{% include name %}`);
      expect(repo.error("notes")).toMatch(/line 2: .* outside the template's folder/);
    }
  });

  test("a mistake in an included file is named there, and stops a release", () => {
    const repo = project(config, { ...files, "notes/part.liquid": "\n\n{{ release.verison }}" });
    expect(repo.error("release")).toMatch(/part, line 3: undefined variable: release.verison/);
    expect(repo.git("status", "--porcelain")).toBe("");
    expect(repo.git("tag")).toBe("v1.0.0");
  });

  test("an include that never ends is stopped", () => {
    const repo = project(config, { "notes/main.liquid": '{% include "main" %}' });
    expect(repo.error("notes")).toMatch(/an include that never ends/);
  });
});

test("a reStructuredText changelog gets reStructuredText, and the tag markdown", () => {
  const old = "=======\nChanges\n=======\n\n.. _first:\n\nVersion 1.0.0\n~~~~~~~~~~~~~\n\n- The first_.\n";
  const repo = project({ changelog: "CHANGES.rst" }, { "CHANGES.rst": old });
  repo.ok("release");
  expect(repo.read("CHANGES.rst")).toMatch(
    /^=+\nChanges\n=+\n\n1\.0\.1 \(2026-06-01\)\n~{18}\n\n\*\*Fixed\*\*\n\n- io: close ``fd``/,
  );
  expect(repo.read("CHANGES.rst").endsWith(old.slice(old.indexOf(".. _first")))).toBe(true);
  expect(repo.git("tag", "-l", "--format=%(contents)", "v1.0.1")).toContain("### Fixed");
  repo.ok("changelog", "--check");

  repo.ok("changelog", "--write", "new.rst");
  const rst2html = findProgram("rst2html", "rst2html.py");
  for (const file of rst2html ? ["CHANGES.rst", "new.rst"] : []) {
    expect(spawnSync(rst2html, ["--strict", repo.path(file)], { encoding: "utf8" })).toMatchObject({
      status: 0,
      stderr: "",
    });
  }
});

test("init finds CHANGES.rst, a markdown template leaves it reStructuredText, and a stale draft is named", () => {
  const old = "Version 1.0.1\n-------------\n\nUnreleased\n\n- Soon.\n\nVersion 1.0.0\n-------------\n";
  const repo = project({ changelog: "CHANGES.rst", template: "github" }, { "CHANGES.rst": old });
  expect(repo.ok("init", "--dry-run")).toContain('"changelog": "CHANGES.rst"');
  expect(repo.run(["release"]).stderr).toMatch(/draft for 1\.0\.1.*follows the rst template/s);
  expect(repo.read("CHANGES.rst")).toMatch(/- Soon\.\n\n1\.0\.1 .*\n-+\n\n\*\*Fixed/);
  expect(repo.git("tag", "-l", "--format=%(contents)", "v1.0.1")).toContain("Bo Lin made their first contribution");
  expect(repo.error("notes", "--template", "text", "--format", "html")).toContain(
    "cannot be used with the html format",
  );
});

const DPKG = findProgram("dpkg-parsechangelog");

test.runIf(DPKG)("debian/changelog keeps its source name, epoch and revisions", () => {
  const old =
    "node-kite (2:1.0.0-3) unstable; urgency=low\n\n  * Repack.\n\n -- Deb <d@example.com>  Thu, 01 Jan 2026 00:00:00 +0000\n";
  const repo = project({ changelog: "debian/changelog" }, { "debian/changelog": old });
  repo.ok("release");
  expect(repo.read("debian/changelog")).toBe(`node-kite (2:1.0.1-1) unstable; urgency=medium

  * Fixed: io: close \`fd\` (#4)

 -- Rel Easer <rel@example.com>  Mon, 01 Jun 2026 12:00:00 +0000

${old}`);
  const parsed = spawnSync(DPKG, ["--all", "--format", "rfc822"], { cwd: repo.dir, encoding: "utf8" });
  expect(parsed.stderr).toBe("");
  expect(parsed.stdout.match(/^Version: .*/gm)).toEqual(["Version: 2:1.0.1-1", "Version: 2:1.0.0-3"]);
  repo.ok("changelog", "--check");
});

test.runIf(DPKG)("a Closes trailer closes the bug in debian/changelog", () => {
  const repo = project({ changelog: "debian/changelog" });
  repo.commit("fix: land\n\nCloses: #1001, Bug#1002\nCloses: https://bugs.debian.org/1003, acme/sky#5\nRefs: #6\n");
  repo.ok("release");
  expect(spawnSync(DPKG, ["-S", "Closes"], { cwd: repo.dir, encoding: "utf8" }).stdout).toBe("1001 1002 1003\n");
});

describe.runIf(DPKG)("Python's versions in debian/changelog", () => {
  const versions = ["1.1.0.dev1", "1.1.0a1.dev1", "1.1.0a1", "1.1.0rc1", "1.1.0", "1.1.0.post1", "1.1.0.1"];

  test("sort in dpkg as they do in pip", () => {
    const repo = project({ versionScheme: "pep440" });
    const spelt = versions.map((version) => {
      repo.commit(`fix: reach ${version}`);
      repo.tag(`v${version}`);
      return /\((.*)\)/.exec(repo.ok("notes", `v${version}`, "--template", "debian"))[1];
    });
    const isBelow = (a, b) => spawnSync("dpkg", ["--compare-versions", a, "lt", b]).status === 0;
    expect(spelt.toSorted((a, b) => (isBelow(a, b) ? -1 : 1))).toEqual(spelt);
  });

  test("are recognized when the file is updated", () => {
    const repo = project({ changelog: "debian/changelog", versionScheme: "pep440" });
    repo.tag("v1.1.0.dev1");
    repo.write("debian/changelog", repo.ok("notes", "v1.1.0.dev1", "--template", "debian"));
    for (const version of ["1.1.0", "1.1.0.post1"]) {
      repo.commit(`fix: reach ${version}`);
      repo.tag(`v${version}`);
    }
    for (const _time of [1, 2]) repo.ok("changelog", "--write");
    const written = repo.read("debian/changelog").match(/(?<=^kite \()[^)]*/gm);
    expect(written.slice(0, 3)).toEqual(["1.1.0+post1", "1.1.0", "1.1.0~~dev1"]);
  });
});

test("a template over 1 MiB is refused for its size", () => {
  const repo = project({}, { "a.liquid": "x".repeat(2 ** 20 + 1) });
  expect(repo.error("notes", "--template", "a.liquid")).toContain("the template a.liquid is too large");
});

test("one template writes the file, the tag and the forge's notes, and release --merged finds its sections", () => {
  const template = `{% if heading %}>>> {{ project }} {{ release.version }} is out{% endif %}\n${LIST}`;
  const repo = project(
    { template: "a.liquid", changelog: "NEWS" },
    { "a.liquid": template, "package.json": { name: "kite" } },
  );
  repo.ok("release");
  expect(repo.read("NEWS")).toBe(">>> kite 1.0.1 is out\n* close `fd`\n\n>>> kite 1.0.0 is out\n* Start\n");
  expect(repo.git("tag", "-l", "--format=%(contents)", "v1.0.1")).toBe("v1.0.1\n\n* close `fd`");
  repo.git("remote", "add", "origin", "https://gitea.invalid/acme/kite");
  expect(repo.ok("publish", "--dry-run", "--forge", "gitea", "--api-url", "http://127.0.0.1:9")).toBe("* close `fd`\n");
  repo.git("remote", "remove", "origin");
  repo.git("tag", "-d", "v1.0.1");
  repo.git("commit", "-q", "--amend", "-m", "Squashed");
  repo.ok("release", "--merged");
  expect(repo.git("describe")).toBe("v1.0.1");
});

test("an entry's body leaves out the rule that GitHub draws above a squash's trailers", () => {
  const repo = Repo.released();
  repo.commit("fix: close sockets (#4)\n\nThey leaked.\n\n---------\n\nCo-authored-by: Bo Lin <bo@example.com>");
  expect(repo.notes("--template", "text").sections[0].entries[0].body).toBe("They leaked.");
});

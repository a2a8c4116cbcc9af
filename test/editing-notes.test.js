import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { hook, ready, state } from "./support/releasing.js";
import { Repo, tempDir } from "./support/repo.js";
import { changelog, FIRST, lackingEntry, tagMessage, writing } from "./support/written.js";

const commitEdit = (repo, edit = (text) => text) =>
  repo.commit("Edit the notes", { files: { "CHANGELOG.md": edit(repo.read("CHANGELOG.md")) } });

describe("draft", () => {
  test("creates the section with every entry, and commits nothing", () => {
    const repo = Repo.released("v1.0.0", { "CHANGELOG.md": `# Changelog\n\n${FIRST}` });
    repo.commit("feat: add a latch");
    const head = repo.commit("fix: oil the hinge");
    repo.ok("draft");
    expect(repo.read("CHANGELOG.md")).toBe(
      `# Changelog\n\n## Unreleased\n\n<!-- trailnote draft up to ${head} -->\n\n### Added\n\n* add a latch\n\n### Fixed\n\n* oil the hinge\n\n${FIRST}`,
    );
    expect(repo.git("rev-parse", "HEAD")).toBe(head);
  });

  test("brings back no line that was deleted or reworded, and the release removes its comment", () => {
    const repo = Repo.released("v1.0.0", { "CHANGELOG.md": FIRST });
    repo.commit("feat: add a latch");
    repo.commit("Oil\n\nRelease-note: The hinge is oiled\n");
    repo.ok("draft");
    commitEdit(repo, (text) => text.replace("add a latch", "Gates lock").replace(/.*oiled.*\n/, ""));
    repo.commit("fix: shut the gate");
    repo.ok("draft");
    commitEdit(repo);
    repo.commit("fix: close sockets");
    repo.ok("release");
    const section = "### Added\n\n* Gates lock\n\n### Fixed\n\n* shut the gate\n* close sockets\n\n";
    expect(repo.read("CHANGELOG.md")).toContain(`## [1.1.0] - 2026-06-01\n\n${section}${FIRST}`);
    expect(repo.read("CHANGELOG.md")).not.toContain("<!--");
    expect(tagMessage(repo, "v1.1.0")).toMatch(/Gates lock.*Notes: edited$/s);
  });

  test("adds only what lacks an entry when the notes are written by hand", () => {
    const repo = writing();
    repo.commit("fix: gate", { files: changelog("* The gate shuts\n\n") });
    repo.commit("docs: explain");
    repo.commit("feat: add a latch (#5)", { files: { "latch.js": "" } });
    repo.ok("draft");
    expect(repo.read("CHANGELOG.md")).toContain("-->\n\n* The gate shuts\n* add a latch (#5)\n\n## [1.0.0]");
    expect(lackingEntry(repo)).toEqual([]);
  });

  test("adds a change that fits no section, even where otherChanges is false", () => {
    const repo = writing({ otherChanges: false, guess: false });
    repo.commit("Hinges", { files: { "hinge.js": "" } });
    repo.ok("draft");
    expect(repo.read("CHANGELOG.md")).toContain("### Other changes\n\n* Hinges\n");
  });

  test("still covers its commits after a rebase has replaced them", () => {
    const repo = writing();
    repo.commit("fix: oil the hinge", { files: { "hinge.js": "" } });
    repo.ok("draft");
    commitEdit(repo, (text) => text.replace(/.*hinge.*\n/, ""));
    repo.commit("fix: later", { files: { "later.js": "" } });
    repo.time += 3600;
    repo.git("rebase", "--force-rebase", "v1.0.0");
    expect(lackingEntry(repo)).toEqual(["fix: later"]);
  });

  test("writes reStructuredText into such a file", () => {
    const old = "1.0.0\n=====\n\n- First\n";
    const repo = writing({ changelog: "NEWS.rst" }, { "NEWS.rst": old });
    const head = repo.commit("fix: read `*.bin`", { files: { "read.js": "" } });
    repo.ok("draft");
    expect(repo.read("NEWS.rst")).toBe(
      `Unreleased\n==========\n\n.. trailnote draft up to ${head}\n\n- read \`\`*.bin\`\`\n\n${old}`,
    );
  });

  test("--dry-run shows a diff and changes nothing", () => {
    const repo = ready();
    const before = state(repo);
    expect(repo.ok("draft", "--dry-run")).toContain("+## Unreleased");
    expect(state(repo)).toEqual(before);
  });
});

describe("release --edit", () => {
  function edit(repo, script, ...flags) {
    const editor = `${tempDir()}/my editor`;
    fs.writeFileSync(editor, `#!/bin/sh\n${script}\n`, { mode: 0o755 });
    repo.git("config", "core.editor", `'${editor}'`);
    return repo.run(["release", "--edit", ...flags]);
  }
  const REWORD = `sed -i 's/Add export/Export to CSV/' "$1"`;

  test("puts the result in the changelog and the tag, and publish takes it from there", () => {
    const repo = ready({ "trailnote.config.json": { links: { url: "https://github.com/acme/kite" } } });
    edit(repo, REWORD);
    expect(repo.read("CHANGELOG.md")).toContain("### Added\n\n- Export to CSV");
    expect(tagMessage(repo, "v1.1.0")).toMatch(/^v1\.1\.0\n\n### Added\n\n- Export to CSV/);
    expect(repo.ok("publish", "--dry-run", "--api-url", "http://127.0.0.1:9")).toContain("Export to CSV");
  });

  test("does not bring back the contributors that were removed", () => {
    const repo = ready();
    edit(repo, `echo 'Just this.' > "$1"`);
    expect(tagMessage(repo, "v1.1.0")).toBe("v1.1.0\n\nJust this.\n\nNotes: edited");
  });

  test("edits written notes too", () => {
    const repo = writing();
    repo.commit("Export", { files: changelog("* Add export\n\n") });
    edit(repo, REWORD);
    expect(repo.read("CHANGELOG.md")).toBe(
      changelog("", `## [1.0.1] - 2026-06-01\n\n* Export to CSV\n\n${FIRST}`)["CHANGELOG.md"],
    );
  });

  test("edits the tag of a prerelease", () => {
    const repo = ready();
    edit(repo, REWORD, "--pre", "rc");
    expect(tagMessage(repo, "v1.1.0-rc.1")).toContain("Export to CSV");
  });

  test.each([
    [`: > "$1"`, "the release is cancelled"],
    ["exit 3", "failed"],
  ])("changes nothing when the editor runs %j", (script, message) => {
    const repo = ready();
    const before = state(repo);
    expect(edit(repo, script).stderr).toContain(message);
    expect(state(repo)).toEqual(before);
  });

  test("keeps the edited text when the release then fails", () => {
    const repo = ready();
    const unhook = hook(repo, "pre-commit", "exit 1");
    edit(repo, REWORD);
    unhook();
    const [, copy] = /are kept in (.+)\.$/m.exec(edit(repo, "true").stderr);
    expect(fs.readFileSync(copy, "utf8")).toContain("Export to CSV");
  });
});

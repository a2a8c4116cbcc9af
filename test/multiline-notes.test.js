import { describe, expect, test } from "vitest";
import { Repo } from "./support/repo.js";

const NOTE = "Release-note: Add `wait`\n  - Useful for chaining (#5)\n  ```sh\n  kite --bind start:wait\n  ```\n";
const SHOWN =
  /^- Add `wait` \(\w{7}\)\n {2}- Useful for chaining \(#5\)\n {2}```sh\n {2}kite --bind start:wait\n {2}```\n/m;

function project(message, files = {}) {
  const repo = Repo.released("v1.0.0", files);
  repo.commit(message);
  return repo;
}

test("a note's list and code reach the notes, the changelog and the tag", () => {
  const repo = project(`Wait\n\n${NOTE}Changelog: added\n`);
  expect(repo.ok("notes")).toMatch(SHOWN);
  expect(repo.ok("notes", "--strict-trailers")).toMatch(SHOWN);
  repo.ok("release");
  expect(repo.read("CHANGELOG.md")).toMatch(SHOWN);
  expect(repo.git("tag", "-l", "--format=%(contents)", "v1.1.0")).toMatch(SHOWN);
});

test("in JSON the text is still one line, and only such an entry has the new field", () => {
  const repo = project("Drop it\n\nBREAKING CHANGE: Migrate:\n\n1. Stop\n2. Start\n");
  repo.commit(`Wait\n\n${NOTE}`);
  repo.commit("Plain\n\nRelease-note: One\n  wrapped line\n");
  const entries = repo.notes().sections.flatMap((section) => section.entries);
  expect(entries.map(({ text, details, multiline }) => ({ text, details, multiline }))).toEqual([
    {
      text: "Drop it",
      details: ["Migrate: 1. Stop 2. Start"],
      multiline: { text: "Drop it", details: ["Migrate:\n\n1. Stop\n2. Start"] },
    },
    { text: "One wrapped line", details: [] },
    {
      text: "Add `wait` - Useful for chaining (#5) ```sh kite --bind start:wait ```",
      details: [],
      multiline: { text: "Add `wait`\n- Useful for chaining (#5)\n```sh\nkite --bind start:wait\n```", details: [] },
    },
  ]);
});

test("a git note and a message with Windows line ends keep the blocks too", () => {
  const noted = project("Wait");
  noted.git("notes", "add", "-m", NOTE);
  expect(noted.ok("notes")).toMatch(SHOWN);
  expect(project(`Wait\n\n${NOTE}`.replaceAll("\n", "\r\n")).ok("notes")).toMatch(SHOWN);
});

test("a note that joins written notes keeps its blocks", () => {
  const changelog = "# Changelog\n\n## Unreleased\n\n- By hand\n\n## 1.0.0\n\n- First\n";
  const repo = project(`Wait\n\n${NOTE}`, {
    "trailnote.config.json": { sources: ["unreleased"] },
    "CHANGELOG.md": changelog,
  });
  repo.ok("release");
  expect(repo.read("CHANGELOG.md")).toMatch(
    /^- Add `wait`.*\n {2}- Useful.*\n {2}```sh\n {2}kite --bind start:wait\n {2}```\n/m,
  );
});

test("a heading in a note's code is not taken for a release", () => {
  const repo = project("Wait\n\nRelease-note: Write:\n  ```md\n  ## 1.0.2\n  ```\nChangelog: fixed\n");
  repo.ok("release");
  repo.commit("fix: shut the gate");
  repo.ok("release");
  expect(
    repo
      .read("CHANGELOG.md")
      .match(/^## [\d.]+/gm)
      .slice(0, 2),
  ).toEqual(["## 1.0.2", "## 1.0.1"]);
});

describe("check --fix", () => {
  function fixed(message) {
    const repo = Repo.released();
    repo.write("message", message);
    return { ...repo.run(["check", "--file", "message", "--fix"]), message: repo.read("message") };
  }

  test("indents all of a note's lines by the same amount", () => {
    expect(fixed("Wait\n\nRelease-note: Run\n```\nif a:\n  b\n```\n").message).toBe(
      "Wait\n\nRelease-note: Run\n  ```\n  if a:\n    b\n  ```\n",
    );
  });

  test("leaves a note with blank lines as it is, and only warns that git cannot see it", () => {
    const message = "Wait\n\nRelease-note: Run\n  ```\n  a\n\n  b\n  ```\n";
    expect(fixed(message)).toMatchObject({
      status: 0,
      message,
      stdout: expect.stringContaining("warning: git will not see"),
    });
  });
});

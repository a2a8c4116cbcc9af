import { execFileSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { ENV, Repo } from "./support/repo.js";
import { releasesOf } from "./support/samples.js";

const KEN = "Co-authored-by: Ken Ito <ken@example.com>";
const repo = Repo.init();

function checkFile(content, ...flags) {
  repo.write("message", content);
  return repo.run(["check", "--file", "message", ...flags]);
}

describe("findings", () => {
  const rows = [
    [`Mend\n\nFixes: #1\n${KEN}\nSigned-off-by: A <a@example.com>\nReviewed-on: https://example.com`, []],
    ["Mend\n\nFor example: prose is no trailer.\n\nFiles: a.c", []],
    [`Mend\n\nFixes: #1\n\n${KEN}`, ["3 error unseen"]],
    [`Mend\n\nFixes #1\n${KEN}`, ["3 error unseen", "4 error unseen"]],
    ["Mend\nFixes: #1", ["2 error in-title"]],
    ["Work\n\nRelease-note: A note that\nruns on\nSigned-off-by: A <a@example.com>", ["3 error unindented"]],
    ["Work\n\nRelase-note: Hi\nSingned-off-by: A <a@example.com>", ["3 error misspelt", "4 error misspelt"]],
    ["Work\n\nSemver: huge\nChangelog: banana\nRelease-as: soon", [3, 4, 5].map((line) => `${line} error bad-value`)],
    ["Work\n\nReviewed-by: Ken <ken@example.com\nAmends: yesterday", ["3 error bad-value", "4 error bad-value"]],
    ["Work\n\nWe write\nSemver: major\nin such cases.", ["4 warning in-prose"]],
    ["Work\n\nReleases: main, 12.4", []],
    ["Work\n\nAmends: 1234567", ["1 error bad-value"]],
    ["Work\n\n```\nlog\n\nFixes #1", ["6 warning quoted"]],
    ["Work\n\nRelease-note: Hi\nChangelog: skip", ["3 warning hidden-note"]],
  ];
  const history = Repo.released();
  const ids = rows.map(([message]) => history.commit(message));
  const { findings } = JSON.parse(history.run(["check", "--format", "json"]).stdout);

  test.each(rows.map((row, at) => [...row, ids[at]]))("%j", (_, expected, id) => {
    const own = findings.filter(({ commit }) => commit === id);
    expect(own.map(({ line, severity, rule }) => `${line} ${severity} ${rule}`)).toEqual(expected);
  });
});

test("a message file is read as git will store it, and findings have the file's line numbers", () => {
  const scissors = "# ------------------------ >8 ------------------------";
  expect(checkFile(`Mend\n\nFixes: #1\n# A comment\n${scissors}\nSemver: huge\n`)).toMatchObject({
    status: 0,
    stdout: "",
  });
  const { status, stdout } = checkFile("# A comment\nMend\n\nRelase-note: Hi\n");
  expect(status).toBe(1);
  expect(stdout).toBe("message:4: error: Relase-note is not a known key. Did you mean Release-note?\n");
  expect(repo.run(["check", "--file", "-"], { input: "Mend\n\nSemver: huge\n" }).status).toBe(1);
  expect(repo.error("check", "--file", "gone")).toContain("gone");
});

describe("--fix", () => {
  const rows = [
    [`Mend\n\nFixes #1\n\nProse.\n\n${KEN}\n`, `Mend\n\nProse.\n\nFixes: #1\n${KEN}\n`],
    ["Drop\n\nBREAKING CHANGE: it is\ngone\n", "Drop\n\nBreaking-change: it is\n  gone\n"],
    ["Mend\n\nIt broke.\nFixes: #1\n# A comment\n", "Mend\n\nIt broke.\n\nFixes: #1\n\n# A comment\n"],
    ["Work\n\nRelease note (bug fix): Mended\n", "Work\n\nRelease-note: Mended\nChangelog: fixed\n"],
  ];
  const releaseOf = releasesOf(rows.flat());

  test.each(rows)("fixes %j, so that git reads what was meant", (before, after) => {
    expect(checkFile(before, "--fix").status).toBe(0);
    expect(repo.read("message")).toBe(after);
    expect(execFileSync("git", ["interpret-trailers", "--parse"], { input: after, env: ENV }).length).toBeGreaterThan(
      0,
    );
    const meaning = (message) => releaseOf(message).sections.map(({ id, entries }) => [id, entries[0].text]);
    expect(meaning(after)).toEqual(meaning(before));
  });

  test.each([
    ["utf8", "\ufeff"],
    ["utf16le", "\ufeff"],
    ["latin1", ""],
  ])("keeps %s and CRLF", (encoding, mark) => {
    expect(checkFile(Buffer.from(`${mark}Café\r\n\r\nRelase-note: Olé\r\n`, encoding), "--fix").status).toBe(0);
    expect(repo.read("message", encoding)).toBe(`${mark}Café\r\n\r\nRelease-note: Olé\r\n`);
  });

  test("takes a trailer out of the title with the line that continues it", () => {
    expect(checkFile("Work\nRelease-note: It\nwraps\n", "--fix").status).toBe(0);
    expect(repo.read("message")).toBe("Work\n\nRelease-note: It\n  wraps\n");
  });

  test.each([
    "Work\n\nRelease note (bug fix): A\n\nRelease note (feature): B\n",
    "Work\n\nBREAKING CHANGE:\n\nIt is gone.\n",
  ])("does not change the meaning of %j", (message) => {
    expect(checkFile(message, "--fix")).toMatchObject({ status: 1, stderr: "" });
    expect(repo.read("message")).toBe(message);
  });

  test("leaves what it cannot fix, and still fails", () => {
    expect(checkFile("Work\n\nSemver: huge\n", "--fix").status).toBe(1);
    expect(repo.read("message")).toBe("Work\n\nSemver: huge\n");
  });
});

test("required trailers are checked on every commit except merges", () => {
  const project = Repo.released("v1.0.0", {
    "trailnote.config.json": { requiredTrailers: ["Release-note|Changelog"] },
  });
  project.branch("side", () => project.commit("One\n\nRelease-notes: Hi"));
  project.merge("side");
  project.ok("check", "v1.0.0..HEAD");
  expect(project.run(["check", "--require", "Signed-off-by"])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("a Signed-off-by trailer is required"),
  });
});

test("a correction resolves a finding in a pushed commit", () => {
  const project = Repo.released();
  const id = project.commit("Work\n\nSemver: huge\nRelase-note: Hi");
  expect(project.run(["check"]).status).toBe(1);
  project.commit(`Correct\n\nAmends: ${id}\nSemver: minor\nRelease-note: Hi`);
  expect(project.ok("check")).toBe("");
});

test("a range is checked in a clone that lacks the last release", () => {
  const project = Repo.released();
  for (const subject of ["One", "Two", "Three"]) project.commit(subject);
  expect(project.clone("--depth=2").ok("check", "HEAD~1..HEAD")).toBe("");
});

test("on GitHub Actions a finding is one annotation, whatever the commit says", () => {
  const project = Repo.released();
  const short = project.commit("A, b::c\n\nSemver: 100%").slice(0, 7);
  expect(project.run(["check"], { env: { GITHUB_ACTIONS: "true" } }).stdout).toBe(
    `::error title=${short} A%2C b%3A%3Ac::${short}: Semver: "100%25" is not a known bump level. Use major, minor, patch or none\n`,
  );
});

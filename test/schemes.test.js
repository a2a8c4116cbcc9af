import { expect, test } from "vitest";
import { examplesIn } from "./support/examples.js";
import { Repo } from "./support/repo.js";
import { releasesOf, tagged } from "./support/tagged.js";

test.each([
  ["v255", "auto", ["v256", "v257"]],
  ["kite-8_5_0", "auto", ["kite-8_6_0", "kite-8_6_1"]],
  ["3.3a", "numeric", ["3.4", "3.4a"]],
  ["1.0.post1", "pep440", ["1.1", "1.1.1"]],
  ["2026.01.0", "YYYY.0M.MICRO", ["2026.06.0", "2026.06.1"]],
  ["2026.01.15", "YYYY.0M.0D", ["2026.06.01", "2026.06.01.1"]],
  ["2026-01-15", "YYYY-0M-0D", ["2026-06-01", "2026-06-01.1"]],
  ["v1.4.0", "YY.MM.MICRO", ["v26.6.0", "v26.6.1"]],
])("after %s, %s releases %j, and finds their headings again", (first, versionScheme, tags) => {
  const repo = Repo.released(first, { "trailnote.config.json": { versionScheme } });
  for (const [at, message] of ["feat: add", "fix: mend"].entries()) {
    repo.commit(message);
    repo.ok("release");
    expect(repo.git("describe")).toBe(tags[at]);
  }
  const written = repo.read("CHANGELOG.md");
  expect(written).not.toContain("<a ");
  expect(written).toMatch(/^## .*mend.*^## .*add/ms);
  repo.ok("changelog", "--rebuild");
  expect(repo.read("CHANGELOG.md")).toBe(written);
  expect(repo.notes().commits).toHaveLength(2);
});

test("a release whose message was rewritten is tagged as it was planned", () => {
  const repo = Repo.released("4.2");
  repo.commit("feat: add");
  repo.ok("release");
  repo.git("tag", "-d", "4.3");
  repo.git("commit", "-q", "--amend", "-m", "Next release (#7)");
  repo.ok("release", "--merged");
  expect(repo.git("describe")).toBe("4.3");
});

test("the same --as twice releases once, though the numbers do not show the level", () => {
  const repo = tagged("v255");
  repo.ok("release", "--as", "patch");
  expect(repo.bump("--as", "patch")).toBe("");
});

test("a plugin adds a scheme, with its own order", () => {
  const repo = tagged("v9 v8");
  repo.write("trailnote.config.json", { plugins: ["./countdown.mjs"], versionScheme: "countdown" });
  const plugin = (next) => `export default () => ({ name: "rocket", contract: 2, schemes: { countdown: { load: () => ({
    read: (text) => (/^\\d$/.test(text) ? text : undefined),
    compare: (a, b) => b.numbers[0] - a.numbers[0],
    next: (bump, { previous }) => ${next},
  }) } } });`;
  repo.write("countdown.mjs", plugin("String(previous.numbers[0] - 1)"));
  repo.commit("fix: mend");
  expect(releasesOf(repo).tags).toBe("v9 v8");
  expect(repo.bump()).toBe("7");
  repo.write("countdown.mjs", plugin('"lift-off"'));
  expect(repo.error("bump")).toMatch(/plugin rocket .*"lift-off" is not a version/);
});

test("the manual's scheme works", () => {
  const repo = tagged("1.0");
  repo.write("even.mjs", examplesIn("docs/versions.md")[0]);
  repo.write("trailnote.config.json", { plugins: ["./even.mjs"], versionScheme: "even" });
  expect(repo.bump("--as", "patch")).toBe("1.2");
});

test("check validates Release-as against the scheme of the tags", () => {
  const statusAfter = (tag) => {
    const repo = tagged(tag);
    repo.commit("Go on\n\nRelease-as: 5.0");
    return repo.run(["check"]).status;
  };
  expect(statusAfter("v4.2.0")).toBe(1);
  expect(statusAfter("v4.2")).toBe(0);
});

test("files that accept only semantic versions get a semantic version", () => {
  const repo = Repo.released("4.2", {
    "package.json": { name: "kite", version: "4.2.0" },
    VERSION: "4.2\n",
    "trailnote.config.json": { versionFiles: ["VERSION"] },
  });
  repo.ok("release", "--as", "minor");
  expect(JSON.parse(repo.read("package.json")).version).toBe("4.3.0");
  expect(repo.read("VERSION")).toBe("4.3\n");
  expect(repo.error("release", "--as", "4.3a")).toContain("package.json");
});

test("a version that the scheme cannot express is refused", () => {
  const repo = tagged("2027.01.0");
  repo.commit("fix: mend");
  expect(repo.error("bump", "--version-scheme", "calver")).toMatch(/"calver".*pep440/s);
  expect(repo.error("bump", "--version-scheme", "YYYY.0M.MICRO")).toContain("2026.06.0, which is not above 2027.01.0");
  expect(repo.error("bump", "--version-scheme", "pep440", "--pre", "next")).toContain("--pre next");
  expect(repo.error("bump", "--version-scheme", "semver", "--as", "4.1")).toContain("--version-scheme");
});

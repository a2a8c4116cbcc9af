import { expect, test } from "vitest";
import { Repo } from "./support/repo.js";

const repo = Repo.released("v1.0.0", { "src/a.c": "0" });
const author = "dependabot[bot] <1+dependabot[bot]@users.noreply.github.com>";
repo.commit("Add support for proxies", { files: { "src/a.c": "1" } });
repo.commit("Bump left-pad from 1.0.0 to 1.1.0 (#4)", { author });
repo.commit("Bump left-pad from 1.1.0 to 1.3.0 (#6)", { author });
repo.commit("Add a job", { files: { ".github/workflows/ci.yml": "x" } });

test("guesses are off by default, and never affect the version", () => {
  expect(repo.notes().sections.map(({ id }) => id)).toEqual(["other"]);
  const { sections, bump } = repo.notes("--guess");
  expect(bump).toBe("none");
  expect(sections.map(({ id }) => id)).toEqual(["added", "dependencies", "internal"]);
  expect(sections.flatMap(({ entries }) => entries).every(({ guessed }) => guessed)).toBe(true);
});

test("a combined update keeps every pull request", () => {
  expect(repo.ok("--guess")).toMatch(/- Bump left-pad from 1\.0\.0 to 1\.3\.0 \(#6, #4, \w{7}, \w{7}\)/);
});

test("an entry with many commits shows the newest, and JSON has them all", () => {
  const weekly = Repo.released();
  const ids = [1, 2, 3, 4, 5, 6].map((at) => weekly.commit(`Bump tiny from 1.${at}.0 to 1.${at + 1}.0 (#${at})`));
  expect(weekly.ok("--guess")).toContain(`from 1.1.0 to 1.7.0 (#6, ${ids[5].slice(0, 7)} and 5 more commits)`);
  expect(weekly.notes("--guess").sections[0].entries[0].commits).toHaveLength(6);
});

test("explain gives the evidence", () => {
  expect(repo.ok("explain", "--guess")).toContain("a guess from its paths, which are all tooling");
});

test("the page collapses only dependencies and internal work", () => {
  const summaries = repo.ok("--guess", "--format", "html").matchAll(/<details><summary><h3>(\w+)<\/h3><small>(\d+)/g);
  expect(Array.from(summaries, (match) => match.slice(1))).toEqual([
    ["Dependencies", "1"],
    ["Internal", "1"],
  ]);
});

test.each([
  ["Merge commit from fork\n\nCheck the key", "security"],
  ["Merge pull request #4 from ken/keys\n\nFix the order of keys", "fixed"],
  ["Fix the order of keys (#4)", "fixed"],
  ["Merge pull request #4 from ken/keys\n\nRefactor the keys", "other"],
  ["Merge branch 'fix'", "other"],
])("a commit with no clue of its own, merged by %j, is %s", (message, section) => {
  const merged = Repo.released();
  merged.branch("keys", () => merged.commit("Newest key first", { files: { "src/a.c": "1" } }));
  merged.merge("keys", message);
  expect(merged.notes("--guess").sections.map(({ id, entries }) => [id, entries.map(({ text }) => text)])).toEqual([
    [section, ["Newest key first"]],
  ]);
});

test.each([
  ["Add a dark theme\n\nFixes: #12", "src/a.c", "added"],
  ["Explain the themes\n\nFixes: #12", "docs/themes.md", "documentation"],
  ["Use the system's colours\n\nFixes: #12", "src/a.c", "fixed"],
  ['Add a check for themes\n\nFixes: 1a2b3c4d5e6f ("Add themes")', "src/a.c", "fixed"],
  ["Add an export button\n\nRelease-note: Tables can be exported", "src/a.c", "added"],
  ["Add a job\n\nRelease-note: Builds are signed", ".github/workflows/ci.yml", "notable"],
  ["fix(deps): update dependency left-pad to v2", "package.json", "dependencies"],
  ["fix(deps): stop loading left-pad twice", "src/a.c", "fixed"],
])("%j in %s is listed under %s, and stays a patch", (message, file, section) => {
  const weak = Repo.released();
  weak.commit(message, { files: { [file]: "{}" } });
  const release = weak.notes("--guess");
  expect(release.sections.map(({ id }) => id)).toEqual([section]);
  expect(release.version).toBe("1.0.1");
});

test("Renovate's updates of one dependency are one entry", () => {
  const renovated = Repo.released();
  for (const version of ["v2", "v3"]) renovated.commit(`fix(deps): update dependency left-pad to ${version}`);
  const [{ entries }] = renovated.notes("--guess").sections;
  expect(entries.map(({ text }) => text)).toEqual(["update dependency left-pad to v3"]);
});

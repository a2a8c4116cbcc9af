import { renderMarkdown } from "@trailnote/render";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Repo, sections } from "./support/repo.js";

const summary = (releases) => releases.map(({ tag, commits }) => [tag, commits.toSorted()]);

test("an old branch belongs to the release that merged it, and other tags are ignored", () => {
  const repo = Repo.released();
  const root = repo.git("rev-parse", "HEAD");
  const old = repo.branch("side", () => repo.commit("Old work"));
  const mid = repo.commit("Newer work");
  for (const tag of ["v1.9.0", "nightly", "v2.0", "x1.0.0", "v01.0.0"]) repo.tag(tag);
  const merge = repo.merge("side");
  repo.tag("v1.10.0");
  expect(summary(repo.releases())).toEqual([
    ["v1.10.0", [old, merge].sort()],
    ["v1.9.0", [mid]],
    ["v1.0.0", [root]],
  ]);
  expect(repo.notes().tag).toBe("v1.10.0");
  expect(repo.notes("1.9.0").commits).toEqual([mid]);
});

test("an ancestor tag gets its commits first, even if it has the higher version", () => {
  const repo = Repo.init();
  const first = repo.commit("One");
  repo.tag("v2.0.0");
  const second = repo.commit("Two");
  repo.tag("v1.0.0");
  repo.commit("Three\n\nFixes: #1");
  expect(summary(repo.releases().slice(1))).toEqual([
    ["v2.0.0", [first]],
    ["v1.0.0", [second]],
  ]);
  expect(repo.bump()).toBe("2.0.1");
});

test("of two versions on one commit the lower has the commits, and two spellings are one release", () => {
  const repo = Repo.init();
  const id = repo.commit("One");
  for (const tag of ["v1.0.0", "1.0.0", "v1.1.0"]) repo.tag(tag);
  expect(summary(repo.releases())).toEqual([
    ["v1.1.0", []],
    ["v1.0.0", [id]],
  ]);
});

test("prereleases are listed separately until a stable release includes them", () => {
  const repo = Repo.released();
  repo.commit("Add\n\nChangelog: added");
  repo.tag("v1.1.0-rc.1");
  repo.commit("Mend\n\nFixes: #1");
  expect(repo.releases().map((release) => [release.tag, sections(release)])).toEqual([
    [null, { fixed: ["Mend"] }],
    ["v1.1.0-rc.1", { added: ["Add"] }],
    ["v1.0.0", { other: ["Start"] }],
  ]);
  expect(sections(repo.notes())).toEqual({ added: ["Add"], fixed: ["Mend"] });
  repo.tag("v1.1.0");
  expect(repo.releases().map(({ tag, commits }) => [tag, commits.length])).toEqual([
    ["v1.1.0", 2],
    ["v1.0.0", 1],
  ]);
});

test("the date is the tagger's in their own offset, or else the committer's", () => {
  const repo = Repo.init();
  repo.commit("One", { date: "2026-02-01T23:30:00-0800" });
  repo.git("tag", "v1.0.0");
  repo.commit("Two");
  repo.git("tag", "-m", "Two", "v1.1.0", { date: "2026-03-02T00:30:00+0900" });
  expect(repo.releases().map(({ date }) => date)).toEqual(["2026-03-02", "2026-02-01"]);
});

test("a release on an unmerged branch gets a warning, or counts with --release-branches", () => {
  const repo = Repo.released();
  const add = repo.commit("Add\n\nChangelog: added");
  const prepare = repo.branch("stable", () => repo.commit("Prepare"));
  repo.git("tag", "v1.1.0", "stable");
  const mend = repo.commit("Mend\n\nFixes: #1");
  for (const command of ["notes", "changelog", "bump"]) {
    expect(repo.run([command]).stderr).toMatch(/v1\.1\.0.*--release-branches/);
  }
  expect(repo.bump("--release-branches")).toBe("1.1.1");
  expect(summary(repo.releases("--release-branches")).slice(0, 2)).toEqual([
    [null, [mend]],
    ["v1.1.0", [add, prepare].sort()],
  ]);
});

test("a maintenance release causes no warning", () => {
  const repo = Repo.released();
  repo.branch("1.x", () => repo.commit("Backport"));
  repo.git("tag", "v1.0.1", "1.x");
  repo.commit("Next");
  repo.tag("v2.0.0");
  expect(repo.run(["notes"]).stderr).toBe("");
});

test("a shallow clone is refused only where a path ends too soon", () => {
  const repo = Repo.init();
  repo.commit("Zero");
  repo.commit("One");
  repo.tag("v1.0.0");
  repo.commit("Add\n\nChangelog: added");
  repo.commit("Mend\n\nFixes: #1");
  expect(repo.clone("--depth=3").bump()).toBe("1.1.0");
  expect(repo.clone("--depth=3").error("changelog")).toContain("git fetch --unshallow --tags");
  const cut = repo.clone("--depth=1");
  expect(cut.error("notes")).toContain("--allow-shallow");
  expect(sections(cut.notes("--allow-shallow"))).toEqual({ fixed: ["Mend"] });
});

test("a range and paths choose commits, from the folder that the command runs in", () => {
  const repo = Repo.released();
  const a = repo.commit("A", { files: { "src/a": "1" } });
  const b = repo.commit("B", { files: { "docs/b.md": "1" } });
  const c = repo.commit("C", { files: { "src/c.md": "1" } });
  expect(repo.notes(`${a}..${b}`).commits).toEqual([b]);
  expect(repo.notes("--", "src").commits).toEqual([c, a]);
  expect(repo.notes("--", ":!*.md").commits).toEqual([a]);
  expect(repo.notes("-C", "docs", "--", ".").commits).toEqual([b]);
  expect(repo.error("notes", "--", "../x")).toContain("../x");
});

const node = fc.record({
  parents: fc.array(fc.nat(), { minLength: 1, maxLength: 3 }),
  time: fc.nat(1e6),
  tag: fc.nat(2),
});

test("on any graph, with any clocks, a release is what git finds between its tag and the earlier ones", () => {
  const property = fc.property(fc.array(node, { minLength: 8, maxLength: 30 }), (nodes) => {
    const repo = Repo.init();
    const tags = [];
    const stream = nodes.map(({ parents, time, tag }, at) => {
      // The last commit merges everything, so that every tag is reachable.
      const marks = at === nodes.length - 1 ? nodes.slice(1).keys() : parents.map((parent) => parent % at);
      const lines = at === 0 ? [] : [...new Set(marks)].map((mark, nth) => `${nth ? "merge" : "from"} :${mark + 1}\n`);
      if (tag === 0) tags.push(`v1.${at}.0`);
      const tagging = tag === 0 ? `reset refs/tags/v1.${at}.0\nfrom :${at + 1}\n` : "";
      const who = `committer A <a@example.com> ${1.7e9 + time * 100} +0000`;
      return `commit refs/heads/main\nmark :${at + 1}\n${who}\ndata <<.\n${at}\n.\n${lines.join("")}\n${tagging}`;
    });
    repo.git("fast-import", "--quiet", { input: stream.join("") });

    // Whole ancestries are compared here, because git's own ranges trust the clocks.
    const seen = new Set();
    const expected = [...tags, null].map((tag) => {
      const fresh = repo
        .git("rev-list", tag ?? "HEAD")
        .split("\n")
        .filter((id) => !seen.has(id));
      for (const id of fresh) seen.add(id);
      return [tag, fresh.sort()];
    });
    const wanted = expected.filter(([, ids]) => ids.length > 0).reverse();
    expect(summary(repo.releases())).toEqual(wanted);
    expect(summary([repo.notes()])).toEqual(wanted.slice(0, 1));
  });
  fc.assert(property, { seed: 20260314, numRuns: 12 });
});

test("a changelog that is printed in parts reads as the whole does", () => {
  const repo = Repo.init();
  const commit = (at) =>
    `commit refs/heads/main\ncommitter A <a@example.com> ${1.7e9 + at} +0000\ndata 4\nWork\n` +
    (at % 700 === 0 ? `reset refs/tags/v1.${at / 700}.0\nfrom refs/heads/main\n\n` : "");
  repo.git("fast-import", "--quiet", { input: Array.from({ length: 2500 }, (_, at) => commit(at)).join("") });
  const plan = JSON.parse(repo.run(["changelog", "--format", "json"]).stdout);
  expect(plan.releases).toHaveLength(5);
  expect(repo.run(["changelog"]).stdout).toBe(renderMarkdown(plan));

  const count = '{ type: "paragraph", children: [{ type: "text", value: "No. " + ++count }] }';
  repo.write("count.mjs", `export default (_, count = 0) => (tree) => void tree.children.push(${count});`);
  repo.write("trailnote.config.json", { remarkPlugins: ["./count.mjs"] });
  expect(
    repo
      .ok("changelog")
      .match(/(?<=^No\. )\d/gm)
      .join(""),
  ).toBe("12345");
});

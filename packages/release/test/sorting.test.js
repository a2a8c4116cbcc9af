import { describe, expect, test, vi } from "vitest";
import { explainCommit, planNotes } from "../src/index.js";
import { memoryHistory } from "../src/testing/memory-history.js";
import { convention, outcome, released } from "./support/released.js";

const guesser = (guess) => ({ name: "hunch", contract: 2, guess });
const explained = (message, options) =>
  explainCommit(memoryHistory([{ message: "Start", tag: "v1.0.0" }, { message }], null), "HEAD", {
    plugins: [convention],
    ...options,
  });

describe("the strongest suggestion decides the section", () => {
  const rules = [{ body: "^ruled", section: "performance" }];
  const plugins = [guesser(() => ({ section: "removed", evidence: "a hunch" }))];
  test.each([
    ["new!: a\n\nruled\n\nKind: security", "breaking", "major"],
    ["new: a\n\nruled\n\nKind: security\nTag: deprecated", "security", "patch"],
    ["new: a\n\nruled\n\nTag: deprecated", "performance", "patch"],
    ["mend: a\n\nTag: deprecated", "deprecated", "minor"],
    ["tidy: a\n\nTag: deprecated", "deprecated", "minor"],
    ["tidy: a\n\nruled", "performance", "patch"],
    ["new: a\n\nTicket: #1", "added", "minor"],
    ["a\n\nTicket: #1", "removed", "patch"],
    ["a\n\nTicket: 1a2b3c4", "fixed", "patch"],
    ["a", "removed", "none"],
  ])("%j", async (message, section, bump) => {
    expect(await outcome(message, { rules, plugins })).toEqual([{ [section]: ["a"] }, bump]);
  });
});

describe("rules", () => {
  test.each([
    [{ hide: true }, "new: a", {}, "minor"],
    [{ hide: true, bump: "none" }, "new: a\n\nTicket: #1\nTag: fixed", {}, "none"],
    [{ hide: true }, "a\n\nNote: Kept", { notable: ["Kept"] }, "patch"],
    [{ hide: true }, "a\n\nKind: added", { added: ["a"] }, "minor"],
    [{ hide: true, bump: "none" }, "new!: a", { breaking: ["a"] }, "major"],
    [{ hide: false }, "tidy: a\n\nTag: skip", { other: ["a"] }, "none"],
    [{ section: "fix" }, "a\n\nTag: skip", { fixed: ["a"] }, "patch"],
    [{ section: "fixed" }, "a\n\nKind: skip", {}, "patch"],
    [{ bump: "major" }, "a\n\nKind: removed", { removed: ["a"] }, "major"],
    [{ bump: "none" }, "a\n\nKind: added", { added: ["a"] }, "minor"],
    [{ bump: "major" }, "a\n\nLevel: patch", { other: ["a"] }, "patch"],
    [{ subject: "(?i)^(?<who>A) (\\p{L}+)", text: "$2 $<who> $$1 [$&]" }, "a é", { other: ["é a $1 [a é]"] }, "none"],
    [{ subject: "^a\\-(b)?", text: "$1" }, "a-c", { other: ["a-c"] }, "none"],
    [{ body: "^Say (.*)", text: "$1" }, "a\n\nFirst\nSay this", { other: ["this"] }, "none"],
    [{ subject: "a", author: "*@other.example", hide: true }, "a", { other: ["a"] }, "none"],
    [{ author: "ada *", hide: true }, "a", {}, "none"],
    [{ author: "Ada * <*@*>", hide: true }, "a", {}, "none"],
    [{ author: "Ada * <*@other.example>", hide: true }, "a", { other: ["a"] }, "none"],
    [{ trailer: { origin: "^up" }, hide: true }, ["a\n\nOrigin: upstream", "b\n\nOrigin: x"], { other: ["b"] }, "none"],
  ])("%j on %j", async (rule, message, sections, bump) => {
    expect(await outcome(message, { rules: [rule] })).toEqual([sections, bump]);
  });

  test.each([
    [["docs/**"], ["docs/a/b.md", "docs/.c"], true],
    [["docs/**"], ["docs/a.md", "src/a.c"], false],
    [["docs/**"], [], false],
    [["docs", "*.md"], ["docs/a.png", "src/README.md"], true],
    [["**/*.md"], ["README.md"], true],
    [["/*.md"], ["src/README.md"], false],
    [["docs/", "!docs/api"], ["docs/api/a"], false],
    [["!src"], ["tools/a"], true],
  ])("paths %j with %j changed", async (paths, files, holds) => {
    const [sections] = await outcome({ message: "a", files }, { rules: [{ paths, section: "docs" }] });
    expect(sections).toEqual({ [holds ? "documentation" : "other"]: ["a"] });
  });

  test("only the first matching rule applies, and paths are read last and only once", async () => {
    const history = memoryHistory([{ message: "Start", tag: "v1.0.0" }, { message: "a" }, { message: "b" }], null);
    const read = vi.spyOn(history, "changedPaths");
    const rules = [
      { subject: "a", scope: "first" },
      { subject: "a|c", paths: ["**"], hide: true },
      { paths: ["x"], hide: true },
      { paths: ["y"], hide: true },
    ];
    const { releases } = await planNotes(history, { plugins: [], rules });
    expect(releases[0].sections[0].entries.map(({ scope }) => scope)).toEqual([null, "first"]);
    expect(read.mock.calls.map(([{ message }]) => message)).toEqual(["b"]);
  });

  test.each([
    [{ subject: "(", hide: true }, /rules\.0\.subject/],
    [{ subject: "\\p{Nope}", hide: true }, /rules\.0\.subject/],
    [{ subject: "never" }, /no effect/],
    [{ subject: "never", section: "fxed" }, /"fxed"/],
    [{ subject: "(never)", text: "$2" }, /\$2/],
    [{ author: "never", scope: "$<name>" }, /\$<name>/],
    [{ paths: [], hide: true }, /empty/],
    [{ subject: "never", section: "breaking", hide: true }, /hides breaking/],
  ])("%j is refused, though it matches nothing", async (rule, problem) => {
    await expect(released("a", { rules: [rule] })).rejects.toThrow(problem);
  });

  test("explain names the rule", async () => {
    const rules = [
      { subject: "b", section: "added" },
      { subject: "a", hide: true, bump: "patch" },
    ];
    expect((await explained("a", { rules })).outcomes[0]).toMatchObject({
      leftOut: "it is hidden by rules.1",
      bumpReason: "rules.1",
      sorting: [{ plugin: "rules.1", facts: ["hidden", "bump patch"] }],
    });
  });
});

describe("sections", () => {
  test("those listed come first, and may be new, retitled or hidden", async () => {
    const sections = [
      { id: "ui", title: "Interface", bump: "minor" },
      { id: "fixed", title: "Bug fixes" },
      { id: "performance", hidden: true },
    ];
    const messages = ["a\n\nKind: security", "mend: b", "c\n\nKind: ui", "d\n\nKind: performance"];
    const release = await released(messages, { sections });
    expect(release.bump).toBe("minor");
    expect(release.sections.map(({ title }) => title)).toEqual(["Interface", "Bug fixes", "Security"]);
    expect((await explained(messages[3], { sections })).outcomes[0].leftOut).toMatch(/performance.*hides/);
  });

  test("their order on the page does not change the version", async () => {
    const message = "a\n\nKind: fixed\nKind: added";
    expect(await outcome(message, { sections: [{ id: "fixed" }] })).toEqual([{ added: ["a"] }, "minor"]);
  });

  test.each([
    [[{ id: "breaking", hidden: true }], /breaking/],
    [[{ id: "fxed", hidden: true }], /"fxed"/],
    [[{ id: "fixed" }, { id: "fix" }], /again/],
  ])("%j is refused", (sections, problem) => expect(released("a", { sections })).rejects.toThrow(problem));

  test("groupBy orders entries by scope, and keeps the rest of their order", async () => {
    const messages = ["new(ui): a", "new: b", "new(Api): c", "new(ui): d"];
    expect(await outcome(messages, { groupBy: "scope" })).toEqual([{ added: ["b", "c", "d", "a"] }, "minor"]);
  });
});

describe("a guess", () => {
  const plugins = [guesser(({ text }) => ({ section: text, evidence: "its one word" }))];

  test("is marked and explained", async () => {
    expect((await released("added", { plugins })).sections[0].entries[0].guessed).toBe(true);
    const { sorting } = (await explained("added", { plugins })).outcomes[0];
    expect(sorting).toEqual([{ plugin: "hunch", facts: ["section added, a guess from its one word"] }]);
  });

  test("hides nothing, unless a housekeeping section is hidden", async () => {
    const sections = ["documentation", "internal"].map((id) => ({ id, hidden: true }));
    const [listed] = await outcome(["documentation", "internal"], { plugins, sections });
    expect(listed).toEqual({ other: ["documentation"] });
  });

  test("of a section that does not exist stops the run", async () => {
    await expect(released("nowhere", { plugins })).rejects.toThrow(/plugin hunch .*"nowhere"/);
  });
});

test("explain shows what sections and groupBy do with a commit", async () => {
  const sections = [{ id: "added" }, { id: "fix", title: "Bug fixes", bump: "minor" }];
  expect((await explained("mend(ui): a", { sections, groupBy: "scope" })).outcomes[0].sorting).toEqual([
    { plugin: "sections.1", facts: ["fixed is in place 2", 'title "Bug fixes"', "bump minor"] },
    { plugin: "groupBy", facts: ["scope ui"] },
  ]);
});

test("a bump for Other changes counts for what is listed there", async () => {
  const sections = [{ id: "other", bump: "patch" }];
  expect(await outcome("a", { sections })).toEqual([{ other: ["a"] }, "patch"]);
  expect(await outcome("tidy: a", { sections })).toEqual([{}, "none"]);
  expect((await explained("a", { sections })).outcomes[0].bumpReason).toBe("the sections setting");
});

import { describe, expect, test } from "vitest";
import { names, sections } from "./support/repo.js";
import { releasesOf } from "./support/samples.js";

function table(title, rows, options) {
  const releaseOf = releasesOf(
    rows.map(([message]) => message),
    options,
  );
  describe(title, () => {
    test.each(rows)("%j", (message, expected, bump) => {
      expect(sections(releaseOf(message))).toEqual(expected);
      expect(releaseOf(message).bump).toEqual(bump);
    });
  });
}

table("sections and bumps", [
  ["Tidy", { other: ["Tidy"] }, "none"],
  ["", { other: ["(no subject)"] }, "none"],
  [
    "Work\n\nRelease-note: One\nrelease-notes: Two\nCHANGELOG-NOTE: Three",
    { notable: ["One", "Three", "Two"] },
    "patch",
  ],
  ["Work\n\nRelease-note:", { other: ["Work"] }, "none"],
  ["Work\n\nRelease-note: N/A\nFixes: #1", {}, "patch"],
  ["Work\n\nRelease-notes-url: x", { other: ["Work"] }, "none"],
  ["Work\n\nRelease note (bug fix): Mended", { fixed: ["Mended"] }, "patch"],
  ["Work\n\nRelease note (sql change): New", { notable: ["New"] }, "patch"],
  ["Work\n\nChangelog: Feature", { added: ["Work"] }, "minor"],
  ["Work\n\nChangelog: bug fix", { fixed: ["Work"] }, "patch"],
  ["Work\n\nChangelog: security", { security: ["Work"] }, "patch"],
  ["Work\n\nChangelog: removed", { removed: ["Work"] }, "minor"],
  ["Work\n\nChangelog: deprecated", { deprecated: ["Work"] }, "minor"],
  ["Work\n\nChangelog: It is faster now", { notable: ["It is faster now"] }, "patch"],
  ["Work\n\nChangelog: banana", { other: ["Work"] }, "none"],
  ["feat: work\n\nChangelog: ignore", {}, "minor"],
  ["Work\n\nChangelog: added, fixed", { added: ["Work"] }, "minor"],
  ["Work\n\nChangelog:\n- v2: mend a typo", { other: ["Work"] }, "none"],
  ["Work\n\nFixes: N/A", { other: ["Work"] }, "none"],
  ["Work\n\nBreaking-change: No, only internals", { other: ["Work"] }, "none"],
  ["Work\n\nBreaking-change: No longer runs on Node 16", { breaking: ["Work"] }, "major"],
  ["Work\n\nReleased: in upstream 2.3.1\nChangelog: fixed", { fixed: ["Work"] }, "patch"],
  ["Work\n\nReleased: v2.3.1\nChangelog: fixed", { fixed: ["Work"] }, "patch"],
  ["Work\n\nCloses: #1", { other: ["Work"] }, "none"],
  ["Work\n\nBreaking-change: Use b\nChangelog: skip\nRelease-note: none", { breaking: ["Work"] }, "major"],
  ["Work\n\nBreaking-change: False", { other: ["Work"] }, "none"],
  ["Work\n\nSemver: major", { breaking: ["Work"] }, "major"],
  ["Work\n\n+semver: feature", { changed: ["Work"] }, "minor"],
  ["Work\n\nSem-Ver: bugfix, deprecation", { changed: ["Work"] }, "minor"],
  ["feat: work\n\nVersion-bump: none", { added: ["work"] }, "none"],
  ["Work\n\nBreaking-change: Internal\nSemver: minor", { breaking: ["Work"] }, "minor"],
  ["Work\n\nMilestone: Spring", { other: ["Work"] }, "none"],
  ["perf(io): work", { performance: ["work"] }, "patch"],
  ["docs: work", { documentation: ["work"] }, "none"],
  ["release: v2", {}, "none"],
  ["chore!: work", { breaking: ["work"] }, "major"],
  ["chore: work\n\nRelease-note: Shown", { notable: ["Shown"] }, "patch"],
  ["ci: work\n\nFixes: #1", { fixed: ["work"] }, "patch"],
  ["ci: work\n\nSemver: patch", {}, "patch"],
  ["parser: accept tabs", { other: ["parser: accept tabs"] }, "none"],
  ["fix: work\n\nChangelog: security", { security: ["work"] }, "patch"],
  ["feat: work\n\nFixes: #1", { added: ["work"] }, "minor"],
  ["Work\n\nRelease-note: Note\nSemver: minor", { notable: ["Note"] }, "minor"],
  [["A\n\nRelease-note: Same", "B\n\nRelease-note: Same\nFixes: #1"], { fixed: ["Same"] }, "patch"],
]);

const KEN = "Co-authored-by: Ken Ito <ken@example.com>";

table("untidy messages", [
  [`Mend\n\nFixes: #1\n\n${KEN}`, { fixed: ["Mend"] }, "patch"],
  [`Mend\n\nfixes #1, #2 and #3\n${KEN}`, { fixed: ["Mend"] }, "patch"],
  ["Mend\n\nFixes the crash in #1 that we saw", { other: ["Mend"] }, "none"],
  [`Drop\n\nBREAKING CHANGE: it is\ngone\n${KEN}`, { breaking: ["Drop"] }, "major"],
  [
    "Work\n\nRelease-note: Set the\ntimeout: 30 or more\n\nMore prose.",
    { notable: ["Set the timeout: 30 or more"] },
    "patch",
  ],
  ["Work\n\nRelease-note: none\nThis is only a test.", {}, "none"],
  ["Work\r\n\r\nRelease-note: One\r\n two\r\n", { notable: ["One two"] }, "patch"],
  ["Mend\n\nIt was broken.\nFixes: #1", { fixed: ["Mend"] }, "patch"],
  ["Mend\n\nFixes: #1\n(cherry picked from commit 1234567890abc)", { fixed: ["Mend"] }, "patch"],
  ["Mend\n\nProse\n\n---\n\nFixes: #1", { fixed: ["Mend"] }, "patch"],
  [
    `Big (#9)\n\n* A\n\nRelease-note: none\n\n* B\n\nRelease-note: Two\n\n---------\n\n${KEN}`,
    { notable: ["Two"] },
    "patch",
  ],
  ["Big\n\n* A\n\nRelease-note: Themes\n\n* B\n\nChangelog: skip\nSemver: none", { notable: ["Themes"] }, "patch"],
  [
    "Work\n\nInforms #12\nRelease note (bug fix, sql change): No\nhang.\nRelease justification: safe",
    { fixed: ["No hang."] },
    "patch",
  ],
  ["Work\n\nHeading\n~~~~~~~\n\n  f(x)\n  ~~~^~~\n\nBREAKING CHANGE: gone", { breaking: ["Work"] }, "major"],
  ["Docs\n\nWe made sure that this is not a\nbreaking change: all still works.", { other: ["Docs"] }, "none"],
  ["Docs\n\n> They wrote:\nBREAKING CHANGE: theirs", { other: ["Docs"] }, "none"],
  ["Semver: major", { other: ["Semver: major"] }, "none"],
  ["Docs\n\n```\n\nSemver: major\n\n```", { other: ["Docs"] }, "none"],
  ["Docs\n\n~~~\nx\n\nSemver: major\n\nmore", { other: ["Docs"] }, "none"],
  ["Docs\n\n> BREAKING CHANGE: theirs", { other: ["Docs"] }, "none"],
  ["Docs\n\nWrite:\n\n    Semver: major", { other: ["Docs"] }, "none"],
  ["Docs\n\n<details>\n\nBREAKING CHANGE: theirs\n\n</details>", { other: ["Docs"] }, "none"],
  ["Docs\n\n<!--\nBREAKING CHANGE: describe it\n-->", { other: ["Docs"] }, "none"],
  ["Docs\n\nAuthors write\nBREAKING CHANGE: and then\na reason.", { other: ["Docs"] }, "none"],
  ["Docs\n\nNote: authors write\nBREAKING CHANGE: and then\na reason.", { other: ["Docs"] }, "none"],
]);

table(
  "--strict-trailers",
  [
    [`Mend\n\nFixes: #1\n\n${KEN}`, { other: ["Mend"] }, "none"],
    ["Drop\n\nBREAKING CHANGE: gone", { other: ["Drop"] }, "none"],
    ["Mend\n\nFixes: #1", { fixed: ["Mend"] }, "patch"],
  ],
  { flags: ["--strict-trailers"] },
);

const preset = (name, rows) => table(`the ${name} preset`, rows, { flags: ["--preset", name] });

preset("gitlab", [
  ["Work\n\nChangelog: other", { other: ["Work"] }, "none"],
  ["Work\n\nChangelog: Only a sentence", {}, "patch"],
  ["Work\n\nFixes: #1", {}, "patch"],
  ["Work\n\nBreaking-change: Gone", { breaking: ["Work"] }, "major"],
]);
preset("gerrit", [
  ["Work\n\nRelease-Notes: Shown", { notable: ["Shown"] }, "patch"],
  ["Work\n\nRelease-Notes: skip", {}, "none"],
  ["Work\n\nChangelog: added", {}, "minor"],
]);
preset("kernel", [
  ["perf: add a test", { other: ["perf: add a test"] }, "none"],
  ['ci: mend\n\nFixes: 1234567890ab ("ci: break #5")', { fixed: ["ci: mend"] }, "patch"],
]);
preset("milestoner", [
  ["Added it\n\nMilestone: patch", { added: ["Added it"] }, "patch"],
  ["Removed it\n\nMilestone: major", { removed: ["Removed it"] }, "major"],
  ["Refactored it", { changed: ["Refactored it"] }, "patch"],
]);
preset("openstack", [
  ["Work", { other: ["Work"] }, "patch"],
  ["Work\n\nCloses-Bug: #1234567", { fixed: ["Work"] }, "patch"],
  ["Work\n\nSem-Ver: feature, api-break", { breaking: ["Work"] }, "major"],
]);

describe("references", () => {
  const rows = [
    ["Work (#9)\n\nFixes: #1, acme/kite#2 and ABC-12", ["#1", "acme/kite#2", "ABC-12", "#9"]],
    ["Work\n\nRefs: https://example.com/a,b (the log)", ["https://example.com/a,b"]],
    ["Work\n\nResolves #4.\nCloses #4", ["#4"]],
    ['Work\n\nFixes: 1234567890ab ("Mend #7")', ["1234567890ab"]],
    ["Work\n\nFixes: the UTF-8 defaced case", []],
  ];
  const releaseOf = releasesOf(rows.map(([message]) => message));
  test.each(rows)("%j", (message, expected) => {
    const [entry] = releaseOf(message).sections[0].entries;
    expect(entry.text).toBe("Work");
    expect(entry.references.map(({ text }) => text)).toEqual(expected);
  });
});

describe("credits", () => {
  const rows = [
    ["Co-developed-by: Ken Ito <ken@example.com>", "co-author", ["Ken Ito"]],
    ["Acked-by: A One <a@example.com>\nApproved-by: B Two <b@example.com>", "reviewer", ["A One", "B Two"]],
    ["Tested-by: A One <a@example.com>, B Two <b@example.com>", "tester", ["A One", "B Two"]],
    ["Reported-by: Ken Ito <ken@example.com", "reporter", ["Ken Ito"]],
    ["Helped-by: Ken Ito ken@example.com", "helper", ["Ken Ito"]],
    ["Suggested-by: <ken@example.com>", "suggester", ["ken"]],
    ["Reviewed-by: ken@example.com <ken@example.com>", "reviewer", ["ken"]],
    ['Reviewed-by: "Ito, Ken" (ken@example.com)', "reviewer", ["Ito, Ken"]],
    ["Reviewed-by: N/A\nReviewed-by: kernel test robot <lkp@intel.com>", "reviewer", []],
    ["Acked-by: A One <noreply@github.com>\nAcked-by: B Two <noreply@github.com>", "reviewer", ["A One", "B Two"]],
    ["Reviewed-by: @ken", "reviewer", ["ken"]],
    ["Reviewed-by: Ken Ito <ken@example.com> # for the docs", "reviewer", ["Ken Ito"]],
    ["Reviewed-by: kito <ken@example.com>\nAcked-by: Ken Ito <KEN@example.com>", "reviewer", ["Ken Ito"]],
    ["Reviewed-by: Ken Ito <a@example.com>\nAcked-by: Ken Ito <b@example.com>", "reviewer", ["Ken Ito"]],
    [
      "Co-authored-by: Lee Talbot <lee@example.com>\nCo-authored-by: Deploy Bot <d@example.com>",
      "co-author",
      ["Lee Talbot"],
    ],
    ["Co-authored-by: x[bot] <x@example.com>\nCo-authored-by: Claude <noreply@anthropic.com>", "co-author", []],
  ].map(([trailers, ...rest]) => [`Work\n\n${trailers}`, ...rest]);
  const releaseOf = releasesOf(rows.map(([message]) => message));
  test.each(rows)("%j", (message, role, expected) => {
    expect(names(releaseOf(message), role)).toEqual(expected);
  });
});

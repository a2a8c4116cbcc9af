import { releaseFrom, textsBySection } from "@trailnote/release/testing";
import { expect, test } from "vitest";
import guess from "../src/index.js";

const BOT = "helper[bot] <1+helper[bot]@users.noreply.github.com>";
const released = (commits) => releaseFrom(commits, { plugins: [guess()] });

async function sectionOf(message, files = ["src/kite.c"], author) {
  return (await released([{ message, files, author }])).sections[0].id;
}

test.each([
  ["Add support for proxies", "added"],
  ["net: tcp: fix a crash on an empty reply", "fixed"],
  ["KITE-12 Deprecate the old flag", "deprecated"],
  ["Remove the --legacy flag", "removed"],
  ["Speed up the parser", "performance"],
  ["Change the default port", "changed"],
  ["Don't close the socket twice", "fixed"],
  ["The cache could leak, which has been corrected.", "fixed"],
  ['"kite fly" learned to wait.', "added"],
  ["Add tests for the parser", "internal"],
  ["Add test runner", "added"],
  ["Haiku: fix build", "fixed"],
  ["Refactor the parser", "internal"],
  ["Fix a typo in a comment", "internal"],
  ["Fix a typo in an error message", "fixed"],
  ["➖ Drop support for Python 3.9", "removed"],
  ["tests: drop support for old servers", "internal"],
  ["Add deprecation warnings for hooks", "deprecated"],
  ["✨ Proxies", "added"],
  ["♻️ Proxies", "internal"],
  [":bug: Proxies", "fixed"],
  ["BUG: proxies", "fixed"],
  ["[FIX] sale: totals", "fixed"],
  ["MAINT: proxies", "internal"],
  ["[SECURITY] Quote names", "security"],
  ["security: add a provider", "added"],
  ["Bump tiny to 1.2.3 (GHSA-abcd-1234-wxyz)", "security"],
  ["Release version 1.2.0", "internal"],
  ["Bump version from 1.1.0 to 1.2.0", "internal"],
  ["v2.0.0-rc.1", "internal"],
  ["📝 Update release notes", "internal"],
  ["kite-core-1.2.0", "internal"],
  ["[maven-release-plugin] prepare release kite-parent-2.14.0", "internal"],
  ["Bump for release", "internal"],
  ["Bump for development", "internal"],
  ["Merge commit from fork", "security"],
  ["Add an option and docs", "added"],
  ["Fix mypy findings", "internal"],
  ["Add mypy plugin", "added"],
  ["Bump tiny from 1.0.0 to 1.1.0", "dependencies"],
  ["Update tiny to 1.1.0 to fix a hang", "fixed"],
  ["Tune the pool\n\nIt crashed under load.", "fixed"],
  ["Add a flag to wait when offline", "added"],
  ["Tune the pool\n\nNo functional change.", "internal"],
  ["net: make connect_now static", "internal"],
  ["Add a warning about proxies", "documentation"],
  ["Clarify the error for a bad port", "other"],
  ["Sync with 'maint'", "internal"],
  ["Silence clippy on nightly", "internal"],
  ["clang-tidy: add missing parentheses", "internal"],
  ["Fix the remaining typos", "internal"],
  ["Fix error message typos", "fixed"],
  ["net: drop a redundant cast", "internal"],
  ["Split connect into sub functions", "internal"],
  ["Add multi-root parent matcher regression tests", "internal"],
  ["Add a matcher and regression tests", "added"],
  ["Flush the buffer before closing", "fixed"],
  ["Detect a resize on Windows", "fixed"],
  ["Option to wait", "added"],
  ["Avoid cloning the request", "performance"],
  ["Bump patch version.", "internal"],
  ["Now working on version 1.52.1", "internal"],
  ["Prepare release kite-parent-2.10", "internal"],
  ["Dev version bump [skip ci]", "internal"],
  ["Move to v1.19-dev", "internal"],
  ["Apply clang-format", "internal"],
  ["Fix the release script", "internal"],
  ["Explicitly document the default", "documentation"],
  ["Remove a buffer allocation", "performance"],
  ["Bump vendor/tiny from `3f2561d` to `4e2e68b`", "dependencies"],
  ["Cut release", "internal"],
  ["Fix warning: this form is deprecated", "fixed"],
  ["Remove an outdated FIXME", "internal"],
  ["Move the header functions from _utils.py to _models.py", "internal"],
  ["Ignore a second touch", "fixed"],
  ["Prevent directory traversal in the file server", "security"],
  ["Add an XSS filter", "added"],
  ["Limit the depth\n\nIt recursed. This fixes CVE-2026-12345.", "security"],
  ["Limit the depth\n\nBug: https://kite.example/CVE-2026-12345.html", "security"],
  ["Limit the depth\r\n\r\n[GHSA-abcd-1234-wxyz]\r\n", "security"],
  ["Fix the depth\n\nThis is like the fix for CVE-2026-12345.", "fixed"],
  ["Bump tiny from 1.0.0 to 1.1.0\n\nFixes CVE-2026-12345", "dependencies"],
])("%j is %s", async (message, section) => {
  expect(await sectionOf(message)).toBe(section);
});

test.each([
  "Rename connect to open",
  "Release the lock sooner",
  "Update timeout from 5 to 10",
  "Bump the limit",
  "Move to v2.0",
  "Move the trim option to another file",
  "Fix a typo",
  "Remove an unnecessary header",
  "Remove a superfluous warning",
  "Symbolic link support on Windows",
  "Merge branch 'dark-mode'",
  "Add-on list",
  "Time with performance.now",
  "Add a lock when the pool is shared",
  "Tune the pool\n\nThis closes #4.",
  "Use the origin's port",
  "修正",
])("%j is left unsorted", async (message) => {
  expect(await sectionOf(message)).toBe("other");
});

test.each([
  ["Add a guide", ["docs/guide.md", "CHANGELOG.md"], "documentation"],
  ["Add a job", [".github/workflows/ci.yml"], "internal"],
  ["🐛 Fix a race", ["tests/a.py", "pkg/b_test.go"], "internal"],
  ["Fix a race", ["tests/a.py", "src/a.py"], "fixed"],
  ["Note the fix", ["CHANGELOG.md"], "internal"],
  ["Add a linter", ["packages/new/template-plain/.eslintrc"], "added"],
  ["Add a script", ["src/scripts/run.js"], "added"],
  ["Add a field", ["app/src/main/java/org/kite/test/Runner.java"], "added"],
  ["Add a field", ["api/pod_spec.go"], "added"],
  ["Add a field", ["src/builders/unit-test/options.ts"], "added"],
  ["Add a field", ["src/builders/unit-test/options_spec.ts"], "internal"],
  ["Add a field", ["src/integration-test/java/Runner.java", "smoke-tests/src/a/run.ts"], "internal"],
  ["🔒 Check the workflows", [".github/workflows/ci.yml"], "internal"],
  ["Add Welsh", ["po/cy.po"], "added"],
  ["Drop support for Python 3.8", ["pyproject.toml", ".github/workflows/ci.yml"], "removed"],
  ["Fix the exports", ["package.json"], "fixed"],
  ["cmake: fix the install script [ci skip]", ["CMakeLists.txt"], "fixed"],
  ["Add a task", ["buildSrc/src/Kite.kt", "duties.py", "packages/.test/mount.ts"], "internal"],
  ["Upgrade the bundler", ["package.json", "yarn.lock"], "dependencies"],
  ["Refactor streams for async views", ["src/a.py", "CHANGES.rst"], "fixed"],
  ["Merge the two contexts", ["src/a.py", "docs/a.rst", "CHANGES.rst"], "changed"],
  ["Publish Kite v1.8.0 and its bridges", ["CHANGELOG.md", "src/about.dart"], "internal"],
  ["Fix the link to release 1.8.0", ["CHANGELOG.md", "src/about.dart"], "fixed"],
  ["Fix the CI failures", ["src/a.c", ".github/workflows/ci.yml"], "internal"],
  ["Add an option, and use it in CI", ["src/a.c", ".github/workflows/ci.yml"], "added"],
  ["Fix linting of templates", ["src/a.py", "tests/a.py"], "fixed"],
  ["Ask for the version", [".github/ISSUE_TEMPLATE/bug.md"], "internal"],
  ["Add a filter", ["src/cmd/test/mod.rs", "cli/src/test.rs"], "added"],
  ["Add a word", ["words.json"], "other"],
  ["Add an input", ["action.yml"], "added"],
  ["Update the rules", ["Makefile"], "other"],
  ["Update the tests for Kite 3.2", ["tests/a.py", "uv.lock"], "internal"],
  ["Don't follow links", ["src/a.py", "docs/a.md"], "fixed"],
  ["`kite land` for gliders", ["src/a.py", "docs/a.md"], "added"],
  ["Tune the pool\n\nThis closes #4.", ["src/a.py", "tests/a.py"], "fixed"],
  ["Use the origin's port", ["src/a.py", "tests/a.py"], "fixed"],
  ["Tune the pool\n\nThis adds a second queue.", ["src/a.py", "docs/a.md"], "added"],
  ["Fail on stale snapshots on CI", ["src/a.py", "tests/a.py"], "fixed"],
  ["Explain placeholders", ["docs/writing-tests.md"], "documentation"],
  ["Support overloads that differ in JSDoc", ["src/a.ts", "tests/a.ts"], "added"],
  ["Explain why a task ran", ["src/a.py", "tests/a.py", "docs/a.md"], "other"],
  ["Move the table demo", ["Cargo.toml", "Cargo.lock", "examples/table/main.rs"], "other"],
  ["Add support for Python 3.14", ["pyproject.toml"], "added"],
  ["Bump version and add release notes for v2.1.0", ["HISTORY.md", "src/__version__.py"], "internal"],
  ["Ship for RISC-V", [".github/workflows/release.yml"], "other"],
  ["Tune the release workflow", [".github/workflows/release.yml"], "internal"],
  ["Require Node 22", ["package.json"], "other"],
  ["Switch to a smaller parser", ["package.json", "yarn.lock"], "dependencies"],
  ["Kite 2.0 RC1", ["NEWS", "src/version.h"], "internal"],
  ["Python 3.14", ["pyproject.toml"], "other"],
  ["Allow empty names", ["src/a.py", "docs/a.rst"], "added"],
  ["Fix the banner", ["packages/.vitepress/theme/index.ts"], "documentation"],
  ["Fix the input", ["src/field/demo.vue", "src/field/field.stories.ts"], "documentation"],
  ["Add Mo as a contributor", [".all-contributorsrc", "README.md"], "documentation"],
  ["Add a missing word", ["docs/manual.yml", "kite.1.prebuilt"], "documentation"],
  ["Add a module", ["test-native/pom.xml"], "internal"],
  ["Update to rust 1.98", ["rust-toolchain.toml", "src/a.rs"], "dependencies"],
  ["Check the depth\n\nFixes CVE-2026-12345", ["tests/a.py"], "internal"],
])("%j in %j is %s", async (message, files, section) => {
  expect(await sectionOf(message, files)).toBe(section);
});

test.each([
  ["Proxies", ["feat(net): proxies", "fix: lint"], "added"],
  ["Add a port to the address", ["🐛 keep the port", "review"], "fixed"],
  ["Proxies", ["chore: move proxies", "review"], "internal"],
  ["Proxies", ["test: proxies", "fix: keep the port"], "other"],
  ["Keep the port", ["tests: lose the port", "mend it"], "fixed"],
  ["Proxies", ["start", "fix: lint"], "other"],
  ["BUG: proxies", ["feat: proxies"], "fixed"],
])("the squash %j of %j is %s", async (title, subjects, section) => {
  const lines = [title, ...subjects.map((subject) => `* ${subject}`)];
  for (const gap of ["\n\n", "\r\n\r\n"]) expect(await sectionOf(lines.join(gap))).toBe(section);
});

test("a list further down a body does not indicate a squash", async () => {
  expect(await sectionOf("Proxies\n\nStill to do:\n\n* tests: more of them")).toBe("other");
});

test("translations are internal only from a bot", async () => {
  expect(await sectionOf("Update translations", ["po/cy.po"], BOT)).toBe("internal");
  expect(await sectionOf(`Update translations\n\nCo-authored-by: ${BOT}`, ["po/cy.po"])).toBe("internal");
  expect(await sectionOf("Add Welsh", ["po/cy.po"], BOT)).toBe("internal");
  expect(await sectionOf("Update translations", ["po/cy.po"])).toBe("changed");
});

test.each([
  [["Bump a from 1.0.0 to 1.1.0", "Bump a from 1.1.0 to 2.0.0"], ["Bump a from 1.0.0 to 2.0.0"]],
  [["⬆️ Bump `A` from 1 to 2", "⬆️ Update dependency a to v3"], ["⬆️ Update dependency a from 1 to v3"]],
  [["Update module x.io/a to v1.1.0", "Bump x.io/a from 1.1.0 to 1.2.0"], ["Bump x.io/a to 1.2.0"]],
  [
    ["Update a requirement from ~=1.0 to ~=1.1", "Update a requirement from ~=1.1 to ~=2.0"],
    ["Update a requirement from ~=1.0 to ~=2.0"],
  ],
  [["Bump the ci group with 2 updates", "Bump the ci group across 1 directory with 5 updates"], ["Bump the ci group"]],
  [["Lock file maintenance", "Lock file maintenance"], ["Lock file maintenance"]],
  [
    ["Bump a from 1 to 2 in /site", "Bump a from 5 to 6"],
    ["Bump a from 5 to 6", "Bump a from 1 to 2 in /site"],
  ],
])("the updates %j read %j", async (messages, texts) => {
  const release = await released(messages.map((message) => ({ message, author: BOT })));
  expect(textsBySection(release)).toEqual({ dependencies: texts });
  expect(release.sections[0].entries.flatMap(({ commits }) => commits)).toEqual(release.commits);
});

test("a subject that repeats is one entry in each section that it reaches", async () => {
  const files = ["docs/a.md", "docs/b.md", "tests/a.c"];
  const { sections } = await released(files.map((file) => ({ message: "Fix a typo", files: [file] })));
  expect(sections.map(({ id, entries }) => [id, entries.map(({ commits }) => commits.length)])).toEqual([
    ["documentation", [2]],
    ["internal", [1]],
  ]);
});

test("updates that a rule sorts are combined too", async () => {
  const messages = ["Bump a from 1 to 2", "Bump a from 2 to 3"];
  const release = await releaseFrom(messages, {
    plugins: [guess()],
    rules: [{ subject: "^Bump", section: "dependencies" }],
  });
  expect(textsBySection(release)).toEqual({ dependencies: ["Bump a from 1 to 3"] });
});

test("long and repetitive subjects and paths do not hang", async () => {
  const commits = ["a", "a ", "1.", "fix: ", "update a ", "🐛", " ("].map((part) => ({
    message: `Bump ${part.repeat(100_000)}`,
    files: [`${part.repeat(100_000)}/${"-_.".repeat(100_000)}`],
  }));
  expect((await released(commits)).sections.flatMap(({ entries }) => entries)).toHaveLength(commits.length);
});

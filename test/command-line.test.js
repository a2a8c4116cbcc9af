import { expect, test } from "vitest";
import { Repo, tempDir } from "./support/repo.js";

test("bad input exits 2 with its cause and a remedy", () => {
  const repo = Repo.released();
  expect(new Repo().error("notes")).toMatch(/not in a git repository\n.*-C/);
  expect(Repo.init().error("changelog")).toMatch(/no commits yet\n.*first commit/);
  expect(repo.error("notes", "v9.9.9")).toContain("v9.9.9");
  expect(repo.error("notes", "--format", "pdf")).toContain("markdown");
  expect(repo.error("notes", "-C", "gone")).toContain("gone");
  expect(repo.error("notes", "HEAD", "src")).toContain('Paths go after "--"');
  expect(repo.error("--template", "text", "--format", "html")).not.toContain("Did you mean");
});

test.each([
  [["chnagelog"], "Did you mean trailnote changelog?"],
  [["relese", "--dry-run"], "Did you mean trailnote release?"],
  [["--backend", "git", "Bump"], "Did you mean trailnote bump?"],
  [["change"], "Did you mean trailnote changelog or trailnote changeset?"],
  [["deploy"], "Run trailnote --help"],
])("the mistyped command %j gets a suggestion", (words, suggestion) => {
  expect(Repo.released().error(...words)).toContain(suggestion);
});

test("a mistyped command gets a suggestion outside a repository too", () => {
  expect(new Repo().error("relase")).toContain("trailnote release");
});

test("a branch whose name is close to a command's is still read as a revision", () => {
  const repo = Repo.released();
  repo.branch("releases", () => repo.commit("feat: add a gate"));
  expect(repo.ok("releases")).toContain("add a gate");
});

test("the help starts with the three commands that a newcomer needs", () => {
  const [, firstGroup] = /Start here:\n(.*?)\n\n/s.exec(new Repo().ok("--help"));
  expect(firstGroup.match(/(?<=^ {2})\w+/gm)).toEqual(["init", "notes", "release"]);
});

test("TRAILNOTE_DEBUG shows where in the TypeScript source an error was thrown", () => {
  const { stderr } = Repo.released().run(["notes", "v9.9.9"], { env: { TRAILNOTE_DEBUG: "1" } });
  expect(stderr).toMatch(/at .*packages.history.src.*\.ts:\d+:\d+/);
});

test("TRAILNOTE_DEBUG still loads a plugin", () => {
  const repo = Repo.released("v1.0.0", {
    "trailnote.config.json": { plugins: ["./own.mjs"] },
    "own.mjs": 'await null; export default () => ({ name: "own", contract: 2, read: () => ({ bump: "major" }) });',
  });
  repo.commit("Add a gate");
  expect(repo.run(["bump"], { env: { TRAILNOTE_DEBUG: "1" } }).stdout).toBe("2.0.0\n");
});

test.each([[[]], [["notes"]], [["changelog"]], [["bump"]]])(
  "%j does the same with no flag as with a default",
  (words) => {
    const repo = Repo.released();
    repo.commit("feat: add a gate");
    const outcomeOf = (args) => {
      const { status, stdout, stderr } = repo.run(args);
      return { status, stdout, stderr };
    };
    expect(outcomeOf(words)).toMatchObject({ status: 0, stdout: expect.stringMatching(/add a gate|^1\.1\.0/) });
    expect(outcomeOf(words)).toEqual(outcomeOf([...words, "--backend", "auto"]));
  },
);

test("a hook that never ends is an error, and not a silent success", () => {
  const repo = Repo.released("v1.0.0", {
    "trailnote.config.json": { plugins: ["./stuck.mjs"] },
    "stuck.mjs": 'export default () => ({ name: "stuck", contract: 2, verify: () => new Promise(() => {}) });',
  });
  repo.commit("fix: mend");
  expect(repo.error("release")).toContain("never settles");
});

test("no git executable is needed", () => {
  const repo = Repo.released();
  repo.commit("Mend\n\nFixes: #1");
  repo.git("gc", "-q");
  expect(repo.run(["bump"], { env: { PATH: tempDir() } }).stdout).toBe("1.0.1\n");
});

test("a closed pipe is not an error", async () => {
  const { child, done } = Repo.released().start(["changelog"]);
  child.stdout.destroy();
  expect(await done).toMatchObject({ status: 0, stderr: "" });
});

test("every command has help that includes the shared flags", () => {
  const repo = new Repo();
  const commands = Array.from(
    repo
      .ok("--help")
      .split("Start here:")[1]
      .matchAll(/^ {2}(?!help)([a-z-]+)/gm),
    ([, name]) => name,
  );
  expect(commands).toContain("contributors");
  for (const command of commands) expect(repo.ok(command, "--help")).toMatch(/-C <dir>[\s\S]*--config[\s\S]*--backend/);
});

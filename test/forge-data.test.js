import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { startForge, TOKEN, TOKEN_VARIABLES } from "./support/forge-server.js";
import { GRAPHQL } from "./support/forges/github-descriptions.js";
import { Repo, sections } from "./support/repo.js";

const ADA = { handle: "adaq", name: "Ada Quill" };
const noteBlock = (text) => `Why it matters.\r\n\r\n\`\`\`release-note\r\n${text}\r\n\`\`\`\r\n`;

async function setUp(name, config = {}) {
  const forge = await startForge(name);
  forge.accounts["ada@example.com"] = "adaq";
  forge.authorsOf = () => ["ada@example.com"];
  const repo = Repo.released();
  repo.git("remote", "add", "origin", `${forge.origin}/acme/kite.git`);
  repo.write("trailnote.config.json", { forgeData: true, links: { forge: name }, ...config });

  /** Merges a pull request with these commits, by a merge commit, a rebase or a squash. */
  function land(by, messages, fields) {
    const work = () => messages.map((message) => repo.commit(message));
    const branch = `topic-${forge.pulls.length}`;
    const commits = by === "merge" ? repo.branch(branch, work) : work();
    const landedAs = by === "merge" ? repo.merge(branch) : commits.at(-1);
    return forge.addPull({ state: "merged", by, commits, landedAs, messages, author: ADA, ...fields });
  }
  const start = (args, env = { [TOKEN_VARIABLES[name]]: TOKEN }) => repo.start(args, { env });
  async function ok(...args) {
    const { status, stdout, stderr } = await start(args).done;
    expect(status, stderr).toBe(0);
    return stdout;
  }
  const notes = async (...args) => JSON.parse(await ok("notes", "--format", "json", ...args)).releases[0];
  return { forge, repo, land, start, ok, notes };
}

const referencesOf = (release) =>
  Object.fromEntries(
    release.sections.flatMap(({ entries }) =>
      entries.map((one) => [one.text, one.references.map(({ text }) => text).join()]),
    ),
  );

describe.each(GRAPHQL ? ["github", "gitlab", "gitea"] : ["gitlab", "gitea"])("on %s", (name) => {
  const sign = name === "gitlab" ? "!" : "#";

  test("pull requests provide references, sections, notes and handles, however they were merged", async () => {
    const { forge, repo, land, ok, notes } = await setUp(name, { labels: { ui: "changed" } });
    land("merge", ["Add a tail", "Paint the tail"], {
      body: noteBlock("Kites have **tails**"),
      labels: ["enhancement"],
    });
    const direct = repo.commit("Tidy up", { author: "Ken Ito <ken@example.com>" });
    land("rebase", ["Find the leak", "Stop the leak"], { labels: ["bug"] });
    land("squash", ["Move the button"], { labels: ["ui"] });
    land("merge", ["Drop the string"], { body: "Changelog: removed\n<!-- Changelog: skip -->" });
    land("squash", ["Fix a typo"], { labels: ["skip-changelog"] });
    for (const state of ["open", "closed"]) forge.addPull({ state, commits: [direct], body: noteBlock("Not ours") });

    const release = await notes();
    expect(sections(release)).toEqual({
      added: ["Kites have **tails**"],
      changed: ["Move the button"],
      removed: ["Drop the string"],
      fixed: ["Find the leak", "Stop the leak"],
      other: ["Tidy up"],
    });
    expect(referencesOf(release)).toMatchObject({
      "Kites have **tails**": `${sign}1`,
      "Find the leak": `${sign}2`,
      "Tidy up": "",
    });
    expect(release.sections[0].entries[0].references[0].url).toMatch(/\/(?:pulls?|merge_requests)\/1$/);
    expect(release.people.map(({ handle, url }) => [handle, url])).toEqual([
      ["adaq", `${forge.origin}/adaq`],
      [undefined, undefined],
    ]);
    expect(forge.requests.length).toBeLessThanOrEqual(2);
    expect(await ok("notes")).toContain(`Ada Quill ([@adaq](${forge.origin}/adaq)), Ken Ito\n`);
    expect(await ok("explain")).toMatch(
      /Label: skip-changelog \(from the forge-data plugin\).*adaq.*read by Trailnote itself/s,
    );
    expect(sections(await notes("--first-parent")).removed).toEqual(["Merge branch 'topic-3'"]);
  });

  test("a label makes one entry of a pull request's untyped commits, and leaves its chores hidden", async () => {
    const { land, notes } = await setUp(name);
    const messages = ["Start a tail", "chore: lint", "fix: shut the gate", "address review"];
    land("rebase", messages, { title: "feat: add a tail", labels: ["enhancement"] });
    const release = await notes();
    expect(sections(release)).toEqual({ added: ["add a tail", "shut the gate"] });
    expect(release.sections[0].entries[0].commits).toHaveLength(2);
  });

  test("work from an unlabelled pull request takes the label of the one that brought it to the main branch", async () => {
    const { forge, repo, land, notes } = await setUp(name);
    repo.git("checkout", "-q", "-b", "feature");
    const inner = [
      land("merge", ["Paint the tail"], { labels: ["size/S"] }),
      land("merge", ["Fix it"], { labels: ["bug"] }),
    ];
    repo.git("checkout", "-q", "main");
    const commits = inner.flatMap(({ commits, landedAs }) => [...commits, landedAs]);
    const mergedAt = new Date(Date.now() + 1000).toISOString();
    forge.addPull({
      state: "merged",
      by: "merge",
      commits,
      landedAs: repo.merge("feature"),
      labels: ["enhancement"],
      mergedAt,
    });
    const release = await notes();
    expect(sections(release)).toEqual({ added: ["Paint the tail"], fixed: ["Fix it"] });
    expect(referencesOf(release)["Paint the tail"]).toBe(`${sign}1`);
  });

  test("the next run sees an edit, and --offline uses only the cache", async () => {
    const { forge, repo, land, start, ok, notes } = await setUp(name);
    const pull = land("squash", ["Add a tail"], { body: noteBlock("First") });
    expect(sections(await notes())).toEqual({ notable: ["First"] });
    Object.assign(pull, { body: noteBlock("Second"), labels: ["bug"], updatedAt: new Date().toISOString() });
    expect(await ok("bump")).toBe("1.0.1\n");

    const later = repo.commit("Not pushed yet");
    forge.authorsOf = (id) => (id === later ? null : []);
    forge.requests.length = 0;
    expect(await start(["notes", "--offline"], {}).done).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/### Fixed\n\n- Second/),
      stderr: expect.stringContaining(`lacks pull request data for 1 commit: ${later.slice(0, 7)}`),
    });
    expect(await ok("notes", "--no-forge-data")).toContain("- Add a tail");
    expect(forge.requests).toEqual([]);
    expect(sections(await notes())).toEqual({ fixed: ["Second"], other: ["Not pushed yet"] });

    forge.addPull({ state: "merged", by: "rebase", commits: [later], landedAs: later, labels: ["docs"] });
    forge.authorsOf = undefined;
    expect(sections(await notes()).documentation).toEqual(["Not pushed yet"]);
  });

  test("a range that ends inside a pull request takes nothing from the cache", async () => {
    const { land, notes } = await setUp(name);
    const pulls = ["merge", "rebase"].map((by) => land(by, [`Begin a ${by}`, `End a ${by}`], { labels: ["bug"] }));
    const whole = await notes();
    for (const { commits } of pulls)
      expect(Object.keys(sections(await notes(`v1.0.0..${commits[0]}`)))).toEqual(["fixed"]);
    expect(await notes("--offline")).toEqual(whole);
  });

  test("a failed look-up is an error, whatever the cache holds, and a damaged cache is not", async () => {
    const { forge, repo, land, start, notes } = await setUp(name);
    land("squash", ["Add a tail"], { labels: ["bug"] });
    await notes();
    const [file] = fs.readdirSync(repo.path(".git/trailnote-cache"));
    expect(repo.read(`.git/trailnote-cache/${file}`)).not.toContain(TOKEN);
    forge.intercept = () => [502, "", { "retry-after": "0" }];
    const failure = (pattern) => ({ status: 2, stdout: "", stderr: expect.stringMatching(pattern) });
    expect(await start(["notes"]).done).toMatchObject(failure(/502.*--offline/s));
    expect(await start(["notes"], {}).done).toMatchObject(failure(/no token/));

    forge.intercept = () => undefined;
    for (const text of ['{"format":1,"requests":[[1,', '{"format":1,"requests":[[1,null]]}']) {
      repo.write(`.git/trailnote-cache/${file}`, text);
      expect(sections(await notes())).toEqual({ fixed: ["Add a tail"] });
    }
  });
});

/** Adds commits in one process. Each was merged by a pull request that was last updated long ago. */
function landMany({ forge, repo }, count) {
  const times = Array.from({ length: count }, (_, at) => repo.time + (at + 1) * 43_200);
  const commitAt = (time, at) =>
    `commit refs/heads/main\ncommitter Ada Quill <ada@example.com> ${time} +0000\ndata <<.\nChange ${at}\n.\n${at ? "" : "from v1.0.0^0\n"}`;
  repo.git("fast-import", "--quiet", { input: times.map(commitAt).join("") });
  for (const [at, id] of repo.git("rev-list", "--reverse", "v1.0.0..").split("\n").entries()) {
    const updatedAt = new Date((times[at] + 60) * 1000).toISOString();
    forge.addPull({ state: "merged", by: "squash", landedAs: id, labels: ["bug"], updatedAt, mergedAt: updatedAt });
  }
}

describe.runIf(GRAPHQL)("a long history", () => {
  test.each([
    ["github", 5],
    ["gitlab", 3],
    ["gitea", 5],
  ])("on %s takes %i calls, and then one to see an edit", async (name, calls) => {
    const trial = await setUp(name);
    const { forge, notes } = trial;
    landMany(trial, 230);
    expect(sections(await notes()).fixed).toHaveLength(230);
    expect(forge.requests.splice(0)).toHaveLength(calls);
    Object.assign(forge.pulls[3], { labels: ["enhancement"], updatedAt: new Date().toISOString() });
    expect(sections(await notes()).added).toEqual(["Change 3"]);
    expect(forge.requests).toHaveLength(1);
  });

  test("is listed only as far back as the commits go, and further when older ones are asked for", async () => {
    const trial = await setUp("gitea");
    landMany(trial, 230);
    trial.repo.git("tag", "v1.1.0", "HEAD~10");
    expect(sections(await trial.notes()).fixed).toHaveLength(10);
    expect(trial.forge.requests).toHaveLength(1);
    expect(sections(await trial.notes("v1.1.0")).fixed).toHaveLength(220);
  });

  test("keeps what it had fetched before it was killed", async () => {
    const trial = await setUp("github");
    const { forge, start, notes } = trial;
    landMany(trial, 230);
    const { child, done } = start(["notes"]);
    forge.intercept = () => (forge.requests.length === 4 && child.kill("SIGKILL") ? "hang up" : undefined);
    expect((await done).signal).toBe("SIGKILL");
    const kept = sections(await notes("--offline")).fixed.length;
    expect([50, 100, 150]).toContain(kept);
    expect(sections(await notes()).fixed).toHaveLength(230);
  });
});

test("a description is treated as text, and the commit message and a git note override it", async () => {
  const { repo, land, ok, notes } = await setUp("gitlab");
  const first = land("squash", ["Fly\n\nRelease-note: From the message"], { body: noteBlock("From the request") });
  const body = `${noteBlock("<img src=x> @all [a](javascript:b) \x1b[31m\n# Big")}\nAmends: ${first.landedAs}\nReleased: v1.1.0`;
  land("squash", ["Land"], { body });
  const markdown = await ok("notes");
  expect(markdown).toContain("- From the message (");
  expect(markdown).toMatch(/^- \\<img src=x> `@all` \\\[a\\\]\(javascript:b\) .*# Big \(/m);
  expect(markdown).not.toContain("\x1b");
  repo.git("notes", "add", "-m", "Release-note: From a git note");
  expect(sections(await notes()).notable).toEqual(["From a git note", "From the message"]);
});

test.each([
  ["one commit that is listed", ["Add a tail", "chore: lint"], { labels: ["enhancement"] }, { added: ["Add a tail"] }],
  ["only chores", ["chore: lint", "ci: cache"], { labels: ["bug"] }, { fixed: ["Tails"] }],
  ["a commit like its title", ["feat: Tails", "wip", "wip"], { labels: ["enhancement"] }, { added: ["Tails"] }],
  ["a breaking label", ["Cut it", "chore: lint", "wip"], { labels: ["breaking"] }, { breaking: ["Tails"] }],
  ["a section in its description", ["wip", "chore: lint", "wip"], { body: "Changelog: added" }, { added: ["Tails"] }],
  ["no label", ["Cut it", "chore: lint", "wip"], {}, { other: ["Cut it", "wip"] }],
  [
    "a commit that a rule sorts",
    ["Doc it", "a", "b"],
    { labels: ["bug"] },
    { fixed: ["Tails"], documentation: ["Doc it"] },
  ],
])("a pull request with %s", async (_, messages, fields, expected) => {
  const { land, notes } = await setUp("gitlab", { rules: [{ subject: "^Doc", section: "documentation" }] });
  land("merge", messages, { title: "Tails", ...fields });
  expect(sections(await notes())).toEqual(expected);
});

test("a breaking change that a pull request describes is one entry", async () => {
  const { land, notes } = await setUp("gitlab");
  land("merge", ["Drop the string", "Mend the tests"], { body: "BREAKING CHANGE: Kites fly free" });
  expect((await notes()).sections).toMatchObject([
    { id: "breaking", entries: [{ text: "Drop the string", details: ["Kites fly free"], commits: { length: 2 } }] },
  ]);
});

test("a release writes the pull request's note to the changelog and the tag, and queries the forge once", async () => {
  const { forge, repo, land, ok } = await setUp("gitlab");
  repo.write("CHANGELOG.md", "# Changelog\n\n## 1.0.0\n\nThe first.\n");
  repo.git("add", "-A");
  land("squash", ["Add a tail"], { body: noteBlock("Kites have tails"), labels: ["enhancement"] });
  await ok("release");
  for (const text of [repo.read("CHANGELOG.md"), repo.git("tag", "-l", "--format=%(contents)", "v1.1.0")]) {
    expect(text).toContain("- Kites have tails ([!1](");
  }
  expect(forge.requests).toHaveLength(1);
});

test("a release that fills in earlier sections asks about their commits too", async () => {
  const { repo, land, ok } = await setUp("gitlab");
  repo.git("add", "-A");
  land("squash", ["Add a tail"], { body: noteBlock("Kites have tails") });
  repo.tag("v1.1.0");
  land("squash", ["Stop the leak"], { labels: ["bug"] });
  await ok("release");
  expect(repo.read("CHANGELOG.md")).toMatch(/1\.1\.1.*Stop the leak.*1\.1\.0.*Kites have tails/s);
});

test("a host that only the configuration names gets no token", async () => {
  const { forge, repo, start } = await setUp("gitea");
  repo.commit("Fly");
  repo.write("trailnote.config.json", { forgeData: true, links: { forge: "gitea", url: `${forge.origin}/acme/kite` } });
  repo.git("remote", "remove", "origin");
  expect(await start(["notes"]).done).toMatchObject({ status: 2, stderr: expect.stringContaining("gets no token") });
  expect(forge.requests).toEqual([]);
  expect((await start(["notes", "--api-url", `${forge.origin}/api/v1`]).done).status).toBe(0);
});

test("a no-reply address gives a handle without the network, and a commit message cannot set one", () => {
  const repo = Repo.released();
  repo.commit("Fly", { author: "Ada Quill <12+adaq@users.noreply.github.com>" });
  repo.commit("Land\n\nForge-account: eve <ken@example.com>", { author: "Ken Ito <ken@example.com>" });
  expect(repo.notes().people.map(({ handle }) => handle)).toEqual(["adaq", undefined]);
  expect(repo.ok("notes")).toContain("Ada Quill, Ken Ito\n");
});

import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { startForge, TOKEN, TOKEN_VARIABLES } from "./support/forge-server.js";
import { findProgram } from "./support/programs.js";
import { change, monorepo } from "./support/releasing.js";
import { Repo, sections, tempDir } from "./support/repo.js";

const CMARK = findProgram("cmark-gfm");
const FORGE_DATA = { "trailnote.config.json": { forgeData: true } };

/** Makes the branch `topic` with these commits or this work, and leaves `main` checked out. */
function openBranch(repo, work) {
  const base = repo.git("rev-parse", "HEAD");
  repo.branch("topic", Array.isArray(work) ? () => work.map((message) => repo.commit(message)) : work);
  return { base, head: repo.git("rev-parse", "topic") };
}

/** Gives the function that runs `preview` as GitHub Actions would for a new pull request. */
function pullRequest(repo, work, fields = {}) {
  const { base, head } = openBranch(repo, work);
  const [event, summary] = ["event.json", "summary.md"].map((name) => `${tempDir()}/${name}`);
  const pull = { number: 12, title: "Latches", body: null, base: { ref: "main", sha: base }, head: { sha: head } };
  fs.writeFileSync(event, JSON.stringify({ pull_request: { ...pull, ...fields } }));
  const env = { GITHUB_ACTIONS: "true", GITHUB_EVENT_PATH: event, GITHUB_STEP_SUMMARY: summary };
  function run(...flags) {
    fs.writeFileSync(summary, "");
    return { ...repo.run(["preview", ...flags], { env }), summary: fs.readFileSync(summary, "utf8") };
  }
  function json(...flags) {
    const { stdout, stderr } = run("--format", "json", ...flags);
    expect(stderr).not.toContain("error:");
    return JSON.parse(stdout);
  }
  return { run, json, head, event };
}

const bumps = ({ releases }) => Object.fromEntries(releases.map((release) => [release.package, release.bump]));
const rules = ({ findings }) => findings.map(({ rule }) => rule);

describe("a pull request into a maintenance branch", () => {
  function backport(subject, ...flags) {
    const repo = Repo.released();
    repo.git("checkout", "-q", "-b", "next");
    repo.commit("feat!: drop the old latch");
    repo.tag("v2.0.0");
    repo.git("checkout", "-q", "main");
    const base = { ref: "1.0.x", sha: repo.git("rev-parse", "HEAD") };
    return pullRequest(repo, [subject], { base }).run("--format", "json", ...flags);
  }

  test("gets no advice to count the tags of other branches", () => {
    expect(backport("fix: shut the gate").stderr).not.toContain("--release-branches");
  });

  test("follows that branch's own last release", () => {
    const { stdout } = backport("fix: shut the gate", "--release-branches");
    expect(JSON.parse(stdout).releases[0].version).toBe("1.0.1");
  });

  test("gets only a warning if it leaves the version line", () => {
    const { status, stderr } = backport("feat: add a latch");
    expect(stderr).toContain("1.1.0 is outside the version line");
    expect(status).toBe(0);
  });
});

test("the log and the summary show the entry and the bump, and the repository is not changed", () => {
  const repo = Repo.released();
  const { run, head } = pullRequest(repo, ["feat: add a latch"]);
  const objects = repo.git("count-objects");
  const { status, stdout, summary } = run();
  expect(status).toBe(0);
  expect(stdout).toBe(`## Release notes preview

This pull request adds the following to the next release.

### Result: minor version bump

#### Added

- add a latch (${head.slice(0, 7)})
`);
  expect(summary).toBe(stdout);
  expect(repo.git("count-objects")).toBe(objects);
});

test("the base branch's unreleased work gives no entry and no bump, even after the branch has merged it", () => {
  const repo = Repo.released();
  const { json, event } = pullRequest(repo, ["fix: shut the gate"]);
  repo.commit("feat!: drop the string");
  repo.git("checkout", "-q", "topic");
  repo.merge("main");
  const { pull_request: pull } = JSON.parse(fs.readFileSync(event, "utf8"));
  fs.writeFileSync(event, JSON.stringify({ pull_request: { ...pull, head: { sha: repo.git("rev-parse", "HEAD") } } }));
  const [release] = json().releases;
  expect(sections(release)).toEqual({ fixed: ["shut the gate"] });
  expect(release.bump).toBe("patch");
});

describe("how the pull request will be merged", () => {
  function afterSquashes() {
    const repo = Repo.released();
    for (const number of [1, 2, 3]) repo.commit(`fix: step ${number} (#${number})`);
    return pullRequest(repo, ["wip", "more wip\n\nFixes: #9"], { title: "feat: add a latch" });
  }

  test("follows the base branch's recent squashes", () => {
    const [release] = afterSquashes().json().releases;
    expect(sections(release)).toEqual({ added: ["add a latch"] });
    expect(release.sections[0].entries[0].references.map(({ text }) => text).sort()).toEqual(["#12", "#9"]);
  });

  test("can be overridden", () => {
    expect(sections(afterSquashes().json("--no-squash").releases[0])).toEqual({ fixed: ["more wip"], other: ["wip"] });
  });

  test("decides whether each commit needs a required trailer", () => {
    const { json } = afterSquashes();
    expect(rules(json("--require", "Fixes"))).toEqual([]);
    expect(rules(json("--require", "Fixes", "--no-squash"))).toEqual(["missing"]);
    expect(rules(json("--require", "Reviewed-by"))).toEqual(["missing"]);
  });
});

describe("in a monorepo", () => {
  const project = () => monorepo({ core: {}, ui: { dependencies: { core: "^1.0.0" } }, docs: {} });

  test.each(["--squash", "--no-squash"])("with %s, only the packages that it changes are shown", (flag) => {
    const repo = project();
    const { json } = pullRequest(repo, () => change(repo, "fix: shut the gate", "core"), {
      title: "fix: shut the gate",
    });
    change(repo, "feat: add a page", "docs");
    expect(bumps(json("--workspaces", flag))).toEqual({ core: "patch" });
  });

  test.each([
    [[["core", "docs"]], { core: "minor", docs: "minor" }],
    ["fixed", { core: "minor", docs: "minor", ui: "minor" }],
  ])("with the versioning %j, the packages that are released together share the bump", (versioning, expected) => {
    const repo = monorepo({ core: {}, ui: {}, docs: {} }, { "trailnote.config.json": { monorepo: true, versioning } });
    const { json } = pullRequest(repo, () => change(repo, "feat: add a latch", "core"));
    expect(bumps(json())).toEqual(expected);
  });

  test("a dependent is shown if the pull request makes it need a release", () => {
    const repo = project();
    const { json } = pullRequest(repo, () => change(repo, "feat!: drop the string", "core"));
    expect(bumps(json("--workspaces"))).toEqual({ core: "major", ui: "patch" });
  });

  test("a dependent is not shown if it needed a release already", () => {
    const repo = project();
    change(repo, "feat!: drop the string", "core");
    const { json } = pullRequest(repo, () => change(repo, "fix: shut the gate", "core"));
    expect(bumps(json("--workspaces"))).toEqual({ core: "patch" });
  });

  test("a new package is found although the pull request is not checked out", () => {
    const repo = project();
    const files = { "packages/tail/package.json": { name: "tail", version: "0.1.0" } };
    const { json } = pullRequest(repo, () => repo.commit("feat: add a tail", { files }));
    expect(bumps(json("--workspaces"))).toEqual({ tail: "minor" });
  });
});

describe("the description and the labels", () => {
  const fields = { body: "Why.\r\n\r\nRelease-note: Gates can be locked", labels: [{ name: "enhancement" }] };

  test("count with forgeData, and need no forge", () => {
    const repo = Repo.released("v1.0.0", FORGE_DATA);
    repo.commit("fix: earlier work");
    expect(sections(pullRequest(repo, ["wip", "wip"], fields).json().releases[0])).toEqual({
      added: ["Gates can be locked"],
    });
  });

  test("do not count without forgeData, which a warning says", () => {
    const preview = pullRequest(Repo.released(), ["wip"], fields).json();
    expect(sections(preview.releases[0])).toEqual({ other: ["wip"] });
    expect(preview.findings).toMatchObject([{ rule: "ignored", severity: "warning", line: 3, description: "#12" }]);
  });

  test("a misspelt key fails the job, with an annotation", () => {
    const body = "<!-- Say\nwhy -->\n\nBraking-change: Call lock()\n\n## Tests\nNone";
    const { status, stdout } = pullRequest(Repo.released("v1.0.0", FORGE_DATA), ["wip"], { body }).run();
    expect(status).toBe(1);
    expect(stdout).toContain("- Error in the description, line 4: Braking-change is not a known key");
    expect(stdout).toMatch(/^::error title=The description of #12::.*Did you mean Breaking-change\?$/m);
  });

  test("a description need not follow git's grammar, but may not use every key", () => {
    const body = "Release note: Gates lock\nat night\n\nFixes #3\n\nAmends: abc1234\n\nThanks!";
    expect(rules(pullRequest(Repo.released("v1.0.0", FORGE_DATA), ["wip"], { body }).json())).toEqual(["ignored"]);
  });
});

describe("with no entry", () => {
  const advice = (markdown) => /```text\n([^`]*)\n```/.exec(markdown)[1];

  test.each([{}, { preset: "gitlab" }, { preset: "gerrit" }])(
    "the lines that it shows give one, under %j",
    (config) => {
      const project = () => Repo.released("v1.0.0", { "trailnote.config.json": { forgeData: true, ...config } });
      const title = "chore: oil the latch";
      const body = advice(pullRequest(project(), [title], { title }).run().summary);
      expect(body).toBe("Release-note: Oil the latch\nChangelog: changed");
      expect(sections(pullRequest(project(), [title], { title, body }).json().releases[0])).toEqual({
        changed: ["Oil the latch"],
      });
    },
  );
});

describe("written notes", () => {
  const changelog = (notes) => ({ "CHANGELOG.md": `# Changelog\n\n## Unreleased\n\n${notes}\n## 1.0.0\n\n- First\n` });
  const project = () =>
    Repo.released("v1.0.0", { "trailnote.config.json": { sources: ["unreleased"] }, ...changelog("- Earlier work\n") });

  test.each(["--squash", "--no-squash"])("with %s, only those that the pull request adds are shown", (flag) => {
    const repo = project();
    const files = changelog("- Earlier work\n- Gates <b>lock</b>\n");
    const { run } = pullRequest(repo, () => [repo.commit("fix: lock the gate"), repo.commit("Add a note", { files })]);
    const { status, summary } = run("--require-entry", flag);
    expect(summary).toContain("patch version bump\n\n```markdown\n- Gates <b>lock</b>\n```\n");
    expect(status).toBe(0);
  });

  test("--require-entry fails a pull request that has none", () => {
    const { run, json } = pullRequest(project(), ["fix: lock the gate"]);
    expect(run().status).toBe(0);
    expect(run("--require-entry").status).toBe(1);
    expect(rules(json("--require-entry"))).toEqual(["no-entry"]);
  });

  test("a changeset gives its package's bump", () => {
    const repo = monorepo(
      { core: {}, ui: {} },
      { "trailnote.config.json": { sources: ["changesets"], monorepo: true } },
    );
    repo.commit("Earlier", { files: { ".changeset/a.md": '---\n"core": major\n"ui": major\n---\n\nEarlier work\n' } });
    const files = { ".changeset/b.md": '---\n"core": minor\n---\n\nGates lock\n' };
    const preview = pullRequest(repo, () => repo.commit("Lock", { files })).json();
    expect(bumps(preview)).toEqual({ core: "minor" });
    expect(preview.releases[0].written.text).not.toContain("Earlier");
  });
});

test.runIf(CMARK).each([
  ["an entry", "feat: TEXT", "Breaking-change: TEXT\nChangelog: x<img>@team"],
  ["advice", "chore: TEXT", ""],
])("in %s, the title and the description stay text", (_, title, body) => {
  const text = "::error::x <img src=x> ``` https://x.y/*a*<img src=y> @team ##[error]x \x1b[31m";
  const fields = { title: title.replace("TEXT", text), body: body.replace("TEXT", text), labels: [{ name: text }] };
  const { stdout, stderr, summary } = pullRequest(Repo.released("v1.0.0", FORGE_DATA), ["wip"], fields).run("--squash");
  const html = execFileSync(CMARK, ["-e", "autolink", "--unsafe"], { input: summary, encoding: "utf8" });
  expect(html).toContain("&lt;img src=x&gt;");
  expect(html.replace(/<code[^>]*>[^<]*<\/code>/g, "")).not.toMatch(/<img|@team/);
  const log = (stdout + stderr)
    .split("\n")
    .filter((line) => !line.startsWith("::error title=The description of #12::"));
  expect(log.filter((line) => /^\s*::|##\[/.test(line) || line.includes("\x1b"))).toEqual([]);
});

test("GitLab's variables give the merge request", () => {
  const repo = Repo.released("v1.0.0", FORGE_DATA);
  const { base, head } = openBranch(repo, ["wip", "more wip"]);
  const env = {
    CI_MERGE_REQUEST_IID: "7",
    CI_MERGE_REQUEST_TITLE: "Draft: Add a latch",
    CI_MERGE_REQUEST_LABELS: "ui,type::feature",
    CI_MERGE_REQUEST_SQUASH_ON_MERGE: "true",
    CI_MERGE_REQUEST_DESCRIPTION_IS_TRUNCATED: "true",
    CI_MERGE_REQUEST_DIFF_BASE_SHA: base,
    CI_COMMIT_SHA: head,
  };
  const { stdout, stderr } = repo.run(["preview"], { env });
  expect(stdout).toContain("#### Added\n\n- Add a latch (!7, ");
  expect(stderr).toContain("only the start of the description");
});

test("outside CI, it takes a range, or else the current branch", () => {
  const repo = Repo.released();
  openBranch(repo, ["fix: shut the gate"]);
  expect(repo.error("preview")).toContain("there is no pull request to preview");
  const shown = repo.ok("preview", "main..topic");
  expect(shown).toContain("- shut the gate");
  repo.git("checkout", "-q", "topic");
  expect(repo.ok("preview")).toBe(shown);
});

test.each([
  [
    "a commit that the clone lacks",
    { head: { sha: "a".repeat(40) } },
    /does not have the last commit of #12.*fetch-depth: 0/s,
  ],
  ["an event that is not a pull request's", { title: 4 }, /cannot read the event.*pull_request\.title/],
])("%s is a clear error", (_, fields, expected) => {
  const { status, stderr } = pullRequest(Repo.released(), ["wip"], fields).run();
  expect(stderr).toMatch(expected);
  expect(status).toBe(2);
});

describe.each(["github", "gitlab", "gitea"])("on %s", (name) => {
  const reference = name === "gitlab" ? "!1" : "#1";

  async function hosted(fields) {
    const forge = await startForge(name);
    const repo = Repo.released("v1.0.0", { "trailnote.config.json": { forgeData: true, links: { forge: name } } });
    repo.git("remote", "add", "origin", `${forge.origin}/acme/kite.git`);
    const { base, head } = openBranch(repo, ["wip"]);
    const pull = forge.addPull({ title: "Latches", baseCommit: base, headCommit: head, ...fields });
    forge.comments[reference] = [];
    const run = (...args) => repo.start(args, { env: { [TOKEN_VARIABLES[name]]: TOKEN } }).done;
    return { forge, repo, pull, run, comment: () => run("preview", "--pull-request", "1", "--comment") };
  }

  test("--comment keeps one comment of its own up to date", async () => {
    const { forge, pull, comment } = await hosted({ body: "Release-note: First", labels: ["bug"] });
    const imitation = "<!-- trailnote preview -->\nNot ours";
    forge.comments[reference].push(imitation);
    forge.writers = { [imitation]: { id: 99, ...(name === "github" && { type: "User" }) } };
    expect((await comment()).stderr).toContain("was added");
    pull.body = "Release-note: Second";
    expect((await comment()).stderr).toContain("was updated");
    expect((await comment()).stderr).toContain("is up to date");
    expect(forge.comments[reference]).toEqual([imitation, expect.stringContaining("#### Fixed\n\n- Second")]);
  });

  test("a token that may not comment gets a warning", async () => {
    const { forge, comment } = await hosted({});
    forge.intercept = ({ method }) => (method === "POST" ? [403, { message: "Forbidden" }] : undefined);
    expect(await comment()).toMatchObject({
      status: 0,
      stderr: expect.stringContaining(`may not comment on ${reference}`),
    });
  });

  test("check reads the descriptions of merged pull requests", async () => {
    const { repo, pull, run } = await hosted({ body: "Why\n\nBraking-change: Call lock()\nReleased: v9.0.0" });
    Object.assign(pull, { state: "merged", by: "merge", commits: [pull.headCommit], landedAs: repo.merge("topic") });
    const { status, stdout } = await run("check");
    expect(stdout).toMatch(
      new RegExp(
        `^The description of ${reference}\n  line 3: error: Braking.*\n  line 4: warning: Released is ignored.*\n$`,
      ),
    );
    expect(status).toBe(1);
  });
});

test("a written note cannot run one of GitLab's quick actions", async () => {
  const forge = await startForge("gitlab");
  const changelog = (notes) => ({ "CHANGELOG.md": `# Changelog\n\n## Unreleased\n\n${notes}\n## 1.0.0\n\n- First\n` });
  const config = { sources: ["unreleased"], links: { forge: "gitlab" } };
  const repo = Repo.released("v1.0.0", { "trailnote.config.json": config, ...changelog("") });
  repo.git("remote", "add", "origin", `${forge.origin}/acme/kite.git`);
  const { base, head } = openBranch(repo, () => repo.commit("Note", { files: changelog("- Fly\n\n/merge\n") }));
  forge.addPull({ baseCommit: base, headCommit: head });
  forge.comments["!1"] = [];
  await repo.start(["preview", "--pull-request", "1", "--comment"], { env: { GITLAB_TOKEN: TOKEN } }).done;
  expect(forge.comments["!1"][0].match(/^.*\/merge$/gm)).toEqual([" /merge"]);
});

test("a comment that is too long is shortened", async () => {
  const forge = await startForge("gitea");
  const repo = Repo.released("v1.0.0", { "trailnote.config.json": { forgeData: true, links: { forge: "gitea" } } });
  repo.git("remote", "add", "origin", `${forge.origin}/acme/kite.git`);
  const { base, head } = openBranch(repo, ["wip"]);
  const body = Array.from({ length: 500 }, (_, at) => `Release-note: Nöte ${at}`).join("\n");
  forge.addPull({ body, baseCommit: base, headCommit: head });
  forge.comments["#1"] = [];
  await repo.start(["preview", "--pull-request", "1", "--comment"], { env: { FORGEJO_TOKEN: TOKEN } }).done;
  const [comment] = forge.comments["#1"];
  expect(comment).toContain("This preview was shortened");
  expect(Buffer.byteLength(comment)).toBeLessThanOrEqual(65_535);
});

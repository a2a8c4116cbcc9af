import { describe, expect, test } from "vitest";
import { startForge, TOKEN, TOKEN_VARIABLES as VARIABLES } from "./support/forge-server.js";
import { refusal, setUp } from "./support/publishing.js";

const notesOf = (release) => release.body ?? release.description;

describe.each(Object.keys(VARIABLES))("on %s", (name) => {
  test("creates the release, changes nothing when repeated, and then takes a correction", async () => {
    const { forge, repo, publish } = await setUp(name);
    const created = await publish();
    expect(created).toMatchObject({ status: 0, stderr: "" });
    expect(created.stdout).toMatch(/^Created v1\.1\.0: http:.*\/releases\/.*v1\.1\.0\n$/);
    expect(forge.releases).toMatchObject([{ tag_name: "v1.1.0", name: "v1.1.0" }]);
    expect(notesOf(forge.releases[0])).toBe(repo.ok("notes").replace(/^.*\n\n/, ""));
    expect((await publish(["1.1.0"])).stdout).toMatch(/^Unchanged v1\.1\.0/);
    expect(forge.writes()).toEqual(["POST"]);

    forge.releases[0].name = "Our own title";
    forge.releases[0][name === "gitlab" ? "description" : "body"] += "\r\nA line added by hand\r\n";
    repo.git("notes", "add", "-m", "Release-note: Kites fly higher");
    const updated = await publish(["--format", "json"]);
    expect(JSON.parse(updated.stdout)).toMatchObject({ forge: name, releases: [{ tag: "v1.1.0", action: "updated" }] });
    expect(updated.stderr).toMatch(/no longer has these lines:\n {2}- Fly higher.*\n {2}A line added by hand\n$/);
    expect(forge.releases).toMatchObject([{ name: "Our own title" }]);
    expect(notesOf(forge.releases[0])).toContain("- Kites fly higher");
  });

  test("marks a prerelease, whose tag may hold a slash", async () => {
    const { forge, release, publish } = await setUp(name, { tagPrefix: "@acme/kite@" });
    release("@acme/kite@2.0.0-rc.1+a", "fix: Mend");
    expect((await publish()).status).toBe(0);
    expect((await publish()).stdout).toMatch(/^Unchanged/);
    const marks = { github: { prerelease: true, make_latest: "false" }, gitea: { prerelease: true } };
    expect(forge.releases).toMatchObject([marks[name] ?? { name: "@acme/kite@2.0.0-rc.1+a (prerelease)" }]);
  });

  test("refuses a tag that the forge lacks or has on another commit", async () => {
    const { forge, publish } = await setUp(name);
    expect(await publish(["v1.0.0"])).toMatchObject(refusal(/has no tag v1\.0\.0\n.*git push origin tag v1\.0\.0/));
    forge.tags["v1.1.0"] = "ab".repeat(20);
    expect(await publish()).toMatchObject(refusal(/but abababababab on the forge/));
    expect(forge.writes()).toEqual([]);
  });

  test("creates only one release, even if the response to creating it is lost", async () => {
    const { forge, publish } = await setUp(name);
    forge.intercept = (request, answer) => {
      if (request.method !== "POST" || forge.releases.length > 0) return undefined;
      answer(request);
      return name === "gitea" ? "hang up" : [502, "<h1>Bad Gateway</h1>", { "retry-after": "0" }];
    };
    expect(await publish()).toMatchObject({ status: 0, stderr: expect.stringContaining("Trying again") });
    expect(forge.releases).toHaveLength(1);
  });
});

describe("long notes", () => {
  const notes = (count) =>
    `Many\n\n${Array.from({ length: count }, (_, at) => `Release-note: Note ${at} ${"長".repeat(200)}\n`).join("")}`;

  test.each([
    ["github", 125_000, (text) => text.length, "/blob/v1.2.0/Changelog.md", { "Changelog.md": "## 1.2.0\n" }],
    [
      "gitea",
      65_535,
      Buffer.byteLength,
      "/src/tag/v1.2.0/NEWS.md",
      { "NEWS.md": Buffer.from("\ufeff## 1.2.0\n", "utf16le") },
    ],
    ["gitea", 65_535, Buffer.byteLength, "/compare/v1.1.0...v1.2.0", { "CHANGELOG.md": "## 1.2.0-rc.1\n" }],
  ])("end at an entry on %s, with a link to the rest", async (name, limit, sizeOf, rest, files) => {
    const { forge, release, publish } = await setUp(name, files["NEWS.md"] && { changelog: "NEWS.md" });
    release("v1.2.0", notes(600), { files });
    expect(await publish()).toMatchObject({ status: 0, stderr: expect.stringContaining("shortened") });
    const { body } = forge.releases[0];
    const shown = body.match(/^- Note \d+ 長{200} \(.*\)$/gm).length;
    expect(body.match(/^- /gm)).toHaveLength(shown);
    expect(body.split("\n").at(-2)).toContain(`${600 - shown} more entries are in [`);
    expect(body.endsWith(`](${forge.origin}/acme/kite${rest}).\n`)).toBe(true);
    expect(limit - sizeOf(body)).toBeLessThan(1000);
  });
});

describe("the token", () => {
  test("is not needed for a dry run, which asks the forge nothing", async () => {
    const { forge, publish } = await setUp("github");
    const done = await publish(["--dry-run"], {});
    expect(done.stdout).toMatch(/^### Added\n\n- Fly higher/);
    expect(done.stderr).toBe(`Would publish v1.1.0 on GitHub, through ${forge.origin}/api/v3/repos/acme/kite\n`);
    expect(await publish([], { GITHUB_TOKEN: TOKEN })).toMatchObject(refusal(/GITHUB_TOKEN is for another host/));
    expect(await publish([], { GH_ENTERPRISE_TOKEN: `${TOKEN}\nx` })).toMatchObject(refusal(/no token has/));
    expect(forge.requests).toEqual([]);
  });

  test.each(["github", "gitlab"])("does not follow a redirect from %s to another server", async (name) => {
    const { forge, publish } = await setUp(name);
    const other = await startForge(name);
    forge.intercept = ({ url }) => [307, "", { location: other.origin + url }];
    expect(await publish()).toMatchObject(refusal(/redirects to .*, which gets no token/));
    expect(other.requests).toEqual([]);
  });

  test("follows a renamed repository on the same server, and a POST stays a POST", async () => {
    const { forge, repo, publish } = await setUp("gitea");
    repo.git("remote", "set-url", "origin", `http://me:${TOKEN}@${new URL(forge.origin).host}/acme/old.git`);
    forge.intercept = ({ url }) =>
      url.includes("/old/") ? [301, "", { location: url.replace("/old/", "/kite/") }] : undefined;
    expect((await publish()).status).toBe(0);
    expect(forge.releases).toHaveLength(1);
    expect(forge.releases[0].body).not.toContain(TOKEN);
  });

  test("is not shown where the server repeats it", async () => {
    const { forge, publish } = await setUp("gitea");
    forge.intercept = () => [401, { message: `user does not exist [token: ${TOKEN}]` }];
    expect(await publish()).toMatchObject(refusal(/401: user does not exist \[token: \*\*\*\]\n.*FORGEJO_TOKEN/));
  });

  test("of a GitLab job publishes with no configuration, and cannot make a tag", async () => {
    const { forge, publish } = await setUp("gitlab", { links: {} });
    const env = { CI_JOB_TOKEN: TOKEN, CI_SERVER_URL: forge.origin, CI_API_V4_URL: `${forge.origin}/api/v4` };
    expect(await publish(["v1.0.0"], env)).toMatchObject(refusal(/has no tag v1\.0\.0/));
    expect((await publish([], { ...env, SOURCE_DATE_EPOCH: "1767240000" })).status).toBe(0);
    forge.tags["v1.0.0"] = "0".repeat(40);
    expect((await publish(["v1.0.0"], env)).status).toBe(0);
    // Only the tag that is months old keeps its own date.
    expect(forge.releases.map((one) => one.released_at)).toEqual([undefined, "2026-01-01T01:00:00+00:00"]);
  });
});

test("waits out a rate limit, but not a long one, and gives up on a forge that stays down", async () => {
  const { forge, publish } = await setUp("github");
  forge.intercept = () => [503, "", { "retry-after": "0" }];
  expect(await publish()).toMatchObject(refusal(/error: GET .* got status 503\n.*safe to repeat/));
  expect(forge.requests).toHaveLength(4);

  forge.intercept = () => [403, { message: "rate limit" }, { "retry-after": "3600" }];
  expect(await publish()).toMatchObject(refusal(/wait of 60 minutes/));

  const replies = [[429, {}, { "retry-after": "1" }]];
  forge.intercept = () => replies.pop();
  expect(await publish()).toMatchObject({ status: 0, stderr: expect.stringMatching(/429\. Trying again in 1 s\n$/) });
  expect(forge.releases).toMatchObject([{ make_latest: "legacy", prerelease: false }]);
});

test("the scheme says which release is a prerelease, and which is of an older line", async () => {
  const { forge, release, publish } = await setUp("github");
  for (const tag of ["v1.9", "v1.10rc1", "v1.10"]) release(tag, "fix: Mend");
  for (const tag of ["v1.10rc1", "v1.10", "v1.9"]) await publish([tag]);
  const marks = forge.releases.map((one) => `${one.tag_name} ${one.prerelease} ${one.make_latest}`);
  expect(marks.sort()).toEqual(["v1.10 false legacy", "v1.10rc1 true false", "v1.9 false false"]);
});

test("distinguishes a hidden repository, a login page and a missing permission from a missing tag", async () => {
  const { forge, publish } = await setUp("github");
  forge.intercept = () => [404, { message: "Not Found" }];
  expect(await publish()).toMatchObject(refusal(/404: Not Found\nCheck the remote's URL/));
  forge.intercept = () => [200, "<html>Sign in</html>"];
  expect(await publish()).toMatchObject(refusal(/not from the API of GitHub/));
  forge.intercept = ({ method }) => (method === "POST" ? [403, { message: "Resource not accessible" }] : undefined);
  expect(await publish()).toMatchObject(refusal(/contents: write/));
  expect(forge.writes()).toEqual(["POST"]);
});

test("fills in a draft on GitHub, and makes no second release", async () => {
  const { forge, publish } = await setUp("github");
  forge.releases.push({ id: 1, tag_name: "v1.1.0", draft: true, body: null });
  expect(await publish()).toMatchObject({ stdout: "Updated v1.1.0\n", stderr: expect.stringContaining("stays one") });
  expect(forge.releases).toMatchObject([{ draft: true, body: expect.stringContaining("Fly higher") }]);
});

test("publishes only release tags", async () => {
  const { forge, repo, publish } = await setUp("github");
  repo.tag("nightly");
  expect(await publish(["nightly"])).toMatchObject(refusal(/nightly is not a release tag/));
  repo.commit("fix: Later");
  expect(await publish()).toMatchObject(refusal(/HEAD has no release tag/));
  expect(forge.requests).toEqual([]);
});

test("publishes every package that is tagged at HEAD, or none if a tag is missing", async () => {
  const packages = { ui: { path: "ui" }, api: { path: "api" }, old: { path: "old" } };
  const { forge, repo, release, publish } = await setUp("gitea", { packages });
  repo.commit("feat: Serve", { files: { "api/a": "", "old/a": "" } });
  release("api@1.0.0", "feat: Draw", { files: { "ui/a": "" } });
  repo.tag("ui@1.0.0");
  expect(await publish(["--workspaces"])).toMatchObject(refusal(/has no tag ui@1\.0\.0/));
  expect(forge.writes()).toEqual([]);

  forge.tags["ui@1.0.0"] = forge.tags["api@1.0.0"];
  expect((await publish(["--workspaces"])).status).toBe(0);
  const entries = Object.fromEntries(forge.releases.map((one) => [one.tag_name, one.body.match(/^- \w+/gm)]));
  expect(entries).toEqual({ "api@1.0.0": ["- Serve"], "ui@1.0.0": ["- Draw"] });
  expect((await publish(["ui@1.0.0"])).stdout).toMatch(/^Unchanged ui@1\.0\.0.*\n$/);
});

test.each(["github", "gitea"])("a prerelease flag that a person set on %s is kept", async (name) => {
  const { forge, repo, publish } = await setUp(name);
  await publish();
  forge.releases[0].prerelease = true;
  expect((await publish()).stdout).toMatch(/^Unchanged/);
  repo.git("notes", "add", "-m", "Release-note: Kites fly higher");
  expect((await publish()).stdout).toMatch(/^Updated/);
  expect(forge.releases).toMatchObject([{ prerelease: true }]);
});

test("a release on an old line is dated before the highest one on GitLab, which sorts by date", async () => {
  const { forge, repo, release, publish } = await setUp("gitlab");
  const env = () => ({ GITLAB_TOKEN: TOKEN, SOURCE_DATE_EPOCH: String(repo.time) });
  await publish([], env());
  const highest = repo.time * 1000;
  repo.git("switch", "-q", "-c", "old", "v1.0.0");
  release("v1.0.1", "fix: Mend");
  await publish([], env());
  expect(forge.releases.map((one) => one.released_at)).toEqual([undefined, new Date(highest - 1000).toISOString()]);
});

test("the forge is the one that git pushes to", async () => {
  const { forge, repo, publish } = await setUp("gitea");
  const upstream = await startForge("gitea");
  repo.git("remote", "rename", "origin", "mine");
  repo.git("remote", "add", "origin", `${upstream.origin}/acme/kite.git`);
  repo.git("config", "branch.main.remote", "origin");
  repo.git("config", "remote.pushDefault", "mine");
  expect((await publish()).status).toBe(0);
  expect(forge.releases.length).toBe(1);
  expect(upstream.requests.length).toBe(0);
});

test("an SSH alias is published to where the flags say", async () => {
  const { forge, repo, publish } = await setUp("gitea", { links: {} });
  repo.git("remote", "set-url", "origin", "git@work:acme/kite.git");
  expect(await publish()).toMatchObject(refusal(/SSH alias, pass --forge and --api-url/));
  expect((await publish(["--forge", "gitea", "--api-url", `${forge.origin}/api/v1`])).status).toBe(0);
  expect(forge.releases).toHaveLength(1);
});

test.each(Object.keys(VARIABLES))("on %s, each pull request and issue of a release gets one comment", async (name) => {
  const { forge, release, publish } = await setUp(name, { publish: { comments: true } });
  const request = name === "gitlab" ? "!7" : "#7";
  release("v1.2.0", `fix: Mend\n\nFixes: #1, #2, other/kite#3\nRefs: ${request}`);
  Object.assign(forge.comments, { "#1": ["Me too"], "#3": [], "#4": [], [request]: [] });
  expect((await publish(["--dry-run"])).stderr).toContain(`Would comment on #1, #2, ${request}\n`);
  expect(await publish()).toMatchObject({
    stdout: expect.stringContaining(`Commented on #1, ${request}\n`),
    stderr: expect.stringContaining("no comment on #2"),
  });
  expect((await publish()).stdout).not.toContain("Commented");
  const told = expect.stringMatching(/^This is part of the release \[`v1\.2\.0`\]\(http/);
  expect(forge.comments).toEqual({ "#1": ["Me too", told], "#3": [], "#4": [], [request]: [told] });
});

test.each(Object.keys(VARIABLES))("on %s, an issue that the token may not read is only a warning", async (name) => {
  const { forge, publish } = await setUp(name, { publish: { comments: true } });
  forge.intercept = ({ url }) => (url.includes("/issues/") ? [403, { message: "Forbidden" }] : undefined);
  expect(await publish()).toMatchObject({ status: 0, stderr: expect.stringContaining("no comment on #4") });
});

describe("publish.draft", () => {
  test("leaves a draft with no comments, and does not take back one that a person published", async () => {
    const { forge, publish } = await setUp("github", { publish: { draft: true, comments: true } });
    forge.comments["#4"] = [];
    expect(await publish()).toMatchObject({ status: 0, stderr: "" });
    expect((await publish()).stdout).toMatch(/^Unchanged/);
    expect(forge.releases).toMatchObject([{ draft: true, body: expect.not.stringContaining("<!--") }]);
    expect(forge.comments["#4"]).toEqual([]);
    forge.releases[0].draft = false;
    await publish();
    expect(forge.releases).toMatchObject([{ draft: false }]);
    expect(forge.comments["#4"]).toHaveLength(1);
  });

  test("is refused on GitLab, which would show the release at once", async () => {
    const { forge, publish } = await setUp("gitlab", { publish: { draft: true } });
    expect(await publish()).toMatchObject(refusal(/does not support draft releases/));
    expect(forge.requests).toEqual([]);
  });
});

test.each([
  ["redirects in a loop", ({ url }) => [307, "", { location: url }], /loop/],
  [
    "has a release that it does not show",
    ({ method }) => (method === "POST" ? [409, { message: "Conflict" }] : undefined),
    /has a release for v1\.1\.0, but does not show it/,
  ],
])("a forge that %s stops the run", async (_, intercept, message) => {
  const { forge, publish } = await setUp("gitea");
  forge.intercept = intercept;
  expect(await publish()).toMatchObject(refusal(message));
});

test("comments are refused without a forge", async () => {
  const { publish } = await setUp("gitea", { publish: { forge: false, command: "true", comments: true } });
  expect(await publish()).toMatchObject(refusal(/need publish\.forge/));
});

test("a tag that was made by hand as a lightweight one is published though git cannot reach the remote", async () => {
  const { repo, publish } = await setUp("gitea");
  repo.git("tag", "-f", "v1.1.0", "HEAD");
  expect((await publish()).stdout).toMatch(/^Created v1\.1\.0/);
});

import { check, definePlugin, plan, publish, release, render } from "trailnote";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { ENV, Repo, sections, tempDir } from "./support/repo.js";

let repo;
let cwd;
beforeAll(() => {
  for (const [name, value] of Object.entries(ENV)) vi.stubEnv(name, value);
  repo = Repo.released();
  cwd = repo.dir;
  repo.write("trailnote.config.json", { entryFormat: "%s by %an", packages: { ui: { path: "ui" } } });
  repo.commit("feat: Fly", { files: { "ui/a": "" } });
  repo.tag("v1.1.0");
  repo.commit("fix: Land\n\nTicket: K-1\n", { files: { b: "" } });
});

test.each(["markdown", "json", "html", "atom"])("gives the command's %s", async (format) => {
  const all = await plan({ cwd, changelog: true });
  expect(await render(all, { format })).toBe(repo.ok("changelog", "--format", format));
});

test("chooses commits as the flags do", async () => {
  const first = async (options) => (await plan({ cwd, ...options })).releases[0];
  expect(await first({ pre: "rc", as: "major" })).toMatchObject({ version: "2.0.0-rc.1", released: false });
  expect(await first({ revision: "v1.1.0" })).toMatchObject({ tag: "v1.1.0" });
  expect(sections(await first({ revision: "v1.0.0..", paths: ["ui"] }))).toEqual({ added: ["Fly"] });
  expect(await first({ tagPrefix: ["kite-", "v"] })).toMatchObject({ previousTag: "v1.1.0" });
  expect(await first({ packages: ["ui"] })).toMatchObject({ package: "ui", version: "0.1.0" });
  expect(await render(await plan({ cwd, workspaces: true }))).toMatch(/^## ui 0\.1\.0/);
});

test("renders a part or any copy of a plan with its configuration", async () => {
  const all = await plan({ cwd, changelog: true });
  const part = { ...all, releases: all.releases.slice(1, 2) };
  const spread = { ...part, releases: part.releases.map((one) => ({ ...one, people: [] })) };
  for (const copy of [part, spread, structuredClone(part), JSON.parse(JSON.stringify(part))]) {
    expect(await render(copy, { heading: false })).toMatch(/^### Added\n\n- feat: Fly by Ada Quill\n/);
  }
  await plan({ cwd, changelog: true, config: {} });
  expect(await render(spread)).toContain("by Ada Quill");
});

test("renders a plan from another process with no configuration, unless told", async () => {
  const other = Repo.released("v1.0.0", { "trailnote.config.json": { entryFormat: "%s by %an" } });
  other.commit("feat: Soar");
  const saved = JSON.parse(other.ok("notes", "--format", "json"));
  expect(await render(saved)).toMatch(/^- Soar \(\w{7}\)$/m);
  expect(await render(saved, { format: "atom" })).toContain("<title>Release notes</title>");
  expect(await render(saved, { cwd: other.dir })).toBe(other.ok("notes"));
});

describe("other plans in the same process", () => {
  const config = { entryFormat: "%s by %an", title: "Kite" };
  /** A repository whose commits no other test has. */
  function withWork() {
    const own = Repo.init();
    own.commit(`Start in ${own.dir}`);
    own.tag("v1.0.0");
    own.commit("feat: Glide");
    return own;
  }

  test("do not lend their configuration to a plan that only shares old releases with them", async () => {
    const own = withWork();
    await plan({ cwd: own.dir, changelog: true, config });
    own.commit("fix: Land");
    const saved = JSON.parse(own.ok("changelog", "--format", "json"));
    expect(await render(saved)).toBe(own.ok("changelog"));
  });

  test("do not lend their configuration to a plan that is rendered in another folder", async () => {
    const own = withWork();
    const saved = structuredClone(await plan({ cwd: own.dir, config }));
    expect(await render(saved, { cwd: own.clone().dir })).not.toContain("by Ada Quill");
  });

  test("do not make a deep copy lose its configuration", async () => {
    const own = withWork();
    const copy = structuredClone(await plan({ cwd: own.dir, changelog: true, config }));
    for (let count = 0; count < 40; count++) await plan({ cwd: own.dir });
    expect(await render(copy)).toContain("by Ada Quill");
  });

  test("do not matter to a copy that has no releases left", async () => {
    const own = withWork();
    const all = await plan({ cwd: own.dir, config });
    await plan({ cwd: own.dir });
    expect(await render({ ...all, releases: [] }, { format: "atom" })).toContain("<title>Kite");
  });
});

test("renders a plugin's format", async () => {
  const plugins = [{ name: "count", contract: 2, formats: { count: ({ releases }) => `${releases.length}` } }];
  expect(await render(await plan({ cwd, changelog: true, config: { plugins } }), { format: "count" })).toBe("3");
});

test("takes a configuration with a plugin in it, whose transform runs when rendering", async () => {
  const tickets = definePlugin(() => ({
    name: "tickets",
    contract: 1,
    keys: { Ticket: { kind: "line", read: ({ value }) => ({ references: [{ text: value }] }) } },
    transform: (tree) => ({ ...tree, children: tree.children.filter(({ type }) => type === "list") }),
  }));
  expect(await render(await plan({ cwd, config: { plugins: [tickets()] } }))).toMatch(/^- Land \(K-1, \w{7}\)\n$/);
});

test("hands warnings to the caller", async () => {
  const branched = Repo.released();
  branched.branch("stable", () => branched.commit("fix: Old") && branched.tag("v1.0.1"));
  branched.commit("fix: New");
  const warnings = [];
  await plan({ cwd: branched.dir, onWarning: (message) => warnings.push(message) });
  expect(warnings).toEqual([expect.stringContaining("v1.0.1")]);
});

test("releases, publishes and checks, and gives what the commands print", async () => {
  const own = Repo.released();
  own.git("remote", "add", "origin", "https://github.com/acme/kite.git");
  own.commit("fix: Land\n\nRelase-note: Lands\n");
  const printed = (...args) => JSON.parse(own.run([...args, "--format", "json"]).stdout);
  const options = { cwd: own.dir };

  expect(await check(options)).toEqual({
    ...printed("check"),
    findings: [expect.objectContaining({ rule: "misspelt" })],
  });
  own.write("message", "Work\n");
  expect((await check({ ...options, file: "message", require: ["Fixes"] })).findings).toMatchObject([
    { rule: "missing" },
  ]);

  expect(await release({ ...options, dryRun: true })).toEqual(printed("release", "--dry-run"));
  expect(await release({ ...options, as: "minor" })).toMatchObject({
    released: true,
    commit: own.git("rev-parse", "v1.1.0^{}"),
  });
  const apiUrl = "http://127.0.0.1:9";
  expect(await publish({ ...options, dryRun: true, apiUrl })).toEqual(
    printed("publish", "--dry-run", "--api-url", apiUrl),
  );
  expect(process.exitCode).toBeUndefined();
});

test.each([
  [() => release({ cwd, dryrun: true }), "bad-usage", /dryrun is unknown/],
  [() => plan({ cwd: tempDir() }), "no-repository", /repository/],
  [() => plan({ cwd: `${cwd}/missing` }), "no-repository", /missing/],
  [() => plan({ cwd, package: "ui" }), "bad-usage", /package is unknown/],
  [() => plan({ cwd, paths: "ui" }), "bad-usage", /paths must be Array/],
  [() => plan({ cwd, config: { otherChange: false } }), "bad-config", /Did you mean otherChanges/],
  [() => render(plan({ cwd })), "bad-usage", /schemaVersion is missing/],
  [async () => render(await plan({ cwd }), { format: "pdf" }), "bad-usage", /format must be .*"html"/],
])("rejects bad input with a code and a remedy (%#)", async (call, code, message) => {
  const expected = {
    name: "TrailnoteError",
    code,
    message: expect.stringMatching(message),
    remedy: expect.any(String),
  };
  await expect(call()).rejects.toMatchObject(expected);
});

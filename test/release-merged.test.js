import { describe, expect, test } from "vitest";
import { change, hook, LANDINGS, monorepo, NO_GIT, OLD_LOG, ready, state } from "./support/releasing.js";
import { names, Repo, sections } from "./support/repo.js";

const squash = LANDINGS["squash with a new message"];
const merged = (repo, ...args) => JSON.parse(repo.ok("release", "--merged", "--format", "json", ...args));

/** Creates a release commit on a branch, without a tag, and returns the branch. */
function proposed(repo, ...args) {
  const branch = `proposal-${repo.time}`;
  repo.branch(branch, () => {
    const { releases } = JSON.parse(repo.ok("release", "--format", "json", ...args));
    repo.git("tag", "-d", ...new Set(releases.map(({ tag }) => tag)));
  });
  return branch;
}

test.each(Object.entries(LANDINGS))("after a %s, the commit that brought the release in is tagged", (_, land) => {
  const repo = ready();
  const branch = proposed(repo);
  const late = repo.commit("fix: Slip in");
  const landed = land(repo, branch);
  const head = repo.commit("fix: Come later");

  const { status, stdout, stderr } = repo.run(["release", "--merged", "--format", "json"]);
  expect(status, stderr).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({ released: true, tag: "v1.1.0", commit: landed, files: [] });
  expect(stderr).toContain(`merged notes lack. The tag's own notes have them:\n  ${late.slice(0, 7)} Slip in\nTo push`);
  expect(repo.git("rev-parse", "v1.1.0^{}")).toEqual(landed);
  expect(repo.git("rev-parse", "HEAD")).toEqual(head);
  expect(repo.git("tag", "-l", "--format=%(contents)", "v1.1.0")).toMatch(
    /^v1.1.0\n\n### Added\n\n- Add export.*\n\n### Fixed\n\n- Slip in/,
  );

  const [next, release] = repo.releases();
  expect(next.version).toBe("1.1.1");
  expect(sections(next)).toEqual({ fixed: ["Come later"] });
  expect(sections(release)).toEqual({ added: ["Add export"], fixed: ["Slip in"] });
  expect(names(release, "author")).toEqual(["Ada Quill"]);
  expect(merged(repo)).toMatchObject({ released: false, releases: [] });
});

describe("a late commit that asks for a higher version", () => {
  function mergedAfter(late, land, files) {
    const repo = ready(files);
    const branch = proposed(repo);
    repo.commit(late);
    land(repo, branch);
    return repo;
  }

  test.each(Object.entries(LANDINGS))("stops the tag after a %s", (_, land) => {
    const repo = mergedAfter("feat!: Drop the old latch", land);
    expect(repo.error("release", "--merged")).toContain("(feat!: Drop the old latch) asks for 2.0.0");
    expect(repo.git("tag")).toBe("v1.0.0");
  });

  test.each(["export", "port"])("stops it although another entry contains its text, %j", (text) => {
    const repo = mergedAfter(`feat!: ${text}`, squash);
    expect(repo.error("release", "--merged")).toContain("asks for 2.0.0");
  });

  test("stops it with no changelog too", () => {
    const repo = mergedAfter("feat!: Drop the old latch", squash, { "trailnote.config.json": { changelog: false } });
    expect(repo.error("release", "--merged")).toContain("asks for 2.0.0");
  });

  test("may do so with a trailer", () => {
    const repo = mergedAfter("fix: Slip in\n\nRelease-as: 3.0.0", LANDINGS.merge);
    expect(repo.error("release", "--merged")).toContain("asks for 3.0.0");
  });

  test.each(Object.entries(LANDINGS))("is released properly once the advice is followed after a %s", (_, land) => {
    const repo = mergedAfter("feat!: Drop the old latch", land);
    const [, revert] = /with git (.*), and/.exec(repo.error("release", "--merged"));
    repo.git(...revert.split(" "), "--no-edit");
    expect(JSON.parse(repo.ok("release", "--format", "json")).tag).toBe("v2.0.0");
  });

  test("is overruled by --as with the merged version", () => {
    const repo = mergedAfter("feat!: Drop the old latch", squash);
    expect(repo.error("release", "--merged", "--as", "2.0.0")).toContain("only confirms");
    repo.ok("release", "--merged", "--as", "1.1.0");
    expect(repo.git("describe")).toBe("v1.1.0");
  });

  test("is not one that the chosen version already overruled", () => {
    const repo = ready();
    repo.commit("feat!: Drop the old latch");
    const branch = proposed(repo, "--as", "1.1.0");
    repo.commit("feat: Slip in");
    squash(repo, branch);
    repo.ok("release", "--merged");
    expect(repo.git("describe")).toBe("v1.1.0");
  });
});

test("notes that cite a commit's pull request do not lack that commit", () => {
  const repo = Repo.released("v1.0.0", { "CHANGELOG.md": OLD_LOG });
  repo.commit("fix: keep the port (#7)");
  const log = OLD_LOG.replace("## 1.0.0", "## 1.0.1\n\n- The port survives a redirect (#7)\n\n## 1.0.0");
  repo.commit("Prepare 1.0.1", { files: { "CHANGELOG.md": log } });
  expect(repo.run(["release", "--merged"]).stderr).not.toContain("lack");
});

test.each(["1!1.0.0", "1.0.0+cpu"])("the tag does not take over what the manifest has in %s", (version) => {
  const repo = Repo.released("v1.0.0", {
    "pyproject.toml": `[project]\nname = "kite"\nversion = "${version}"\n`,
    "trailnote.config.json": { changelog: false, versionScheme: "pep440" },
  });
  repo.commit("fix: Close sockets");
  squash(repo, proposed(repo));
  repo.ok("release", "--merged");
  expect(repo.git("tag", "--points-at", "HEAD")).toBe("v1.0.1");
});

test("a dry run and uncommitted work change nothing, and no git is needed", () => {
  const repo = ready();
  const landed = squash(repo, proposed(repo));
  repo.write("package.json", { version: "7.0.0" });
  const before = state(repo);
  expect(repo.ok("release", "--merged", "--dry-run")).toMatch(
    new RegExp(`^Tag on ${landed.slice(0, 7)}\n.*Add export`, "s"),
  );
  expect(state(repo)).toEqual(before);
  expect(repo.run(["release", "--merged", "--trailer", "Approved-by: Mo"], { env: NO_GIT }).stderr).toBe("");
  expect(repo.git("tag", "-l", "--format=%(trailers)", "v1.1.0")).toBe("Released: v1.1.0\nApproved-by: Mo");
  expect(state(repo).files).toEqual(before.files);
});

describe("notes that were edited in the pull request", () => {
  /** Returns the output of `release --merged`, and the tag's message. */
  function tagged(repo, file, edit, late) {
    repo.commit("fix: Close sockets");
    const branch = proposed(repo);
    repo.git("switch", "-q", branch);
    repo.commit("Reword", { files: { [file]: edit(repo.read(file)) } });
    repo.git("switch", "-q", "main");
    if (late) repo.commit(late, { author: "Bo Late <bo@example.com>" });
    squash(repo, branch);
    const { status, stderr } = repo.run(["release", "--merged"], { env: { SOURCE_DATE_EPOCH: "1790000000" } });
    expect(status, stderr).toBe(0);
    return [stderr, repo.git("tag", "-l", "--format=%(contents)", "v1.1.0")];
  }
  const reword = (text) => text.replace("Add export", "Save as CSV");

  test("keep a deleted entry out of the tag", () => {
    const [said, message] = tagged(ready(), "CHANGELOG.md", (text) => text.replace(/- Add export.*\n/, ""));
    expect(said).toMatch(/^.*was edited.*\n$/);
    expect(message).toEqual(expect.not.stringMatching("export"));
  });

  test("name what came in too late for them", () => {
    const [said, message] = tagged(ready(), "CHANGELOG.md", reword, "fix: Slip in");
    expect(said).toMatch(/was edited.*lack them too:\n {2}\w+ Slip in\n$/s);
    expect(message).toContain("Save as CSV");
  });

  test("are not those that a formatter changed", () => {
    const [said, message] = tagged(ready(), "CHANGELOG.md", (text) => text.replace(/^- /gm, "* "));
    expect(said).toBe("");
    expect(message).toContain("- Add export");
  });

  test.each([
    ["a correction", (repo) => `Reword\n\nAmends: ${repo.git("rev-parse", "HEAD")}\nRelease-note: Save as CSV`, /CSV/],
    ["a hidden commit", () => "chore: Tidy", /Bo Late/],
  ])("are not those that %s has outdated", (_, late, expected) => {
    const repo = ready();
    const [said, message] = tagged(repo, "CHANGELOG.md", (text) => text, late(repo));
    expect(said).toEqual(expect.not.stringContaining("edited"));
    expect(message).toMatch(expected);
  });

  test.each(["CHANGES.rst", "debian/changelog"])("are named where the tag has another markup than %s", (changelog) => {
    const start = () => ready({ "trailnote.config.json": { changelog } });
    expect(tagged(start(), changelog, (text) => text)[0]).toBe("");
    expect(tagged(start(), changelog, reword)[0]).toMatch(/do not reach v1\.1\.0 or the forge.*:\n.*Save as CSV.*\n$/);
  });
});

test("a version that was changed in the pull request is tagged, and its notes are found", () => {
  const repo = ready();
  repo.git("merge", "-q", proposed(repo));
  const renamed = (name) => [name, repo.read(name).replace("1.1.0", "2.0.0")];
  repo.commit("Call it 2", { files: Object.fromEntries(["package.json", "CHANGELOG.md"].map(renamed)) });
  expect(repo.run(["release", "--merged"]).stderr).toBe("");
  expect(repo.git("describe")).toBe("v2.0.0");
});

test("a release that would skip a merged one is refused", () => {
  const repo = ready();
  LANDINGS["squash with a new message"](repo, proposed(repo));
  repo.commit("feat!: Drop the old client");
  expect(repo.error("release")).toMatch(/section for 1\.1\.0.*release --merged/s);
});

describe("the version is found", () => {
  const manifest = { "package.json": { name: "kite", version: "1.0.0" } };
  const noChangelog = { "trailnote.config.json": { changelog: false } };
  test.each([
    ["in the changelog alone", {}, [], "v1.1.0", squash],
    ["in the manifest alone", { ...manifest, ...noChangelog }, [], "v1.1.0", squash],
    ["of a prerelease", manifest, ["--pre", "rc"], "v1.1.0-rc.1", squash],
    ["in the message, where no file has it", noChangelog, [], "v1.1.0", LANDINGS.merge],
  ])("%s", (_, files, args, tag, land) => {
    const repo = Repo.released("v1.0.0", files);
    repo.commit("feat: Fly");
    const commit = land(repo, proposed(repo, ...args));
    expect(merged(repo)).toMatchObject({ tag, commit });
    expect(merged(repo).released).toBe(false);
  });

  test("of a first release, but not before it is proposed", () => {
    const repo = Repo.init();
    repo.commit("feat: Fly", { files: manifest });
    expect(merged(repo).released).toBe(false);
    const commit = squash(repo, proposed(repo));
    expect(merged(repo)).toMatchObject({ tag: "v1.0.0", commit });
  });

  test("of each of two releases", () => {
    const repo = ready();
    const first = squash(repo, proposed(repo));
    repo.ok("release", "--merged");
    repo.commit("fix: Land");
    const second = squash(repo, proposed(repo));
    repo.git("tag", "-d", "v1.1.0");
    expect(merged(repo).releases.map(({ tag }) => repo.git("rev-parse", `${tag}^{}`))).toEqual([first, second]);
    expect(repo.git("tag", "-l", "--format=%(contents)", "v1.1.1")).not.toContain("export");
  });
});

test("a draft, a development version and a release that was taken back are not tagged", () => {
  const repo = ready();
  repo.git("revert", "--no-edit", LANDINGS.rebase(repo, proposed(repo)));
  expect(merged(repo).released).toBe(false);
  expect(repo.ok("release", "--dry-run")).toMatch(/^1\.0\.0 -> 1\.1\.0/);
  const draft = OLD_LOG.replace("## 1.0.0", "## 1.1.0 - Unreleased\n\n## 1.0.0");
  repo.commit("Begin 1.1", { files: { "package.json": { version: "1.1.0-dev" }, "CHANGELOG.md": draft } });
  expect(merged(repo).released).toBe(false);
});

test("a version in a commit's text that a template prints is not tagged", () => {
  const repo = ready({
    "trailnote.config.json": { template: "a.md.liquid" },
    "a.md.liquid":
      "{% if heading %}## {{ release.version }}{% endif %}\n{% for e in release.entries %}\n{{ e.text }}\n\n{{ e.body }}\n{% endfor %}",
  });
  repo.commit("fix: Follow the parser\n\nIts notes say:\n\nVersion 9.0.0\n\nFaster.\n");
  squash(repo, proposed(repo));
  const { stdout, stderr } = repo.run(["release", "--merged", "--format", "json"]);
  expect(JSON.parse(stdout).tag).toBe("v1.1.0");
  expect(stderr).not.toContain("edit");
  expect(merged(repo).released).toBe(false);
});

test("a version that was raised by hand is tagged, with a message about its commit", () => {
  const repo = ready();
  repo.commit("fix: Land", { files: { "package.json": { version: "1.2.0" } } });
  expect(repo.run(["release", "--merged"]).stderr).toMatch(/which CHANGELOG\.md lacks.*makes no entry.*Add export/s);
  expect(repo.git("describe")).toBe("v1.2.0");
});

test("a shallow clone and a version flag are refused", () => {
  const repo = ready();
  squash(repo, proposed(repo));
  repo.commit("Later");
  expect(repo.clone("--depth=1").error("release", "--merged", "--allow-shallow")).toContain("--unshallow");
  expect(repo.error("release", "--merged", "--as", "major")).toContain("takes the version");
});

describe("packages", () => {
  function squashed() {
    const repo = monorepo({
      a: {},
      b: { dependencies: { a: "workspace:*" } },
      c: { devDependencies: { a: "^1.0.0" } },
    });
    change(repo, "feat: Fly", "a");
    const commit = squash(repo, proposed(repo, "--package", "a", "--as", "major"));
    return { repo, commit };
  }
  const expectTagged = (repo) => {
    expect(repo.git("tag", "--points-at", "HEAD")).toBe("a@2.0.0\nb@1.0.1");
    expect(sections(repo.notes("b@1.0.1"))).toEqual({ changed: ["Update `a` to 2.0.0"] });
  };

  test("that were released under a tag which does not count are not tagged again", () => {
    const repo = Repo.init();
    const files = {
      "packages/ui/package.json": { name: "ui", version: "3.0.0" },
      "packages/ui/CHANGELOG.md": "## 3.0.0\n",
    };
    repo.commit("Publish", { files: { "package.json": { private: true, workspaces: ["packages/*"] }, ...files } });
    repo.tag("widgets/3.0.0");
    expect(repo.run(["release", "--merged", "--workspaces"]).stderr).toContain("widgets/3.0.0 has that version");
    expect(repo.git("tag")).toBe("widgets/3.0.0");
  });

  test("with fixed versions get the one tag that they share", () => {
    const packages = Object.fromEntries(["a", "b"].map((name) => [name, { path: `packages/${name}`, tagPrefix: "v" }]));
    const repo = monorepo({ a: {}, b: {} }, { "trailnote.config.json": { versioning: "fixed", packages } });
    repo.tag("v1.0.0");
    change(repo, "feat: Fly", "a");
    const landed = LANDINGS["squash with a new message"](repo, proposed(repo, "--workspaces"));
    const outcome = JSON.parse(repo.ok("release", "--merged", "--workspaces", "--format", "json"));
    expect(outcome).toMatchObject({ tag: "v1.1.0", commit: landed, releases: [{ package: "a" }, { package: "b" }] });
  });

  test("are tagged together, and a dependent keeps its reason", () => {
    const { repo, commit } = squashed();
    expect(merged(repo, "--package", "c").released).toBe(false);
    expect(merged(repo, "--package", "a")).toMatchObject({ commit, tag: null });
    expectTagged(repo);
    expect(repo.bump("--workspaces")).toBe("");
  });

  test("get all their tags or none, and a run that is killed between two tags is recovered", () => {
    const { repo } = squashed();
    const before = state(repo);
    hook(repo, "reference-transaction", '[ "$1" != prepared ] || ! grep -q refs/tags/b@');
    repo.error("release", "--merged", "--workspaces");
    expect(state(repo)).toEqual(before);

    const unhook = hook(
      repo,
      "reference-transaction",
      '[ "$1" != committed ] || kill -9 $(cut -d" " -f4 /proc/$PPID/stat)',
    );
    expect(repo.run(["release", "--merged", "--workspaces"]).signal).toBe("SIGKILL");
    unhook();
    expect(merged(repo, "--workspaces").tag).toBe("b@1.0.1");
    expectTagged(repo);
  });
});

test("verify can stop the tag", () => {
  const repo = ready();
  squash(repo, proposed(repo));
  repo.write("no.mjs", 'export default { name: "no", contract: 2, verify([{ tag }]) { throw new Error(tag); } };');
  repo.write("trailnote.config.json", { plugins: ["./no.mjs"] });
  expect(repo.error("release", "--merged")).toContain("plugin no failed in verify: v1.1.0");
  expect(repo.git("tag")).toBe("v1.0.0");
});

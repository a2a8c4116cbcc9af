import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { change, monorepo } from "./support/releasing.js";
import { Repo, sections } from "./support/repo.js";

/** Runs init and commits its configuration. */
function takeOver(repo) {
  const { status, stdout, stderr } = repo.run(["init"]);
  expect(status, stderr).toBe(0);
  repo.git("add", "-A");
  repo.commit("ci: set up Trailnote\n\nChangelog: skip\nSemver: none");
  const notTakenOver = /^Not taken over\n(?: .*\n)*/m.exec(stdout)?.[0] ?? "";
  return { stdout, stderr, notTakenOver, config: JSON.parse(repo.read("trailnote.config.json")) };
}

const titles = (repo) => repo.notes().sections.map(({ title }) => title);

function bumpFor(files, subject, tag = "v1.0.0") {
  const repo = Repo.released(tag, files);
  takeOver(repo);
  repo.commit(subject);
  return repo.bump();
}

describe("release-please", () => {
  const single = (options) => ({ "release-please-config.json": { packages: { ".": options } } });
  const listed = (names, options) => ({
    "release-please-config.json": {
      packages: Object.fromEntries(names.map((name) => [`packages/${name}`, {}])),
      ...options,
    },
  });

  test.each([
    [{}, "deps: take rope 2", "1.0.1"],
    [{}, "docs: explain", ""],
    [{}, "chore: regenerate\n\nfeat: add a latch", "1.1.0"],
    [{ "release-type": "python" }, "docs: explain", "1.0.1"],
    [{ "changelog-sections": [{ type: "chore", section: "Chores" }] }, "chore: tidy", "1.0.1"],
    [{ "changelog-sections": [{ type: "chore", section: "Chores" }] }, "chore(main): release 1.0.0", ""],
    [{ "changelog-sections": [{ type: "fix", section: "Fixes", hidden: true }] }, "fix: shut", ""],
    [{ "changelog-sections": ["fix", "feat"].map((type) => ({ type, section: "All" })) }, "feat: add", "1.1.0"],
    [{ "changelog-sections": ["feat", "fix"].map((type) => ({ type, section: "All" })) }, "fix: shut", "1.0.1"],
  ])("with %j, %j gives %j", (options, subject, version) => {
    expect(bumpFor(single(options), subject)).toBe(version);
  });

  test.each([
    [{}, "1.0.0"],
    [{ "bump-minor-pre-major": true }, "0.4.0"],
  ])("with %j, a breaking change after 0.3.0 gives %s", (options, version) => {
    expect(bumpFor(single(options), "feat!: drop", "v0.3.0")).toBe(version);
  });

  test("only the marked lines of an extra file change", () => {
    const text = (version) =>
      `a = "${version}" # x-release-please-version\nb = "1.0.0"\n# x-release-please-start-version\npip install kite==${version}\n# x-release-please-end\n`;
    const repo = Repo.released("v1.0.0", { ...single({ "extra-files": ["notes.txt"] }), "notes.txt": text("1.0.0") });
    takeOver(repo);
    repo.commit("fix: shut the gate");
    repo.ok("release");
    expect(repo.read("notes.txt")).toBe(text("1.0.1"));
  });

  test.each([
    [{ type: "json", path: "a.json", jsonpath: "$.list[0]['a.b']" }, "a.json", '{"list":[{"a.b":"1.0.0"}]}'],
    [{ type: "json", path: "a.json", jsonpath: "$.needs.kite" }, "a.json", '{"needs":{"kite":"^1.0.0"}}'],
    [{ type: "yaml", path: "k8s/*.yml", glob: true, jsonpath: "$.tag" }, "k8s/a.yml", "tag: 1.0.0\n"],
    [{ type: "xml", path: "a.xml", xpath: "//app/@version" }, "a.xml", '<all><app version="1.0.0"/></all>'],
    ["a.toml", "a.toml", 'version = "1.0.0"\n'],
  ])("the extra file %j gets the version", (item, file, text) => {
    const repo = Repo.released("v1.0.0", { ...single({ "extra-files": [item] }), [file]: text });
    takeOver(repo);
    repo.commit("fix: shut the gate");
    repo.ok("release");
    expect(repo.read(file)).toBe(text.replace("1.0.0", "1.0.1"));
  });

  test.each([
    [{ "extra-files": ["missing.txt"] }, "missing.txt"],
    [{ "extra-files": ["major.txt"] }, "x-release-please-major"],
    [{ "extra-files": [{ type: "toml", path: "a.lock", jsonpath: "$.a[?(@.b)].c" }] }, "extra-files.0"],
    [{ "separate-pull-requests": true }, "separate-pull-requests"],
    [{ draft: "yes" }, "draft"],
    [{ "exclude-paths": [""] }, "exclude-paths"],
    [{ "made-up": { deep: 1 } }, "made-up"],
  ])("%j is listed as not taken over", (options, name) => {
    const files = { ...single(options), "major.txt": "1 x-release-please-major\n1.0.0 x-release-please-version\n" };
    expect(takeOver(Repo.released("v1.0.0", files)).notTakenOver).toContain(name);
  });

  test("the spelling of the existing tags wins, and a package with none follows the configuration", () => {
    const repo = monorepo({ core: {} }, listed(["core", "ui"]));
    repo.commit("feat: add ui", { files: { "packages/ui/package.json": { name: "@kite/ui", version: "0.1.0" } } });
    const { packages } = takeOver(repo).config;
    expect(packages.core.tagPrefix).toBe("core@");
    expect(packages["@kite/ui"].tagPrefix).toBe("ui-v");
  });

  test("linked versions are released together, and a package that is not listed is not released", () => {
    const plugins = [{ type: "linked-versions", groupName: "all", components: ["a", "b"] }];
    const repo = monorepo({ a: {}, b: {}, c: {} }, listed(["a", "b"], { plugins }));
    takeOver(repo);
    change(repo, "feat: add a latch", "a", "c");
    expect(repo.bump()).toBe("a 1.1.0\nb 1.1.0");
  });

  test("the workspace plugin releases a package for a development dependency", () => {
    const repo = monorepo(
      { a: {}, b: { devDependencies: { a: "^1.0.0" } } },
      listed(["a", "b"], { plugins: ["node-workspace"] }),
    );
    takeOver(repo);
    change(repo, "fix: shut the gate", "a");
    expect(repo.bump()).toBe("a 1.0.1\nb 1.0.1");
  });

  test("a version that only its manifest records is reported", () => {
    const repo = monorepo(
      { a: {}, b: {} },
      { ...listed(["a", "b"]), ".release-please-manifest.json": { "packages/b": "1.0.0" } },
    );
    repo.git("tag", "--delete", "b@1.0.0");
    expect(takeOver(repo).notTakenOver).toContain("packages/b.version (1.0.0");
  });

  test("an option that differs between packages is reported for the minority", () => {
    const packages = { "packages/a": { draft: true }, "packages/b": {}, "packages/c": {} };
    const { notTakenOver, config } = takeOver(monorepo({ a: {}, b: {}, c: {} }, listed([], { packages })));
    expect(notTakenOver).toContain("packages/a.draft");
    expect(config.publish).toBeUndefined();
  });

  test("the inputs of its action are read where there is no file", () => {
    const workflow = `jobs:\n  release:\n    steps:\n      - uses: googleapis/release-please-action@v3\n        with:\n          release-type: simple\n          bump-patch-for-minor-pre-major: "true"\n`;
    const repo = Repo.released("v0.3.0", { ".github/workflows/release.yml": workflow, "version.txt": "0.3.0\n" });
    expect(takeOver(repo).config).toMatchObject({ minorBelowOne: false, versionFiles: ["version.txt"] });
  });
});

describe("semantic-release", () => {
  const withRules = (releaseRules) => ({ ".releaserc": JSON.stringify({ releaseRules }) });

  test.each([
    [[{ type: "docs", scope: "README", release: "patch" }], "docs(README): explain", "1.0.1"],
    [[{ type: "docs", scope: "README", release: "patch" }], "docs(api): explain", ""],
    [[{ scope: "no-release", release: false }], "feat(no-release): add", ""],
    [[{ type: "{chore,build}", scope: "deps*", release: "patch" }], "build(deps-dev): raise", "1.0.1"],
    [
      [
        { type: "refactor", release: "patch" },
        { scope: "core", release: "minor" },
      ],
      "refactor(core): split",
      "1.1.0",
    ],
    [[{ type: "feat", release: "patch" }], "feat: add", "1.0.1"],
    [[{ type: "feat", release: "patch" }], "feat!: drop", "2.0.0"],
  ])("with the rules %j, %j gives %j", (rules, subject, version) => {
    expect(bumpFor(withRules(rules), subject)).toBe(version);
  });

  test("the preset's types decide what is listed, and not the version", () => {
    const presetConfig = {
      types: [
        { type: "docs", section: "Manual" },
        { type: "fix", hidden: true },
      ],
    };
    const repo = Repo.released("v1.0.0", {
      "package.json": { release: { preset: "conventionalcommits", presetConfig } },
    });
    takeOver(repo);
    repo.commit("docs: explain");
    expect(repo.bump()).toBe("");
    repo.commit("fix: shut the gate");
    expect(repo.bump()).toBe("1.0.1");
    expect(titles(repo)).toEqual(["Manual"]);
  });

  test("its plugins say what is committed and published", () => {
    const yaml = `tagFormat: kite-\${version}
plugins:
  - ["@semantic-release/changelog", { changelogFile: docs/log.md }]
  - "@semantic-release/npm"
  - ["@semantic-release/gitlab", { assets: [dist/*.zip, { path: a.tgz, label: Archive }], successCommentCondition: false }]
  - ["@semantic-release/git", { message: "chore: \${nextRelease.version}\\n\\n\${nextRelease.notes}" }]
  - semantic-release-slack
`;
    const repo = Repo.init();
    repo.commit("feat: start", { files: { ".releaserc.yml": yaml, "package.json": { name: "kite" } } });
    const { config, notTakenOver } = takeOver(repo);
    expect(config).toMatchObject({ tagPrefix: "kite-", changelog: "docs/log.md", releaseSubject: "chore: {version}" });
    expect(config.publish).toEqual({ npm: true, assets: ["dist/*.zip", "a.tgz"] });
    expect(notTakenOver).toContain("assets.1.label");
    expect(notTakenOver).toContain("semantic-release-slack");
  });

  test("a shared configuration leaves open whether releases are committed", () => {
    const { config, notTakenOver } = takeOver(
      Repo.released("v1.0.0", { ".releaserc.json": { extends: "@kite/release" } }),
    );
    expect(config.releaseCommit).toBeUndefined();
    expect(notTakenOver).toContain("extends");
  });

  test("a configuration in JavaScript is named and never run", () => {
    const repo = Repo.released("v1.0.0", { "release.config.cjs": 'require("node:fs").writeFileSync("ran", "");' });
    expect(takeOver(repo).stderr).toMatch(/release\.config\.cjs.*> \.releaserc\.json/s);
    expect(fs.existsSync(repo.path("ran"))).toBe(false);
  });
});

describe("Changesets", () => {
  const configOf = (options) =>
    takeOver(monorepo({ a: {}, b: {}, c: {} }, { ".changeset/config.json": options })).config;

  test.each([
    [{}, { monorepo: true, sources: ["changesets"] }],
    [{ fixed: [["*", "!c"]] }, { versioning: [["a", "b"]] }],
    [{ linked: [["{a,c}"]] }, { linked: [["a", "c"]] }],
    [{ ignore: ["b"] }, { packages: { b: { ignore: true } } }],
    [{ changelog: false }, { changelog: false }],
    [
      { ___experimentalUnsafeOptions_WILL_CHANGE_IN_PATCH: { updateInternalDependents: "always" } },
      { updateDependents: "always" },
    ],
  ])("%j gives %j", (options, expected) => {
    expect(configOf(options)).toMatchObject(expected);
  });

  test.each([
    [{ version: true, tag: true }, {}],
    [false, { ignore: true }],
  ])("with privatePackages %j, a private package that has a tag gets %j", (privatePackages, expected) => {
    const repo = monorepo({ a: {}, app: { private: true } }, { ".changeset/config.json": { privatePackages } });
    repo.tag("app@1.0.0");
    expect(takeOver(repo).config.packages.app).toEqual(expected);
  });
});

test("after taking over from Changesets, a changeset for an ignored package stays in place", () => {
  const changeset = (name) => ({ [`.changeset/${name}.md`]: `---\n"${name}": minor\n---\n\nAdd a latch\n` });
  const options = { fixed: [["a", "b"]], ignore: ["c"] };
  const repo = monorepo({ a: {}, b: {}, c: {} }, { ".changeset/config.json": options });
  takeOver(repo);
  repo.commit("Add a latch", { files: { ...changeset("a"), ...changeset("c") } });
  repo.ok("release");
  expect(repo.git("tag", "--points-at", "HEAD")).toBe("a@1.1.0\nb@1.1.0");
  expect(repo.git("ls-files", ".changeset/*.md")).toBe(".changeset/c.md");
});

describe("git-cliff", () => {
  const cliff = (git, rest = "") => ({ "cliff.toml": `[git]\n${git}\n${rest}` });
  const parsers = (...items) => `commit_parsers = [${items.map((item) => `{ ${item} }`).join(", ")}]`;

  test("groups become sections in their order, and the first parser that matches decides", () => {
    const items = [
      'message = "^fix", group = "<!-- 10 -->Fixes"',
      'body = "security", group = "<!-- 2 -->Safety"',
      'footer = "^changelog: ?ignore", skip = true',
      'message = "(?i)^UI", group = "<!-- 1 -->Interface"',
    ];
    const repo = Repo.released("v1.0.0", cliff(parsers(...items)));
    takeOver(repo);
    for (const message of [
      "fix: a\n\nsecurity",
      "chore: b\n\nFor security.",
      "ui: c",
      "ui: d\n\nchangelog: ignore",
      "fix the rest",
    ])
      repo.commit(message);
    expect(titles(repo)).toEqual(["Interface", "Safety", "Fixes"]);
    expect(Object.values(sections(repo.notes()))).toEqual([["c"], ["b"], ["a"]]);
  });

  test.each([
    ["feat: remove the latch", "1.1.0"],
    ["fix: add a bolt", "1.0.1"],
    ["ci: run more", ""],
  ])("whatever its group, %j gives %j", (subject, version) => {
    const items = ['message = "^.*: add", group = "Added"', 'message = "^.*: remove", group = "Removed"'];
    expect(bumpFor(cliff(`${parsers(...items)}\nfilter_commits = true`), subject)).toBe(version);
  });

  test("unconventional commits are sorted too when they are not filtered", () => {
    const repo = Repo.released(
      "v1.0.0",
      cliff(`filter_unconventional = false\n${parsers('message = "^Add", group = "New"')}`),
    );
    takeOver(repo);
    repo.commit("Add a latch");
    expect(titles(repo)).toEqual(["New"]);
  });

  test.each([
    ['skip_tags = "^v1.1.0$|beta"', { ignoreTags: ["v1.1.0", "*beta*"] }],
    ["ignore_tags = 'v1\\.[1-3]'", { ignoreTags: ["v1.1.0"] }],
    ['tag_pattern = "cli-v[0-9].*"', { tagPrefix: "cli-v" }],
    [
      "link_parsers = [{ pattern = 'RFC(\\d+)', href = 'https://example.com/rfc$1' }]",
      { links: { references: { "RFC(\\d+)": "https://example.com/rfc{id}" } } },
    ],
    ["[bump]\nfeatures_always_bump_minor = false", { minorBelowOne: false, majorBelowOne: true }],
  ])("%s gives %j", (line, expected) => {
    const repo = Repo.released("v1.0.0", cliff(line));
    for (const tag of ["v1.1.0", "cli-v0.1.0"]) repo.git("tag", tag, repo.commit("feat: add"));
    expect(takeOver(repo).config).toMatchObject(expected);
  });

  test.each([
    [parsers('sha = "abc", skip = true'), "git.commit_parsers.0"],
    [parsers('message = "^a(?x) b", group = "A"'), "git.commit_parsers.0"],
    ['[changelog]\nbody = "{{ version }}"', "changelog.body"],
  ])("%s is listed as not taken over", (line, name) => {
    expect(takeOver(Repo.released("v1.0.0", cliff(line))).notTakenOver).toContain(name);
  });

  test("its table in a manifest is read too", () => {
    const repo = Repo.released("v1.0.0", { "pyproject.toml": '[tool.git-cliff.git]\nignore_tags = "^v0"\n' });
    expect(takeOver(repo).config.ignoreTags).toEqual(["v0*"]);
  });
});

test.each([
  ["release-please-config.json", '{\n"packages": {\n  ".": oops }}'],
  [".releaserc.yaml", "branches:\n  - main\n - next: ]\n"],
  [".changeset/config.json", '{\n"fixed":\n  [[ }'],
  ["cliff.toml", "[git]\n\nfilter_commits = = true\n"],
])("a broken %s is a warning with its line, and init goes on", (file, text) => {
  const repo = Repo.released("v1.0.0", { [file]: text });
  expect(takeOver(repo).stderr).toMatch(new RegExp(`warning: ${file} .*line 3`));
  expect(repo.read(file)).toBe(text);
});

test("a second tool's configuration is named as not taken over", () => {
  const repo = Repo.released("v1.0.0", { ".releaserc.json": {}, "cliff.toml": "" });
  expect(takeOver(repo).notTakenOver).toContain("cliff.toml");
});

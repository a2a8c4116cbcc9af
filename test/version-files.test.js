// Tests projects that have no ecosystem plugin: what init proposes, what a release changes, and what it reports about
// other files.
import { expect, test } from "vitest";
import { accepts, attempt, release, workspace } from "./support/package-managers.js";
import { findProgram } from "./support/programs.js";

const MVN = findProgram("mvn");

function afterInit(files, tags = ["v1.0.0"]) {
  const repo = workspace(files, tags);
  repo.ok("init");
  repo.git("add", "-A");
  repo.commit("feat: add export");
  return repo;
}

const pom = (inside) => `<project>\n  <modelVersion>4.0.0</modelVersion>\n  ${inside}\n</project>\n`;
const ids = (name, version) => `<groupId>a</groupId><artifactId>${name}</artifactId><version>${version}</version>`;
const poms = (version) => ({
  "pom.xml": pom(
    `${ids("kite", version)}<packaging>pom</packaging><modules><module>core</module><module>examples</module></modules>`,
  ),
  "core/pom.xml": pom(
    `<parent>${ids("kite", version)}</parent><artifactId>core</artifactId><dependencies><dependency>${ids("other", "1.0.0")}</dependency></dependencies>`,
  ),
  "examples/pom.xml": pom(`<parent>${ids("kite", version)}</parent><artifactId>examples</artifactId>`),
  "core/src/it/pom.xml": pom(`<parent>${ids("foreign", "1.0.0")}</parent>${ids("fixture", "1.0.0")}`),
});

test.runIf(MVN)("Maven accepts a build of several modules after init and a release", () => {
  const repo = afterInit(poms("1.1.0-SNAPSHOT"));
  expect(release(repo)).toEqual(["v1.1.0"]);
  for (const [name, text] of Object.entries(poms("1.1.0"))) expect(repo.read(name)).toBe(text);
  accepts(repo, [MVN, "-o", "-q", "validate"]);
  repo.git("checkout", "HEAD~", "--", "core/pom.xml");
  expect(attempt(repo, [MVN, "-o", "-q", "validate"]).status).toBe(1);
});

test("init proposes each file that holds the current version, and no other", () => {
  const files = (version) => ({
    "gradle.properties": `kotlin.version=1.0.0\nversion=${version}\n`,
    "build.gradle.kts": `plugins {\n  id("x") version "1.0.0"\n}\nval kotlinVersion = "1.0.0"\nversion = "${version}"\n`,
    "charts/kite/Chart.yaml": `version: 0.9.0\nappVersion: "${version}"\n`,
    "src/Kite/Kite.csproj": `<Project><PropertyGroup><Version>${version}</Version></PropertyGroup></Project>`,
    "pubspec.yaml": `version: ${version}+42\n`,
    "deno.json": `{ "version": "${version}" }`,
    "composer.json": `{ "version": "${version}", "require": { "a/b": "1.0.0" } }`,
    "src/kite/__init__.py": `# version 1.0.0 began it\n__version__: str = '${version}'\n`,
    "include/version.h": `#define KITE_VERSION "${version}"\n`,
    VERSION: `${version}\n`,
    "test/VERSION": "1.0.0\n",
    "lib/version.go": 'const Version = "0.4.0"\n',
    "broken/Chart.yaml": "version: [",
  });
  const repo = afterInit(files("1.0.0"));
  expect(release(repo)).toEqual(["v1.1.0"]);
  for (const [name, text] of Object.entries(files("1.1.0"))) expect(repo.read(name)).toBe(text);
});

test("init omits files that a manifest already points to", () => {
  const repo = afterInit({
    "setup.cfg": "[metadata]\nversion = attr: kite.__version__\n",
    "kite/__init__.py": '__version__ = "1.0.0"\n',
  });
  expect(JSON.parse(repo.read("trailnote.config.json")).versionFiles).toBeUndefined();
  release(repo);
  expect(repo.read("kite/__init__.py")).toContain("1.1.0");
});

test("init proposes the members' manifests for a workspace that is released as a whole", () => {
  const files = (version) => ({
    "Cargo.toml": 'workspace.members = ["*"]',
    "cli/Cargo.toml": `package = { name = "cli", version = "${version}" }`,
    "lex/Cargo.toml": 'package = { name = "lex", version = "0.3.0" }',
    "xtask/Cargo.toml": 'package = { name = "xtask", version = "1.0.0", publish = false }',
  });
  expect(workspace(files("1.0.0"), ["v1.0.0"]).run(["release", "--as", "1.1.0"]).stderr).toContain(
    'add "cli/Cargo.toml" to',
  );
  const repo = afterInit(files("1.0.0"));
  release(repo);
  for (const [name, text] of Object.entries(files("1.1.0"))) expect(repo.read(name)).toBe(text);
});

test("a first release takes the version that a key names", () => {
  expect(release(afterInit(poms("2.3.0-SNAPSHOT"), []))).toEqual(["v2.3.0"]);
});

test.each([
  [{ "pom.xml": pom(ids("kite", "0.9.0")) }, '{"path":"pom.xml","key":"project.version"}'],
  [{ "kite/__init__.py": '__version__ = "1.0.0"' }, String.raw`"pattern":"__version__ = \"{version}\""`],
  [{ "package.json": { version: "1.0.0" }, "deno.json": { version: "1.0.0" } }, '{"path":"deno.json","key":"version"}'],
  [
    { ...poms("1.0.0"), "trailnote.config.json": { versionFiles: [{ path: "pom.xml", key: "project.version" }] } },
    'add {"path":"core/pom.xml","key":"project.parent.version"}, {"path":"examples/pom.xml"',
  ],
])("a release suggests the setting for a version that it did not update: %#", (files, entry) => {
  const repo = workspace(files, ["v1.0.0"]);
  repo.commit("feat: add export");
  expect(repo.run(["release", "--dry-run"]).stderr).toContain(entry);
  repo.commit("chore: say so", { files: { "trailnote.config.json": { versionFiles: [] } } });
  expect(release(repo)).toEqual(["v1.1.0"]);
});

test("a bare version is recognised only in a file whose name suggests one", () => {
  const repo = workspace({ "count.py": "1\n", VERSION: "1.0.0\n" }, ["v1.0.0"]);
  repo.commit("fix: mend");
  expect(repo.run(["release"]).stderr).toMatch(/^warning: the version in VERSION stays/);
});

test("a development version at a key is the next version", () => {
  const config = { versionFiles: [{ path: "gradle.properties", key: "version" }] };
  const repo = workspace({ "gradle.properties": "version=1.1.0-SNAPSHOT\n", "trailnote.config.json": config }, [
    "v1.0.0",
  ]);
  repo.commit("fix: mend");
  expect(repo.bump()).toBe("1.1.0");
  expect(release(repo, "--as", "minor")).toEqual(["v1.1.0"]);
});

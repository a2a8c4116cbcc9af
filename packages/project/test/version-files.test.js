import { describe, expect, test } from "vitest";
import { editsWith, memoryProject, V } from "../../../test/support/memory-project.js";
import { writtenVersions } from "../src/index.js";

const expectEdits = editsWith();
const release = (path, text, entry, { version = "2.0.0", previous = "1.0.0", encoding } = {}) =>
  expectEdits({ [path]: text }, [{ folder: "", version, previous, versionFiles: [entry] }], encoding);

describe("a pattern", () => {
  const withFile = (text, pattern, path = "file", step = undefined) =>
    release(path, text, pattern ? { path, pattern } : path, step);

  test.each([
    ["v«1.0.0-rc.1|2.0.0»\r\n", undefined],
    [`${V}-ee\n`, undefined],
    [`__version__ = "«2.0.0rc1|2.0.0»"\nother = "1.0.0"`, '__version__ = "{version}"'],
    ["Get kite@«1.1.0-rc.1|2.0.0»+b.2. Or kite@0.9!", "kite@{version}"],
    [`v${V}/kite-${V}.tar.gz`, "v{version}/kite-{version}.tar.gz"],
    [`kite-${V}.tar.gz kite-${V}-linux-x64.zip kite-${V}-alpine3.18 kite-1.0.10`, "kite-{version}"],
    [`version: ${V}+42`, "version: {version}"],
    [`Version("${V}.17")`, 'Version("{version}")'],
    [`name: kite\r\nversion: ${V}\r\nname: x\r\nversion: 1.0.0`, "kite\nversion: {version}"],
    [`#define VERSION "${V}"\n#define API_VERSION "3.1"`, 'VERSION "{version}"'],
    [`version = "${V}"\nrust-version = "1.70"`, 'version = "{version}"'],
    [`#define KITE_VERSION "${V}"`, 'VERSION "{version}"'],
    [`kite --version ${V}\nversion ${V}`, "version {version}"],
    [`kite-v${V} is v${V}`, "v{version}"],
    [`<v>${V}</v><v>4.13.2</v><v>1.5.0-beta</v>`, "<v>{version}</v>"],
    ["<v>«2.0.0-SNAPSHOT|2.0.0»</v><v>4.13.2</v>", "<v>{version}</v>"],
    ["v = «0.0.0|2.0.0»", "v = {version}"],
  ])("%j", async (text, pattern) => {
    expect(await withFile(text, pattern)).toEqual([]);
  });

  test.each([
    ["256", "255"],
    ["3.3a", "3.3"],
    ["1.1rc2", "1.1rc1"],
    ["1.2.3.5", "1.2.3.4"],
    ["2026.06.0", "2026.05.2"],
  ])("reaches %s from %s", async (version, previous) => {
    await withFile(`v = "«${previous}|${version}»"\nv = "9.9"`, 'v = "{version}"', "file", { version, previous });
  });

  test("a single match with an outdated version is changed, with a warning", async () => {
    expect(await withFile("kite@«0.9|2.0.0»", "kite@{version}")).toEqual([
      "file holds 0.9 and not 1.0.0; it becomes 2.0.0",
    ]);
  });

  test.each([
    ["1.0.0", "v = {version}", "file", /file has nothing like v = \{version\}/],
    ["v = 1.0.0", undefined, "file", /something other than a version/],
    ["v0.1.0\nv0.2.0", "v{version}", "file", /matches 0.1.0 on line 1, 0.2.0 on line 2, and this project is at 1.0.0/],
    ["v4.13.2", "v{version}", "file", /matches 4.13.2 on line 1/],
    [
      "<p><v>1.0.0</v>\n<dependency><v>1.0.0</v></dependency></p>",
      "<v>{version}</v>",
      "pom.xml",
      /line 2, which may be another/,
    ],
  ])("refuses %j", async (text, pattern, path, message) => {
    await expect(withFile(text, pattern, path)).rejects.toThrow(message);
  });

  test("refuses a file that is not there", async () => {
    await expect(release("file", "", "absent")).rejects.toThrow(/absent is not in the repository/);
  });
});

describe("a key", () => {
  const CASES = [
    ["deno.jsonc", `{ // 1.0.0 é\n "a": { "version": "1.0.0" }, "version": "${V}", }`, "version"],
    ["server.json", `{ "packages": [{ "version": "1.0.0" }, { "version": "${V}" }] }`, "packages.1.version"],
    ["Chart.yaml", `# é\nversion: 1.0.0\nappVersion: 'v${V}' # shown\n`, "appVersion"],
    ["pubspec.yaml", `version: ${V}+42\n`, "version"],
    ["values.yml", `---\na: 1\n---\nimage: registry:5000/kite:${V}-alpine\n`, "image"],
    ["libs.toml", `# é\n[versions]\nkite = { strictly = '${V}' }\nleft = "1.0.0"`, "versions.kite.strictly"],
    [
      "pom.xml",
      `<?xml version="1.0"?>\n<!-- é -->\n<project xmlns="x"><parent><version>1.0.0</version></parent><name>&oslash;</name><version>\n «1.1.0-SNAPSHOT|2.0.0» <!-- ours --></version></project>`,
      "project.version",
    ],
    [
      "pom.xml",
      `<project><properties><kite.version><![CDATA[${V}]]></kite.version></properties></project>`,
      "project.properties.kite.version",
    ],
    [
      "Kite.csproj",
      `<Project><G><Version>${V}.7</Version></G><G><Version>0.1.0</Version></G></Project>`,
      "Project.G.Version",
    ],
    ["plugin.nuspec", `<widget id="1.0.0"\n version = '${V}'><a version="1.0.0"/></widget>`, "widget.version"],
    [
      "gradle.properties",
      `# version=1.0.0 é\nnote=a \\\n version=1.0.0\nkotlin.version=1.0.0\n version : ${V} \n`,
      "version",
    ],
    [".env", `NODE="1.0.0"\nVERSION="${V}"\n`, "VERSION"],
    ["setup.cfg", `[tool]\nversion = 1.0.0\n[metadata]\nversion = ${V}\n`, "metadata.version"],
  ];

  describe.each([
    ["utf8", "", "\n"],
    ["utf8", "\ufeff", "\r\n"],
    ["utf16le", "\ufeff", "\r\n"],
    ["latin1", "", "\n"],
  ])("in %s with %j and %j", (encoding, mark, end) => {
    test.each(CASES)("%s: %#", async (path, text, key) => {
      await release(path, mark + text.replaceAll("\n", end), { path, key }, { encoding });
    });
  });

  test("offsets stay correct after characters of two code units", async () => {
    await release("a.xml", `<a t="🪁"><b>🪁🪁</b><v>${V}</v></a>`, { path: "a.xml", key: "a.v" });
  });

  test("YAML gets quotes only where a number would lose a digit", async () => {
    const entry = { path: "a.yaml", key: "v" };
    await release("a.yaml", "v: «1.8|1.9»", entry, { version: "1.9" });
    await release("a.yaml", "v: «1.9|'1.10'»", entry, { version: "1.10" });
  });

  test.each([
    [
      "a.xml",
      "<p>\n<version>$(Base)</version></p>",
      "p.version",
      /a.xml:2: p.version holds \$\(Base\), which is not a version/,
    ],
    ["a.xml", "<p><v>1.0.0</v>\n<v>1.0.0</v></p>", "p.v", /p.v is at both a.xml:1 and a.xml:2/],
    ["a.xml", "<p><version>1.0.0</version></p>", "version", /a.xml has no value at version/],
    ["a.xml", "<p>\n<v>1.0.0</p>", "p.v", /a.xml is not valid XML: .* on line 2/],
    ["a.json", '{ "v": 1.5 }', "v", /a.json:1: v holds 1.5, which is not a version in quotes/],
    ["a.yaml", "a: 1\nv: [", "v", /a.yaml is not valid YAML: .* line 2/],
    ["a.toml", 'v = "\\u0031.0.0"', "v", /a.toml:1: .* cannot be changed safely/],
  ])("refuses %s: %j", async (path, text, key, message) => {
    await expect(release(path, text, { path, key })).rejects.toThrow(message);
  });
});

test("versions are read from files without the text after them, and an ambiguous file has none", async () => {
  const files = { "a/VERSION": "v1.1.0\n", "a/p.yaml": "version: 1.2.0+7", "a/h": "v1.3.0 v4.0.0", "a/x.json": "{" };
  const versionFiles = [
    "VERSION",
    "gone",
    { path: "p.yaml", key: "version" },
    { path: "h", pattern: "v{version}" },
    { path: "x.json", key: "v" },
  ];
  expect(await writtenVersions(memoryProject(files), { folder: "a", versionFiles })).toEqual(["1.1.0", "1.2.0"]);
});

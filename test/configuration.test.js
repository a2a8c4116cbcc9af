import { expect, test } from "vitest";
import { Repo, sections } from "./support/repo.js";

function project(files, message = "Tidy") {
  const repo = Repo.released("v1.0.0", files);
  repo.commit(message);
  return repo;
}
const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");

test.each([
  ["trailnote.config.json", '\ufeff{\r\n  // Every commit counts\r\n  "defaultBump": "minor",\r\n}\r\n'],
  ["trailnote.config.json", utf16('{ "defaultBump": "minor" }')],
  ["trailnote.config.yaml", utf16("defaultBump: minor\r\n").swap16()],
  ["trailnote.config.js", 'module.exports = { defaultBump: "minor" };'],
  ["trailnote.config.mjs", utf16('export default { defaultBump: "minor" };')],
  [
    "trailnote.config.ts",
    'import { defineConfig } from "trailnote";\nconst defaultBump = "minor" as const;\nexport default defineConfig({ defaultBump });',
  ],
  ["package.json", { trailnote: { defaultBump: "minor" } }],
])("%s is read (case %#)", (name, content) => {
  expect(project({ [name]: content }).bump()).toBe("1.1.0");
});

test("it is found from a subfolder and in a bare clone, and --config and flags win", () => {
  const repo = project({ "trailnote.config.json": { defaultBump: "minor" }, "src/other.YAML": "defaultBump: major" });
  expect(repo.bump("-C", "src")).toBe("1.1.0");
  expect(repo.clone("--bare").bump()).toBe("1.1.0");
  expect(repo.bump("-C", "src", "--config", "other.YAML")).toBe("2.0.0");
  expect(repo.bump("--tag-prefix", "kite-")).toBe("0.1.0");
});

test("all problems are reported at once", () => {
  const config = { otherChangs: false, defaultBump: "big", trailers: { Migration: { secton: "x" } }, plugins: 4 };
  const syntax = { entryFormat: "%(txet)", links: { references: { "A-(": "https://example.com/{id}" } } };
  const message = project({ "trailnote.config.json": { ...config, ...syntax } }).error("notes");
  for (const part of [
    "Did you mean otherChanges?",
    '"big"',
    "trailers.Migration.section is missing",
    "secton",
    "plugins",
    "%(txet)",
    "links.references",
  ]) {
    expect(message).toContain(part);
  }
});

test.each([
  [{ "trailnote.config.json": '{\n  "preset" "gitlab"\n}' }, /trailnote\.config\.json.*line 2/],
  [{ "trailnote.config.json": { trailers: [] } }, /trailers must be an object/],
  [{ "package.json": { trailnote: "gitlab" } }, /trailnote key in package\.json/],
  [{ "trailnote.config.yaml": "a: [" }, /trailnote\.config\.yaml cannot be read/],
  [{ "trailnote.config.mjs": 'throw new Error("no luck")' }, /trailnote\.config\.mjs.*no luck/],
  [{ "trailnote.config.json": {}, "trailnote.config.yaml": "" }, /both trailnote\.config\.json and/],
  [{ "trailnote.config.json": { credits: ["tster"] } }, /tster[\s\S]*tester/],
])("%j is refused", (files, expected) => {
  expect(project(files).error("notes")).toMatch(expected);
});

test.each([
  [{ rules: [{ trailer: { "Fixes:": "" }, hide: true }] }, /rules\.0\.trailer.* is not a trailer key/],
  [{ rules: [{ hide: true }, { subject: "a", section: "added" }] }, /rules\.0 has no condition/],
  [{ builtins: { fixes: { fixKeys: ["Bug:"] } } }, /fixKeys\.0 is not a trailer key/],
  [{ ecosystems: ["mpn"] }, /"mpn" is not a known ecosystem.*npm/],
  [
    {
      credits: ["tster"],
      rules: [
        { subject: "(", hide: true },
        { subject: "a", section: "fxed" },
      ],
    },
    /trailnote\.config\.json is not valid.*tster.*rules\.0\.subject.*rules\.1\.section/s,
  ],
])("%j would have no effect, and is rejected even by a command that does not use it", (config, expected) => {
  const repo = project({ "trailnote.config.json": config, message: "Title\n" });
  expect(repo.error("check", "--file", "message")).toMatch(expected);
});

test.each([
  [{ links: { url: "kite" } }, /links\.url is not the address/],
  [{ links: { issue: "/issues/{id}" } }, /links\.issue must be an http/],
  [{ links: { compare: "{url}/{from}..{head}" } }, /links\.compare has an unknown placeholder: use {from}, {to}/],
  [{ links: { references: { "A-\\d+": "jira/{id}" } } }, /links\.references.* must be an http/],
  [{ releaseSubject: "Release {name}" }, /releaseSubject has an unknown placeholder/],
  [{ requiredTrailers: ["Fixes:"] }, /requiredTrailers\.0 is not a trailer key/],
  [{ builtins: { conventional: { types: { "a b": "added" } } } }, /a b is not a commit type/],
  [{ builtins: { conventional: { types: [] } } }, /builtins\.conventional\.types must be an object, not a list/],
  [{ builtins: { category: { aliases: { " ui": "changed" } } } }, /must not begin or end with a space/],
  [{ builtins: { category: { verbs: { "v.": "fxed" } } } }, /verbs\.v\. names the unknown section "fxed"/],
  [{ plugins: [["./plain.mjs", { size: 1 }]] }, /plain\.mjs takes no options/],
])("%j, which an earlier release accepted, loads with one warning", (config, expected) => {
  const files = { "trailnote.config.json": config, "plain.mjs": 'export default { name: "plain", contract: 1 };' };
  const { stdout, stderr } = project(files, "fix: close sockets").run(["release", "--format", "json"]);
  expect(stderr.split("\n").filter((line) => line.startsWith("warning:"))).toEqual([expect.stringMatching(expected)]);
  expect(JSON.parse(stdout).tag).toBe("v1.0.1");
});

test("each type that names an unknown section is ignored, and the other types apply", () => {
  const types = { fix: "fxed", refactor: "chnged", deps: "changed" };
  const repo = project({ "trailnote.config.json": { builtins: { conventional: { types } } } }, "fix: close sockets");
  repo.commit("refactor: split");
  repo.commit("deps: update");
  expect(sections(repo.notes())).toEqual({ changed: ["update"], fixed: ["close sockets"] });
});

test("a mapped key may name a section of the sections setting", () => {
  const trailers = { Migration: { section: "my_steps" }, Step: { section: "Steps" } };
  const config = { trailers, sections: [{ id: "my_steps", title: "Steps" }] };
  const repo = project({ "trailnote.config.json": config }, "Move\n\nMigration: One\nStep: Two");
  expect(sections(repo.notes())).toEqual({ my_steps: ["One", "Two"] });
});

test("a mapped key makes an entry with no code", () => {
  const trailers = { Migration: { section: "Migration steps", bump: "minor" }, CVE: { section: "security" } };
  const repo = project({ "trailnote.config.json": { trailers } }, "Move\n\nMigration: Run the\nupgrade");
  repo.commit("fix: escape\n\ncve: Input is escaped");
  expect(sections(repo.notes())).toEqual({
    security: ["Input is escaped"],
    fixed: ["escape"],
    "migration-steps": ["Run the upgrade"],
  });
  expect(repo.bump()).toBe("1.1.0");
});

test("a built-in plugin takes options, or is turned off", () => {
  const builtins = { fixes: false, conventional: { types: { refactor: "changed" } } };
  const repo = project({ "trailnote.config.json": { builtins } }, "Mend\n\nFixes: #1");
  repo.commit("refactor: split");
  expect(sections(repo.notes())).toEqual({ changed: ["split"], other: ["Mend"] });
});

const plugin = (name, read) => `export default () => ({ name: "${name}", contract: 1, read(commit) { ${read} } });`;

test("plugins load by package name too, and their order decides nothing", () => {
  const repo = project({ "a.mjs": plugin("a", 'return { section: "fixed", bump: "minor" };') });
  repo.write("node_modules/b/package.json", { type: "module", exports: { import: "./main.js" } });
  repo.write("node_modules/b/main.js", plugin("b", 'return { section: "security", bump: "patch" };'));
  for (const plugins of [
    ["./a.mjs", "b"],
    ["b", "./a.mjs"],
  ]) {
    repo.write("trailnote.config.json", { plugins });
    expect(repo.notes()).toMatchObject({ sections: [{ id: "security" }], version: "1.1.0" });
  }
});

test.each([
  ['throw new Error("no luck");', "no luck"],
  ['commit.subject = "changed";', "read only"],
  ['return { secton: "fixed" };', "secton"],
  ['return { section: "nowhere" };', "nowhere"],
  ["return Promise.reject(new Error());", "at once"],
  ['commit.author.name = "changed";', "read only"],
])("a plugin that runs %j is named, with the commit", (read, cause) => {
  const repo = project({ "bad.mjs": plugin("bad", read), "trailnote.config.json": { plugins: ["./bad.mjs"] } });
  expect(repo.error("notes")).toMatch(
    new RegExp(`plugin bad failed on commit ${repo.git("rev-parse", "HEAD")}.*${cause}`),
  );
});

test.each([
  ['contract: 2, publish: "npm publish"', "publish must be a function"],
  ["contract: 1, read: {}", "read must be a function"],
  ["contract: 2, formats: [() => 1]", "formats must be an object"],
  ["contract: 2, formats: { csv: 1 }", "formats.csv must be a function"],
  ["contract: 2, forges: { own: null }", "forges.own must be an object"],
])("a plugin with %s is refused on loading", (fields, problem) => {
  const code = `export default { name: "bad", ${fields} };`;
  const repo = project({ "bad.mjs": code, "trailnote.config.json": { plugins: ["./bad.mjs"] } });
  expect(repo.error("notes")).toContain(`plugin bad failed to load: its ${problem}`);
});

test.each(["./gone.mjs", "trailnote-plugin-gone"])("the missing plugin %s is named", (name) => {
  expect(project({ "trailnote.config.json": { plugins: [name] } }).error("notes")).toContain(name);
});

test.each([
  ["trailnote.config.jsonc", '{ "defaultBump": "minor" } // ours'],
  ["trailnote.config.toml", 'defaultBump = "minor"'],
  ["trailnote.config.cjs", 'module.exports = { defaultBump: "minor" };'],
  ["trailnote.config.mts", 'export default { defaultBump: "minor" as const };'],
  ["trailnote.config.cts", 'module.exports = { defaultBump: "minor" as const };'],
])("%s is read, and a JSON file beside it takes priority with a warning", (name, text) => {
  const repo = Repo.released("v1.0.0", { [name]: text });
  repo.commit("Tidy");
  expect(repo.ok("bump")).toBe("1.1.0\n");
  repo.write("trailnote.config.json", { defaultBump: "patch" });
  expect(repo.run(["bump"])).toMatchObject({
    stdout: "1.0.1\n",
    stderr: expect.stringContaining(`${name} is ignored`),
  });
});

test.each([
  ["json", '{ "title": "%" }'],
  ["yaml", 'title: "%"'],
  ["mjs", 'export default { title: "%" };'],
])("the error for a %s file that Shift-JIS breaks names the encoding", (extension, text) => {
  // The second byte of 表 is a backslash.
  const bytes = Buffer.from(text.replace("%", "\x95\x5c\x8e\xa6\x95\x5c"), "latin1");
  expect(Repo.released("v1.0.0", { [`trailnote.config.${extension}`]: bytes }).error("notes")).toMatch(
    /Shift-JIS.*UTF-8/,
  );
});

test("a list in place of an object is refused at any depth", () => {
  const repo = Repo.released("v1.0.0", {
    "trailnote.config.json": { rules: [{ trailer: [], hide: true }] },
  });
  expect(repo.error("notes")).toContain("rules.0.trailer must be an object, not a list");
});

test.each([
  ["pyproject.toml", "tool"],
  ["Cargo.toml", "workspace.metadata"],
  ["Cargo.toml", "package.metadata"],
])("settings are read from %s under %s, unless there is any other configuration", (name, table) => {
  const repo = Repo.released("v1.0.0", { [name]: `[${table}.trailnote]\ndefaultBump = "minor"\n` });
  repo.commit("Tidy");
  expect(repo.bump()).toBe("1.1.0");
  repo.write("package.json", { trailnote: { defaultBump: "patch" } });
  expect(repo.run(["bump"])).toMatchObject({
    stdout: "1.0.1\n",
    stderr: expect.stringContaining(`${name} is ignored`),
  });
  repo.write("package.json", {});
  repo.write(name, `[${table}.trailnote]\ndefault-bump = "minor"\n`);
  expect(repo.error("bump")).toMatch(new RegExp(`${name}.*defaultBump`, "s"));
});

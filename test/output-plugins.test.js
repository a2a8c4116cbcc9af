import { expect, test } from "vitest";
import { Repo } from "./support/repo.js";

function project(config, module) {
  const repo = Repo.released("v1.0.0", { "trailnote.config.json": config, "own.mjs": module });
  repo.commit("fix: close sockets");
  return repo;
}
const withPlugin = (fields) =>
  project({ plugins: ["./own.mjs"] }, `export default () => ({ name: "own", contract: 2, ${fields} });`);
const withRemark = (module, entry = "./own.mjs") => project({ remarkPlugins: [entry] }, `export default ${module};`);

test("a plugin's format is a value of --format, and a wrong name lists it", () => {
  const repo = withPlugin("formats: { versions: ({ releases }) => releases.map((one) => one.version).join() }");
  expect(repo.ok("changelog", "--format", "versions")).toBe("1.0.1,1.0.0");
  expect(repo.error("notes", "--format", "toString")).toMatch(/"atom", "versions", not "toString"/);
});

test.each([
  ['{ x() { throw new Error("no ink"); } }', /plugin own failed in the format x: no ink/],
  ["{ x: () => 7 }", /plugin own .* returns text/],
  ['{ x: "text" }', /plugin own /],
  ['{ x: () => "", json: () => "" }', /plugin own .* format named json already/],
])("the formats %s stop the run", (formats, message) => {
  expect(withPlugin(`formats: ${formats}`).error("notes", "--format", "x")).toMatch(message);
});

test("JSON that is written in pieces is the same as JSON written at once", () => {
  const repo = withPlugin("");
  for (const args of [["changelog"], ["notes"], ["changelog", "HEAD..HEAD"]]) {
    const printed = repo.ok(...args, "--format", "json");
    expect(printed).toBe(`${JSON.stringify(JSON.parse(printed), null, 2)}\n`);
  }
});

test("an async remark plugin with options shapes the page, the file and the tag", () => {
  const repo = withRemark(
    `({ value }) => async (tree) => { tree.children.push({ type: "paragraph", children: [{ type: "text", value }] }); }`,
    ["./own.mjs", { value: "Thank you" }],
  );
  expect(repo.ok("notes", "--format", "html")).toContain("<p>Thank you</p>");
  repo.ok("release");
  expect(repo.read("CHANGELOG.md").match(/^Thank you$/gm)).toHaveLength(2);
  expect(repo.git("tag", "-l", "--format=%(contents)", "v1.0.1")).toMatch(/Thank you$/);
});

test("a remark plugin may teach the writer a node, and a preset may set its style", () => {
  const repo = withRemark(`{ settings: { bullet: "*" }, plugins: [function () {
    this.data("toMarkdownExtensions", [{ handlers: { stamp: () => ":stamp:" } }]);
    return (tree) => { tree.children.push({ type: "stamp" }); };
  }] }`);
  expect(repo.ok("notes")).toMatch(/^\* close sockets.*\n:stamp:\n$/ms);
});

test.each([
  ['() => { throw new Error("no ink"); }', /own\.mjs failed to start: no ink/],
  ['() => async () => { throw new Error("no ink"); }', /own\.mjs failed on the notes for v1\.0\.1: no ink/],
  ['() => () => "text"', /own\.mjs .* root node/],
  ['() => (tree) => { tree.children.push({ type: "stamp" }); }', /own\.mjs .* type stamp/],
  ["7", /own\.mjs failed to load/],
])("the remark plugin %s stops a release before it changes anything", (module, message) => {
  const repo = withRemark(module);
  expect(repo.error("release")).toMatch(message);
  expect(repo.git("status", "--porcelain")).toBe("");
  expect(repo.git("tag")).toBe("v1.0.0");
});

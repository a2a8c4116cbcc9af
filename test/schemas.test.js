import { createRequire } from "node:module";
import Ajv from "ajv";
import { expect, test } from "vitest";
import { examplesIn } from "./support/examples.js";
import { onForge } from "./support/proposing.js";
import { Repo } from "./support/repo.js";

const schemaOf = (name) => createRequire(import.meta.url)(`trailnote/schemas/${name}.json`);

function problems(schema, value) {
  const ajv = new Ajv({ allErrors: true, allowUnionTypes: true });
  return ajv.validate(schema, value) ? [] : ajv.errors.map(({ instancePath, message }) => `${instancePath} ${message}`);
}

/**
 * The shipped schemas allow fields that later versions may add. These tests forbid extra fields, to reveal any that a
 * schema fails to describe.
 */
const closed = (schema) =>
  JSON.parse(JSON.stringify(schema), (_key, node) =>
    node?.properties ? { ...node, additionalProperties: false } : node,
  );

test("the plan's schema describes every field of real output", () => {
  const repo = Repo.released();
  repo.commit("feat(ui)!: Fly (#4)\n\nBreaking-change: No string\nReviewed-by: Mo <mo@example.com>\n", {
    files: { "ui/a": "" },
  });
  repo.tag("v2.0.0-rc.1");
  repo.commit("Land\n\nRelease-note: It *lands*\nFixes: ABC-1\n");
  const outputs = [repo.ok("changelog", "--format", "json", "--first-timers")];
  repo.write("trailnote.config.json", { links: { url: "https://github.com/a/b" }, packages: { ui: { path: "ui" } } });
  outputs.push(repo.ok("notes", "--format", "json", "--workspaces"), repo.ok("notes", "--format", "json", "HEAD.."));
  outputs.push(...examplesIn("docs/output.md", "json").filter((example) => example.includes("schemaVersion")));

  const schema = schemaOf("plan");
  for (const output of outputs) expect(problems(closed(schema), JSON.parse(output))).toEqual([]);
  const plan = JSON.parse(outputs[0]);
  expect(problems(schema, { ...plan, later: true })).toEqual([]);
  plan.releases[0].bump = "huge";
  expect(problems(schema, plan)).toEqual([expect.stringContaining("/releases/0/bump")]);
});

test("the schemas of propose and release describe every field of real output", async () => {
  const { repo, propose, land } = await onForge();
  const proposals = [await propose(["--dry-run"]), await propose()];
  land("merge");
  proposals.push(await propose());
  for (const { stderr: _, ...output } of proposals) expect(problems(closed(schemaOf("propose")), output)).toEqual([]);
  const releases = [1, 2].map(() => repo.ok("release", "--merged", "--push", "--format", "json"));
  for (const output of [...releases, examplesIn("docs/releasing.md", "json").at(-1)]) {
    expect(problems(closed(schemaOf("release")), JSON.parse(output))).toEqual([]);
  }
  expect(problems(schemaOf("propose"), { ...proposals[0], action: "other" })).toHaveLength(1);
});

test.each([
  [true, { $schema: "x", preset: "gitlab", trailers: { Migration: { section: "Steps", bump: "minor" } } }],
  [true, { builtins: { semver: false, category: { aliases: { ui: "changed" } } }, links: false, bots: ["*ci*"] }],
  [true, { plugins: ["./p.mjs", ["./q.mjs", { an: "option" }]], packages: { ui: { path: "ui", exclude: ["*.md"] } } }],
  [false, { otherChange: false }],
  [false, { trailers: { "Bad:key": { section: "Steps" } } }],
  [false, { feedUrl: "feed.xml" }],
])("the configuration's schema and the command agree: %s for %j", (isValid, config) => {
  const repo = Repo.released();
  for (const name of "pq") repo.write(`${name}.mjs`, `export default () => ({ name: "${name}", contract: 1 });`);
  repo.write("trailnote.config.json", config);
  expect(problems(schemaOf("config"), config).length === 0).toBe(isValid);
  expect(repo.run(["bump"]).status).toBe(isValid ? 0 : 2);
});

test("a setting that the schema rejects, but that an earlier release accepted, loads with a warning", () => {
  const config = { links: { issue: "issues/{id}" } };
  expect(problems(schemaOf("config"), config)).not.toEqual([]);
  const { status, stderr } = Repo.released("v1.0.0", { "trailnote.config.json": config }).run(["bump"]);
  expect(status).toBe(0);
  expect(stderr).toMatch(/warning: .*links\.issue/);
});

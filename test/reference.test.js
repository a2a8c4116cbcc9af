import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { commandParts, fillIn, settingParts } from "../scripts/reference.js";

const ROOT = path.dirname(import.meta.dirname);
const schema = JSON.parse(fs.readFileSync(path.join(ROOT, "apps/cli/schemas/config.json"), "utf8"));
const PAGES = [
  ["docs/commands.md", commandParts()],
  ["docs/configuration.md", settingParts(schema)],
];

function formatted(input, page) {
  const biome = [path.join(ROOT, "node_modules/@biomejs/biome/bin/biome"), "format", `--stdin-file-path=${page}`];
  return execFileSync(process.execPath, biome, { cwd: ROOT, input, encoding: "utf8" });
}

test.each(PAGES)("%s matches the declarations; `npm run reference` updates it", async (page, parts) => {
  const file = path.join(ROOT, page);
  await expect(formatted(fillIn(fs.readFileSync(file, "utf8"), parts), page)).toMatchFileSnapshot(file);
});

test.each(PAGES)("%s has a place for each generated part", (page, parts) => {
  const text = fs.readFileSync(path.join(ROOT, page), "utf8");
  expect(Object.keys(parts).filter((name) => !text.includes(`<!-- generated: ${name} -->`))).toEqual([]);
});

test("every top-level setting has a description, so that the manual lists it", () => {
  const undescribed = Object.keys(schema.properties).filter((name) => !schema.properties[name].description);
  expect(undescribed).toEqual(["$schema"]);
});

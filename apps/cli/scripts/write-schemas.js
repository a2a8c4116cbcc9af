// Writes the JSON Schemas. The configuration's is generated from its validator, and the JSON output's from its types.
import fs from "node:fs";
import { configSchema } from "@trailnote/built-ins/schema";
import { toJsonSchema } from "@valibot/to-json-schema";
import { createGenerator } from "ts-json-schema-generator";

const config = toJsonSchema(configSchema, {
  ignoreActions: ["check"],
  // Editors give a clearer message for `additionalProperties: false` than for a schema that nothing matches.
  overrideSchema: ({ valibotSchema, jsonSchema }) =>
    valibotSchema.rest?.type === "never" ? { ...jsonSchema, additionalProperties: false } : undefined,
});

const schemaOf = (type, folder, file) =>
  createGenerator({
    path: `../../packages/${folder}/src/${file}`,
    tsconfig: `../../packages/${folder}/tsconfig.json`,
    // Later versions may add fields.
    additionalProperties: true,
    skipTypeCheck: true,
    topRef: false,
  }).createSchema(type);

fs.mkdirSync("schemas", { recursive: true });
for (const [name, title, schema] of [
  ["config", "Trailnote's configuration", config],
  ["plan", "Trailnote's notes and changelog as JSON", schemaOf("Plan", "core", "plan.ts")],
  ["release", "The outcome of trailnote release", schemaOf("ReleaseOutcome", "apply", "release/outcome.ts")],
  ["propose", "The outcome of trailnote propose", schemaOf("ProposeOutcome", "apply", "propose/outcome.ts")],
]) {
  fs.writeFileSync(
    `schemas/${name}.json`,
    `${JSON.stringify({ $schema: schema.$schema, title, ...schema }, null, 2)}\n`,
  );
}

// Validates each HTTP request to the GitHub mock, and each of its responses, against the API descriptions that GitHub
// publishes.
import fs from "node:fs";
import { createRequire } from "node:module";
import Ajv from "ajv";
import { findTool } from "../programs.js";

const REST = findTool("@octokit/openapi/generated/api.github.com.json");
export const GRAPHQL = findTool("@octokit/graphql-schema/schema.json");

function once(make) {
  let made;
  return () => {
    made ??= make();
    return made;
  };
}

const read = (file) => JSON.parse(fs.readFileSync(file, "utf8"));
const description = once(() => read(REST));
const ajv = new Ajv({ strict: false, validateFormats: false });

const graphql = once(() => {
  const library = createRequire(GRAPHQL)("graphql");
  const { data, ...plain } = read(GRAPHQL);
  return { library, schema: library.buildClientSchema(data ?? plain, { assumeValid: true }) };
});

/** Runs a query on GitHub's schema, which refuses any field, argument or value that it does not have. */
export function runQuery({ query, variables }, rootValue) {
  const { library, schema } = graphql();
  const result = library.graphqlSync({ schema, source: query, variableValues: variables, rootValue });
  if (result.errors) throw result.errors[0];
  return result;
}

const resolved = (node) =>
  node.$ref
    ? resolved(node.$ref.split("/").reduce((parent, key) => (key === "#" ? parent : parent[key]), description()))
    : node;

/**
 * Returns the value with a placeholder for each required field that the mock omits. Throws for a field that GitHub does
 * not have.
 */
function completed(node, value, fills) {
  const schema = resolved(node);
  if (value === null || (value === undefined && schema.nullable)) return null;
  const [choice] = schema.allOf ?? schema.oneOf ?? schema.anyOf ?? [];
  if (choice && !schema.properties) return value ?? completed(choice, value, fills);
  if (schema.type === "array") return (value ?? []).map((item) => completed(schema.items, item, fills));
  if (schema.type !== "object") return value ?? schema.enum?.[0] ?? { string: "", boolean: false }[schema.type] ?? 1;
  const keys = new Set([...Object.keys(value ?? {}), ...((fills && schema.required) || [])]);
  return Object.fromEntries(
    [...keys].map((key) => {
      // The description requires a label's `archived_at` without saying what it is.
      if (!schema.properties?.[key] && schema.required?.includes(key)) return [key, null];
      if (!schema.properties?.[key]) throw new Error(`GitHub has no field ${key} here`);
      return [key, completed(schema.properties[key], value?.[key], fills)];
    }),
  );
}

/** Converts OpenAPI's schema dialect to JSON Schema, with references inlined. */
function plain(node) {
  if (Array.isArray(node)) return node.map(plain);
  if (node === null || typeof node !== "object") return node;
  const { nullable, example, ...schema } = resolved(node);
  const result = Object.fromEntries(Object.entries(schema).map(([key, value]) => [key, plain(value)]));
  return nullable === true ? { anyOf: [{ type: "null" }, result] } : result;
}

const validators = new Map();
function checked(schema, value, fills) {
  const whole = completed(schema, value, fills);
  if (!validators.has(schema)) validators.set(schema, ajv.compile(plain(schema)));
  const isValid = validators.get(schema);
  if (!isValid(whole)) throw new Error(ajv.errorsText(isValid.errors));
  return whole;
}

function operationOf(method, path) {
  const fits = (template) =>
    new RegExp(`^${template.replace("{ref}", ".+").replace(/\{[\w-]+\}/g, "[^/]+")}$`).test(path);
  const [, operations] =
    Object.entries(description().paths)
      .filter(([template, all]) => all[method] && /^\/(?:repos\/|user$)/.test(template) && fits(template))
      .sort(([a], [b]) => a.split("{").length - b.split("{").length)[0] ?? [];
  if (!operations) throw new Error("GitHub has no such operation");
  return operations[method];
}

/**
 * Throws if the HTTP request or the response does not match the description. Returns the response with the fields that
 * GitHub would add.
 */
export function checkExchange({ method, url, body, bytes }, reply) {
  if (!REST || url.endsWith("/graphql")) return reply;
  const { pathname, searchParams } = new URL(url, "http://127.0.0.1");
  const operation = operationOf(method.toLowerCase(), pathname.replace(/^\/api\/(?:v3|uploads)/, ""));
  const parameters = (operation.parameters ?? []).map(resolved).filter((one) => one.in === "query");
  for (const { name, required } of parameters) if (required && !searchParams.has(name)) throw new Error(`no ${name}`);
  for (const [key, text] of searchParams) {
    const { schema } = parameters.find(({ name }) => name === key) ?? {};
    if (!schema) throw new Error(`GitHub has no parameter ${key} here`);
    checked(schema, schema.type === "integer" ? Number(text) : text);
  }
  const accepted = operation.requestBody?.content ?? {};
  if (body) checked(accepted["application/json"].schema, body);
  else if (bytes.length > 0 && !accepted["application/octet-stream"]) throw new Error("GitHub takes no file here");

  const [status, content, headers] = reply;
  const response = operation.responses[status];
  // The description omits many of the error responses.
  if (!response && status < 400) throw new Error(`GitHub does not answer this with ${status}`);
  const schema = response && resolved(response).content?.["application/json"]?.schema;
  return schema && !Buffer.isBuffer(content) ? [status, checked(schema, content, true), headers] : reply;
}

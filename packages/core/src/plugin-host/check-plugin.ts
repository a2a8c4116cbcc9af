import { distance } from "fastest-levenshtein";
import { TrailnoteError } from "../error.js";
import type { KeyDeclaration, Plugin } from "../plugin/contract.js";
import { pluginFailure } from "../plugin/plugin-failure.js";
import { isBump } from "./check-results.js";
import { CATALOGS, HOOKS } from "./hook-table.js";

const TRAILER_KEY = /^\+?[a-z\d][a-z\d-]{0,79}(?: [a-z\d-]{1,40}){0,3}$/i;
const DECLARATIONS = ["name", "contract", "keys", "sections", "namedSections", "roles"];
const FIELDS = [...DECLARATIONS, ...Object.keys(HOOKS), ...Object.keys(CATALOGS)];
/** Contract 2 gained these after its release, so an older plugin may use their names for something else. */
const LATE_FIELDS = ["sources", "verifyPublish"];

export function badPlugin(plugin: string, problem: string): TrailnoteError {
  const remedy = "Fix the plugin, or remove it from the configuration.";
  return new TrailnoteError("bad-plugin", `plugin ${plugin} cannot be used: ${problem}`, remedy);
}

/** Refuses a plugin that breaks the contract as it loads. Otherwise a broken `publish` would show only after the tag. */
export function checkPlugin(plugin: Plugin): void {
  if (typeof plugin?.name !== "string" || plugin.name === "") throw badPlugin("(unnamed)", "it has no name");
  const problem = problemWithDeclarations(plugin);
  if (problem) throw badPlugin(plugin.name, problem);
  for (const field of FIELDS) {
    const wrongType = LATE_FIELDS.includes(field) ? undefined : problemWithType(plugin, field);
    if (wrongType) throw pluginFailure(plugin.name, "to load", wrongType);
  }
}

/** A warning for each field that Trailnote ignores although it was probably meant to be used. */
export function ignoredFields(plugin: Plugin): string[] {
  return Object.entries(plugin).flatMap(([field, value]) => {
    const wrongType = LATE_FIELDS.includes(field) && problemWithType(plugin, field);
    if (wrongType) return `plugin ${plugin.name}: ${wrongType}, so it is ignored`;
    if (FIELDS.includes(field) || field.startsWith("_")) return [];
    const meant = FIELDS.find((known) => !(known in plugin) && isMisspelling(field, known));
    if (!meant && typeof value !== "function") return [];
    const advice = meant ? `Did you mean "${meant}"?` : `The hooks are ${Object.keys(HOOKS).join(", ")}.`;
    return `plugin ${plugin.name} has "${field}", which is not part of the plugin contract and is ignored. ${advice}`;
  });
}

const isMisspelling = (written: string, known: string): boolean =>
  distance(written.toLowerCase(), known.toLowerCase()) <= (known.length > 5 ? 2 : 1);

/** Whether the plugin has this hook or catalog, under a contract that includes it and with the right type. */
export function offers(plugin: Plugin, field: keyof typeof HOOKS | keyof typeof CATALOGS): boolean {
  return Boolean(plugin[field]) && isInContract(plugin, field) && !problemWithType(plugin, field);
}

/** A plugin of contract 1 may use the names of later fields for its own purposes. */
const isInContract = ({ contract }: Plugin, field: string): boolean =>
  contract >= (HOOKS[field as keyof typeof HOOKS]?.contract ?? 2);

function problemWithType(plugin: Plugin, field: string): string | undefined {
  const value: unknown = plugin[field as keyof Plugin];
  if (!value || !isInContract(plugin, field)) return undefined;
  if (field in HOOKS) return typeof value === "function" ? undefined : `its ${field} must be a function`;
  const type = CATALOGS[field as keyof typeof CATALOGS];
  if (!type) return undefined;
  if (typeof value !== "object" || Array.isArray(value)) return `its ${field} must be an object of names`;
  const [name] = Object.entries(value).find(([, item]) => typeof item !== type || item === null) ?? [];
  return name && `its ${field}.${name} must be ${type === "object" ? "an object" : "a function"}`;
}

function problemWithDeclarations({ contract, keys = {}, sections = [], roles = [] }: Plugin): string | undefined {
  if (contract !== 1 && contract !== 2) {
    return `it asks for contract ${contract}, and this Trailnote has contract 1 and contract 2`;
  }
  if (typeof keys !== "object" || keys === null || !Array.isArray(sections) || !Array.isArray(roles)) {
    return "its keys must be an object, and its sections and roles must be lists";
  }
  for (const [key, declaration] of Object.entries(keys)) {
    const problem = problemWithKey(key, declaration);
    if (problem) return problem;
  }
  if ([...sections, ...roles].some((one) => typeof one?.id !== "string" || typeof one.title !== "string")) {
    return "each of its sections and roles needs an id and a title";
  }
  const odd = sections.find(({ bump }) => bump !== undefined && !isBump(bump));
  return odd && `its section "${odd.id}" has the unknown bump "${odd.bump}"`;
}

function problemWithKey(key: string, declaration: KeyDeclaration): string | undefined {
  if (typeof declaration?.read !== "function" || (declaration.kind !== "line" && declaration.kind !== "text")) {
    return `its key "${key}" needs a kind ("line" or "text") and a read function`;
  }
  for (const field of ["aliases", "misspellings", "lookalikes"] as const) {
    const list = declaration[field] ?? [];
    const isList = Array.isArray(list) && list.every((one) => typeof one === "string");
    if (!isList) return `the ${field} of its key "${key}" must be a list of keys`;
  }
  for (const field of ["colonless", "keyword"] as const) {
    const isTest = !declaration[field] || typeof declaration[field].test === "function";
    if (!isTest) return `the ${field} of its key "${key}" must be a regular expression, or have a test function`;
  }
  const invalid = [key, ...(declaration.aliases ?? [])].find((spelling) => !TRAILER_KEY.test(spelling));
  return invalid === undefined ? undefined : `"${invalid}" is not a trailer key. Use letters, digits and hyphens`;
}

import { type Plugin, pluginFailure } from "@trailnote/core";

const FIRST_HOOKS = ["read", "transform"] as const;
const HOOKS = [
  ...FIRST_HOOKS,
  "readPart",
  "collect",
  "guess",
  "fold",
  "verify",
  "prepare",
  "verifyPublish",
  "publish",
] as const;
/** What each holds by name. */
const TABLES = {
  formats: "function",
  schemes: "object",
  ecosystems: "object",
  forges: "object",
  sources: "function",
} as const;

/** Refuses a field of the wrong type on loading: a `publish` that cannot be called would show only after the tag. */
export function checkFields(plugin: Plugin): void {
  function demand(isRight: boolean, field: string, kind: string): void {
    if (!isRight) throw pluginFailure(plugin.name, "to load", `its ${field} must be ${kind}`);
  }
  for (const hook of plugin.contract === 2 ? HOOKS : FIRST_HOOKS) {
    demand(!plugin[hook] || typeof plugin[hook] === "function", hook, "a function");
  }
  for (const [field, type] of plugin.contract === 2 ? Object.entries(TABLES) : []) {
    const table: unknown = plugin[field as keyof typeof TABLES] || {};
    demand(typeof table === "object" && !Array.isArray(table), field, "an object of names");
    for (const [name, value] of Object.entries(table as object)) {
      demand(
        typeof value === type && value !== null,
        `${field}.${name}`,
        type === "object" ? "an object" : "a function",
      );
    }
  }
}

// JavaScript callers have no compiler to catch a misspelt option, which would silently give different notes.
import { TrailnoteError } from "@trailnote/core";
import { type Options, optionSchema } from "@trailnote/project/internal";
import * as v from "valibot";
import { RENDER_OPTIONS, type RenderOptions, SELECTION_OPTIONS, type SelectionOptions } from "./options.js";

const config = v.optional(v.union([v.string(), v.looseObject({})]));

const schemasOf = (declared: Options): v.ObjectEntries =>
  Object.fromEntries(Object.entries(declared).map(([name, option]) => [name, v.optional(optionSchema(option))]));

/** Checks the options of a function that selects commits. `own` declares those that only this function takes. */
export function checkOptions(call: string, options: SelectionOptions, own: Options): void {
  const entries = { ...schemasOf({ ...SELECTION_OPTIONS, ...own }), config, onWarning: v.optional(v.function()) };
  checkValue(v.strictObject(entries), options, `${call}'s options`);
}

export function checkRenderOptions(options: RenderOptions): void {
  checkValue(v.strictObject({ ...schemasOf(RENDER_OPTIONS), config }), options, "render's options");
}

export function checkValue(schema: v.GenericSchema, value: unknown, what: string): void {
  const [issue] = v.safeParse(schema, value).issues ?? [];
  if (!issue) return;
  const key = v.getDotPath(issue) ?? "the value";
  throw new TrailnoteError("bad-usage", `in ${what}, ${key} ${problemOf(issue)}`, "See docs/library.md.");
}

function problemOf({ kind, expected, input, message }: v.BaseIssue<unknown>): string {
  if (expected === "never") return "is unknown";
  if (input === undefined) return "is missing";
  return kind === "schema" ? `must be ${expected}` : message;
}

import * as v from "valibot";
import type { Option, OptionValue } from "./option.js";

/** Validates an option's value. `text` validates a plain string, which a setting must not leave empty. */
export function optionSchema<Declared extends Option>(
  { type, choices }: Declared,
  text: v.GenericSchema<string> = v.string(),
): v.GenericSchema<OptionValue<Declared>> {
  const schemas: Record<Option["type"], v.GenericSchema> = {
    boolean: v.boolean(),
    string: choices ? v.picklist(choices) : text,
    list: v.array(text),
    // An empty string is allowed here: it is the prefix of a tag such as 1.2.0.
    stringOrList: v.union([v.string(), v.pipe(v.array(v.string()), v.nonEmpty("must not be empty"))]),
  };
  return schemas[type] as v.GenericSchema<OptionValue<Declared>>;
}

import * as v from "valibot";

/** Describes a setting that may be left out. The description goes into the JSON Schema, for editors. */
export function setting<Schema extends v.GenericSchema>(description: string, schema: Schema) {
  return v.optional(v.pipe(schema, v.description(description)));
}

/** An object that takes only these keys. It reports every unknown key, where `strictObject` stops at the first. */
export function closed<Entries extends v.ObjectEntries>(entries: Entries) {
  // The message is a function only so that the issue can carry the known keys, for a suggestion.
  const unknown = v.never((issue) => {
    Object.assign(issue, { requirement: Object.keys(entries) });
    return "is not a setting";
  });
  return v.objectWithRest(entries, unknown) as unknown as v.StrictObjectSchema<Entries, undefined>;
}

/**
 * The message for a check that gives a warning in place of an error. Once a release has accepted a value, any new check
 * of that value must use this, so that users' configurations keep loading.
 */
export const warning =
  (message: string) =>
  (issue: object): string => {
    Object.assign(issue, { isWarning: true });
    return message;
  };

export const text = v.pipe(v.string(), v.nonEmpty("must not be empty"));
export const texts = v.array(text);
export const trailerKey = v.pipe(
  v.string(),
  v.regex(/^[A-Za-z\d][A-Za-z\d -]*$/, "is not a trailer key: use letters, digits and hyphens"),
);
/** Text in which each `{word}` must be one of these names. */
export const withPlaceholders = (...names: string[]) =>
  v.pipe(
    text,
    v.check(
      (written) => [...written.matchAll(/\{(\w+)\}/g)].every(([, name = ""]) => names.includes(name)),
      warning(`has an unknown placeholder: use ${names.map((name) => `{${name}}`).join(", ")}`),
    ),
  );
export const bump = v.picklist(["major", "minor", "patch", "none"]);

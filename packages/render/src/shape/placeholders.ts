// These names are kept separate from the code that fills them in, so that a configuration can be validated without
// loading a markdown parser.
export const ENTRY_PLACEHOLDERS = ["text", "links", "references", "commits", "url"] as const;
export const HEADING_PLACEHOLDERS = ["version", "date", "tag", "previous", "package", "url"] as const;

/** The `%(name)` placeholders that each format supports in addition to git's. */
export const FORMAT_PLACEHOLDERS: Readonly<Record<"entryFormat" | "headingFormat", readonly string[]>> = {
  entryFormat: ENTRY_PLACEHOLDERS,
  headingFormat: HEADING_PLACEHOLDERS,
};

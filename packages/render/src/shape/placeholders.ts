// Apart from the code that fills them, so that a configuration can be checked without loading a markdown parser.
export const ENTRY_PLACEHOLDERS = ["text", "links", "references", "commits", "url"] as const;
export const HEADING_PLACEHOLDERS = ["version", "date", "tag", "previous", "package", "url"] as const;

/** The names of the `%(name)` placeholders that each format has beside git's. */
export const FORMAT_PLACEHOLDERS: Readonly<Record<"entryFormat" | "headingFormat", readonly string[]>> = {
  entryFormat: ENTRY_PLACEHOLDERS,
  headingFormat: HEADING_PLACEHOLDERS,
};

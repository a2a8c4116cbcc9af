import { semanticForm, TrailnoteError } from "@trailnote/core";

/** Converts a version for a file whose tools accept only semantic versions, and throws if that is impossible. */
export function semanticVersion(version: string, file: string): string {
  const form = semanticForm(version);
  if (form !== undefined) return form;
  const remedy = "Choose a version of up to three numbers with --as.";
  throw new TrailnoteError(
    "bad-version",
    `${file} needs a semantic version, and ${version} cannot be written as one`,
    remedy,
  );
}

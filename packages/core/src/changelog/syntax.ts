import type { Heading } from "./find-headings.js";

/** What differs between the languages that changelogs are written in. */
export interface Syntax {
  /** The text that a new file starts with. */
  readonly title: string;
  headings(text: string): Heading[];
  /** A line that says which release follows, and that readers do not see. */
  comment(text: string): string;
  /**
   * Returns a function that makes a new section look like the file's existing ones. `releases` is a subset of
   * `headings`.
   */
  fitter(releases: readonly Heading[], headings: readonly Heading[]): (section: string) => string;
}

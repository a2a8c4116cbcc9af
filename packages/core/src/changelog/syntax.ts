import type { Heading } from "./find-headings.js";

/** What differs between the languages that changelogs are written in. */
export interface Syntax {
  /** What a new file starts with. */
  readonly title: string;
  headings(text: string): Heading[];
  /** A line that says which release follows, and that readers do not see. */
  comment(text: string): string;
  /** Gives the function that makes a new section look like the file's own. `releases` are among `headings`. */
  fitter(releases: readonly Heading[], headings: readonly Heading[]): (section: string) => string;
}

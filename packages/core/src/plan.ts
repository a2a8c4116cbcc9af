export type Bump = "major" | "minor" | "patch" | "none";

/** What `--format json` prints. */
export interface Plan {
  schemaVersion: 1;
  /** Null where no remote or configuration gives links. */
  repository: Repository | null;
  /** The lists of people to show under each release, in order. */
  credits: CreditList[];
  /** Present where each section's entries are in the order of their scopes, to be shown in groups. */
  groupBy?: "scope";
  /** Newest first. */
  releases: Release[];
}

export interface Repository {
  url: string | null;
  /** With `{id}` in place of a commit's id. */
  commitUrl: string | null;
}

export interface CreditList {
  title: string;
  roles: string[];
}

export interface Release {
  package: string | null;
  /** For unreleased work, the next version; null with nothing to release. */
  version: string | null;
  /** Null until released. */
  tag: string | null;
  previousTag: string | null;
  released: boolean;
  prerelease: boolean;
  /** `YYYY-MM-DD` in the tagger's own offset; null until released. */
  date: string | null;
  /** The same moment in RFC 3339. */
  time: string | null;
  /** The highest bump that the release's commits ask for. */
  bump: Bump;
  /** The forge's comparison with the previous release. */
  url: string | null;
  /** Every commit in the release, listed or not, newest first. */
  commits: string[];
  sections: Section[];
  people: Person[];
  /** Present where the release has written notes: the body of its section, with the entries that were added to it. */
  written?: WrittenText;
  /** With a template: what a person wrote in the tag. Null where that is nothing but its name. */
  message?: string | null;
  /** With a template: who made the tag or, with no annotated tag, the newest commit. `time` is in RFC 3339. */
  tagger?: { name: string; email: string; time: string };
}

export interface WrittenText {
  markup: "markdown" | "rst" | "text";
  text: string;
}

export interface Section {
  id: string;
  title: string;
  entries: Entry[];
  /** Present on a section that a page should show folded. */
  collapsed?: true;
}

export interface Entry {
  /** As written: unfolded and unescaped. */
  text: string;
  /** A `subject` is literal but for its code spans; a `note` is inline markdown; a `fragment` is a written note. */
  kind: "subject" | "note" | "fragment";
  scope: string | null;
  /** Paragraphs of inline markdown to show under the entry. */
  details: string[];
  commits: string[];
  references: Reference[];
  /** For work that was merged up from an older line, the tag that released it there. */
  alsoIn?: string;
  /** Present where its section is a guess. */
  guessed?: true;
  /** With a template: the subject of its oldest commit, as written. */
  subject?: string;
  /** With a template: the rest of that commit's message, less the trailers. */
  body?: string;
  /** With a template: the trailers of all its commits, with corrections applied. */
  trailers?: { key: string; value: string }[];
  /** With a template: those who wrote its commits. */
  authors?: Person[];
  /** With a template: the pull or merge request that brought it in. */
  request?: Reference | null;
}

export interface Reference {
  text: string;
  url: string | null;
}

export interface Person {
  name: string;
  /** Their name on the forge, where a no-reply address or `forgeData` tells it. */
  handle?: string;
  /** Their profile on the forge, with `forgeData`. */
  url?: string;
  roles: string[];
  /** How many of the release's commits they had any part in. */
  commits: number;
  /** The same count for each of their roles. */
  commitsByRole: Record<string, number>;
  /** Present where first contributions were asked for. */
  firstTime?: boolean;
}

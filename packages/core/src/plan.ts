export type Bump = "major" | "minor" | "patch" | "none";

/** The releases and their notes as plain data. `--format json` prints this object. */
export interface Plan {
  schemaVersion: 1;
  /** Null if there is no remote or configuration to build links from. */
  repository: Repository | null;
  /** The lists of people to show under each release, in order. */
  credits: CreditList[];
  /** If present, each section's entries are sorted by scope and should be shown in groups. */
  groupBy?: "scope";
  /** Newest first. */
  releases: Release[];
}

export interface Repository {
  url: string | null;
  /** The URL of a commit's page, with `{id}` in place of the commit id. */
  commitUrl: string | null;
}

export interface CreditList {
  title: string;
  roles: string[];
}

export interface Release {
  package: string | null;
  /** For unreleased work, this is the next version, or null if there is nothing to release. */
  version: string | null;
  /** Null until released. */
  tag: string | null;
  previousTag: string | null;
  released: boolean;
  prerelease: boolean;
  /** The release date as `YYYY-MM-DD`, in the tagger's time zone. Null until released. */
  date: string | null;
  /** The release date and time in RFC 3339 format. */
  time: string | null;
  /** The highest bump that the release's commits ask for. */
  bump: Bump;
  /** The forge's page that compares this release with the previous one. */
  url: string | null;
  /** The id of every commit in the release, newest first, including commits that have no entry. */
  commits: string[];
  sections: Section[];
  people: Person[];
  /** Present where the release has written notes: the body of its section, with the entries that were added to it. */
  written?: WrittenText;
  /** Only for templates: the message that a person wrote in the tag. Null if it only repeats the tag's name. */
  message?: string | null;
  /**
   * Only for templates: who created the tag, or the newest commit if there is no annotated tag. `time` is in RFC 3339
   * format.
   */
  tagger?: { name: string; email: string; time: string };
}

export interface WrittenText {
  markup: "markdown" | "rst" | "text";
  text: string;
  /** The link definitions that the text uses, where they stand elsewhere in the changelog. */
  definitions?: string;
}

export interface Section {
  id: string;
  title: string;
  entries: Entry[];
  /** Present if a page should show the section collapsed. */
  collapsed?: true;
}

export interface Entry {
  /** The text as it was written, joined into one line and not escaped. */
  text: string;
  /** A `subject` is plain text, except for its code spans. A `note` is inline markdown. */
  kind: "subject" | "note" | "fragment";
  scope: string | null;
  /** Paragraphs of inline markdown to show under the entry. */
  details: string[];
  /** Present if the text or a detail has a list or a code block: the same texts as markdown, with their line breaks. */
  multiline?: { text: string; details: string[] };
  commits: string[];
  references: Reference[];
  /** For a change that was merged in from a maintenance branch, the tag that released it on that branch. */
  alsoIn?: string;
  /** Present if the entry's section was guessed. */
  guessed?: true;
  /** Only for templates: the subject of the entry's oldest commit, as it was written. */
  subject?: string;
  /** Only for templates: the rest of that commit's message, without the trailers. */
  body?: string;
  /** Only for templates: the trailers of all the entry's commits, with corrections applied. */
  trailers?: { key: string; value: string }[];
  /** Only for templates: the authors of the entry's commits. */
  authors?: Person[];
  /** Only for templates: the pull request (or merge request) that merged the change. */
  request?: Reference | null;
}

export interface Reference {
  text: string;
  url: string | null;
}

export interface Person {
  name: string;
  /** The person's user name on the forge, if it is known from a no-reply address or from `forgeData`. */
  handle?: string;
  /** The URL of the person's profile on the forge. This needs `forgeData`. */
  url?: string;
  roles: string[];
  /** The number of commits in the release that the person took part in, in any role. */
  commits: number;
  /** The number of commits for each of the person's roles. */
  commitsByRole: Record<string, number>;
  /** Whether this is the person's first contribution. Present only if first contributions were requested. */
  firstTime?: boolean;
}

import type { Bump, Reference, Release, WrittenText } from "../plan.js";
import type { TextEdit } from "../text/editable-text.js";
import type { ReferenceFact } from "./facts.js";
import type { HookContext } from "./hooks.js";

type Awaitable<Value> = Value | Promise<Value>;

/** Reads the notes that people wrote by hand before a release. */
export type Source = (context: SourceContext) => Awaitable<readonly WrittenNote[] | SourceNotes | undefined>;

/** `read` and `list` show the work tree, or the files of an earlier commit when the command asks about that commit. */
export interface SourceContext extends HookContext {
  list(folder: string): Promise<string[]>;
  /** Every package, or one item with the name null when the repository is released as a whole. */
  readonly packages: readonly SourcePackage[];
  /** The repository's packages, even when it is released as a whole. */
  workspaces(): Promise<readonly { readonly name: string; readonly folder: string }[]>;
}

export interface SourcePackage {
  readonly name: string | null;
  /** From the repository's root, which is `""`. */
  readonly folder: string;
  /** The path of its changelog from the root, or null if it has none. */
  readonly changelog: string | null;
  /** The versions that have a tag, including prereleases. */
  readonly taggedVersions: readonly string[];
  /** The version that `--as` gives, or else the one in the manifest. */
  expectedVersion(): Promise<string | undefined>;
}

export interface WrittenNote {
  /** The entry as it was written, without a bullet. A note with no text is consumed, but is not an entry. */
  readonly text: string;
  /** The default is `markdown`. */
  readonly markup?: WrittenText["markup"] | undefined;
  /** A section's id, or a title such as "Bug Fixes". */
  readonly section?: string | undefined;
  /** The default is the section's bump, and at least a patch. For a note with no text, it is `none`. */
  readonly bump?: Bump | undefined;
  /** The default is the package whose folder holds `path`. */
  readonly package?: string | undefined;
  /** Issues, pull requests and commits that the note is about, beyond those that its text cites. */
  readonly references?: readonly (string | ReferenceFact)[] | undefined;
  /** The note's own file, from the root. A stable release deletes it. */
  readonly path?: string | undefined;
}

/** What a source returns when it has more to say than its notes. */
export interface SourceNotes<Note extends WrittenNote = WrittenNote> {
  readonly notes: readonly Note[];
  /** The next version, where the notes name it. */
  version?(packageName: string | null): string | undefined;
  /**
   * Whether a commit that added or changed this file wrote a note. The default is true for the notes' own paths.
   * `texts` reads the file before and after the commit.
   */
  isNoteChange?(path: string, texts: () => Promise<{ before: string; after: string }>): Awaitable<boolean>;
  /** A commit that the file at `path` records. That commit and its ancestors are covered, and their notes are too. */
  coveredUpTo?(packageName: string | null): { readonly commit: string; readonly path: string } | undefined;
  /**
   * With true, the notes' bumps are final. The type of a commit that added a note bumps no package, and a major bump
   * below 1.0.0 gives 1.0.0. The bumps count from the manifest's version where that is above the last tag.
   */
  readonly decidesBumps?: boolean;
  /** The new text of a file when only some of the packages that it names are released. */
  remainder?(path: string, releasedPackages: readonly string[]): Awaitable<string>;
  /** How a package's section is written. Without one, the notes become list items in the changelog's own style. */
  layout?(packageName: string | null): SectionLayout<Note> | undefined;
}

export interface SectionLayout<Note extends WrittenNote = WrittenNote> {
  readonly markup: WrittenText["markup"];
  /** The section below its heading. It must hold all of `content`, and it is used exactly as it is returned. */
  body(content: SectionContent<Note>, release: Release): Awaitable<string>;
  /** The file that gets the section, from the root. The default is the package's changelog. */
  path?(release: Pick<Release, "package" | "version" | "date">): string | undefined;
  /** The edits that put the section into that file. By default it goes above the latest release. */
  place?(section: PlannedSection, release: Release): Awaitable<readonly TextEdit[] | undefined>;
}

export interface SectionContent<Note extends WrittenNote = WrittenNote> {
  /** The source's own notes for this package, each with the commit that added its file, if that is known. */
  readonly notes: readonly { readonly note: Note; readonly origin: NoteOrigin | undefined }[];
  /** The entries from commits, from dependency updates and from other sources. */
  readonly added: readonly AddedEntry[];
}

export interface NoteOrigin {
  readonly commit: string;
  readonly commitUrl: string | null;
  readonly pullRequest: Reference | null;
  readonly author: { readonly name: string; readonly handle?: string | undefined };
}

export interface AddedEntry {
  /** In the layout's markup, with its references and without a bullet. It may have several lines. */
  readonly text: string;
  /** The id and the title of its section. */
  readonly section: string;
  readonly title: string;
  readonly bump: Bump;
  /** Present where the entry reports the new version of another package in the repository. */
  readonly dependency?: {
    readonly name: string;
    readonly version: string;
    /** The commits that added that package's own notes. */
    readonly origins: readonly NoteOrigin[];
  };
}

export interface PlannedSection {
  /** The file's text with `\n` line ends, or `""` for a new file. The edits' offsets count in this text. */
  readonly changelog: string;
  /** The heading of the file's latest release, with the new version, date and links. It has no final line end. */
  readonly heading: string;
  readonly body: string;
}

import type {
  AddedEntry,
  Bump,
  Entry,
  NoteOrigin,
  Release,
  Repository,
  SourceNotes,
  WrittenNote,
  WrittenText,
} from "@trailnote/core";

/** How the planner reaches written notes. It reads no file and writes no markup itself. */
export interface WrittenOptions {
  /** The names of the written sources. */
  readonly sources: readonly string[];
  /** Whether every commit that the notes do not cover gives an entry. */
  readonly usesCommits: boolean;
  /** With true, a commit that lacks an entry gets one. */
  readonly isDraft?: boolean;
  /** Calls each source with the files of a commit. For HEAD, those are the work tree's. */
  read(packages: readonly TaggedPackage[], commit: string): Promise<readonly ReadSource[]>;
  /** A file's text at a commit, which is empty where there is no such file. */
  textAt(commit: string, path: string): Promise<string>;
  changelogOf(packageName: string | null): string | null;
  /** The body of a release's section in the changelog, if it has one. */
  pastSection(pkg: TaggedPackage, version: string): Promise<WrittenText | undefined>;
  compose(parts: SectionParts, release: Release): Promise<WrittenText>;
}

export interface TaggedPackage {
  readonly name: string | null;
  readonly folder: string;
  readonly taggedVersions: readonly string[];
}

/** What one source returned, after it was checked. */
export interface ReadSource extends SourceNotes {
  readonly plugin: string;
  notesOf(packageName: string | null): readonly WrittenNote[];
}

/** Everything that makes up the body of one release's section. */
export interface SectionParts {
  readonly sources: readonly ReadSource[];
  readonly notes: readonly PlacedNote[];
  /** The entries from commits and dependency updates, in the order of the page. */
  readonly added: readonly (Omit<AddedEntry, "text"> & { readonly entry: Entry })[];
  readonly repository: Repository | null;
  readonly taggedVersions: readonly string[];
}

/** A written note with its section and its bump determined. */
export interface PlacedNote {
  readonly source: ReadSource;
  readonly note: WrittenNote;
  readonly section: string;
  readonly title: string;
  readonly bump: Bump;
  readonly origin: NoteOrigin | undefined;
}

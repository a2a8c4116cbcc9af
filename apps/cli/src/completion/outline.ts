// What the completion scripts are written from: the commands' declarations, reduced to what a shell needs.

/** What the shell offers for a flag's value or a command's argument. */
export interface Values {
  readonly words: readonly string[];
  readonly source: "files" | "folders" | "refs" | null;
}

export interface FlagOutline {
  /** Such as `--format` or `-C`. */
  readonly name: string;
  readonly description: string;
  /** Null unless the next word can be the flag's value. */
  readonly values: Values | null;
  readonly isValueOptional: boolean;
}

export interface CommandOutline {
  readonly name: string;
  readonly summary: string;
  /** Includes the global flags. */
  readonly flags: readonly FlagOutline[];
  readonly values: Values;
}

export interface ProgramOutline {
  /** What can be typed before a command's name. Its `values` are the names of the commands. */
  readonly top: CommandOutline;
  readonly commands: readonly CommandOutline[];
}

/** Prints the repository's tags and branches. Without git, or outside a repository, it prints nothing. */
export const LIST_REFS = "git for-each-ref --format='%(refname:short)' refs/tags refs/heads refs/remotes 2>/dev/null";

/** Quotes text for bash and zsh. */
export const shellQuote = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

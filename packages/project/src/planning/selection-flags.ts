/** The ways of choosing commits and versions that are no settings. */
export interface SelectionFlags {
  /** A tag, another revision or a range. */
  readonly revision?: string | undefined;
  readonly paths?: readonly string[] | undefined;
  readonly package?: readonly string[] | undefined;
  readonly workspaces?: boolean | undefined;
  readonly allowShallow?: boolean | undefined;
  readonly pre?: string | undefined;
  readonly as?: string | undefined;
}

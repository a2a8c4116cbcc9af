export interface ForgeFlags {
  /** In place of the `links.forge` setting. */
  readonly forge?: string | undefined;
  readonly apiUrl?: string | undefined;
  /** Request data comes from the cache alone. */
  readonly offline?: boolean | undefined;
}

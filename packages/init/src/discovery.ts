import type { Config } from "@trailnote/built-ins";

/** Something that `init` found, as a sentence, and the settings that follow from it. */
export interface Discovery {
  readonly found: string;
  readonly config?: Config;
}

export type VersionFile = NonNullable<Config["versionFiles"]>[number];

export type Table = Readonly<Record<string, unknown>>;

export const isTable = (value: unknown): value is Table =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** The settings of all discoveries. Tables are merged, lists of rules and tags add up, and otherwise the last one wins. */
export function configOf(discoveries: readonly Discovery[]): Config {
  return discoveries.reduce<Table>((all, { config = {} }) => mergeTables(all, config), {});
}

function mergeTables(earlier: Table, later: Table): Table {
  const merged = Object.entries(later).map(([key, value]) => {
    const before = Object.hasOwn(earlier, key) ? earlier[key] : undefined;
    if (isTable(before) && isTable(value)) return [key, mergeTables(before, value)];
    if (!Array.isArray(before) || !Array.isArray(value)) return [key, value];
    if (key === "versionFiles") return [key, mergeVersionFiles(before, value)];
    return [key, key === "rules" || key === "ignoreTags" ? [...before, ...value] : value];
  });
  return { ...earlier, ...Object.fromEntries(merged) };
}

export const pathOf = (entry: VersionFile): string => (typeof entry === "string" ? entry : entry.path);

/** Where both lists have entries for a file, only those of `preferred` are kept. */
export function mergeVersionFiles(others: readonly VersionFile[], preferred: readonly VersionFile[]): VersionFile[] {
  const paths = new Set(preferred.map(pathOf));
  return [...others.filter((entry) => !paths.has(pathOf(entry))), ...preferred];
}

declare function nextRange(range: string, version: string, previous: readonly string[], {
  boundsPrereleases
}?: {
  boundsPrereleases?: boolean | undefined;
}): string | null;
declare function raiseRange(range: string, version: string): string | null;
export { nextRange, raiseRange };
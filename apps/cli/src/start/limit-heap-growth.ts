const FROM_COMMITS = 200_000;

let isLimited = false;

/**
 * V8 lets the heap grow to four times what is in use before it collects again. That is faster for most histories, but
 * it adds a third to the memory that a million commits need.
 */
export function limitHeapGrowth(commits: number): void {
  if (isLimited || commits < FROM_COMMITS) return;
  isLimited = true;
  process.getBuiltinModule("node:v8").setFlagsFromString("--heap-growing-percent=15");
}

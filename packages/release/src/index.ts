export type { PackageSpec } from "./package-spec.js";
export type * from "./plan.js";

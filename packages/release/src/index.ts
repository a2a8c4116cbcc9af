export type { ForgeName } from "./links/forges.js";
export { type LinkOptions, locateRemote } from "./links/linker.js";
export type { Remote } from "./links/remote.js";
export type { HistorySource, PlanOptions } from "./options.js";
export type { PackageSpec } from "./package-spec.js";
export type * from "./plan.js";
export { planChangelog } from "./plan-changelog.js";
export { type NextOptions, type NextPlan, planNext } from "./plan-next.js";
export { planNotes } from "./plan-notes.js";

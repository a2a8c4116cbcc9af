export { type CommitFinding, checkHistory } from "./check/check-history.js";
export { type Checker, type CheckOptions, createChecker } from "./check/checker.js";
export type { Finding } from "./check/findings.js";
export { type Explanation, explainCommit } from "./explain.js";
/** @internal */
export { type ForgeName, forgesOf } from "./links/forges.js";
export {
  /** @internal */
  createLinker,
  type Linker,
  type LinkOptions,
  locateRemote,
} from "./links/linker.js";
/** @internal */
export { findRemote, parseRemote, type Remote } from "./links/remote.js";
export type { HistorySource, PlanOptions, Rule, SectionSetting } from "./options.js";
export type { PackageSpec } from "./package-spec.js";
export type * from "./plan.js";
export { planChangelog, planChangelogInParts } from "./plan-changelog.js";
export { type NextOptions, type NextPlan, planNext } from "./plan-next.js";
export { planNotes } from "./plan-notes.js";
/** @internal */
export { inPublishingOrder } from "./publishing.js";
/** @internal */
export { type ReleasedSoFar, releasedSoFar } from "./released-so-far.js";
/** @internal */
export { settingProblems } from "./setting-problems.js";
/** @internal */
export { surveyTags, type TagSurvey } from "./survey-tags.js";
/** @internal */
export { packagesTaggedBy, usualPrefixes } from "./tags/tag-names.js";
export type * from "./written-options.js";

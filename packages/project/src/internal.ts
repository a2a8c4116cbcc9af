// For Trailnote's own packages only. These names can change in any release.
export { findChangelog, releasesIn } from "./changelogs/find-changelog.js";
export { parseJson, parseToml, parseYaml } from "./config/parse.js";
export { warning } from "./config/schema-parts.js";
export { hasFolder } from "./files/repository-files.js";
export type * from "./options/option.js";
export { optionSchema } from "./options/option-schema.js";
export * from "./options/shared-options.js";
export { proposePackageVersionFiles } from "./version-files/propose-version-files.js";

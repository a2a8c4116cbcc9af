export type { BuiltIns, UsualPlace } from "./config/built-ins.js";
/** @internal */
export { changelogPath } from "./config/changelog-path.js";
/** @internal */
export { findConfig } from "./config/find.js";
/** @internal */
export { resolveSettings, type Settings } from "./config/settings.js";
/** @internal */
export { ecosystemsOf, manifestVersions, type ProjectFiles } from "./ecosystems/ecosystems.js";
/** @internal */
export { textFiles } from "./ecosystems/text-files.js";
/** @internal */
export { now } from "./environment/clock.js";
/** @internal */
export { loadMailmap } from "./environment/mailmap.js";
/** @internal */
export { resolvePathspecs } from "./environment/resolve-pathspecs.js";
/** @internal */
export { errorCode } from "./files/error-code.js";
export type { FileChange } from "./files/file-change.js";
/** @internal */
export { keepCopy } from "./files/keep-copy.js";
/** @internal */
export { pathInside } from "./files/path-inside.js";
/** @internal */
export { readBytes, readIfPresent, readStandardInput } from "./files/read.js";
/** @internal */
export { renameFile } from "./files/rename-file.js";
export type { RepositoryFiles } from "./files/repository-files.js";
/** @internal */
export { followLinks, writeAtomically } from "./files/write-atomically.js";
/** @internal */
export { connectForge } from "./forge/connect-forge.js";
/** @internal */
export { locateForge } from "./forge/locate-forge.js";
/** @internal */
export { contextReader, type ReflogStep, type Shown } from "./format-context/context-reader.js";
/** @internal */
export { type NoteReader, noteReader } from "./format-context/note-reader.js";
export type { RefChoice } from "./format-context/read-decorations.js";
/** @internal */
export { readerClock } from "./format-context/reader-clock.js";
/** @internal */
export { type Format, formatPlan, formatWriter } from "./formats/format-plan.js";
/** @internal */
export { notesWriter, releaseNotes } from "./formats/notes.js";
/** @internal */
export { renderOptions } from "./formats/render-options.js";
/** @internal */
export { configuredChangelogs, notesOptions, templateOf } from "./formats/template.js";
/** @internal */
export { withTemplateData } from "./formats/with-template-data.js";
/** @internal */
export { hookContext } from "./hooks/hook-context.js";
/** @internal */
export { verifyReleases } from "./hooks/verify-releases.js";
export { type Project, type ProjectOptions, withProject } from "./open/project.js";
export type { Reporter } from "./open/reporter.js";
export type { ForgeFlags, SelectionFlags } from "./options/shared-options.js";
/** @internal */
export { findPackages, type ProjectPlanOptions, planOptions } from "./planning/plan-options.js";
/** @internal */
export { proposeVersionFiles } from "./version-files/propose-version-files.js";
/** @internal */
export { type VersionTarget, versionChanges } from "./version-files/version-changes.js";
/** @internal */
export { writtenVersions } from "./version-files/version-file.js";
/** @internal */
export { discoverPackages, type Workspace } from "./workspaces/discover.js";

export type { AnnotatedTag, Commit, Identity, Signature } from "./commit.js";
export { messageOf, TrailnoteError } from "./error.js";
export { type FoundTrailer, findTrailers, surveyTrailers } from "./forgiving/find-trailers.js";
export { KeyTable } from "./forgiving/key-table.js";
/** @internal */
export { literalRegions } from "./forgiving/literal-regions.js";
export { displayName, parseIdentities } from "./identities.js";
export { type Mailmap, parseMailmap } from "./mailmap.js";
/** @internal */
export { compilePathspecs, type PathMatcher } from "./pathspecs/compile-pathspecs.js";
/** @internal */
export { type Pathspec, parsePathspec } from "./pathspecs/parse-pathspec.js";
export type * from "./plan.js";
export type * from "./plugin/contract.js";
export { definePlugin } from "./plugin/contract.js";
export { creditKey } from "./plugin/credit-key.js";
export type * from "./plugin/ecosystem.js";
export type * from "./plugin/facts.js";
export type * from "./plugin/forge.js";
export type * from "./plugin/forge-api.js";
export type * from "./plugin/guess.js";
export type * from "./plugin/hooks.js";
/** @internal */
export { pluginFailure } from "./plugin/plugin-failure.js";
export { SHARED_ROLES } from "./plugin/roles.js";
export type * from "./plugin/schemes.js";
export { BUILT_IN_SECTIONS, sectionNamed } from "./plugin/sections.js";
export type * from "./plugin/sources.js";
export { type CompiledFormat, compileFormat, type FormatOptions } from "./pretty/compile-format.js";
export { compilePretty, type Pretty, type PrettyOptions } from "./pretty/compile-pretty.js";
export type {
  Decoration,
  DescribeOptions,
  FormatContext,
  FormatFact,
  Note,
  ReflogPosition,
  Verification,
} from "./pretty/context.js";
export { type Clock, compileDate, type DateFormat } from "./pretty/dates.js";
/** @internal */
export { displayWidth } from "./pretty/display-width.js";
export { bodyOf, subjectOf } from "./pretty/message-parts.js";
export { compileTagFormat, type TagFormat, type TagRef } from "./pretty/tag/compile-tag-format.js";
export type { StoredObject, TagContext } from "./pretty/tag/object-atoms.js";
/** @internal */
export { tagMessage } from "./pretty/tag/tag-message.js";
/** @internal */
export { commandLine } from "./text/command-line.js";
export { stripControls } from "./text/controls.js";
export { type EditableText, editableText, type TextEdit } from "./text/editable-text.js";
export {
  compileGlob,
  /** @internal */
  compileWildcard,
} from "./text/glob.js";
export { decodeLossless, encodeLossless, legible } from "./text/lossless.js";
/** @internal */
export { someOf } from "./text/some-of.js";
export { decodeTextFile, detectEncoding, type TextEncoding } from "./text/text-file.js";
export { type EditOptions, editTrailers, type NewTrailer, parseTrailerArgument } from "./trailers/edit-trailers.js";
export type { TrailerSyntax } from "./trailers/grammar.js";
export { parseTrailers, type Trailer } from "./trailers/parse-trailers.js";
export {
  type Placement,
  parsePlacement,
  readTrailerSettings,
  type TrailerAlias,
  type TrailerSettings,
} from "./trailers/settings.js";
export { compareVersions } from "./versions/compare-versions.js";
/** @internal */
export { parseVersion, type Version } from "./versions/parse-version.js";
/** @internal */
export { previousVersions } from "./versions/previous-versions.js";
/** @internal */
export { semanticForm } from "./versions/semantic-form.js";
/** @internal */
export { type SplitTag, splitTag } from "./versions/split-tag.js";

export {
  type ChangelogRelease,
  type ChangelogUpdate,
  /** @internal */
  releasedIn,
  updateChangelog,
} from "./changelog-file/update-changelog.js";
export {
  /** @internal */
  markdownWriter,
  renderMarkdown,
} from "./markdown/render-markdown.js";
export type { CommitFormat, RenderOptions } from "./options.js";
export { FORMAT_PLACEHOLDERS } from "./shape/placeholders.js";
export { releaseTrees } from "./tree/release-tree.js";
/** @internal */
export { type RemarkPlugin, runRemarkPlugins } from "./tree/remark-plugins.js";

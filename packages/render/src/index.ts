export { type ChangelogRelease, type ChangelogUpdate, updateChangelog } from "./changelog-file/update-changelog.js";
export { renderMarkdown } from "./markdown/render-markdown.js";
export type { RenderOptions } from "./options.js";
export { releaseTrees } from "./tree/release-tree.js";

export { type ChangelogRelease, type ChangelogUpdate, updateChangelog } from "./changelog-file/update-changelog.js";
export { renderMarkdown } from "./markdown/render-markdown.js";
export type { CommitFormat, RenderOptions } from "./options.js";
export { FORMAT_PLACEHOLDERS } from "./shape/placeholders.js";
export { releaseTrees } from "./tree/release-tree.js";

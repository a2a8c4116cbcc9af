// For Trailnote's own packages only. These names can change in any release.
export { keepComment } from "./keep-comment.js";
export { numberedPreviews, pullRequestInEvent } from "./previews.js";

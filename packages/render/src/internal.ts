// For Trailnote's own packages only. These names can change in any release.
export { applyTextEdits } from "./changelog-file/apply-edits.js";
export { subjectNodes } from "./inline/subject.js";
export { stringify } from "./markdown/stringify.js";
export { writtenMarkdown } from "./written/written-markdown.js";

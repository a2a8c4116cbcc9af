export type { AnnotatedTag, Commit, Identity, Signature } from "./commit.js";
export { messageOf, TrailnoteError } from "./error.js";
export type * from "./plugin/contract.js";
export { definePlugin } from "./plugin/contract.js";
export { stripControls } from "./text/controls.js";
export { decodeLossless, encodeLossless, legible } from "./text/lossless.js";
export { decodeTextFile, detectEncoding, type TextEncoding } from "./text/text-file.js";

export type { Answer } from "./answer.js";
export { type Client, createClient } from "./client.js";
export { commentOnce } from "./comment-once.js";
export type { Dialect } from "./dialect.js";
/** @internal */
export { encodePath } from "./encode-path.js";
export {
  type NumberedRelease,
  numberedReleases,
  /** @internal */
  releaseSchema,
} from "./numbered-releases.js";
export { all, pages } from "./pages.js";
export { pullRequests } from "./pull-requests.js";
export { putAsset } from "./put-asset.js";
export type { Reply } from "./retry-delay.js";
export { Upload } from "./upload.js";

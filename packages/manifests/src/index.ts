export { Edits, yamlScalar } from "./edits.js";
export { Manifest } from "./manifest.js";
export {
  folderAt,
  foldersUpFrom,
  inFolder,
  /** @internal */
  isExample,
  isWithin,
  relativePath,
} from "./paths.js";
export { type Format, readIfValid, readManifest, tomlData } from "./read-manifest.js";
export { semanticVersion } from "./semantic-version.js";
export type { StringValue, Value } from "./value.js";

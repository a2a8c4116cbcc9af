import * as v from "valibot";
import { setting, texts } from "./schema-parts.js";

/** The keys of `publish` that do not belong to a plugin. */
export const publishSettings = {
  forge: setting("With false, no release is made on the forge.", v.boolean()),
  draft: setting("Leave each new release on the forge as a draft.", v.boolean()),
  assets: setting("Globs for files to attach to the release on the forge, relative to the package's folder.", texts),
  comments: setting("Comment once on each pull request and issue that a release mentions.", v.boolean()),
};

import * as v from "valibot";
import { setting, texts } from "./schema-parts.js";

/** The keys of `publish` that name no plugin. */
export const publishSettings = {
  forge: setting("With false, no release is made on the forge.", v.boolean()),
  draft: setting("Leave each new release on the forge as a draft.", v.boolean()),
  assets: setting("Globs, from the package's folder, for files to attach to the forge's release.", texts),
  comments: setting("Comment once on each request and issue that a release names.", v.boolean()),
};

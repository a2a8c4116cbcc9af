// This is separate from release-commits.ts so that a commit hook, which needs only that file, loads no code for tags.
import { splitTag } from "@trailnote/core";
import { tagFor } from "../packages/packages.js";
import type { Selection } from "../select/selection.js";
import type { Corrections } from "./corrections.js";
import type { TagLookup } from "./release-commits.js";

export function tagLookupOf(
  { tagSource, packages }: Pick<Selection, "tagSource" | "packages">,
  { fromTags }: Corrections,
): TagLookup {
  return {
    commitOf: (tag) => tagSource.startingWith(tag).find(({ name }) => name === tag)?.commit,
    isOwnSpelling(tag) {
      const version = splitTag(tag)?.version.text ?? "";
      return packages.some((pkg) => pkg.scheme.read(version) && tagFor(pkg, version, pkg.tags.at(-1) ?? null) === tag);
    },
    isMarked: (commit) => fromTags.has(commit),
  };
}

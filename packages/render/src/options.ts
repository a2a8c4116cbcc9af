import type { FormatContext, Plugin } from "@trailnote/core";

/** A compiled pretty format that finds its commit by id. A release with no commits gives no id. */
export type CommitFormat = (commit: string | undefined, context: Pick<FormatContext, "values" | "escape">) => string;

export interface RenderOptions {
  /** Their `transform` hooks change each release's tree. */
  readonly plugins?: readonly Plugin[];
  /** Whether headings name the package. By default they do where the plan has more than one. */
  readonly packageNames?: boolean;
  /** With false, a release has no heading, as in a tag's message or on a forge's release page. */
  readonly heading?: boolean;
  /** Shapes each bullet. Its own text is markdown; `FORMAT_PLACEHOLDERS` names what it may add to git's placeholders. */
  readonly entryFormat?: CommitFormat;
  /** Shapes each release's heading likewise. */
  readonly headingFormat?: CommitFormat;
}

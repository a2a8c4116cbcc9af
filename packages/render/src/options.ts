import type { FormatContext, Plugin, Release } from "@trailnote/core";
import type { Root } from "mdast";
import type { Options as MarkdownStyle } from "mdast-util-to-markdown";

/** A compiled pretty format that looks up its commit by id. The id is undefined for a release that has no commits. */
export type CommitFormat = (commit: string | undefined, context: Pick<FormatContext, "values" | "escape">) => string;

export interface RenderOptions {
  /** The plugins whose `transform` hooks modify each release's tree. */
  readonly plugins?: readonly Plugin[];
  /** Whether headings include the package name. By default, they do if the plan has more than one package. */
  readonly packageNames?: boolean;
  /** If false, a release has no heading, as in a tag's message or on a forge's release page. */
  readonly heading?: boolean;
  /**
   * Formats each entry. The format's literal text is markdown. `FORMAT_PLACEHOLDERS` lists the placeholders that it can
   * use in addition to git's.
   */
  readonly entryFormat?: CommitFormat;
  /** Formats each release's heading in the same way. */
  readonly headingFormat?: CommitFormat;
  /** The result of `runRemarkPlugins` for this plan and these options. */
  readonly remarked?: Remarked;
}

export interface Remarked {
  readonly trees: ReadonlyMap<Release, Root>;
  /** The syntax extensions and style options that the plugins set for the markdown writer. */
  readonly style: MarkdownStyle | undefined;
}

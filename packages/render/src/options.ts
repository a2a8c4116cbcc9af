import type { Plugin } from "@trailnote/core";

export interface RenderOptions {
  /** Their `transform` hooks change each release's tree. */
  readonly plugins?: readonly Plugin[];
  /** Whether headings name the package. By default they do where the plan has more than one. */
  readonly packageNames?: boolean;
  /** With false, a release has no heading, as in a tag's message or on a forge's release page. */
  readonly heading?: boolean;
}

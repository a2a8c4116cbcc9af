import { FormatContext, Plan, Plugin, Release } from "@trailnote/core";
import { Root } from "mdast";
import { Options } from "mdast-util-to-markdown";

type CommitFormat = (commit: string | undefined, context: Pick<FormatContext, "values" | "escape">) => string;
interface RenderOptions {
  readonly plugins?: readonly Plugin[];
  readonly packageNames?: boolean;
  readonly heading?: boolean;
  readonly entryFormat?: CommitFormat;
  readonly headingFormat?: CommitFormat;
  readonly remarked?: Remarked;
}
interface Remarked {
  readonly trees: ReadonlyMap<Release, Root>;
  readonly style: Options | undefined;
}
interface PageOptions extends Omit<RenderOptions, "heading"> {
  readonly title?: string | undefined;
  readonly feedUrl?: string | undefined;
}
declare function renderHtml(plan: Plan, options?: PageOptions): string;
export { type PageOptions, renderHtml };
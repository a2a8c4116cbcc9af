import { FormatContext, Plan, Plugin, Release } from "@trailnote/core";
import { Markup } from "@trailnote/core/internal";
import { Root } from "mdast";
import { Options } from "mdast-util-to-markdown";

interface SectionTemplate {
  readonly markup: Markup;
  readonly sample: string;
}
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
interface TemplateSource {
  readonly name: string;
  readonly text: string;
  read?(name: string): string | undefined;
}
interface TemplateOptions extends Pick<RenderOptions, "heading" | "packageNames"> {
  readonly project?: string | undefined;
}
interface Template extends SectionTemplate {
  readonly needsFirstTimers: boolean;
  writer(plan: Plan, options?: TemplateOptions): (release: Release) => string;
}
declare function compileTemplate(source: TemplateSource, cpuTime?: () => number): Template;
export { Template, TemplateOptions, TemplateSource, compileTemplate };
import { Entry, FormatContext, Plan, Plugin, Release, TextEdit, Version } from "@trailnote/core";
import { Markup } from "@trailnote/core/internal";
import { ListItem, Root } from "mdast";
import { Options } from "mdast-util-to-markdown";

interface SectionTemplate {
  readonly markup: Markup;
  readonly sample: string;
}
interface ChangelogRelease {
  readonly version: string;
  readonly previous?: string | undefined;
  readonly isWrittenByHand?: boolean | undefined;
  markdown(): string;
}
interface UpdateOptions {
  readonly name?: string;
  readonly rebuild?: boolean;
  readonly tagged?: readonly string[] | undefined;
  readonly template?: SectionTemplate | undefined;
  readonly matched?: {
    linkEdits(text: string, versions: readonly string[]): TextEdit[];
  } | undefined;
}
interface ChangelogUpdate {
  readonly bytes: Uint8Array;
  readonly written: string[];
  readonly unknown: string[];
  readonly covered: string[];
  readonly missing?: string[];
  readonly dropped: string[];
  readonly staleDraft?: string;
}
declare function updateChangelog(bytes: Uint8Array, releases: readonly ChangelogRelease[], {
  name,
  rebuild,
  template,
  matched,
  tagged
}?: UpdateOptions): ChangelogUpdate;
declare function releasedIn(bytes: Uint8Array, known: readonly Version[], {
  name,
  template
}: UpdateOptions): {
  version: Version;
  text: string;
}[];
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
declare function markdownWriter(plan: Plan, options: RenderOptions): (release: Release) => string;
declare function renderMarkdown(plan: Plan, options?: RenderOptions): string;
declare const FORMAT_PLACEHOLDERS: Readonly<Record<"entryFormat" | "headingFormat", readonly string[]>>;
declare function releaseTrees(plan: Plan, options: RenderOptions, shortcut?: (entry: Entry) => ListItem | undefined): (release: Release) => Root;
interface RemarkPlugin {
  readonly name: string;
  readonly use: unknown;
}
declare function runRemarkPlugins(plan: Plan, options: RenderOptions, plugins: readonly RemarkPlugin[]): Promise<Remarked>;
export { type ChangelogRelease, type ChangelogUpdate, type CommitFormat, FORMAT_PLACEHOLDERS, type RemarkPlugin, type RenderOptions, markdownWriter, releaseTrees, releasedIn, renderMarkdown, runRemarkPlugins, updateChangelog };
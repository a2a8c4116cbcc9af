import { legible, stripControls, type WrittenText } from "@trailnote/core";
import { joinBlocks, LABEL_LEVEL, readBlocks } from "@trailnote/core/internal";
import { rstToMarkdown } from "./rst-to-markdown.js";

/** In plain text, `<port>` is not HTML. Code spans and addresses in angle brackets need no escape. */
const TAG_OUTSIDE_CODE = /`[^`\n]*`|<(?:https?:[^\s>]+|[^\s>@]+@[^\s>]+)>|(<)(?=[a-z/!?])/gi;

/** Written notes as markdown, with the link definitions that they use. Markdown stays exactly as it was written. */
export function writtenMarkdown({ markup, text, definitions }: WrittenText): string {
  const clean = stripControls(legible(text))
    .replace(/^\s*\n/, "")
    .trimEnd();
  const links = stripControls(legible(definitions ?? ""));
  if (markup === "rst") return rstToMarkdown(clean, links);
  const body = markup === "text" ? clean.replace(TAG_OUTSIDE_CODE, (typed, tag) => (tag ? "\\<" : typed)) : clean;
  return links === "" ? body : `${body}\n\n${links}`;
}

/** Moves subheadings down where they would not stand below a release's `##` heading. */
export function belowReleaseHeading(markdown: string): string {
  const blocks = readBlocks(markdown, "markdown");
  const highest = blocks.reduce((least, { level = LABEL_LEVEL }) => Math.min(least, level), 3);
  if (highest === 3) return markdown;
  return joinBlocks(
    blocks.map((block) => {
      const { level = LABEL_LEVEL, title } = block;
      return level === LABEL_LEVEL
        ? block
        : { ...block, text: `${"#".repeat(Math.min(6, level + 3 - highest))} ${title}` };
    }),
  );
}

import { gfmFootnoteToMarkdown } from "mdast-util-gfm-footnote";
import { gfmStrikethroughToMarkdown } from "mdast-util-gfm-strikethrough";
import { gfmTableToMarkdown } from "mdast-util-gfm-table";
import { gfmTaskListItemToMarkdown } from "mdast-util-gfm-task-list-item";
import { defaultHandlers, type Options } from "mdast-util-to-markdown";

const tasks = gfmTaskListItemToMarkdown();

/** Writes any paragraph, including the check box if it is the start of a task. */
export const gfmParagraph = tasks.handlers?.paragraph ?? defaultHandlers.paragraph;

/** The nodes that forges add to markdown. GFM's rules for bare URLs are left out, because they would escape every URL. */
export const GFM: readonly Options[] = [
  gfmFootnoteToMarkdown(),
  gfmStrikethroughToMarkdown(),
  gfmTableToMarkdown(),
  tasks,
];

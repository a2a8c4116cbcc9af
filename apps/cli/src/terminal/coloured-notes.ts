import { stripControls } from "@trailnote/core";
import type { Plan } from "@trailnote/release";
import { type RenderOptions, releaseTrees } from "@trailnote/render";
import type { Nodes } from "mdast";
import type { Style } from "./style.js";

/** Renders notes for reading in a terminal, with colour instead of markup and without URLs. */
export function colouredNotes(plan: Plan, options: RenderOptions, style: Style): string {
  const treeOf = releaseTrees(plan, options);

  function paint(node: Nodes): string {
    const parts = "children" in node ? node.children.map(paint) : ["value" in node ? stripControls(node.value) : ""];
    const text = parts.join("");
    switch (node.type) {
      case "root":
        return parts.join("\n\n").replaceAll("\0\n\n", "\n").replaceAll("\0", "");
      case "heading":
        if (node.depth <= 2) return style.bold(style.underline(text));
        // The zero byte marks where to drop the blank line between a section's title and its content.
        return `${style.bold(/^(?:Breaking|Security)/.test(text) ? style.red(text) : style.green(text))}\0`;
      case "list":
      case "table":
        return parts.join("\n");
      case "tableRow":
        return parts.join(style.dim(" | "));
      case "delete":
        return style.strikethrough(text);
      case "listItem":
        return `  ${style.dim("•")} ${parts.join("\n").replaceAll("\n", "\n    ")}`;
      case "strong":
        return style.bold(text);
      case "emphasis":
        return style.italic(text);
      case "inlineCode":
        return style.yellow(text);
      case "link":
        return style.cyan(text);
      default:
        return text;
    }
  }

  return plan.releases.map((release) => `${paint(treeOf(release))}\n`).join("\n");
}

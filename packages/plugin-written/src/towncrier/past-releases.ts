import { type Block, type Changelog, readBlocks } from "@trailnote/core/internal";
import type { TowncrierConfig } from "./config.js";

/** A heading, a list item or a paragraph of a past release. */
export interface Part {
  /** A `title` is the heading of a fragment type, and a `section` is the heading of a towncrier section. */
  readonly kind: "release" | "section" | "title" | "item" | "text";
  readonly text: string;
  /** For a title or a section: its name as the configuration spells it. */
  readonly name?: string | undefined;
  /** The line ends between this part and the next. */
  readonly gap: string;
}

const MOST_RELEASES = 30;

/** The parts of the latest releases, newest first. Each release starts with its heading. */
export function pastReleases({ released, markup }: Changelog, config: TowncrierConfig): Part[][] {
  return released.slice(0, MOST_RELEASES).map(({ heading, gap, body }) => {
    const blocks = readBlocks(body, markup);
    const closing = body.slice(body.trimEnd().length).replace(/[^\n]/g, "");
    const parts = blocks.map((block, at): Part => {
      const next = blocks[at + 1];
      return { ...classify(block, config), text: block.text, gap: next ? "\n".repeat(next.gap.length + 1) : closing };
    });
    return [{ kind: "release", text: heading, gap }, ...parts];
  });
}

function classify({ kind, title = "" }: Block, config: TowncrierConfig): Pick<Part, "kind" | "name"> {
  if (kind === "item") return { kind };
  const candidates = [
    ...config.types.map((type) => ({ kind: "title" as const, name: type.title })),
    ...config.sections.map(({ name }) => ({ kind: "section" as const, name })),
  ];
  const named = candidates.filter(({ name }) => name !== "" && title.toLowerCase().includes(name.toLowerCase()));
  const [longest] = named.sort((a, b) => b.name.length - a.name.length);
  return longest ?? { kind: "text" };
}

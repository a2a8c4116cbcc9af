import { BUILT_IN_SECTIONS } from "../plugin/sections.js";
import type { AddedEntry } from "../plugin/sources.js";
import { type Block, BULLET, isEntry, joinBlocks, readBlocks, withHeadings } from "./section-body.js";
import { isCreditsTitle, sectionOfTitle } from "./section-titles.js";
import type { Changelog } from "./written-changelog.js";

/** How a file writes the body of a release. */
interface BodyStyle {
  /** With its indentation and the spaces after it. */
  readonly bullet: string;
  readonly betweenItems: readonly string[];
  readonly belowHeading: readonly string[];
  readonly aboveHeading: readonly string[];
  /** A subheading to copy, or null for a file whose releases are plain lists. */
  readonly model: Block | null;
  /** The subheadings that the file uses, newest first. */
  readonly headings: readonly Block[];
}

/** How many of the latest releases show the file's habits. */
const SAMPLES = 12;
const ORDER = [...BUILT_IN_SECTIONS.map(({ id }) => id), "dependencies", "internal"];
const BLANK = [""];

/** Adds entries to the body of a section, each under the matching subheading and in the file's own style. */
export function addEntries(
  body: string,
  entries: readonly Pick<AddedEntry, "text" | "section" | "title">[],
  changelog: Pick<Changelog, "markup" | "released">,
): string {
  let blocks = readBlocks(body, changelog.markup);
  const style = styleOf(blocks, changelog);
  const groups = new Map<string, (typeof entries)[number][]>();
  for (const entry of entries) {
    const group = groups.get(entry.section) ?? [];
    groups.set(entry.section, group);
    group.push(entry);
  }
  for (const [section, group] of groups) {
    const title = group[0]?.title ?? section;
    const matches = (heading: Block): boolean => isHeadingOf(heading, section, title);
    const existing = blocks.find(matches);
    // A plain list has no other way to show that a change breaks something.
    const prefix = !existing && !style.model && section === "breaking" ? "**Breaking:** " : "";
    const items = group.map(({ text }) => itemBlock(prefix + text, style));
    if (existing || !style.model) blocks = appended(blocks, existing, items, style);
    else {
      const heading = style.headings.find(matches) ?? headingLike(style.model, title);
      blocks = inserted(blocks, placeOfSection(blocks, section), { ...heading, gap: style.aboveHeading }, items, style);
    }
  }
  return joinBlocks(blocks);
}

/** Adds the contributors to a body, but only if the file's latest release lists its own. */
export function addCredits(body: string, names: readonly string[], changelog: Pick<Changelog, "markup" | "released">) {
  const isCredits = ({ title }: Block): boolean => isCreditsTitle(title ?? "");
  const latest = readBlocks(changelog.released[0]?.body ?? "", changelog.markup);
  const at = latest.findIndex(isCredits);
  const [heading, below] = [latest[at], latest[at + 1]];
  const blocks = readBlocks(body, changelog.markup);
  if (!heading || !below || names.length === 0 || blocks.some(isCredits)) return body;
  const bullet = below.kind === "item" ? BULLET.exec(below.text)?.[0] : undefined;
  const text = bullet ? names.map((name) => bullet + name).join("\n") : names.join(", ");
  return joinBlocks([...blocks, { ...heading, gap: BLANK }, { ...below, text }]);
}

function isHeadingOf({ title }: Block, section: string, sectionTitle: string): boolean {
  return (
    title !== undefined && (title.toLowerCase() === sectionTitle.toLowerCase() || sectionOfTitle(title) === section)
  );
}

function styleOf(own: readonly Block[], { markup, released }: Pick<Changelog, "markup" | "released">): BodyStyle {
  const samples = [own, ...released.slice(0, SAMPLES).map(({ body }) => readBlocks(body, markup))];
  const pairs = samples.flatMap((blocks) => blocks.map((block, at) => ({ block, above: blocks[at - 1] })));
  const gapOf = (kind: Block["kind"], aboveKind: Block["kind"]) =>
    pairs.find(({ block, above }) => block.kind === kind && above?.kind === aboveKind)?.block.gap;
  const isSubheading = ({ title }: Block): boolean => title !== undefined && !isCreditsTitle(title);
  const headings = samples.flat().filter(isSubheading);
  const items = samples.flat().filter(({ kind, text }) => kind === "item" && !/^\s*\d/.test(text));

  // The section itself decides whether there are subheadings, or else the latest releases that list anything.
  const telling = own.some(isEntry) ? [own] : samples.filter((blocks) => blocks.some(({ kind }) => kind === "item"));
  const usesHeadings = [own, ...telling.slice(0, 2)].some((blocks) => blocks.some(isSubheading));
  const model = headings.find(({ title = "" }) => sectionOfTitle(title)) ?? headings[0];
  const usual = readBlocks(markup === "rst" ? "**Added**" : "### Added", markup)[0] as Block;
  return {
    bullet: BULLET.exec(items[0]?.text ?? "- ")?.[0] ?? "- ",
    betweenItems: gapOf("item", "item") ?? [],
    belowHeading: gapOf("item", "heading") ?? BLANK,
    aboveHeading: gapOf("heading", "item") ?? BLANK,
    model: usesHeadings && model ? model : telling.length === 0 ? usual : null,
    headings,
  };
}

function itemBlock(text: string, { bullet, betweenItems }: BodyStyle): Block {
  const indented = text.trim().replace(/\n(?=.)/g, `\n${" ".repeat(bullet.length)}`);
  return { kind: "item", text: bullet + indented, gap: betweenItems };
}

function headingLike(model: Block, sectionTitle: string): Block {
  const old = model.title ?? "";
  const title = old === old.toUpperCase() ? sectionTitle.toUpperCase() : sectionTitle;
  const lines = model.text.split("\n").map((line) => {
    return line.includes(old) ? line.replace(old, () => title) : line.charAt(0).repeat(Math.max(3, title.length));
  });
  return { ...model, title, text: lines.join("\n") };
}

/** After the last item that stands directly under the heading, or above all headings if none is given. */
function appended(blocks: readonly Block[], heading: Block | undefined, items: Block[], style: BodyStyle): Block[] {
  const under = withHeadings(blocks).flatMap(({ block, headings }) => (headings.at(-1) === heading ? block : []));
  const last =
    under.findLast(({ kind }) => kind === "item") ??
    under.findLast(({ kind }) => kind !== "definition" && kind !== "comment" && kind !== "heading") ??
    under.find((block, at) => block.kind === "comment" && at === 1 && heading) ??
    heading;
  const gap = last?.kind === "item" ? style.betweenItems : last?.kind === "heading" ? style.belowHeading : BLANK;
  return spliced(blocks, last ? blocks.indexOf(last) + 1 : 0, withFirstGap(items, gap));
}

function inserted(blocks: readonly Block[], at: number, heading: Block, items: Block[], style: BodyStyle): Block[] {
  return spliced(blocks, at, [heading, ...withFirstGap(items, style.belowHeading)]);
}

function spliced(blocks: readonly Block[], at: number, added: readonly Block[]): Block[] {
  const rest = blocks.slice(at);
  return [...blocks.slice(0, at), ...added, ...(rest[0]?.gap.length === 0 ? withFirstGap(rest, BLANK) : rest)];
}

const withFirstGap = (blocks: readonly Block[], gap: readonly string[]): Block[] =>
  blocks.map((block, at) => (at === 0 ? { ...block, gap } : block));

/** Before the first subheading that usually follows this section, and before the credits and the link definitions. */
function placeOfSection(blocks: readonly Block[], section: string): number {
  const rank = ORDER.indexOf(section) < 0 ? ORDER.indexOf("documentation") - 1 : ORDER.indexOf(section);
  const later = withHeadings(blocks).findIndex(({ block: { title }, headings }) => {
    if (title === undefined || headings.length > 1) return false;
    return isCreditsTitle(title) || ORDER.indexOf(sectionOfTitle(title) ?? "") > rank;
  });
  return later >= 0 ? later : blocks.findLastIndex(({ kind }) => kind !== "definition" && kind !== "comment") + 1;
}

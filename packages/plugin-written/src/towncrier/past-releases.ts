import type { TowncrierConfig } from "./config.js";

/** A heading, a list item or a paragraph at the left margin of a changelog. */
export interface Block {
  /** A `title` is the heading of a fragment type, and a `section` is the heading of a towncrier section. */
  readonly kind: "release" | "section" | "title" | "item" | "text";
  readonly text: string;
  /** For a title or a section: its name as the configuration spells it. */
  readonly name?: string | undefined;
  /** The line ends between this block and the next. */
  readonly gap: string;
}

export const RULE = /^([-=~^*#+"'`_])\1{2,}$/;
export const BULLET = /^ {0,3}[-*+] +/;
const MOST_RELEASES = 30;

/** The blocks of the latest releases, newest first. Each release starts with its heading. */
export function pastReleases(changelog: string, config: TowncrierConfig): Block[][] {
  const marker = changelog.indexOf(config.startString);
  const belowMarker = marker < 0 ? changelog : changelog.slice(marker + config.startString.length);
  const releases: Block[][] = [];
  let releaseLevel: string | undefined;
  for (const { text, gap } of splitBlocks(belowMarker)) {
    const level = headingLevel(text);
    // The first heading with a version shows the level at which releases stand.
    if (level !== undefined && /\d\.\d/.test(text) && level === (releaseLevel ?? level)) {
      if (releases.length === MOST_RELEASES) break;
      releaseLevel = level;
      releases.push([{ kind: "release", text, gap }]);
    } else {
      releases.at(-1)?.push({ ...classify(text, config), text, gap });
    }
  }
  return releases;
}

function* splitBlocks(changelog: string): Generator<Pick<Block, "text" | "gap">> {
  let lines: string[] = [];
  let blanks: string[] = [];
  for (const line of changelog.split("\n").map((one) => one.trimEnd())) {
    if (line === "") {
      blanks.push(line);
      continue;
    }
    if (lines.length > 0 && startsBlock(line, lines, blanks.length > 0)) {
      yield { text: lines.join("\n"), gap: "\n".repeat(blanks.length + 1) };
      lines = [];
    }
    if (lines.length > 0) lines.push(...blanks);
    lines.push(line);
    blanks = [];
  }
  yield { text: lines.join("\n"), gap: "" };
}

function startsBlock(line: string, [first = "", ...rest]: readonly string[], isAfterBlank: boolean): boolean {
  const isInItem = BULLET.test(first);
  if (isInItem && line.search(/\S/) > first.search(/\S/)) return false;
  const endsHeading = /^#+ /.test(first) || RULE.test(rest.at(-1) ?? "");
  return isAfterBlank || endsHeading || BULLET.test(line) || /^#+ /.test(line);
}

/** The marks that set a heading's level. Undefined for a block that is not a heading. */
function headingLevel(block: string): string | undefined {
  const lines = block.split("\n");
  const last = lines.at(-1) ?? "";
  if (lines.length > 1) return lines.length <= 3 && RULE.test(last) ? last.slice(0, lines.length) : undefined;
  return /^#+(?= )/.exec(block)?.[0] ?? /^(\*\*|__).*\1:?$/.exec(block)?.[1];
}

function classify(block: string, config: TowncrierConfig): Pick<Block, "kind" | "name"> {
  if (BULLET.test(block)) return { kind: "item" };
  const isHeading = headingLevel(block) !== undefined;
  const bare = block.replace(/:$/, "").toLowerCase();
  const isNamed = (name: string): boolean =>
    name !== "" && (isHeading ? bare.includes(name.toLowerCase()) : bare === name.toLowerCase());
  const candidates = [
    ...config.types.map(({ title }) => ({ kind: "title" as const, name: title })),
    ...config.sections.map(({ name }) => ({ kind: "section" as const, name })),
  ];
  const [longest] = candidates.filter(({ name }) => isNamed(name)).sort((a, b) => b.name.length - a.name.length);
  return longest ?? { kind: "text" };
}

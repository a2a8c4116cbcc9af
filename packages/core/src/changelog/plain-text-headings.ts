import { parseVersion } from "../versions/parse-version.js";
import { type Heading, splitLines } from "./find-headings.js";
import { isPendingLine, isPendingTitle } from "./pending-words.js";

const VERSION = String.raw`v?\d+(?:\.\d+)+(?:[-.]?[a-z]+[.\d]*)?`;
/** Up to five words, and then a version. In "CHANGES FROM 3.6 TO 3.7" the release is the second version. */
const OPENING = new RegExp(
  String.raw`^((?:[*=]+ *)?(?:[\p{L}][\p{L}\d'’+-]*:? +){0,5}?)(?:${VERSION} +(?:to|->|and) +)?[[(]?(${VERSION})(?![\w.]*\w)(.*)`,
  "iu",
);
const LONGEST_LINE = 100;

/**
 * The lines that open the releases of a file without markup, such as `Changes in 1.2.0 (2026-01-02)`. They are known
 * by their sameness: of all the lines that name a version after a few words, the most common wording wins.
 */
export function plainTextHeadings(text: string): Heading[] {
  const lines = splitLines(text);
  const openers = lines.filter(
    ({ indent, text: line }, at) =>
      indent === 0 && line !== "" && line.length < LONGEST_LINE && !/[\p{L}\d]/u.test(lines[at - 1]?.text ?? ""),
  );
  const byWording = new Map<string, Heading[]>();
  for (const { start, text: title } of openers) {
    const [, lead = "", written = "", rest = ""] = OPENING.exec(title) ?? [];
    const version = parseVersion(written.replace(/^v/i, ""));
    const isSentence = /\p{L}\.$/u.test(rest) || (lead.startsWith("*") && !/change|release|version/i.test(lead));
    if (!version || isSentence) continue;
    const headings = byWording.get(lead.toLowerCase()) ?? [];
    headings.push({ start, level: 1, title, anchor: undefined, version, isDraft: isPendingLine(rest) });
    byWording.set(lead.toLowerCase(), headings);
  }
  const [lead = "", releases = []] = [...byWording].sort((a, b) => b[1].length - a[1].length)[0] ?? [];
  if (releases.length < 2 && !/^\W*(?:\w+ )?(?:changes|release|version)\b/.test(lead)) return [];

  const above = openers.filter(({ start }) => start < (releases[0]?.start ?? 0));
  const pending = above.filter(({ text: title }) => {
    const own = title.toLowerCase().startsWith(lead) ? title.slice(lead.length) : title;
    return isPendingTitle(own.replace(/\[\?\]/, ""), { isAboveReleases: true }) && !title.endsWith(".");
  });
  const drafts = pending.map(({ start, text: title }) => ({
    start,
    level: 1,
    title,
    anchor: undefined,
    isDraft: true,
  }));
  return [...drafts, ...releases];
}

import type { TextEdit } from "../text/editable-text.js";
import { compareVersions } from "../versions/compare-versions.js";
import { parseVersion } from "../versions/parse-version.js";
import { markdown } from "./markdown-syntax.js";
import { rst } from "./rst-syntax.js";
import type { Changelog } from "./written-changelog.js";

/** A heading and its body, with the gap between them that the file's latest release has. */
export function sectionText({ released }: Changelog, heading: string, body: string): string {
  const gap = released.find((section) => section.body.trim() !== "")?.gap ?? "\n\n";
  return body === "" ? heading : `${heading}${gap}${body}`;
}

/** The line ends that separate two releases in this file. */
export function gapBetweenSections({ text, released }: Changelog): string {
  const [latest, earlier] = released;
  const above = latest && earlier ? Math.max(latest.start, earlier.start) : 0;
  const [gap = ""] = /\n*$/.exec(text.slice(Math.max(0, above - 4), above)) ?? [];
  return gap.length < 2 ? "\n\n" : gap;
}

/** The edit that puts a section among the releases by its version. A section without a version goes first. */
export function insertSection(changelog: Changelog, section: string, version: string | null): TextEdit {
  const { text, markup, outline, pending, released } = changelog;
  const parsed = parseVersion(version ?? "");
  const isLower = (other: Changelog["released"][number]): boolean =>
    !parsed || !other.version || compareVersions(other.version, parsed) < 0;
  // A lower release that never got its tag is among the pending sections.
  const untagged = parsed ? pending.filter((other) => other.version) : [];
  const lower = [...untagged, ...released].find(isLower);
  const at = (outline.isOldestFirst ? lower?.end : lower?.start) ?? outline.end;
  const gap = gapBetweenSections(changelog);
  const title = text.trim() === "" ? (markup === "rst" ? rst : markdown).title : "";
  const [present = ""] = /\n*$/.exec(text.slice(Math.max(0, at - 4), at)) ?? [];
  const above = at === 0 || text.slice(0, at).trimEnd().endsWith("-->") ? "" : "\n\n".slice(present.length);
  const lineEnd = at > 0 && above + present === "" ? "\n" : "";
  return { start: at, end: at, text: `${lineEnd}${above}${title}${section}${at === text.length ? "\n" : gap}` };
}

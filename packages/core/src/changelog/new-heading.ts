import type { Release } from "../plan.js";
import { displayWidth } from "../pretty/display-width.js";
import type { TextEdit } from "../text/editable-text.js";
import { DATE_PATTERN, dateLike } from "./dates.js";
import { isPendingLine, withoutPendingMarks } from "./pending-words.js";
import type { Changelog, ChangelogSection } from "./written-changelog.js";

export type NewRelease = Pick<Release, "version" | "date" | "tag" | "previousTag">;

const DATE = new RegExp(DATE_PATTERN, "gi");
const RULE = /^([!-/:-@[-`{-~])\1+$/;
/** Addresses, HTML tags and roles, in which no word is a part of the title. */
const NOT_WORDS = /(https?:\/\/[^\s)>]+|<[^>]*>|\{#[^}]*\}|:\w+:)/;
const USUAL_WORDS = /^(?:released?|on|date|version|v|st|nd|rd|th|changes|changelog|notes|x+)$/i;
/** How many of the latest releases show the file's habits. */
const SAMPLES = 12;

const escaped = (text: string): string => text.replace(/[^\w]/g, "\\$&");
const versionIn = (tag: string | null): string | undefined => /\d+(?:\.\d+)+.*|\d+$/.exec(tag ?? "")?.[0];

/**
 * The heading of the file's latest release, with the version, the previous version, the date and the links replaced.
 * `pending` is the section that the release is made from, which may have a name of its own.
 */
export function headingFor(changelog: Changelog, release: NewRelease, pending?: ChangelogSection): string {
  const [latest, earlier] = changelog.released;
  if (!latest || (pending?.version && hasOwnName(pending, latest))) {
    return pending ? ownHeading(pending, release) : plainHeading(changelog, release);
  }
  const isComplete =
    pending?.version?.text === release.version &&
    latest.heading.search(/\d{4}|\]/) < 0 &&
    !changelog.outline.pending.some(({ start }) => start === pending.start);
  if (isComplete) return pending.heading;
  const usual = withoutOwnName(latest, earlier);
  return withRulesFitted(movedOn(usual, changelog, release), latest.heading, changelog.markup === "rst");
}

/** A text about the latest release, such as its heading or its link, as it would read for the new one. */
function movedOn(text: string, { released }: Changelog, release: NewRelease): string {
  const [latest = "", earlier] = released.slice(0, 2).map(({ version }) => version?.text);
  const previous = versionIn(release.previousTag) ?? latest;
  const compared = /(\d+(?:\.\d+)+[\w.-]*?)(?:\.{2,3}(?!\.)| +to +)/i.exec(text)?.[1];
  const replacements = new Map<string, string>();
  for (const separator of ["_", "-", "."]) {
    const spelt = (version: string): string => version.replaceAll(".", separator);
    for (const old of [earlier, compared]) if (old) replacements.set(spelt(old), spelt(previous));
    replacements.set(spelt(latest), spelt(release.version ?? ""));
  }
  const versions = [...replacements.keys()].sort((a, b) => b.length - a.length).map(escaped);
  const pattern = new RegExp(`((?<!\\d|\\d\\.)|(?<=%40))(${versions.join("|")})(?!\\.?\\d)|${DATE_PATTERN}`, "gi");
  const dates = released.slice(1, SAMPLES).flatMap(({ heading }) => heading.match(DATE)?.slice(-1) ?? []);
  return text.replace(pattern, (found) => replacements.get(found) ?? dateLike(found, release.date ?? "", dates));
}

const titleWords = (heading: string): string[] =>
  heading
    .split(NOT_WORDS)
    .flatMap((part, at) => (at % 2 === 0 ? (part.replace(DATE, "").match(/(?<![\p{L}\d])\p{L}{2,}/gu) ?? []) : []));

function hasOwnName(pending: ChangelogSection, latest: ChangelogSection): boolean {
  const usual = new Set(titleWords(latest.heading).map((word) => word.toLowerCase()));
  const title = withoutPendingMarks(pending.title.replace(pending.version?.text ?? "", "0"));
  return titleWords(title).some((word) => !usual.has(word.toLowerCase()) && !USUAL_WORDS.test(word));
}

/** Removes what belongs to the latest release alone: a code name, `[YANKED]`, or the versions of other packages. */
function withoutOwnName(latest: ChangelogSection, earlier: ChangelogSection | undefined): string {
  const { heading, title } = latest;
  const version = latest.version?.text ?? "";
  if (!title.includes(version)) return heading;
  const usual = new Set(titleWords(earlier?.heading ?? ""));
  const start = title.indexOf(version) + version.length;
  const withoutOwn = (text: string): string =>
    text.replace(new RegExp(`${DATE_PATTERN}|\\p{L}[\\p{L}'’]*|v?\\d+(?:\\.\\d+)+[\\w-]*`, "giu"), (word) => {
      const isUsual = usual.has(word) || USUAL_WORDS.test(word) || word.search(DATE) === 0 || word.endsWith(version);
      return isUsual ? word : "\0";
    });
  const rest = title
    .slice(start)
    .split(NOT_WORDS)
    .map((part, at) => (at % 2 === 0 ? withoutOwn(part) : part))
    .join("")
    .replace(/\0(?:[ ,.!-]*(?:\0|release\b))+/gi, "\0")
    .replace(/[-–—:,/ ]*(?:\(\W?\0\W?\)|\[\0\]|["“'*_]+\0[!.]?["”'*_]+|\0[!.]?)/g, "");
  return heading.replace(title, () => title.slice(0, start) + rest);
}

/** With no release to copy, or with a name of its own, the pending heading is completed. */
function ownHeading({ heading, title, version }: ChangelogSection, release: NewRelease): string {
  const [number, date] = [release.version ?? "", release.date ?? ""];
  const isDateLine = (line: string): boolean =>
    !line.includes(title) && (isPendingLine(line) || line.search(DATE) >= 0);
  const lines = heading.split("\n");
  const unnamed = title.startsWith("[") ? `[${number}]` : number;
  const name = version ? withoutPendingMarks(title.replace(version.text, number)) : unnamed;
  const hasDate = name.search(DATE) >= 0 || lines.some(isDateLine);
  const dated = hasDate ? name : version && title.endsWith(")") ? `${name} (${date})` : `${name} - ${date}`;
  const completed = lines.map((line) => {
    if (isDateLine(line) && isPendingLine(line)) return `Released ${date}`;
    return line.replace(title, () => dated).replace(DATE, (old) => (old === number ? old : dateLike(old, date, [])));
  });
  return withRulesFitted(completed.join("\n"), heading, true);
}

function plainHeading({ markup }: Changelog, { version, date }: NewRelease): string {
  const title = `${version} (${date})`;
  return markup === "rst" ? `${title}\n${"-".repeat(title.length)}` : `## ${version} - ${date}`;
}

/** An underline that was as long as its title stays so. One of a fixed length stays, unless it `mustCover` the title. */
function withRulesFitted(heading: string, model: string, mustCover: boolean): string {
  const [lines, modelLines] = [heading.split("\n"), model.split("\n")];
  const titleAt = lines.findIndex((line, at) => !RULE.test(line) && line !== "" && RULE.test(lines[at + 1] ?? ""));
  if (titleAt < 0) return heading;
  const [width, oldWidth] = [displayWidth(lines[titleAt] ?? ""), displayWidth(modelLines[titleAt] ?? "")];
  const fitted = (rule: string): string =>
    rule.length === oldWidth || (mustCover && rule.length < width) ? rule.charAt(0).repeat(width) : rule;
  return lines.map((line, at) => (Math.abs(at - titleAt) === 1 && RULE.test(line) ? fitted(line) : line)).join("\n");
}

/**
 * Keep a Changelog defines each heading's link at the foot of the file. The new release gets a definition, and the
 * pending section's comparison then starts at the new tag.
 */
export function linkEdits(changelog: Changelog, release: NewRelease, pending?: ChangelogSection): TextEdit[] {
  const { text, released } = changelog;
  const definitions = new Map<string, RegExpExecArray>();
  for (const match of text.matchAll(/^(?:\[([^\]\n]+)\]:|\.\. _`?([^`\n]+?)`?:) +\S+.*$/gm)) {
    definitions.set((match[1] ?? match[2] ?? "").toLowerCase(), match);
  }
  function definitionOf(section: ChangelogSection | undefined): RegExpExecArray | undefined {
    const labels = Array.from(
      section?.title.matchAll(/\[([^\]]+)\](?!\()|`([^`<]+)`_/g) ?? [],
      (one) => one[1] ?? one[2],
    );
    return labels.map((label = "") => definitions.get(label.toLowerCase())).find(Boolean);
  }
  const [ofLatest, ofPending] = [definitionOf(released[0]), definitionOf(pending ?? changelog.pending.at(-1))];
  const replace = ({ 0: line, index }: RegExpExecArray, by: string): TextEdit => ({
    start: index,
    end: index + line.length,
    text: by,
  });
  // The new heading can have a shorter label than the latest one, whose code name it leaves out.
  const newLabel = /\[[^\]]+\](?!\()/.exec(headingFor(changelog, release, pending))?.[0];
  const copied = ofLatest && movedOn(ofLatest[0], changelog, release).replace(/^\[[^\]]+\]/, (old) => newLabel ?? old);
  const comparison = ofPending && /^(.*?: +)(\S*\/compare\/)([^\s]+?)(\.{2,3})([^\s.]\S*)(.*)$/.exec(ofPending[0]);
  if (!ofPending || !comparison)
    return ofLatest ? [{ start: ofLatest.index, end: ofLatest.index, text: `${copied}\n` }] : [];

  const [, opening = "", base, from, dots, tip, rest] = comparison;
  const label = /^.*?: +/.exec(copied ?? "")?.[0] ?? opening.replace(/[^[\]`_.: ][^\]`:]*/, release.version ?? "");
  // The link of the first release is not a comparison, so it cannot be used as a pattern for the new link.
  const isModel = copied?.includes("/compare/") || definitionOf(released[1]) !== undefined;
  const own = copied && isModel ? copied : `${label}${base}${release.previousTag ?? from}${dots}${release.tag}`;
  if (pending?.version) return [replace(ofPending, own)];
  const advanced = `${opening}${base}${release.tag}${dots}${tip}${rest}`;
  if (!ofLatest) return [replace(ofPending, `${advanced}\n${own}`)];
  const at = Math.max(ofLatest.index, ofPending.index);
  return [{ start: at, end: at, text: `${own}\n` }, replace(ofPending, advanced)];
}

/** A heading for a new unreleased section, at the level of the file's releases. */
export function pendingHeading({ released: [latest], markup, text }: Changelog): string {
  const title = latest?.title.startsWith("[") && /^\[unreleased\]:/im.test(text) ? "[Unreleased]" : "Unreleased";
  const lines = latest?.heading.split("\n") ?? [];
  const rules = lines.filter((line) => RULE.test(line)).map((rule) => rule.charAt(0).repeat(title.length));
  if (rules.length > 0) return [...rules.slice(1), title, rules[0]].join("\n");
  if (markup === "rst") return `${title}\n${"-".repeat(title.length)}`;
  const hashes = lines.map((line) => /^#+/.exec(line)?.[0]).find(Boolean);
  return hashes === undefined && latest && markup === "text" ? title : `${hashes ?? "##"} ${title}`;
}

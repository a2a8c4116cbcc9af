// A project's own Jinja template is not run. The releases that it has written show how to write the next one.

import { displayWidth } from "@trailnote/core";
import type { Changelog } from "@trailnote/core/internal";
import { hangingIndent } from "../list-items.js";
import { type CitationStyle, citationReader, citeLike } from "./citation-style.js";
import type { FragmentType, TowncrierConfig } from "./config.js";
import { linkDefinitions, NO_CHANGES, type Template } from "./default-template.js";
import type { FragmentEntry, SectionGroup, TypeGroup } from "./entries.js";
import { type Part, pastReleases } from "./past-releases.js";

const RULE = /^([-=~^*#+"'`_])\1{2,}$/;
const BULLET = /^ {0,3}[-*+] +/;

type Releases = readonly (readonly Part[])[];

export interface TemplateEvidence {
  readonly changelog: Changelog;
  /** The template's text, where it is a file of the repository. */
  readonly jinja: string | undefined;
}

/** Undefined where the changelog has no release with entries yet. */
export function imitatedTemplate(
  config: TowncrierConfig,
  { changelog, jinja = "" }: TemplateEvidence,
  version: string,
): Template | undefined {
  const releases = pastReleases(changelog, config);
  if (!releases.flat().some(({ kind }) => kind === "item" || kind === "title")) return undefined;

  const gaps = gapsIn(releases);
  const entryText = entryWriter(releases, config);
  // A template that tests `showcontent` and never looks up the entry with no text leaves such types out.
  const listsBareIssues = !jinja.includes("showcontent") || /\]\[(?:''|"")\]|not text|if text/.test(jinja);

  function typeText({ type, entries }: TypeGroup): string[] {
    const shown = entries.filter(({ text }) => text !== "" || type.showsContent || listsBareIssues);
    if (shown.length === 0) return [];
    const list = shown.map((entry) => entryText(entry, type)).join(gaps.betweenEntries);
    const title = headingLike(releases, "title", type.title, version);
    return [
      [title === undefined ? list : title + gaps.belowTitle + list, ...linkDefinitions(shown, config)].join("\n\n"),
    ];
  }
  function sectionText({ name, types }: SectionGroup): string[] {
    const lists = types.flatMap(typeText).join(gaps.betweenTypes);
    const title = name === "" ? undefined : headingLike(releases, "section", name, version);
    return lists === "" ? [] : [title === undefined ? lists : title + gaps.belowSection + lists];
  }
  return {
    opening: gaps.opening,
    body: (sections) => sections.flatMap(sectionText).join(gaps.betweenTypes) || NO_CHANGES,
    closing: gaps.closing,
  };
}

/** The most frequent of the values in the latest release that gives any. The first one wins a tie. */
function latest<Value>(releases: Releases, valuesIn: (release: readonly Part[]) => Value[]): Value | undefined {
  for (const release of releases) {
    const counts = new Map<Value, number>();
    for (const value of valuesIn(release)) counts.set(value, (counts.get(value) ?? 0) + 1);
    if (counts.size > 0) return [...counts].reduce((most, one) => (one[1] > most[1] ? one : most))[0];
  }
  return undefined;
}

function gapsIn(releases: Releases) {
  const gap = (above: Part["kind"], below?: Part["kind"]): string | undefined =>
    latest(releases, (parts) =>
      parts.flatMap((part, at) =>
        part.kind === above && (below === undefined || parts[at + 1]?.kind === below) ? part.gap || [] : [],
      ),
    );
  const hasTitles = gap("title") !== undefined;
  const betweenEntries = gap("item", "item") ?? (gap("item") === undefined ? "\n\n" : "\n");
  const betweenTypes = hasTitles ? (gap("item", "title") ?? gap("item") ?? "\n\n") : betweenEntries;

  const opening = latest(releases, (parts) => {
    const first = parts.findIndex(({ kind }) => kind !== "release" && kind !== "text");
    return first > 0 ? [parts[first - 1]?.gap] : [];
  });
  // Some templates draw a line between releases.
  const closing = latest(releases.slice(0, -1), (parts) => {
    const [above, last] = parts.slice(-2);
    if (last && RULE.test(last.text)) return [`${above?.gap}${last.text}${last.gap}`];
    return last?.kind === "item" ? [last.gap] : [];
  });
  return {
    opening: opening ?? "\n\n",
    belowSection: gap("section") ?? "\n\n",
    belowTitle: gap("title") ?? "\n\n",
    betweenEntries,
    betweenTypes,
    closing: closing ?? (hasTitles ? betweenTypes : "\n\n"),
  };
}

/** The latest heading of this kind with another name. It may hold its release's version too. */
function headingLike(releases: Releases, kind: Part["kind"], name: string, version: string): string | undefined {
  const parts = releases.flat();
  const ofKind = parts.filter((part) => part.kind === kind);
  // A section's name must not get lost because no recent release had a section.
  const model = ofKind[0] ?? (kind === "section" ? { text: "**name**", name: "name" } : undefined);
  if (!model?.name) return undefined;

  const lines = model.text.split("\n");
  const old = lines.find((line) => !RULE.test(line)) ?? "";
  const start = old.toLowerCase().indexOf(model.name.toLowerCase());
  const withVersion = (text: string): string => text.replace(/\d+\.\d[\w.]*/, version);
  const title = withVersion(old.slice(0, start)) + name + withVersion(old.slice(start + model.name.length));
  const ruleLike = (rule: string): string =>
    rule.charAt(0).repeat(displayWidth(title) + Math.max(0, rule.length - displayWidth(old)));
  return lines.map((line) => (RULE.test(line) ? ruleLike(line) : title)).join("\n");
}

function entryWriter(
  releases: Releases,
  config: TowncrierConfig,
): (entry: FragmentEntry, type: FragmentType) => string {
  const readCitation = citationReader(config);
  const entriesIn = (parts: readonly Part[]): string[] => {
    const items = parts.filter(({ kind }) => kind === "item");
    const entries = items.length > 0 ? items : parts.filter(({ kind }) => kind === "text");
    return entries.map(({ text }) => text.replace(BULLET, ""));
  };
  const citationsIn = (parts: readonly Part[]): CitationStyle[] =>
    entriesIn(parts).flatMap((entry) => readCitation(entry) ?? []);

  const keyOf = ({ position, open, close }: CitationStyle): string => [position, open.trim(), close].join("\0");
  const usualKey = latest(releases, (parts) => citationsIn(parts).map(keyOf));
  const usual = releases.flatMap(citationsIn).filter((style) => keyOf(style) === usualKey);
  // A formatter may have wrapped a line just before the issues, so they get their own line only if they always do.
  const inline = latest(releases, (parts) => {
    const styles = citationsIn(parts).filter((style) => keyOf(style) === usualKey);
    return styles.length === 0 ? [] : [styles.find(({ open }) => !open.includes("\n"))];
  });
  const { position = "after", open = " (", close = ")", example } = inline ?? usual[0] ?? {};
  const separator = usual.find((style) => style.separator)?.separator ?? ", ";
  const bullet = latest(releases, (parts) => parts.flatMap(({ text }) => BULLET.exec(text)?.[0] ?? [])) ?? "";
  const typeLabel = typeLabeller(releases, config);

  // A template may leave out the issues, of all types or of some. One or two entries with none may just be orphans.
  const citesNothing = (entries: readonly string[]): boolean =>
    entries.length >= 3 && !entries.slice(0, 10).some(readCitation);
  const entriesOf = ({ title }: FragmentType): string[] => releases.flatMap((one) => entriesIn(partsUnder(title, one)));
  const omitsAll = usual.length === 0 && citesNothing(releases.flatMap(entriesIn));
  const typesWithoutIssues = config.types.filter((type) => omitsAll || citesNothing(entriesOf(type)));

  return ({ text, issues }, type) => {
    const cited = issues.map((issue) => citeLike(example, issue, config));
    if (text === "") return bullet + cited.join(", ");
    const marker = !config.allBullets && (issues.length > 0 || BULLET.test(text)) ? "" : bullet;
    const shown = typeLabel(type) + hangingIndent(text, marker.length);
    if (issues.length === 0 || typesWithoutIssues.includes(type)) return marker + shown;
    const citation = open + cited.join(separator) + close;
    return marker + (position === "before" ? citation + shown : shown + citation);
  };
}

function partsUnder(title: string, parts: readonly Part[]): Part[] {
  let current: string | undefined;
  return parts.filter(({ kind, name }) => {
    if (kind === "title") current = name;
    return current === title;
  });
}

/** A template with no headings for the types may start each entry with its type, as in `**Fix:** `. */
function typeLabeller(releases: Releases, { types }: TowncrierConfig): (type: FragmentType) => string {
  const parts = releases.flat();
  if (parts.some(({ kind }) => kind === "title")) return () => "";
  const first = parts.find(({ kind }) => kind === "item")?.text.replace(BULLET, "") ?? "";
  const [, open, name, close] = /^([*_[|(]{0,3})([^*_\]|):]{1,60})([*_\]|):]{1,4} )/.exec(first) ?? [];
  return types.some(({ title }) => title === name) ? ({ title }) => `${open}${title}${close}` : () => "";
}

import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import type { Plan, Release } from "@trailnote/core";
import type { Element } from "xast";
import { toXml } from "xast-util-to-xml";
import { x } from "xastscript";
import { type PageOptions, pageTitle, projectName } from "../html/page-options.js";
import { printable, releaseParts, textOf, toHtml } from "../html/release-parts.js";
import { isSafeUrl } from "../inline/note.js";

export interface FeedOptions extends PageOptions {
  /**
   * The time at which the unreleased work last changed. Atom requires a date on every entry. The default is the time of
   * the newest release.
   */
  readonly updated?: Date | undefined;
}

/** Renders an Atom feed (RFC 4287) with one entry for each release. */
export function renderAtom(plan: Plan, options: FeedOptions = {}): string {
  const { releases } = plan;
  const written = projectName(plan, options);
  // Remove colour sequences here, because toXml would remove only their first character.
  const name = written && printable(written);
  const home = plan.repository?.url;
  const partsOf = releaseParts(plan, options);
  const newest = latest(releases.flatMap(({ time }) => time ?? []));
  const timeOf = ({ time }: Release): string => atomTime(time ?? options.updated ?? newest);

  const entries = releases.map((release) => {
    const { heading, body } = partsOf(release);
    // Without a repository URL, use a commit id to distinguish this project's v1.0.0 from another's.
    const project = home ?? (release.released ? release.commits[0] : release.previousTag) ?? name;
    return element("entry", [
      x("id", uuidOf([project, release.package, release.tag])),
      x("title", printable(textOf(heading))),
      x("updated", timeOf(release)),
      release.released ? x("published", timeOf(release)) : null,
      link("alternate", release.url ?? home),
      release.prerelease ? x("category", { term: "prerelease" }) : null,
      release.released ? null : x("category", { term: "unreleased" }),
      x("content", { type: "html" }, toHtml(body).trim()),
    ]);
  });

  const packages = new Set(releases.map((release) => release.package));
  const project = home ?? releases.at(-1)?.commits.at(-1) ?? name;
  const feed = element("feed", [
    x("id", uuidOf([project, packages.size === 1 && !options.packageNames ? releases[0]?.package : null])),
    x("title", pageTitle(name)),
    x("updated", atomTime(latest(releases.map(timeOf)))),
    x("author", [x("name", name ?? "The maintainers")]),
    link("alternate", home),
    link("self", options.feedUrl),
    x("generator", "Trailnote"),
    ...entries,
  ]);
  feed.attributes.xmlns = "http://www.w3.org/2005/Atom";
  // XML forbids "]]>" in text, but toXml does not escape it.
  const xml = printable(toXml(feed, { closeEmptyElements: true })).replaceAll("]]>", "]]&gt;");
  return `<?xml version="1.0" encoding="utf-8"?>\n${xml}\n`;
}

/** Creates an element with each child on its own line. */
const element = (name: string, children: readonly (Element | null)[]): Element =>
  x(name, [...children.flatMap((child) => (child ? ["\n", child] : [])), "\n"]);

const link = (rel: string, url: string | null | undefined): Element | null =>
  url && isSafeUrl(url) && URL.canParse(url) ? x("link", { rel, href: new URL(url).href }) : null;

const latest = (times: readonly string[]): Date =>
  new Date(times.reduce((most, time) => Math.max(most, Date.parse(time) || 0), 0));

const LAST_TIME = Date.UTC(9999, 11, 31, 23, 59, 59);

/** Formats a time in UTC with a four-digit year, whatever the tagger's clock and time zone were. */
const atomTime = (time: string | Date): string =>
  new Date(Math.min(new Date(time).getTime() || 0, LAST_TIME)).toISOString().replace(/\.\d+/, "");

/**
 * Returns a name-based UUID (RFC 9562, version 8). Feed readers remember these ids, so the algorithm must never change.
 */
function uuidOf(names: readonly (string | null | undefined)[]): string {
  const hex = bytesToHex(sha256(new TextEncoder().encode(JSON.stringify(names))));
  return `urn:uuid:${hex.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, "$1-$2-8$3-8$4-$5")}`;
}

import { parseVersion } from "../versions/parse-version.js";
import type { Heading } from "./find-headings.js";
import type { Syntax } from "./syntax.js";

/** `source (epoch:version-revision) distributions;`, as in deb-changelog(5). */
const HEADER = /^(\w[\w+.-]*) \((\d+:)?([^()\s]+?)(-[^()\s-]+)?\)((?:[ \t]+[\w+.-]+)+);/;

export const isDebian = (section: string): boolean => HEADER.test(section);

/** Undoes the spelling that makes dpkg sort a version correctly: `1.0.0~rc.1`, `1.0~~dev1` and `1.0+post1`. */
const projectSpelling = (upstream: string): string => upstream.replace(/~[~.]?/g, "-").replace("+post", ".post");

function headers(text: string): Heading[] {
  return Array.from(text.matchAll(new RegExp(HEADER, "gm")), ({ 0: title, 3: upstream = "", 5: where, index }) => {
    const version = parseVersion(projectSpelling(upstream)) ?? parseVersion(/^[\d.]*\d/.exec(upstream)?.[0] ?? "");
    const isDraft = where?.trim() === "UNRELEASED";
    return {
      start: index,
      level: 1,
      title,
      anchor: undefined,
      version: version ?? undefined,
      isDraft,
      isReleased: !isDraft,
    };
  });
}

export const debian: Syntax = {
  title: "",
  headings: headers,
  comment: (text) => `# ${text}`,
  // Keep the file's epoch, or the new version would sort below the old ones. Keep a revision too, or Debian would treat
  // the package as native.
  fitter(releases, headings) {
    const [, source, epoch, , revision] = HEADER.exec((releases[0] ?? headings[0])?.title ?? "") ?? [];
    if (source === undefined) return (section) => section;
    return (section) =>
      section.replace(HEADER, (_, _source, ownEpoch, upstream, ownRevision, where) => {
        return `${source} (${ownEpoch ?? epoch ?? ""}${upstream}${ownRevision ?? (revision ? "-1" : "")})${where};`;
      });
  },
};

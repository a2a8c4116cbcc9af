import type { Release } from "@trailnote/core";

// A template may start a release with any text. Rendering a sample release gives a pattern that recognizes the real
// ones.

const [NAME, NUMBER] = ["Qzname", "987.654.321"];
const TIME = "2001-01-01T00:00:00+00:00";

export const SAMPLE_RELEASE: Release = {
  package: NAME,
  version: NUMBER,
  tag: NUMBER,
  previousTag: null,
  released: true,
  prerelease: false,
  date: TIME.slice(0, 10),
  time: TIME,
  bump: "none",
  url: null,
  commits: [],
  sections: [],
  people: [],
  message: null,
  tagger: { name: NAME, email: NAME, time: TIME },
};

const VERSION = String.raw`(?:\S{0,100}?[-@/])?v?(\d(?:[\w.+!-]{0,100}\w)?)`;
const VARYING = new RegExp(`(${NAME}|\\b(?:Jan(?:uary)?|Mon(?:day)?)\\b|\\d+(?:st)?|\\n)`, "i");

function patternFor(text: string): string {
  const parts = text.split(VARYING).map((part, at) => {
    if (at % 2 === 0) return part.replace(/[^\w ]/g, (one) => (one < "\x80" ? `\\${one}` : one));
    return part === "\n" ? String.raw`(?:\r*\n|\r)` : String.raw`[\w@]\S{0,100}`;
  });
  return parts.join("");
}

/**
 * Builds a pattern for the start of a release from a template's output for `SAMPLE_RELEASE`. It matches everything up
 * to the version. If that part has no fixed word, it also matches the punctuation after the version.
 */
export function openingOf(sample: string): RegExp | undefined {
  const at = sample.indexOf(NUMBER);
  if (at < 0) return undefined;
  const lead = sample.slice(0, at);
  const hasWord = /\p{L}{2}/u.test(lead.replace(new RegExp(VARYING, "gi"), ""));
  const trail = hasWord ? "" : (/^[^\p{L}\p{N}\n]*[\p{L}\n]?/u.exec(sample.slice(at + NUMBER.length))?.[0] ?? "");
  return new RegExp(`^${patternFor(lead)}${VERSION}${patternFor(trail.replace(/\p{L}$/u, ""))}.*`, "gm");
}

import { parseVersion, type Version } from "@trailnote/core";
import {
  debian,
  endMarkFor,
  isDebian,
  keyOf,
  type Markup,
  markdown,
  markFor,
  markupOf,
  type Outline,
  readOutline,
  releaseHeadings,
  rst,
  type Syntax,
  templateFor,
} from "@trailnote/core/internal";
import { openingOf, SAMPLE_RELEASE } from "./own-headings.js";

/** The template that writes a changelog's sections. */
export interface SectionTemplate {
  readonly markup: Markup;
  /** The template's output for `SAMPLE_RELEASE`. */
  readonly sample: string;
}

/** Describes how to read and write one changelog file. */
export interface ChangelogForm extends Pick<Syntax, "title" | "headings" | "fitter"> {
  /** Whether the format supports character references such as `&#xE9;`. */
  readonly hasReferences: boolean;
  /**
   * Finds the releases in the text. A heading whose title is in `parts` is a subsection of a release, whatever its
   * level.
   */
  outline(text: string, known: readonly Version[], parts?: readonly string[]): Outline;
  /** Returns the section, and puts a marker above it if the next run would not otherwise recognize it as a release. */
  findable(section: string, version: Version): string;
  /**
   * Takes the result of `findable`, and wraps it in start and end markers if text from a commit in it could be mistaken
   * for another release or for a draft.
   */
  enclosed(section: string, version: Version): string;
}

const LONGEST_OPENING = 1000;

export function changelogForm(name: string, template: SectionTemplate | undefined): ChangelogForm {
  const { markup = "markdown", sample = "" } = template ?? {};
  const byName = template && templateFor(name);
  const syntax = byName === "rst" || markup === "rst" ? rst : byName || isDebian(sample) ? debian : markdown;
  const shown = markupOf(name) === "text" ? markup : markupOf(name);
  const isPlainText = markupOf(name) === "text" && syntax !== debian;

  function outline(text: string, known: readonly Version[], opening?: RegExp, parts?: readonly string[]): Outline {
    return readOutline(text, syntax, known, { opening, parts, isPlainText });
  }
  function startsWithRelease(section: string, version: Version, opening?: RegExp): boolean {
    const [first] = outline(section.slice(0, LONGEST_OPENING), [version], opening).sections;
    return first?.start === 0 && keyOf(first.version) === keyOf(version);
  }
  const opening = startsWithRelease(sample, parseVersion(SAMPLE_RELEASE.version ?? "") as Version)
    ? undefined
    : openingOf(sample);

  return {
    ...syntax,
    title: syntax === markdown && shown !== "markdown" ? "" : syntax.title,
    hasReferences: syntax === markdown && shown !== "text",
    outline: (text, known, parts) => outline(text, known, opening, parts),
    findable(section, version) {
      // In a format that hides comments, prefer a marker to the template's opening pattern, because a marker still
      // works after the template changes.
      if (startsWithRelease(section, version, shown === "text" ? opening : undefined)) return section;
      const anchored = `<a name="${version.stable}"></a>\n\n${section}`;
      return !template && startsWithRelease(anchored, version)
        ? anchored
        : `${syntax.comment(markFor(version.text))}\n\n${section}`;
    },
    enclosed(section, version) {
      // Without a template, text from commits appears only in list items, where it cannot be taken for a heading.
      if (!template) return section;
      const { headings } = outline(section, [version], opening);
      const { releases, unreleased } = releaseHeadings(headings, [version]);
      if (!unreleased && releases.every((one) => keyOf(one.version) === keyOf(version))) return section;
      const [above, below] = [markFor, endMarkFor].map((mark) => syntax.comment(mark(version.text)));
      return `${section.startsWith(`${above}\n`) ? "" : `${above}\n\n`}${section}\n\n${below}`;
    },
  };
}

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
  /** What it writes for `SAMPLE_RELEASE`. */
  readonly sample: string;
}

/** How one changelog is read and written. */
export interface ChangelogForm extends Pick<Syntax, "title" | "headings" | "fitter"> {
  /** Whether `&#xE9;` stands for a character there. */
  readonly hasReferences: boolean;
  /** `parts` are titles that belong to a release, whatever their level. */
  outline(text: string, known: readonly Version[], parts?: readonly string[]): Outline;
  /** The section, below a mark where the next run would not know it without one. */
  findable(section: string, version: Version): string;
  /** A findable section, between two marks where a commit's text in it would read as another release or a draft. */
  enclosed(section: string, version: Version): string;
}

const LONGEST_OPENING = 1000;

export function changelogForm(name: string, template: SectionTemplate | undefined): ChangelogForm {
  const { markup = "markdown", sample = "" } = template ?? {};
  const byName = template && templateFor(name);
  const syntax = byName === "rst" || markup === "rst" ? rst : byName || isDebian(sample) ? debian : markdown;
  const shown = markupOf(name) === "text" ? markup : markupOf(name);
  const isPlainText = markupOf(name) === "text";

  function outline(text: string, known: readonly Version[], opening?: RegExp, parts?: readonly string[]): Outline {
    return readOutline(text, syntax, known, { opening, parts, isPlainText });
  }
  function opens(section: string, version: Version, opening?: RegExp): boolean {
    const [first] = outline(section.slice(0, LONGEST_OPENING), [version], opening).sections;
    return first?.start === 0 && keyOf(first.version) === keyOf(version);
  }
  const opening = opens(sample, parseVersion(SAMPLE_RELEASE.version ?? "") as Version) ? undefined : openingOf(sample);

  return {
    ...syntax,
    title: syntax === markdown && shown !== "markdown" ? "" : syntax.title,
    hasReferences: syntax === markdown && shown !== "text",
    outline: (text, known, parts) => outline(text, known, opening, parts),
    findable(section, version) {
      // Where a comment is not seen, it is worth having: it outlives a change of template.
      if (opens(section, version, shown === "text" ? opening : undefined)) return section;
      const anchored = `<a name="${version.stable}"></a>\n\n${section}`;
      return !template && opens(anchored, version)
        ? anchored
        : `${syntax.comment(markFor(version.text))}\n\n${section}`;
    },
    enclosed(section, version) {
      // With no template, commits' text stands only in list items.
      if (!template) return section;
      const { headings } = outline(section, [version], opening);
      const { releases, unreleased } = releaseHeadings(headings, [version]);
      if (!unreleased && releases.every((one) => keyOf(one.version) === keyOf(version))) return section;
      const [above, below] = [markFor, endMarkFor].map((mark) => syntax.comment(mark(version.text)));
      return `${section.startsWith(`${above}\n`) ? "" : `${above}\n\n`}${section}\n\n${below}`;
    },
  };
}

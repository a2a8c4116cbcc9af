import {
  compareVersions,
  editableText,
  parseVersion,
  type TextEdit,
  TrailnoteError,
  type Version,
} from "@trailnote/core";
import { keyOf, type Outline, type ReleaseSection, sectionAfter } from "@trailnote/core/internal";
import { type ChangelogForm, changelogForm, type SectionTemplate } from "./changelog-form.js";
import { coveredVersions } from "./covered-versions.js";
import { encodingFitter } from "./fit-encoding.js";

export interface ChangelogRelease {
  readonly version: string;
  /** The version that this release follows, if that version was released earlier. */
  readonly previous?: string | undefined;
  /** If true, a rebuild keeps the section that the file already has for this release. */
  readonly isWrittenByHand?: boolean | undefined;
  /**
   * Renders the release's section, under a `##` heading unless a template is used. It is called only for the releases
   * that are written.
   */
  markdown(): string;
}

export interface UpdateOptions {
  /** The file's name, which is used in error messages and to determine the markup language. */
  readonly name?: string;
  /** Regenerates every release, replacing the section that the file has for it. */
  readonly rebuild?: boolean;
  /** More versions that have a tag. They are not written, and those that the file lacks are reported as `missing`. */
  readonly tagged?: readonly string[] | undefined;
  /** Without a template, the sections are markdown. */
  readonly template?: SectionTemplate | undefined;
  /** Present if the sections were already rendered in the file's own style, so their headings must not be adapted. */
  readonly matched?:
    | {
        /** The newlines that separate two releases. */
        readonly gap: string;
        /** Returns the edits that add the link definitions for the headings of these versions. */
        linkEdits(text: string, versions: readonly string[]): TextEdit[];
      }
    | undefined;
}

export interface ChangelogUpdate {
  readonly bytes: Uint8Array;
  /** The versions that were written, newest first. Empty if the file is unchanged. */
  readonly written: string[];
  /**
   * The stable versions that have a section in the file but are not among the releases. Their sections are kept. `1.2`
   * is reported as `1.2.0`.
   */
  readonly unknown: string[];
  /** The versions that were not written because the section of a later version covers them. */
  readonly covered: string[];
  /** The `tagged` versions that the file lacks and that are newer than its oldest release. Absent if there are none. */
  readonly missing?: string[];
  /** The lines that a rebuild removed and did not write again. */
  readonly dropped: string[];
  /** The version of a draft that is still in the file, though that version or a later one was written. */
  readonly staleDraft?: string;
}

const LINE_END = /\r{0,2}\n|\r/;

/**
 * Inserts the stable releases that a changelog lacks, in the order that the file uses. Releases that are older than the
 * file's oldest are not added. All other bytes are preserved. Pass an empty array for a file that does not exist yet.
 */
export function updateChangelog(
  bytes: Uint8Array,
  releases: readonly ChangelogRelease[],
  { name = "the changelog", rebuild = false, template, matched, tagged = [] }: UpdateOptions = {},
): ChangelogUpdate {
  const file = editableText(bytes, name);
  const { text } = file;
  const stable = releases
    .map((release) => ({ release, version: versionOf(release) }))
    .filter(({ version }) => version.prerelease.length === 0)
    .sort((a, b) => compareVersions(b.version, a.version));
  const others = tagged.flatMap((version) => parseVersion(version) ?? []).filter((one) => one.prerelease.length === 0);
  const versions = [...stable.map(({ version }) => version), ...others];
  const form = changelogForm(name, template);
  // A template may put a release's subsections at the same level as the release, and a rebuild must replace those too.
  const samples = template && rebuild ? stable.map(({ release }) => release.markdown()) : [];
  const parts = samples.flatMap((section) => form.headings(section).map(({ title }) => title));
  const outline = form.outline(text, versions, parts);
  const known = new Set(versions.map(keyOf));
  const keptKeys = new Set(
    stable.filter(({ release }) => release.isWrittenByHand).map(({ version }) => keyOf(version)),
  );
  const present = new Map(outline.sections.map(({ version }) => [keyOf(version), version]));
  const [oldest] = [...present.values()].sort(compareVersions);
  const lacking = stable.filter(
    ({ version }) =>
      (rebuild && !(keptKeys.has(keyOf(version)) && present.has(keyOf(version)))) ||
      (!present.has(keyOf(version)) && (!oldest || compareVersions(version, oldest) > 0)),
  );
  const covered = rebuild ? new Set() : coveredVersions(outline, releases);
  const wanted = lacking.filter(({ release }) => !covered.has(release.version));
  // A stable release includes the entries of its prereleases, so a rebuild removes their sections along with its own.
  const isReplaced = ({ version }: ReleaseSection): boolean =>
    rebuild && !keptKeys.has(keyOf({ ...version, prerelease: [] })) && known.has(keyOf({ ...version, prerelease: [] }));

  const fit = encodingFitter(file, name, form.hasReferences);
  const matchFileStyle = matched ? (section: string) => section : form.fitter(outline.sections, outline.headings);
  const blocks = new Map<ReleaseSection | undefined, string[]>();
  for (const { release, version } of outline.isOldestFirst ? wanted.toReversed() : wanted) {
    const next = sectionAfter(outline, version);
    const block = blocks.get(next) ?? [];
    const section = matchFileStyle(form.findable(release.markdown().trimEnd(), version));
    const moreBlankLines = matched && next ? matched.gap.slice(2) : "";
    block.push(fit(form.enclosed(section, version)) + moreBlankLines);
    blocks.set(next, block);
  }

  const edits = editsFor(text, outline, blocks, isReplaced, form.title);
  const isChanged = edits.some((edit) => edit.text !== text.slice(edit.start, edit.end));
  const written = isChanged ? wanted.map(({ version }) => version) : [];
  if (isChanged) refuseUnreadable(form, text, edits, written, name);
  const added = rebuild ? [] : wanted.map(({ release }) => release.version);
  const lineEnd = LINE_END.exec(text)?.[0] ?? "\n";
  const links = (matched?.linkEdits(text, added) ?? []).map((edit) => ({
    ...edit,
    text: edit.text.replaceAll("\n", lineEnd),
  }));
  const { draft } = outline;
  const planned = new Set(stable.map(({ version }) => keyOf(version)));
  const inOrder = others.map(({ text }, at) => ({ version: text, previous: others[at - 1]?.text }));
  const folded = coveredVersions(outline, inOrder);
  const missing = others
    .filter((one) => !present.has(keyOf(one)) && !planned.has(keyOf(one)) && !folded.has(one.text))
    .filter((one) => !oldest || compareVersions(one, oldest) > 0)
    .map((one) => one.text);
  return {
    bytes: isChanged ? file.edited([...edits, ...links]) : bytes,
    written: isChanged ? wanted.map(({ release }) => release.version) : [],
    unknown: [...present.values()]
      .filter((version) => !planned.has(keyOf(version)) && version.prerelease.length === 0)
      .map(({ text }) => text.replace(/^\d+\.\d+$/, "$&.0")),
    covered: lacking.map(({ release }) => release.version).filter((version) => covered.has(version)),
    ...(missing.length > 0 && { missing }),
    dropped: droppedLines(text, edits),
    ...(draft && written.some((version) => compareVersions(version, draft) >= 0) && { staleDraft: draft.text }),
  };
}

/** Returns the sections of stable versions. `known` determines whether dates or plain numbers can be versions. */
export function releasedIn(
  bytes: Uint8Array,
  known: readonly Version[],
  { name = "the changelog", template }: UpdateOptions,
): { version: Version; text: string }[] {
  const { text } = editableText(bytes, name);
  const { sections } = changelogForm(name, template).outline(text, known);
  return sections.flatMap(({ version, start, end }) =>
    version.prerelease.length === 0 ? { version, text: text.slice(start, end) } : [],
  );
}

function versionOf({ version }: ChangelogRelease): Version {
  const parsed = parseVersion(version.replace(/^v/, ""));
  if (parsed) return parsed;
  throw new TrailnoteError(
    "bad-version",
    `"${version}" is not a version`,
    "Pass the version without a prefix, as in a plan.",
  );
}

/** Throws if the next run could not find a written section, because every run would then add it again. */
function refuseUnreadable(
  form: ChangelogForm,
  text: string,
  edits: readonly TextEdit[],
  written: readonly Version[],
  name: string,
): void {
  const upToLastEdit = edits.map((edit, at) => text.slice(edits[at - 1]?.end ?? 0, edit.start) + edit.text).join("");
  const found = new Set(form.outline(upToLastEdit, written).sections.map(({ version }) => keyOf(version)));
  const lost = written.find((version) => !found.has(keyOf(version)));
  if (!lost) return;
  throw new TrailnoteError(
    "unreadable-heading",
    `once written to ${name}, the section for ${lost.text} could not be found again`,
    "Keep the version in its heading, and close any code fence or comment that the file leaves open.",
  );
}

/**
 * `blocks` holds the new text to insert before each section. Adjacent replaced sections become a single edit, so that
 * the blank lines around them are computed once.
 */
function editsFor(
  text: string,
  outline: Outline,
  blocks: ReadonlyMap<ReleaseSection | undefined, readonly string[]>,
  isReplaced: (section: ReleaseSection) => boolean,
  title: string,
): TextEdit[] {
  const edits: TextEdit[] = [];
  let start: number | undefined;
  let pending: string[] = [];
  for (const [index, section] of [...outline.sections, undefined].entries()) {
    const at = section?.start ?? outline.end;
    for (const block of blocks.get(section) ?? []) pending.push(block);
    start ??= at;
    const isRemoved = section !== undefined && isReplaced(section);
    const end = isRemoved ? section.end : at;
    if (isRemoved && end === (outline.sections[index + 1]?.start ?? outline.end)) continue;
    if (pending.length > 0 || end > start) edits.push(spliced(text, start, end, pending.join("\n\n"), title));
    [start, pending] = [undefined, []];
  }
  return edits;
}

/** Returns an edit that inserts the markdown between blank lines, using the line endings of the surrounding text. */
function spliced(text: string, start: number, end: number, markdown: string, title: string): TextEdit {
  if (markdown === "") return { start, end, text: "" };
  const before = text.slice(Math.max(0, start - 200), start);
  const lineEnd =
    LINE_END.exec(text.slice(start))?.[0] ??
    /(?:\r{0,2}\n|\r)(?=[^\r\n]*$)/.exec(before)?.[0] ??
    LINE_END.exec(text)?.[0] ??
    "\n";
  const [last = "", secondLast = ""] = before.split(LINE_END).reverse();
  const gap = start === 0 ? "" : last !== "" ? "\n\n" : secondLast.trim() !== "" ? "\n" : "";
  const block = `${text === "" ? title : gap}${markdown}${end === text.length ? "\n" : "\n\n"}`;
  return { start, end, text: block.replaceAll("\n", lineEnd) };
}

function droppedLines(text: string, edits: readonly TextEdit[]): string[] {
  const linesOf = (part: string): string[] => part.split(LINE_END).filter((line) => line.trim() !== "");
  const written = new Set(edits.flatMap((edit) => linesOf(edit.text)));
  return edits.flatMap(({ start, end }) => linesOf(text.slice(start, end))).filter((line) => !written.has(line));
}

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
  /** The version that it was built on, where that was released first. */
  readonly previous?: string | undefined;
  /** With true, a rebuild leaves the section that the file has for it as it is. */
  readonly isWrittenByHand?: boolean | undefined;
  /** Its section, under a `##` heading unless a template wrote it. Called only for the releases that are written. */
  markdown(): string;
}

export interface UpdateOptions {
  /** The file's name, for errors. */
  readonly name?: string;
  /** Writes every release anew, in place of the section that the file has for it. */
  readonly rebuild?: boolean;
  /** More versions that have a tag. They are not written, and those that the file lacks are reported as `missing`. */
  readonly tagged?: readonly string[] | undefined;
  /** With none, the sections are markdown. */
  readonly template?: SectionTemplate | undefined;
  /** Present where the sections already have the file's own style, so that their headings must stay as they are. */
  readonly matched?:
    | {
        /** The line ends between two releases. */
        readonly gap: string;
        /** The link definitions that the headings of these versions need. */
        linkEdits(text: string, versions: readonly string[]): TextEdit[];
      }
    | undefined;
}

export interface ChangelogUpdate {
  readonly bytes: Uint8Array;
  /** The versions that were written, newest first. Empty where the file is as it was. */
  readonly written: string[];
  /** The stable versions that have a section in the file and are not among the releases, `1.2` as `1.2.0`. They stay. */
  readonly unknown: string[];
  /** The versions that were not written because a later one's section stands for them too. */
  readonly covered: string[];
  /** The `tagged` versions that the file lacks, and that are not older than its oldest. Absent where there are none. */
  readonly missing?: string[];
  /** The lines that a rebuild took out and did not write again. */
  readonly dropped: string[];
  /** The version of a draft that is still in the file, though that version or a later one was written. */
  readonly staleDraft?: string;
}

const LINE_END = /\r{0,2}\n|\r/;

/**
 * Inserts the stable releases that a changelog lacks, in its own order, and none older than its oldest.
 * Every other byte stays. Pass no bytes for a file that does not exist yet.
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
  // A template may set a release's parts at the release's own level, and a rebuild must replace those too.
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
  // A prerelease's entries are in its release, so its section goes with the release's.
  const isReplaced = ({ version }: ReleaseSection): boolean =>
    rebuild && !keptKeys.has(keyOf({ ...version, prerelease: [] })) && known.has(keyOf({ ...version, prerelease: [] }));

  const fit = encodingFitter(file, name, form.hasReferences);
  const likeTheRest = matched ? (section: string) => section : form.fitter(outline.sections, outline.headings);
  const blocks = new Map<ReleaseSection | undefined, string[]>();
  for (const { release, version } of outline.isOldestFirst ? wanted.toReversed() : wanted) {
    const next = sectionAfter(outline, version);
    const block = blocks.get(next) ?? [];
    const section = likeTheRest(form.findable(release.markdown().trimEnd(), version));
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

/** The sections of stable versions. `known` tells whether versions may look like dates or plain numbers. */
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
  throw new TrailnoteError("bad-version", `"${version}" is no version`, "Give it as a plan does, with no prefix.");
}

/** A section that the next run could not find would be added again each time. */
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

/** `blocks` holds the new text to go before each section. Replaced neighbours make one edit, spaced as a whole. */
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
    const isGoing = section !== undefined && isReplaced(section);
    const end = isGoing ? section.end : at;
    if (isGoing && end === (outline.sections[index + 1]?.start ?? outline.end)) continue;
    if (pending.length > 0 || end > start) edits.push(spliced(text, start, end, pending.join("\n\n"), title));
    [start, pending] = [undefined, []];
  }
  return edits;
}

/** The edit that sets markdown between blank lines, with the line ends of the text that it joins. */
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

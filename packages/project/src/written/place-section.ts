import { type Release, type TextEdit, TrailnoteError } from "@trailnote/core";
import { headingFor, insertSection, linkEdits, runPluginCode, sectionText } from "@trailnote/core/internal";
import type { SectionParts } from "@trailnote/release";
import { applyTextEdits } from "@trailnote/render/internal";
import type { FileChange } from "../files/file-change.js";
import { pathInside } from "../files/path-inside.js";
import type { Project } from "../open/project.js";
import { chooseLayout, composeSection, openChangelog } from "./compose-section.js";

/** The changelog with a release's section in it, where its source puts it or else above the latest release. */
export async function placeSection(
  project: Project,
  parts: SectionParts,
  release: Release,
  usualPath: string,
): Promise<FileChange> {
  const { source, layout } = chooseLayout(parts, release.package) ?? {};
  const inLayout = <Result>(work: () => Result): Result =>
    runPluginCode(source?.plugin ?? "", "in a source's layout", work);
  const path = inLayout(() => insideRepository(layout?.path?.(release))) ?? usualPath;
  const { bytes, changelog } = await openChangelog(project, path, parts.taggedVersions);
  const { text: body } = release.written ?? (await composeSection(project, parts, release, usualPath));
  const heading = headingFor(changelog, release);

  const placed = await inLayout(async () =>
    checkedEdits(await layout?.place?.({ changelog: changelog.text, heading, body }, release)),
  );
  const edits = placed ?? [
    insertSection(changelog, sectionText(changelog, heading, body), release.version),
    ...linkEdits(changelog, release),
  ];

  const isReplaced = (start: number): boolean => edits.some((edit) => edit.start <= start && start < edit.end);
  const twin = [...changelog.pending, ...changelog.released].find(({ version }) => version?.text === release.version);
  if (twin && !isReplaced(twin.start)) {
    const remedy =
      'Remove that section, add "unreleased" to "sources" to release it, or choose another version with --as.';
    throw new TrailnoteError("stale-section", `${path} already has a section for ${release.version}`, remedy);
  }
  return { path, before: bytes, after: applyTextEdits(bytes ?? new Uint8Array(), path, edits) };
}

function insideRepository(path: string | undefined): string | undefined {
  if (path === undefined) return undefined;
  const inside = pathInside("/repository", `/repository/${path}`);
  if (!inside || /(?:^|\/)\.git(?:\/|$)/i.test(inside)) throw new Error(`${path} is not a file in the work tree`);
  return inside;
}

function checkedEdits(edits: readonly TextEdit[] | undefined): readonly TextEdit[] | undefined {
  const isEdit = (edit: Partial<TextEdit> | null): boolean =>
    typeof edit?.text === "string" && Number.isInteger(edit.start) && Number(edit.end) >= Number(edit.start);
  if (edits === undefined || (Array.isArray(edits) && edits.every(isEdit))) return edits;
  throw new Error("place must return nothing, or a list of { start, end, text }");
}

import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { decodeTextFile, type Plan, type Release, TrailnoteError, type WrittenText } from "@trailnote/core";
import { isCreditsTitle, joinBlocks, keepBlocks, readBlocks, readChangelog } from "@trailnote/core/internal";
import {
  type FileChange,
  keepCopy,
  type Project,
  readIfPresent,
  releaseNotes,
  writeAtomically,
} from "@trailnote/project";
import { definitionFinder } from "@trailnote/project/internal/written";
import type { NextRelease } from "@trailnote/release";
import { markdownWriter } from "@trailnote/render";
import { applyTextEdits } from "@trailnote/render/internal";

const EXTENSIONS = { markdown: "md", rst: "rst", text: "txt" } as const;

/** The edited notes stay here until the release is made, so that a failure loses no text. */
const editFolder = (gitDir: string): string => path.join(gitDir, "trailnote-notes");

export const dropEditedNotes = (gitDir: string): void =>
  fs.rmSync(editFolder(gitDir), { recursive: true, force: true });

export interface EditedReleases {
  readonly changelogs: ReadonlyMap<Release, FileChange>;
  /** The notes for each tag whose release was changed in the editor. */
  readonly notesByTag: ReadonlyMap<string, string>;
}

/** `release --edit`: opens each release's section in git's editor, or its tag's notes if it has no section. */
export async function editNotes(
  project: Project,
  plan: Plan,
  next: readonly NextRelease[],
  planned: ReadonlyMap<Release, FileChange>,
): Promise<EditedReleases> {
  keepEarlierEdits(project);
  const changelogs = new Map(planned);
  const edited = new Map<Release, Release>();
  for (const release of plan.releases) {
    const change = planned.get(release);
    const earlier = next.find((one) => one.release === release)?.earlierTags?.map(({ version }) => version) ?? [];
    const section = change && sectionIn(change, release.version ?? "", earlier);
    const shown = section?.shown ?? {
      markup: "markdown",
      text: (await releaseNotes(project, plan, [release])).trimEnd(),
    };
    const text = runEditor(
      project,
      `${release.tag?.replace(/[^\w.@-]+/g, "-")}.${EXTENSIONS[shown.markup]}`,
      shown.text,
    );
    const visible = joinBlocks(keepBlocks(readBlocks(text, shown.markup), ({ kind }) => kind !== "comment"));
    if (visible === "") {
      const remedy = "Nothing was changed. Run the release again to start over.";
      throw new TrailnoteError(
        "release-cancelled",
        `the notes for ${release.tag} are empty, so the release is cancelled`,
        remedy,
      );
    }
    if (text === shown.text) continue;

    if (section) changelogs.set(release, section.changedTo(text));
    const written = definitionFinder(section?.changelog ?? "")({ markup: shown.markup, text: visible });
    // The people whom the editor showed are now as the user left them.
    const listsPeople = readBlocks(shown.text, shown.markup).some(({ title = "" }) => isCreditsTitle(title));
    const showedPeople = !section || listsPeople || project.settings.template !== undefined;
    edited.set(release, { ...release, written, people: showedPeople ? [] : release.people });
  }

  const notesByTag = new Map<string, string>();
  for (const { tag } of edited.keys()) {
    const releases = plan.releases.filter((one) => one.tag === tag).map((one) => edited.get(one) ?? one);
    const write = markdownWriter({ ...plan, releases }, { heading: releases.length > 1 });
    notesByTag.set(tag ?? "", releases.map(write).join("\n"));
  }
  return { changelogs, notesByTag };
}

function sectionIn(change: FileChange, version: string, earlier: readonly string[]) {
  const { text, markup, released } = readChangelog(decodeTextFile(change.after, change.path), change.path, [
    ...earlier,
    version,
  ]);
  const section = released.find((one) => one.version?.text === version);
  if (!section) {
    const remedy = `Release without --edit, or run trailnote propose and edit ${change.path} in the pull request.`;
    throw new TrailnoteError(
      "unreadable-heading",
      `--edit cannot find the heading of ${version} in ${change.path}`,
      remedy,
    );
  }
  const shown: WrittenText = { markup, text: section.body.trimEnd() };
  const start = section.end - section.body.length;
  return {
    shown,
    changelog: text,
    changedTo: (body: string): FileChange => ({
      ...change,
      after: applyTextEdits(change.after, change.path, [{ start, end: start + shown.text.length, text: body }]),
    }),
  };
}

function keepEarlierEdits({ history, tell }: Project): void {
  const { gitDir } = history.location;
  const folder = editFolder(gitDir);
  for (const name of fs.existsSync(folder) ? fs.readdirSync(folder) : []) {
    const bytes = readIfPresent(path.join(folder, name));
    if (bytes?.length)
      tell(`The notes that you edited for an earlier attempt are kept in ${keepCopy(gitDir, name, bytes)}.`);
  }
  dropEditedNotes(gitDir);
}

/** Chooses the editor in the same order as git, and runs it through the shell as git does. */
function runEditor({ history, root }: Project, name: string, text: string): string {
  const { GIT_EDITOR, VISUAL, EDITOR, TERM } = process.env;
  const isDumb = TERM === undefined || TERM === "dumb";
  const editor = GIT_EDITOR || history.config.get("core.editor") || (!isDumb && VISUAL) || EDITOR || (!isDumb && "vi");
  const remedy = "Nothing was changed. Set GIT_EDITOR or core.editor to an editor that waits until the file is closed.";
  if (!editor) throw new TrailnoteError("editor-failed", "--edit needs an editor, and none is set", remedy);

  const file = path.join(editFolder(history.location.gitDir), name);
  writeAtomically(file, `${text}\n`);
  const options = { cwd: root ?? undefined, stdio: "inherit" } as const;
  let done = spawnSync("sh", ["-c", `${editor} "$@"`, editor, file], options);
  // Windows has no sh outside Git Bash.
  if (done.error) done = spawnSync(`${editor} "${file}"`, { ...options, shell: true });
  if (done.status !== 0) throw new TrailnoteError("editor-failed", `the editor (${editor}) failed`, remedy);
  const edited = decodeTextFile(readIfPresent(file) ?? new Uint8Array(), file)
    .replace(/^\s*\n/, "")
    .trimEnd();
  if (edited === text) fs.rmSync(file);
  return edited;
}

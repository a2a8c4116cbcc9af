import fs from "node:fs";
import path from "node:path";
import { decodeTextFile, semanticForm, TrailnoteError } from "@trailnote/core";
import type { Project, SelectionFlags } from "@trailnote/project";
import { keepCopy, planOptions, readIfPresent, renderOptions, writeAtomically } from "@trailnote/project";
import { type Plan, planNext } from "@trailnote/release";
import { renderMarkdown } from "@trailnote/render";
import { type BumpRequest, bumpRequestsOf, type UnreleasedWork } from "./bump-requests.js";
import { changesetSetUp } from "./changeset-set-up.js";
import { notYetVersioned } from "./not-yet-versioned.js";

/** Matches the files that this command writes. It never replaces or removes any others. */
const GENERATED_FILE = /^trailnote-[\da-f]{12}(?:-\d+)?\.md$/;

/** Writes the changesets for the unreleased work, and returns their paths relative to the current folder. */
export async function writeChangesets(project: Project, flags: SelectionFlags): Promise<string[]> {
  const { root, settings, tell, warn } = project;
  if (root === null) {
    throw new TrailnoteError("no-work-tree", "changesets need a work tree", "Run this in a clone that is not bare.");
  }
  const { plan, works } = await unreleasedWork(project, flags);
  const groups = settings.versioning === "fixed" ? [works] : works.map((work) => [work]);
  const requests = groups.flatMap((group) => bumpRequestsOf(group, settings, warn));
  const isAsked = ({ work }: BumpRequest): boolean => flags.package?.includes(work.next.release.package ?? "") ?? true;
  const wanted = new Map<string, string>();
  for (const [name, fileRequests] of byFile(requests))
    if (fileRequests.some(isAsked)) wanted.set(name, await changeset(project, plan, fileRequests));

  const isEverything = flags.package === undefined && !flags.paths?.length;
  const files = synchronize(project, path.join(root, ".changeset"), wanted, isEverything);
  if (wanted.size === 0) tell("No unreleased commit asks for a new version.");
  return files;
}

/** All packages are planned even if only some were named, so that the file for a shared entry is always the same. */
async function unreleasedWork(
  project: Project,
  flags: SelectionFlags,
): Promise<{ plan: Plan; works: UnreleasedWork[] }> {
  const { history, tell, warn } = project;
  const { hasWorkspaces, isInPreMode, packages } = await changesetSetUp(project);
  // The files are made from commits alone. Read back as a source, they would cover the commits that they stand for.
  const fromCommits = { ...project, settings: { ...project.settings, sources: undefined } };
  const options = await planOptions(fromCommits, { ...flags, package: undefined, workspaces: hasWorkspaces });
  const specs = options.packages?.map((spec) =>
    flags.package?.includes(spec.name) ? { ...spec, private: false } : spec,
  );
  const unknown = hasWorkspaces
    ? flags.package?.find((name) => !specs?.some((spec) => spec.name === name))
    : flags.package?.[0];
  if (unknown !== undefined) {
    throw new TrailnoteError(
      "unknown-package",
      `there is no workspace "${unknown}"`,
      "Check its name, or leave out --package.",
    );
  }
  const { plan, next } = await planNext(history, { ...options, packages: specs });

  const works: UnreleasedWork[] = [];
  for (const one of next.filter(({ tag }) => tag !== null)) {
    const folder = specs?.find(({ name }) => name === one.release.package)?.path ?? "";
    const target = packages.find((candidate) => candidate.path === folder);
    if (!target) {
      warn(`${one.release.package ?? "the package"} has unreleased work, but Changesets does not version it`);
      continue;
    }
    const counted = isInPreMode ? null : await notYetVersioned(project, target, one);
    if (counted) tell(`${target.name} is already at ${target.version}: the commits up to that version are skipped.`);
    // Changesets 3 does not record the version that a series of prereleases started from.
    const from = isInPreMode && target.version.includes("-") ? semanticForm(one.previous?.version ?? "") : undefined;
    works.push({ target: { ...target, version: from ?? target.version }, next: one, counted });
  }
  return { plan, works };
}

/**
 * Groups the requests into files. Each file holds one entry, for all the packages that have it. Private packages get a
 * separate file, because if Changesets is set to skip them, it rejects a file that names both private and public
 * packages.
 */
function byFile(requests: readonly BumpRequest[]): Map<string, BumpRequest[]> {
  const byCommit = new Map<string, Map<string, BumpRequest[]>>();
  for (const request of requests) {
    const byText = byCommit.get(request.commit) ?? new Map<string, BumpRequest[]>();
    const text = `${request.work.target.isPrivate} ${request.entry?.text ?? ""}`;
    byCommit.set(request.commit, byText.set(text, [...(byText.get(text) ?? []), request]));
  }
  return new Map(
    [...byCommit].flatMap(([commit, byText]) =>
      [...byText.values()].map((fileRequests, at) => [
        `trailnote-${commit.slice(0, 12)}${at > 0 ? `-${at + 1}` : ""}.md`,
        fileRequests,
      ]),
    ),
  );
}

async function changeset(project: Project, plan: Plan, fileRequests: readonly BumpRequest[]): Promise<string> {
  const levels = fileRequests.map(({ work, level }) => `${JSON.stringify(work.target.name)}: ${level}\n`);
  return `---\n${levels.join("")}---\n\n${await summary(project, plan, fileRequests[0] as BumpRequest)}\n`;
}

/** Renders the entry as in the notes, but without the bullet, which Changesets adds. */
async function summary(project: Project, plan: Plan, { work, entry }: BumpRequest): Promise<string> {
  const { release } = work.next;
  const sections = release.sections.flatMap((one) =>
    entry && one.entries.includes(entry) ? [{ ...one, entries: [entry] }] : [],
  );
  const alone = { ...plan, releases: [{ ...release, sections, people: [] }] };
  const notes = renderMarkdown(alone, await renderOptions(project, alone, { heading: false }));
  const bullet = entry && /^- (.*(?:\n+ {2}.*)*)/m.exec(notes)?.[1];
  return bullet?.replace(/^ {2}/gm, "") ?? "Internal changes";
}

/**
 * Updates the folder to contain the wanted files. A file that is replaced or removed may have been edited by hand, so a
 * copy of it is kept.
 */
function synchronize(
  { history, cwd, warn }: Project,
  folder: string,
  wanted: ReadonlyMap<string, string>,
  prunes: boolean,
): string[] {
  const files: string[] = [];
  const generatedFilesIn = (place: string): string[] =>
    fs.existsSync(path.join(folder, place))
      ? fs.readdirSync(path.join(folder, place)).filter((name) => GENERATED_FILE.test(name))
      : [];
  const used = new Set(generatedFilesIn("pre"));
  for (const name of [...new Set([...wanted.keys(), ...(prunes ? [...generatedFilesIn(""), ...used] : [])])].sort()) {
    // Do not overwrite a file that Changesets has consumed, because it invites people to edit those.
    if (used.has(name) && wanted.has(name)) continue;
    const [file, text] = [path.join(folder, used.has(name) ? "pre" : "", name), wanted.get(name)];
    const shown = path.relative(cwd, file);
    const old = readIfPresent(file);
    if (old === null || decodeTextFile(old, shown) !== text) {
      const fate =
        text === undefined
          ? "does not belong to an unreleased commit, and is removed"
          : "differs from its commit, and is replaced";
      if (old !== null) warn(`${shown} ${fate}. A copy is kept in ${keepCopy(history.location.gitDir, name, old)}`);
      if (text === undefined) fs.rmSync(file);
      else writeAtomically(file, text);
    }
    if (text !== undefined) files.push(shown);
  }
  return files;
}

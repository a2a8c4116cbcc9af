import type { Bump, SourceContext, SourceNotes } from "@trailnote/core";
import { inFolder, readManifest } from "@trailnote/manifests";
import { type ChangesetNote, changesetsLayout } from "./layout.js";
import { type Changeset, changesetError, parseChangeset } from "./parse-changeset.js";

/** In its prerelease mode, Changesets 3 moves the changesets that it has used to `pre`. */
const FOLDERS = [".changeset", ".changeset/pre"];
const PRE_STATE = ".changeset/pre.json";
const NOT_A_CHANGESET = /^(?:\..*|(?:readme|agents|claude|gemini)\.md)$/i;
const SECTIONS: Readonly<Record<Bump, string>> = { major: "breaking", minor: "added", patch: "fixed", none: "other" };

function isChangesetPath(path: string): boolean {
  const name = path.slice(path.lastIndexOf("/") + 1);
  return FOLDERS.some((folder) => path === `${folder}/${name}`) && name.endsWith(".md") && !NOT_A_CHANGESET.test(name);
}

/** Gives one note for each package that a changeset names. */
export async function changesetsSource(context: SourceContext): Promise<SourceNotes<ChangesetNote>> {
  const changesets = await readChangesets(context);
  const packages = await npmPackages(context);
  const notes = changesets.flatMap((changeset) => notesOf(changeset, packages));

  const pre = await readManifest(context, PRE_STATE);
  const preTag = pre?.string("mode")?.value === "pre" ? pre.string("tag")?.value : undefined;
  // The stable release ends the prerelease mode, as `changeset version` does after `changeset pre exit`.
  if (pre) notes.push({ path: PRE_STATE, text: "", bump: "none" });

  return {
    notes,
    decidesBumps: true,
    isNoteChange: isChangesetPath,
    remainder(path, released) {
      const names = [...packages].flatMap(([npmName, { name }]) => (released.includes(name) ? npmName : []));
      return changesets.find((changeset) => changeset.path === path)?.without(names) ?? "";
    },
    layout(packageName) {
      const title = packageName ?? [...packages.values()].find(({ folder }) => folder === "")?.name ?? "Changelog";
      const changelog = context.packages.find(({ name }) => name === packageName)?.changelog ?? null;
      return changesetsLayout(context, { title, changelog, preTag });
    },
  };
}

async function readChangesets(context: SourceContext): Promise<Changeset[]> {
  const changesets: Changeset[] = [];
  for (const folder of FOLDERS) {
    for (const name of await context.list(folder)) {
      const path = `${folder}/${name}`;
      if (isChangesetPath(path)) changesets.push(parseChangeset(path, (await context.read(path)) ?? ""));
      else if (!NOT_A_CHANGESET.test(name) && !/\.(?:json|[cm]?[jt]s|patch)$/.test(name)) {
        context.warn(`${path} is left out, because the name of a changeset must end in .md`);
      }
    }
  }
  return changesets;
}

interface NpmPackage {
  /** The name that Trailnote knows it by, which the `packages` setting can change. */
  readonly name: string;
  readonly folder: string;
}

/** The packages by the names that changesets use, which are those in `package.json`. */
async function npmPackages(context: SourceContext): Promise<Map<string, NpmPackage>> {
  const workspaces = await context.workspaces();
  const packages = new Map<string, NpmPackage>();
  for (const { name, folder } of workspaces.length > 0 ? workspaces : [{ name: undefined, folder: "" }]) {
    const manifest = await readManifest(context, inFolder(folder, "package.json"));
    const npmName = manifest?.string("name")?.value ?? name;
    if (npmName === undefined) continue;
    packages.set(npmName, { name: name ?? npmName, folder });
  }
  return packages;
}

function notesOf({ path, summary, releases }: Changeset, packages: ReadonlyMap<string, NpmPackage>): ChangesetNote[] {
  if (releases.length === 0) return [{ path, text: "", bump: "none" }];
  return releases.map(({ name, bump, line }) => {
    const known = packages.get(name);
    if (!known) throw changesetError(path, line, `there is no package named "${name}"`);
    return { path, package: known.name, text: bump === "none" ? "" : summary, bump, section: SECTIONS[bump] };
  });
}

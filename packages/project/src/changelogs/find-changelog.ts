import { compareVersions, TrailnoteError, type Version } from "@trailnote/core";
import { inFolder, isWithin } from "@trailnote/manifests";
import { releasedIn } from "@trailnote/render";
import type { RepositoryFiles } from "../files/repository-files.js";

export interface ChangelogSearch {
  /** The package's folder; `""` is the root. */
  readonly folder: string;
  /** The versions that have a release tag, in any order. */
  readonly tagged: readonly Version[];
  /** The folders of packages whose changelogs are their own. */
  readonly otherPackages: readonly string[];
}

export interface FoundChangelog {
  /** From the repository's root. */
  readonly path: string;
  /** The stable versions that the file has a section for. */
  readonly versions: readonly Version[];
}

const DOCUMENT = /(?:^|\/)[^./]+(?:\.[a-z]{2})?(?:\.(?:md|mdx|markdown|rst|txt))?$/i;
const USUAL_NAME =
  /(?:^|\/)(?:change[-_]?logs?|changes|(?:version[-_]?|release[-_]?)?history|news|releases|release[-_]?notes?|relnotes|whats?[-_]?s?[-_]?new)(?:\/index)?(?:\.[^/]*)?$/i;
const MANUAL = /^(?:docs?|documentation|website|site)\/.*\.\w+$/i;
/** These have a section for each version too, but the sections are not release notes. */
const OTHER_TOPIC = /upgrad|updating|migrat|deprecat|breaking|security|roadmap|announce|blog|bench/i;
const FOREIGN_FOLDER =
  /^(?:\..*|node_modules|_?vendor(?:ed)?|third[-_]?party|extern(?:al)?|deps|debian|_*tests?_*|testdata|_*fixtures?_*|examples?)$/i;
const DEEPEST_FOLDER = 5;
const RECENT_RELEASES = 10;

/**
 * Finds the file that holds the most of a package's recent releases. A file with no release is never the answer, so
 * a pointer to a web page is not mistaken for the changelog.
 */
export async function findChangelog(
  files: RepositoryFiles,
  search: ChangelogSearch,
): Promise<FoundChangelog | undefined> {
  const stable = search.tagged.filter(({ prerelease }) => prerelease.length === 0);
  const recent = stable.sort((a, b) => compareVersions(b, a)).slice(0, RECENT_RELEASES);
  const documents = await documentsIn(files, search);

  /** Of the files that pass the test, the one with the newest releases. The first file wins a tie. */
  async function best(names: readonly string[], passes: (name: string, held: number) => boolean) {
    let winner: { found: FoundChangelog; score: number } | undefined;
    for (const name of names) {
      const path = inFolder(search.folder, name);
      const found = { path, versions: await releasesIn(files, path, search.tagged) };
      const isHeld = recent.map((tag) => found.versions.some((version) => compareVersions(version, tag) === 0));
      // Each release outweighs all older ones together, so an archive of old releases loses to the file in use.
      const score = isHeld.reduce((sum, held) => sum * 2 + Number(held), 0);
      const isCandidate = found.versions.length > 0 && passes(name, isHeld.filter(Boolean).length);
      if (isCandidate && (!winner || score > winner.score)) winner = { found, score };
    }
    return winner;
  }

  // In a subfolder, a changelog with none of the project's versions belongs to something else.
  const named = await best(
    documents.filter((name) => USUAL_NAME.test(name)),
    (name, held) => held > 0 || !name.includes("/"),
  );
  if (recent.length === 0 || (named && named.score > 0)) return named?.found;

  const isPlausible = (name: string): boolean =>
    !USUAL_NAME.test(name) && !OTHER_TOPIC.test(name) && (!name.includes("/") || MANUAL.test(name));
  // One version alone may be the title of a README.
  const other = await best(documents.filter(isPlausible), (_, held) => held > Math.max(1, recent.length / 2));
  return (other ?? named)?.found;
}

/** The stable versions that a file has a section for. A file that is missing, or is not text, has none. */
export async function releasesIn(files: RepositoryFiles, path: string, tagged: readonly Version[]): Promise<Version[]> {
  try {
    const bytes = await files.read(path);
    const sections = bytes === null ? [] : releasedIn(bytes, tagged, { name: path });
    // A file with nothing but versions is a version file, or a list of releases.
    const hasNotes = sections.some(({ text }) => text.trim().includes("\n"));
    return hasNotes || USUAL_NAME.test(path) ? sections.map(({ version }) => version) : [];
  } catch (error) {
    if (error instanceof TrailnoteError) return [];
    throw error;
  }
}

/** The committed text documents, by their paths from the package's folder. The likeliest changelog comes first. */
async function documentsIn(files: RepositoryFiles, { folder, otherPackages }: ChangelogSearch): Promise<string[]> {
  const fromFolder = (path: string): string => (folder === "" ? path : path.slice(folder.length + 1));
  const foreign = new Set(otherPackages);
  const paths = await files.list((name) => {
    const entered = inFolder(name);
    if (isWithin(folder, entered)) return true;
    if (!isWithin(entered, folder) || foreign.has(entered)) return false;
    const parts = fromFolder(entered).split("/");
    return parts.length <= DEEPEST_FOLDER && !FOREIGN_FOLDER.test(parts.at(-1) ?? "");
  });

  const depth = (name: string): number => name.split("/").length;
  const isDefault = (name: string): number => Number(name.toLowerCase() === "changelog.md");
  // Translations have the same releases as the original.
  const isEnglish = (name: string): number => Number(/(?:^|[/.])en[/.]/.test(name));
  return paths
    .filter((path) => isWithin(path, folder) && DOCUMENT.test(path))
    .map(fromFolder)
    .sort((a, b) => depth(a) - depth(b) || isDefault(b) - isDefault(a) || isEnglish(b) - isEnglish(a));
}

import { inFolder } from "@trailnote/manifests";
import picomatch from "picomatch";
import type { RepositoryFiles } from "../files/repository-files.js";

/**
 * Returns the sorted folders that match the workspace globs and contain a tracked `manifest`, which may be a glob too.
 * A glob that starts with `!` excludes folders, and a later glob that it covers includes them again.
 */
export async function matchFolders(
  files: RepositoryFiles,
  globs: readonly string[],
  manifest: string,
): Promise<string[]> {
  const rules = globs.map((written) => {
    const bangs = /^!*/.exec(written)?.[0].length ?? 0;
    const glob = inFolder(written.slice(bangs).replaceAll("\\", "/").replace(/^\/+/, ""));
    const isNegated = bangs % 2 === 1;
    // Matching the manifest lets `a/**` stand for `a` itself, as it does for the package managers.
    return { glob, isNegated, matches: picomatch(inFolder(glob, manifest), { dot: isNegated }) };
  });
  const wanted = rules.filter(({ isNegated }) => !isNegated);
  if (wanted.length === 0) return [];

  const isIncluded = (file: string): boolean => {
    const matching = rules.filter(({ matches }) => matches(file));
    return matching.some(
      (rule, at) =>
        !rule.isNegated &&
        matching.every((other, otherAt) => {
          return !other.isNegated || (otherAt < at && other.matches(inFolder(rule.glob, manifest)));
        }),
    );
  };
  const reaches = wanted.map(({ glob }) => reachOf(glob));
  const listed = await files.list(
    (folder) => !/(^|\/)node_modules\/?$/.test(folder) && reaches.some((reach) => reach(inFolder(folder))),
  );
  const isManifest = picomatch(manifest.slice(manifest.lastIndexOf("/") + 1), { dot: true });
  const manifests = listed.filter((file) => isManifest(file.slice(file.lastIndexOf("/") + 1)) && isIncluded(file));
  return [...new Set(manifests.map((file) => inFolder(file, "..")))].sort();
}

/** Whether a folder can match or contain a match. Most of a large tree is then never listed. */
function reachOf(glob: string): (folder: string) => boolean {
  const { base } = picomatch.scan(glob);
  const depth = /\*\*|[{(]/.test(glob) ? Number.POSITIVE_INFINITY : glob.split("/").length;
  return (folder) =>
    `${base}/`.startsWith(`${folder}/`) ||
    ((base === "" || folder.startsWith(`${base}/`)) && folder.split("/").length <= depth);
}

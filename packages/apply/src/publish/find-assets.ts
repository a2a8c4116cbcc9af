import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import path from "node:path";
import { type Asset, messageOf, TrailnoteError } from "@trailnote/core";
import { findPackages, followLinks, type Project, pathInside } from "@trailnote/project";
import { glob } from "tinyglobby";

const refusal = (message: string, remedy: string): TrailnoteError => new TrailnoteError("bad-assets", message, remedy);

/** For each open project, the globs that match in some package. Searching every package once for each tag is too slow. */
const builtPatterns = new WeakMap<object, Set<string>>();

interface AssetOwner {
  readonly tag: string;
  /** The folders of the packages that share the tag. */
  readonly folders: readonly string[];
  /** False if the repository is released as a whole. */
  readonly isPackage: boolean;
}

/** The files that `publish.assets` names for a tag. */
export async function findAssets(
  project: Project,
  { tag, folders, isPackage }: AssetOwner,
  dryRun: boolean,
): Promise<Asset[]> {
  const { root, settings } = project;
  const globs = settings.publish?.assets ?? [];
  if (globs.length === 0) return [];
  if (root === null) throw refusal("publish.assets needs a work tree", "Run it in a clone that is not bare.");
  const ignore = globs.filter((one) => one.startsWith("!")).map((one) => one.slice(1));
  async function match(pattern: string, within: readonly string[]): Promise<string[]> {
    const options = { ignore, absolute: true, expandDirectories: false };
    const lists = within.map((folder) => glob(pattern, { ...options, cwd: path.join(root as string, folder) }));
    return (await Promise.all(lists)).flat().sort();
  }
  /** One package may have no such files. If no package has any, the build is missing. */
  async function isBuilt(pattern: string): Promise<boolean> {
    const known = builtPatterns.get(settings) ?? new Set<string>();
    builtPatterns.set(settings, known);
    const others = known.has(pattern) ? [] : (await findPackages(project)).map((one) => one.path);
    if ((await match(pattern, others)).length > 0) known.add(pattern);
    return known.has(pattern);
  }

  const byName = new Map<string, string>();
  for (const pattern of globs.filter((one) => !one.startsWith("!"))) {
    const files = await match(pattern, folders);
    if (files.length === 0) {
      const message = `no file matches ${pattern} for ${tag}`;
      // A dry run may come before the build.
      const isAllowed = dryRun || (isPackage && (await isBuilt(pattern)));
      if (!isAllowed) throw refusal(message, "Build the files first, or fix publish.assets.");
      project.warn(message);
    }
    for (const file of files) {
      const [name, other] = [path.basename(file), byName.get(path.basename(file))];
      if (other !== undefined && other !== file) {
        const both = [other, file].map((one) => pathInside(root, one)).join(" and ");
        throw refusal(
          `${both} would both be attached as ${name}`,
          "Rename one, or leave it out with a glob that starts with !.",
        );
      }
      byName.set(name, file);
    }
  }

  const assets: Asset[] = [];
  for (const [name, file] of byName) assets.push(await readAsset(root, name, file));
  return assets;
}

async function readAsset(root: string, name: string, file: string): Promise<Asset> {
  // Anyone who can change the configuration or add a link could otherwise publish any file on the machine.
  const inside = pathInside(root, followLinks(file));
  if (inside === null || inside.toLowerCase().split("/").includes(".git")) {
    throw refusal(`the asset ${name} is outside the work tree`, "Copy it into the work tree, or fix publish.assets.");
  }
  const hash = createHash("sha256");
  let size = 0;
  try {
    for await (const chunk of createReadStream(file)) {
      hash.update(chunk);
      size += chunk.length;
    }
  } catch (cause) {
    throw refusal(`cannot read ${inside}: ${messageOf(cause)}`, "Check the file's permissions.");
  }
  if (size === 0) throw refusal(`${inside} is empty`, "Check the build. Not every forge accepts an empty file.");
  return { name, path: file, size, sha256: hash.digest("hex") };
}

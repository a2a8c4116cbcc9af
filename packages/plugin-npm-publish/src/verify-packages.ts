// A registry never gives a version back, so every package is checked before the first one is published.
import path from "node:path";
import { type PublishTarget, someOf, TrailnoteError, type VerifyPublishContext } from "@trailnote/core";
import spawn from "nano-spawn";
import validRange from "semver/ranges/valid.js";
import { dependencyChecker } from "./dependencies.js";
import { builtFolderOf, type NpmPackage, openPackage, type Problem, readManifest } from "./npm-package.js";
import { isPublished, versionIn } from "./publish-package.js";
import { findVersion, mayBeHidden } from "./registry.js";
import { credentialsChecker } from "./trusted-publishing.js";

/** CI often writes a token into these, and no package manager publishes them. */
const SETTINGS_FILE = /(?:^|\/)\.(?:npmrc|yarnrc\.yml)$/;

export async function verifyPackages(targets: readonly PublishTarget[], context: VerifyPublishContext): Promise<void> {
  const checkDependencies = await dependencyChecker(targets, context);
  const checkCredentials = credentialsChecker(context);

  for (const target of targets) {
    const pkg = await openPackage(target.folder, context);
    if (!pkg) await refuseUnnamed(target, context);
    if (!pkg || pkg.manifest.private) continue;

    const problem =
      (await checkFiles(pkg, target, context)) ??
      (await checkVersion(pkg, target, context)) ??
      (await checkSnapshot(pkg, context)) ??
      (await checkDependencies(pkg)) ??
      (await checkCredentials(pkg, target));
    const isNewCommit = target.commit === null;
    const isThere = !context.dryRun && (problem || isNewCommit) && (await isPublished(pkg, target.version, context));
    if (isThere && isNewCommit) {
      throw refusal(target, {
        message: `the registry already has ${pkg.name}@${target.version}, from other commits`,
        remedy: "Fetch the tag of that release, or choose another version with --as.",
      });
    }
    // A version that the registry has is skipped, so it cannot come out wrong.
    if (problem && !isThere) throw refusal(target, problem);
  }
}

function refusal(target: PublishTarget, { message, remedy }: Problem): TrailnoteError {
  const name = target.tag ?? `the snapshot${target.package === null ? "" : ` of ${target.package}`}`;
  return new TrailnoteError("npm-refused", `${name} cannot be published to npm: ${message}`, remedy);
}

/** A private package and a package of another ecosystem need no name. */
async function refuseUnnamed(target: PublishTarget, context: VerifyPublishContext): Promise<void> {
  const manifest = await readManifest(target.folder, context);
  if (manifest ? manifest.private : target.package !== null) return;
  const remedy = "Turn publish.npm off, or publish with --workspaces.";
  throw refusal(target, { message: "no package.json names a package", remedy });
}

async function checkFiles(
  pkg: NpmPackage,
  { changedFiles, untrackedFiles, tag }: PublishTarget,
  { root, dryRun }: VerifyPublishContext,
): Promise<Problem | undefined> {
  const changed = changedFiles.filter((file) => !SETTINGS_FILE.test(file));
  if (changed.length > 0) {
    return {
      message: `the package's files differ from ${tag === null ? "HEAD" : "the tag"}'s: ${someOf(changed)}`,
      remedy: `Stash any uncommitted changes${tag === null ? "" : ", check the tag out and build it"}, then publish again.`,
    };
  }

  const untracked = untrackedFiles.filter((file) => !SETTINGS_FILE.test(file));
  if (untracked.length === 0 || dryRun || builtFolderOf(pkg) !== undefined) return undefined;
  const packed = await packedFiles(path.join(root, pkg.folder));
  const stray = untracked.filter((file) => packed.has(path.posix.relative(pkg.folder, file)));
  if (stray.length === 0) return undefined;
  return {
    message: `the package would include files that are not committed: ${someOf(stray)}`,
    remedy: "Move them away. If the build makes them and they belong in the package, list them in .git/info/exclude.",
  };
}

/** The files that npm would put in the package. The other package managers follow the same rules. */
async function packedFiles(cwd: string): Promise<Set<string>> {
  try {
    const { stdout } = await spawn("npm", ["pack", "--dry-run", "--json", "--ignore-scripts"], { cwd });
    // Some versions of npm run the `prepare` script anyway, and its output comes first.
    const report: Record<string, { files: { path: string }[] }> = JSON.parse(stdout.slice(stdout.search(/^[[{]$/m)));
    return new Set(Object.values(report).flatMap(({ files }) => files.map((file) => file.path)));
  } catch {
    // A project that publishes with another package manager may not be able to run npm.
    return new Set();
  }
}

async function checkVersion(
  pkg: NpmPackage,
  { version }: PublishTarget,
  context: VerifyPublishContext,
): Promise<Problem | undefined> {
  if (versionIn(pkg, version) === undefined) {
    return {
      message: `package.json holds ${pkg.manifest.version ?? "no version"}`,
      remedy: "Make the tag with trailnote release. If your releases only tag, set releaseCommit to false.",
    };
  }
  // pnpm runs the package's scripts before it reads the folder, so the folder need not exist yet.
  const built = builtFolderOf(pkg);
  if (built === undefined || pkg.manager === "pnpm") return undefined;
  if (pkg.manager !== "npm") {
    return {
      message: `${pkg.manager} ignores publishConfig.directory, and would publish the sources`,
      remedy: "Remove that field, or publish the folder with publish.command.",
    };
  }
  const manifest = await readManifest(built, context);
  if (manifest?.name === pkg.name && versionIn({ manifest }, version) !== undefined) return undefined;
  const found = manifest ? `holds ${manifest.name}@${manifest.version}` : "has no package.json";
  return {
    message: `publishConfig.directory names ${built}, which ${found}`,
    remedy: `Build the package once package.json holds ${version}, then run trailnote publish.`,
  };
}

async function checkSnapshot(pkg: NpmPackage, context: VerifyPublishContext): Promise<Problem | undefined> {
  const { snapshot, dryRun } = context;
  if (snapshot === undefined) return undefined;
  if (snapshot.toLowerCase() === "latest" || validRange(snapshot) !== null) {
    return { message: `"${snapshot}" cannot be a snapshot's dist-tag`, remedy: "Choose a name such as canary." };
  }
  if (dryRun || mayBeHidden(pkg) || (await findVersion(pkg, "latest", context)) !== undefined) return undefined;
  return {
    message: `the registry does not have ${pkg.name} yet, and makes a package's first version its latest`,
    remedy: "Publish a release of it first, or choose the other packages with --package.",
  };
}

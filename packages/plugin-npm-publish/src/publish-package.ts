import { compareVersions, type PublishContext, parseVersion, type Release, type Version } from "@trailnote/core";
import { type NpmPackage, openPackage } from "./npm-package.js";
import { findVersion, publishVersion } from "./registry.js";

/** npm refuses a dist-tag that reads as a range, such as `x` or `v1`. */
const USABLE_DIST_TAG = /^(?!(?:latest|x|v)$)[a-z]+$/i;

/** Publishes a package that `verifyPackages` has accepted, unless the registry has its version. */
export async function publishPackage(release: Release, context: PublishContext): Promise<void> {
  const pkg = await openPackage(context.folder, context);
  if (!pkg) return;
  const name = `${pkg.name}@${versionIn(pkg, release.version ?? "") ?? release.version}`;
  if (pkg.manifest.private) return context.tell(`${name} is private, so it is not published to npm`);

  const isThere = await isPublished(pkg, release.version ?? "", context);
  if (isThere || !(await publishVersion(pkg, await chooseDistTag(pkg, context), context))) {
    context.tell(`The registry has ${name} already`);
  }
}

/** The manifest's version, if it is the release's. A tag may spell it differently, as `1.2` for `1.2.0`. */
export function versionIn({ manifest }: Pick<NpmPackage, "manifest">, version: string): string | undefined {
  const [released, written] = [parseVersion(version), parseVersion(manifest.version ?? "")];
  return released && written && compareVersions(released, written) === 0 ? written.text : undefined;
}

/** Always false for Yarn, whose answer may come from another registry than the one that it publishes to. */
export async function isPublished(
  pkg: NpmPackage,
  version: string,
  context: Pick<PublishContext, "root" | "tell">,
): Promise<boolean> {
  return pkg.manager !== "yarn" && (await findVersion(pkg, versionIn(pkg, version) ?? version, context)) !== undefined;
}

async function chooseDistTag(pkg: NpmPackage, context: PublishContext): Promise<string> {
  if (context.snapshot !== undefined) return context.snapshot;
  const version = parseVersion(pkg.manifest.version ?? "") as Version;
  // A clone may lack the tags of a newer line, so the registry is asked too.
  const latest = context.isLatest ? parseVersion((await findVersion(pkg, "latest", context)) ?? "") : null;
  const isBehind = latest?.prerelease.length === 0 && compareVersions(latest, version) > 0;
  return distTag(version, context.isLatest && !isBehind, pkg.manifest.publishConfig?.tag);
}

/** `asked` is the manifest's `publishConfig.tag`. A prerelease or a release on an older line never gets `latest`. */
export function distTag({ numbers, prerelease }: Version, isLatest: boolean, asked: unknown): string {
  if (typeof asked === "string" && asked !== "latest") return asked;
  // The `rc` of `rc.1` or of `rc1`.
  const word = prerelease.length > 0 ? String(prerelease[0]).replace(/\d+$/, "") : undefined;
  if (word !== undefined) return USABLE_DIST_TAG.test(word) ? word : "next";
  return isLatest ? "latest" : `release-${numbers.slice(0, 2).join(".")}`;
}

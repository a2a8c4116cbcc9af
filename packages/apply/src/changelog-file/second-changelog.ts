import { splitTag } from "@trailnote/core";
import { changelogPath, type FileChange, type Project, type ProjectPlanOptions } from "@trailnote/project";
import { findChangelog, releasesIn } from "@trailnote/project/internal";
import { packagesTaggedBy, type Release } from "@trailnote/release";

/** A file that is longer than this is a changelog in use, and not a stub or a pointer. */
const LONGEST_STUB = 4000;

/** Warns where a release is about to start a changelog although another file holds the earlier releases. */
export async function warnOfSecondChangelogs(
  project: Project,
  { packages = [] }: ProjectPlanOptions,
  releases: readonly Release[],
  changes: readonly FileChange[],
): Promise<void> {
  for (const release of releases) {
    const spec = packages.find(({ name }) => name === release.package);
    const path = changelogPath(project.root, project.settings, spec);
    const change = changes.find((one) => one.path === path);
    if (path === null || !change || (change.before?.length ?? 0) > LONGEST_STUB) continue;

    const names = (await project.history.refs("refs/tags/")).map(({ name }) => name.slice("refs/tags/".length));
    const own = spec ? names.filter((name) => packagesTaggedBy(name, [spec]).length > 0) : names;
    const tagged = own.flatMap((name) => splitTag(name)?.version ?? []).filter(({ numbers }) => numbers.length > 1);
    if ((await releasesIn(project.files, path, tagged)).length > 0) continue;

    const folder = spec?.path ?? "";
    const otherPackages = packages.flatMap((one) => (one.path === folder ? [] : one.path));
    const real = await findChangelog(project.files, { folder, tagged, otherPackages });
    if (!real) continue;
    const setting = spec ? `packages["${spec.name}"].changelog` : '"changelog"';
    const value = real.path.slice(folder === "" ? 0 : folder.length + 1);
    project.warn(
      `this release starts ${path}, but the earlier releases are in ${real.path}. To add it there, set ${setting} to "${value}"`,
    );
  }
}

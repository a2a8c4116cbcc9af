import { legible, semanticForm, TrailnoteError } from "@trailnote/core";
import { notesOptions, now, type Project, releaseNotes, type SelectionFlags } from "@trailnote/project";
import { inPublishingOrder, planNext, type Release } from "@trailnote/release";

export interface Snapshot {
  /** The next release, with the snapshot's version and no tag. */
  readonly release: Release & { readonly version: string };
  readonly notes: string;
}

/** A snapshot of each package that has a next version, dependencies first. */
export async function planSnapshots(project: Project, flags: SelectionFlags, name: string): Promise<Snapshot[]> {
  if (!/^[a-z][a-z\d-]*$/i.test(name) || name.toLowerCase() === "latest") {
    const remedy =
      'Use letters, digits and hyphens, starting with a letter, as in "canary". The name cannot be "latest".';
    throw new TrailnoteError("bad-usage", `"${name}" cannot be the name of a snapshot`, remedy);
  }
  const { history } = project;
  const time = new Date(now() * 1000).toISOString().replace(/\D/g, "").slice(0, 14);
  const suffix = `-${name}.${time}.g${(await history.resolve("HEAD")).slice(0, 7)}`;
  const options = await notesOptions(project, flags);
  const { plan } = await planNext(history, options);

  const snapshots: Snapshot[] = [];
  for (const { release } of await inPublishingOrder(history, options, plan.releases)) {
    const next = release.version ?? "";
    const version = (semanticForm(next) ?? next).replace(/[-+].*/, "") + suffix;
    const notes = legible(await releaseNotes(project, plan, [release]));
    snapshots.push({ release: { ...release, version, tag: null, prerelease: true }, notes });
  }
  return snapshots;
}

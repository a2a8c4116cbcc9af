import { splitTag } from "@trailnote/core";
import { type Project, templateOf } from "@trailnote/project";
import { releasedIn } from "@trailnote/render";

/** The stable versions that have a section in a changelog, as the file spells them. Pending sections do not count. */
export async function changelogVersions(project: Project, path: string, bytes: Uint8Array): Promise<string[]> {
  return (await changelogSections(project, path, bytes)).map(({ version }) => version.text);
}

export async function changelogSections(
  project: Project,
  path: string,
  bytes: Uint8Array,
): Promise<ReturnType<typeof releasedIn>> {
  const tagged = (await project.history.refs("refs/tags/")).flatMap(({ name }) => splitTag(name)?.version ?? []);
  // A few tags that end in a number, such as a build's, do not make every number in a heading a version.
  const dotted = tagged.filter(({ numbers }) => numbers.length > 1);
  const known = dotted.length * 2 > tagged.length ? dotted : tagged;
  return releasedIn(bytes, known, { name: path, template: await templateOf(project, path) });
}

import { compareVersions, splitTag, type Version } from "@trailnote/core";
import type { ProjectFiles } from "../ecosystems/ecosystems.js";
import type { Project } from "../open/project.js";

export interface Tag {
  readonly version: Version;
  readonly commit: string;
}

/** The repository's version tags and their trees, from which a package's history is worked out. */
export interface TagSeries {
  /** The tags with each prefix, highest first. */
  readonly byPrefix: ReadonlyMap<string, readonly Tag[]>;
  treeOf(tag: Tag): ProjectFiles;
}

export async function tagSeries({ history, settings }: Project): Promise<TagSeries> {
  const byPrefix = new Map<string, Tag[]>();
  for (const { name, peeled } of await history.refs("refs/tags/")) {
    const { prefix, version } = splitTag(name.slice("refs/tags/".length)) ?? {};
    if (prefix === undefined || !version || version.numbers.length < 2) continue;
    const tags = byPrefix.get(prefix) ?? [];
    byPrefix.set(prefix, tags);
    tags.push({ version, commit: peeled });
  }
  for (const tags of byPrefix.values()) tags.sort((a, b) => compareVersions(b.version, a.version));

  const trees = new Map<string, ProjectFiles["files"]>();
  function treeOf({ commit }: Tag): ProjectFiles {
    const files = trees.get(commit) ?? {
      read: (name) => history.file(commit, name),
      list: (enter) => history.files(commit, enter),
    };
    trees.set(commit, files);
    return { files, settings };
  }
  return { byPrefix, treeOf };
}

import type { Entry, Release, Repository } from "@trailnote/core";
import type { ListItem, PhrasingContent } from "mdast";
import type { CommitFormat } from "../options.js";
import { fillFormat, type Value } from "../shape/fill-format.js";
import type { ENTRY_PLACEHOLDERS, HEADING_PLACEHOLDERS } from "../shape/placeholders.js";
import { commitNodes, referenceNodes, sourceNodes, textNodes } from "./entry.js";

type EachOf<Names extends readonly string[], Source> = Readonly<Record<Names[number], Source>>;

const ENTRY_VALUES: EachOf<typeof ENTRY_PLACEHOLDERS, (entry: Entry, repository: Repository | null) => Value> = {
  text: textNodes,
  links: (entry, repository) => sourceNodes(entry, repository),
  references: (entry, repository) => referenceNodes(entry, repository),
  commits: (entry, repository) => commitNodes(entry, repository),
  url: ({ commits }, repository) => repository?.commitUrl?.replaceAll("{id}", commits.at(-1) ?? "") ?? "",
};

const HEADING_VALUES: EachOf<typeof HEADING_PLACEHOLDERS, (release: Release) => string | null> = {
  version: ({ version }) => version ?? "Unreleased",
  date: ({ version, date }) => date ?? (version && "Unreleased"),
  tag: ({ tag }) => tag,
  previous: ({ previousTag }) => previousTag,
  package: (release) => release.package,
  url: ({ url }) => url,
};

const valuesOf = <Source>(table: Readonly<Record<string, Source>>, read: (source: Source) => Value) =>
  Object.fromEntries(Object.entries(table).map(([name, source]) => [name, read(source)]));

/** Git's placeholders expand on the entry's oldest commit. The result is empty if there is no commit or no output. */
export function entryShaper(
  format: CommitFormat,
  repository: Repository | null,
): (entry: Entry) => ListItem["children"] {
  const fill = fillFormat(format);
  return (entry) => {
    if (entry.commits.length === 0) return [];
    const blocks = fill(
      entry.commits.at(-1),
      valuesOf(ENTRY_VALUES, (value) => value(entry, repository)),
    );
    // The format may write the bullet's own marker.
    const [list] = blocks;
    const isBullet = blocks.length === 1 && list?.type === "list" && list.children.length === 1;
    return ((isBullet && list.children[0]?.children) || blocks) as ListItem["children"];
  };
}

/** Git's placeholders expand on the release's newest commit. */
export function headingShaper(format: CommitFormat): (release: Release) => PhrasingContent[] {
  const fill = fillFormat(format);
  return (release) => {
    const [first] = fill(
      release.commits[0],
      valuesOf(HEADING_VALUES, (value) => value(release) ?? ""),
    );
    return first?.type === "paragraph" || first?.type === "heading" ? first.children : [];
  };
}

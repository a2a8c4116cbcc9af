import type { AddedEntry, Bump, HookContext, SectionLayout, WrittenNote } from "@trailnote/core";
import { hangingIndent } from "../list-items.js";
import { type EntryStyle, entryStyle } from "./entry-style.js";

export interface ChangesetNote extends WrittenNote {
  readonly bump: Bump;
}

const TITLES = { major: "Major Changes", minor: "Minor Changes", patch: "Patch Changes" } as const;

/** Writes a release as `changeset version` does. `preTag` is set while Changesets is in its prerelease mode. */
export function changesetsLayout(
  context: Pick<HookContext, "read" | "warn">,
  { title, changelog, preTag }: { title: string; changelog: string | null; preTag: string | undefined },
): SectionLayout<ChangesetNote> {
  return {
    markup: "markdown",
    async body({ notes, added }) {
      const style = await entryStyle(context, changelog);
      const lists = Object.entries(TITLES).flatMap(([bump, heading]) => {
        // A repository that is released as a whole has a note for each package of one changeset.
        const written = notes.filter(({ note }) => note.bump === bump && note.text !== "");
        const fromCommits = added.filter((entry) => !entry.dependency && listFor(entry) === bump);
        const items = new Set([
          ...written.map(({ note, origin }) => style.item(note.text, origin)),
          ...fromCommits.map(({ text }) => `- ${hangingIndent(text, 2)}`),
        ]);
        const updates = bump === "patch" ? dependencyItem(added, style) : "";
        const list = [[...items].join(style.isLoose ? "\n\n" : "\n"), updates].filter(Boolean).join("\n");
        return list === "" ? [] : `### ${heading}\n\n${list}`;
      });
      return lists.join("\n\n");
    },
    place({ changelog: text, body }, { version }) {
      if (preTag !== undefined) {
        context.warn(`Changesets is in prerelease mode, and this release ends it. To stay in it, pass --pre ${preTag}`);
      }
      if (/^#+ .*\d\.\d/m.test(text)) return undefined;
      const start = text.trimEnd().length;
      const section = `${start === 0 ? `# ${title}` : ""}\n\n## ${version}\n\n${body}`;
      return [{ start, end: text.length, text: `${section.trimEnd()}\n` }];
    },
  };
}

const listFor = ({ bump }: AddedEntry): Bump => (bump === "none" ? "patch" : bump);

function dependencyItem(added: readonly AddedEntry[], style: EntryStyle): string {
  const dependencies = added.flatMap(({ dependency }) => dependency ?? []);
  if (dependencies.length === 0) return "";
  const origins = new Map(dependencies.flatMap((one) => one.origins).map((origin) => [origin.commit, origin]));
  const items = origins.size > 0 ? style.dependenciesItems([...origins.values()]) : ["- Updated dependencies"];
  return [...items, ...dependencies.map(({ name, version }) => `  - ${name}@${version}`)].join("\n");
}

import type { AnnotatedTag } from "@trailnote/core";
import type { Project } from "@trailnote/project";
import type { Stamp } from "../writers/stamp.js";

export interface NewTag {
  readonly tag: string;
  readonly commit: string;
  readonly message: string;
}

/** The project as it will be once these tags are made. Each tag's name is used as its object id. */
export function withTags(project: Project, tags: readonly NewTag[], { timestamp, zone }: Stamp): Project {
  const { history } = project;
  const tagger = { name: "", email: "", timestamp, zone };
  const added = new Map<string, AnnotatedTag>();
  for (const { tag: name, commit, message } of tags) {
    const id = `refs/tags/${name}`;
    added.set(id, { id, object: commit, type: "commit", name, tagger, message });
  }
  return {
    ...project,
    history: {
      ...history,
      async refs(prefix = "") {
        const refs = Array.from(added.values(), ({ id, object }) => ({ name: id, id, peeled: object }));
        return [...(await history.refs(prefix)), ...refs.filter(({ name }) => name.startsWith(prefix))];
      },
      tag: async (id) => added.get(id) ?? history.tag(id),
    },
  };
}

import path from "node:path";
import { followLinks, type Project, pathInside } from "@trailnote/project";

/** The project with its files read from a commit, whatever the work tree holds. */
export function atCommit(project: Project, commit: string): Project {
  const { history, root } = project;
  /** A commit stores a symbolic link as text, so the link is resolved in the work tree. */
  const target = (name: string): string | null =>
    root === null ? name : pathInside(followLinks(root), followLinks(path.join(root, name)));
  return {
    ...project,
    files: {
      async read(name) {
        const real = target(name);
        return real === null ? null : history.file(commit, real);
      },
      list: (enter) => history.files(commit, enter),
      commit,
    },
  };
}

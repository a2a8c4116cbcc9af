import type { SplitTag } from "@trailnote/core";
import type { Project, Workspace } from "@trailnote/project";
import type { TagSurvey } from "@trailnote/release";

/** The tags and packages that `init` starts from. */
export interface Repository {
  readonly project: Project;
  /** The release tags of the repository as a whole. */
  readonly survey: TagSurvey;
  /** Every tag that ends in a version. */
  readonly tags: readonly (SplitTag & { readonly name: string; readonly commit: string })[];
  readonly packages: readonly Workspace[];
}

import type { Project } from "@trailnote/project";
import type { Discovery } from "../discovery.js";
import type { Repository } from "../repository.js";
import type { Options } from "./options.js";

export interface ToolConfig {
  readonly file: string;
  /** Undefined for a configuration in JavaScript, which is never run. */
  readonly values: unknown;
}

/** A release tool that `init` can take over from. */
export interface Tool {
  readonly name: string;
  /** Its configuration says how commits are sorted and what they do to the version, so `init` need not guess. */
  readonly sortsCommits?: boolean;
  /** Its configuration lists every package that is released. */
  readonly listsPackages?: boolean;
  /** Throws if the tool's configuration exists and cannot be parsed. */
  find(project: Project): Promise<ToolConfig | undefined>;
  read(options: Options, repository: Repository): Promise<Discovery[]>;
}

export const TEMPLATE_ADVICE = "Templates are not converted. Trailnote follows the style of the existing changelog.";

// The options of the library's functions. Those that have a flag are derived from the same declaration as the flag.
import type { FileFinding } from "@trailnote/apply";
import type { CHECK_OPTIONS, PROPOSE_OPTIONS, PUBLISH_OPTIONS, RELEASE_OPTIONS } from "@trailnote/apply/internal";
import type { Config } from "@trailnote/built-ins";
import { PRESET_OPTION } from "@trailnote/built-ins/internal";
import type { Format } from "@trailnote/project";
import { type Options, type OptionValues, REPOSITORY_OPTIONS, SHARED_OPTIONS } from "@trailnote/project/internal";
import type { CommitFinding } from "@trailnote/release";

const SOURCE_OPTIONS = {
  cwd: { type: "string", description: "A folder in the repository. The default is the current folder." },
  ...REPOSITORY_OPTIONS,
  preset: PRESET_OPTION,
  template: SHARED_OPTIONS.template,
} as const satisfies Options;

// The library calls the list of packages `packages`, where the flag is `--package`.
const { package: packages, ...sharedOptions } = SHARED_OPTIONS;

export const SELECTION_OPTIONS = {
  ...sharedOptions,
  ...SOURCE_OPTIONS,
  packages,
  paths: { type: "list", description: "Read only the commits that touch these paths, which are relative to cwd." },
} as const satisfies Options;

export const REVISION_OPTION = {
  revision: { type: "string", description: "A tag, another revision or a range, like the command's argument." },
} as const satisfies Options;

export const TAGS_OPTION = {
  tags: { type: "list", description: "The tags to publish, in place of the one that revision names." },
} as const satisfies Options;

export const PLAN_OPTIONS = {
  ...REVISION_OPTION,
  changelog: { type: "boolean", description: "Plan every release, as trailnote changelog does, instead of only one." },
} as const satisfies Options;

export const RENDER_OPTIONS = {
  ...SOURCE_OPTIONS,
  format: { type: "string", description: "The output format. The default is markdown." },
  heading: { type: "boolean", description: "With false, a release has no heading in markdown, as in a tag's message." },
} as const satisfies Options;

interface ConfigOption {
  /** A configuration file, or the configuration itself. The default is the file that the command would find. */
  readonly config?: string | Config | undefined;
}

export interface SelectionOptions extends OptionValues<typeof SELECTION_OPTIONS>, ConfigOption {
  /** The default passes each warning to `process.emitWarning`. */
  readonly onWarning?: ((message: string) => void) | undefined;
}

export interface PlanOptions extends SelectionOptions, OptionValues<typeof PLAN_OPTIONS> {}

export interface ReleaseOptions extends SelectionOptions, OptionValues<typeof RELEASE_OPTIONS> {}

export interface ProposeOptions extends SelectionOptions, OptionValues<typeof PROPOSE_OPTIONS> {}

export interface PublishOptions
  extends SelectionOptions,
    OptionValues<typeof PUBLISH_OPTIONS & typeof REVISION_OPTION & typeof TAGS_OPTION> {}

export interface CheckOptions extends SelectionOptions, OptionValues<typeof CHECK_OPTIONS & typeof REVISION_OPTION> {}

export interface CheckOutcome {
  readonly schemaVersion: 1;
  readonly findings: readonly (CommitFinding | FileFinding)[];
}

/** `cwd`, `config`, `preset`, `backend` and `template` default to what `plan` was given. */
export interface RenderOptions extends OptionValues<typeof RENDER_OPTIONS>, ConfigOption {
  /** The default is markdown. */
  readonly format?: Format | undefined;
}

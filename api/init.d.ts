import { Plan } from "@trailnote/core";
import { ProjectOptions } from "@trailnote/project";
import { Config } from "@trailnote/built-ins";

interface Discovery {
  readonly found: string;
  readonly config?: Config;
}
interface ReplayedRelease {
  readonly tags: readonly string[];
  readonly differences: readonly string[];
}
interface SkippedOption {
  readonly name: string;
  readonly advice: string;
}
interface Takeover {
  readonly tool: string;
  readonly file: string;
  readonly discoveries: readonly Discovery[];
  readonly skipped: readonly SkippedOption[];
  readonly unneeded: readonly string[];
}
interface InitOptions extends ProjectOptions {
  readonly config?: string | undefined;
  readonly hook?: boolean | undefined;
  readonly dryRun?: boolean | undefined;
  readonly executable: string;
}
interface InitResult {
  readonly discoveries: readonly Discovery[];
  readonly file: string;
  readonly text: string;
  readonly takeover?: Takeover | undefined;
  readonly replayed?: readonly ReplayedRelease[];
  readonly preview: Plan | undefined;
  readonly existing: string | null;
  readonly hook: {
    readonly file: string;
    readonly isInstalled: boolean;
  } | undefined;
}
declare function init(flags: InitOptions): Promise<InitResult>;
export { type InitResult, init };
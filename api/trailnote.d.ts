import { FileFinding, ProposeOutcome, ProposeOutcome as ProposeOutcome$1, PublishOutcome, PublishOutcome as PublishOutcome$1, ReleaseOutcome, ReleaseOutcome as ReleaseOutcome$1 } from "@trailnote/apply";
import { CommitFinding, Entry, Person, Plan, Plan as Plan$1, Reference, Release, Section } from "@trailnote/release";
import { Bump, Facts, HookContext, Plugin, PluginCommit, PluginTrailer, PublishContext, Source, SourceContext, TrailnoteError, WrittenNote, creditKey, definePlugin } from "@trailnote/core";
import { Config, Config as Config$1, defineConfig } from "@trailnote/built-ins";
import { Format } from "@trailnote/project";
interface ConfigOption {
  readonly config?: string | Config$1 | undefined;
}
interface SelectionOptions extends ConfigOption {
  allowShallow?: boolean | undefined;
  apiUrl?: string | undefined;
  as?: string | undefined;
  backend?: "auto" | "embedded" | "git" | undefined;
  cwd?: string | undefined;
  dependents?: boolean | undefined;
  firstParent?: boolean | undefined;
  firstTimers?: boolean | undefined;
  forge?: string | undefined;
  forgeData?: boolean | undefined;
  guess?: boolean | undefined;
  offline?: boolean | undefined;
  packages?: readonly string[] | undefined;
  paths?: readonly string[] | undefined;
  pre?: string | undefined;
  preset?: "gitlab" | "gerrit" | "kernel" | "milestoner" | "openstack" | undefined;
  releaseBranches?: boolean | undefined;
  strictTrailers?: boolean | undefined;
  tagPrefix?: string | string[] | undefined;
  template?: string | undefined;
  versionScheme?: string | undefined;
  workspaces?: boolean | undefined;
  readonly onWarning?: ((message: string) => void) | undefined;
}
interface PlanOptions extends SelectionOptions {
  changelog?: boolean | undefined;
  revision?: string | undefined;
}
interface ReleaseOptions extends SelectionOptions {
  dryRun?: boolean | undefined;
  edit?: boolean | undefined;
  merged?: boolean | undefined;
  publish?: boolean | undefined;
  push?: boolean | undefined;
  runId?: string | undefined;
  sign?: boolean | undefined;
  trailer?: readonly string[] | undefined;
}
interface ProposeOptions extends SelectionOptions {
  base?: string | undefined;
  dryRun?: boolean | undefined;
  sign?: boolean | undefined;
}
interface PublishOptions extends SelectionOptions {
  checkout?: boolean | undefined;
  dryRun?: boolean | undefined;
  revision?: string | undefined;
  snapshot?: string | undefined;
  tags?: readonly string[] | undefined;
}
interface CheckOptions extends SelectionOptions {
  file?: string | undefined;
  fix?: boolean | undefined;
  require?: readonly string[] | undefined;
  requireEntry?: boolean | undefined;
  revision?: string | undefined;
}
interface CheckOutcome {
  readonly schemaVersion: 1;
  readonly findings: readonly (CommitFinding | FileFinding)[];
}
interface RenderOptions extends ConfigOption {
  backend?: "auto" | "embedded" | "git" | undefined;
  cwd?: string | undefined;
  format?: string | undefined;
  heading?: boolean | undefined;
  preset?: "gitlab" | "gerrit" | "kernel" | "milestoner" | "openstack" | undefined;
  template?: string | undefined;
  readonly format?: Format | undefined;
}
declare function plan(options?: PlanOptions): Promise<Plan$1>;
declare function render(plan: Plan$1, options?: RenderOptions): Promise<string>;
declare function release(options?: ReleaseOptions): Promise<ReleaseOutcome$1>;
declare function propose(options?: ProposeOptions): Promise<ProposeOutcome$1>;
declare function publish(options?: PublishOptions): Promise<PublishOutcome$1>;
declare function check(options?: CheckOptions): Promise<CheckOutcome>;
export { type Bump, type CheckOptions, type CheckOutcome, type Config, type Entry, type Facts, type HookContext, type Person, type Plan, type PlanOptions, type Plugin, type PluginCommit, type PluginTrailer, type ProposeOptions, type ProposeOutcome, type PublishContext, type PublishOptions, type PublishOutcome, type Reference, type Release, type ReleaseOptions, type ReleaseOutcome, type RenderOptions, type Section, type Source, type SourceContext, type TrailnoteError, type WrittenNote, check, creditKey, defineConfig, definePlugin, plan, propose, publish, release, render };

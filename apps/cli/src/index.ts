export type { ProposeOutcome, PublishOutcome, ReleaseOutcome } from "@trailnote/apply";
export type { Config } from "@trailnote/built-ins";
export { defineConfig } from "@trailnote/built-ins";
export type {
  Bump,
  Facts,
  HookContext,
  Plugin,
  PluginCommit,
  PluginTrailer,
  PublishContext,
  Source,
  SourceContext,
  TrailnoteError,
  WrittenNote,
} from "@trailnote/core";
export { creditKey, definePlugin } from "@trailnote/core";
export type { Entry, Person, Plan, Reference, Release, Section } from "@trailnote/release";
export type {
  CheckOptions,
  CheckOutcome,
  PlanOptions,
  ProposeOptions,
  PublishOptions,
  ReleaseOptions,
  RenderOptions,
} from "./library/options.js";

import type { ProposeOutcome, PublishOutcome, ReleaseOutcome } from "@trailnote/apply";
import type { Plan } from "@trailnote/release";
import type {
  CheckOptions,
  CheckOutcome,
  PlanOptions,
  ProposeOptions,
  PublishOptions,
  ReleaseOptions,
  RenderOptions,
} from "./library/options.js";

// The implementation is loaded at the first call, so that a plugin that imports `definePlugin` does not pay for it.

/** Reads a repository and returns what `trailnote notes --format json` prints. It writes nothing. */
export async function plan(options: PlanOptions = {}): Promise<Plan> {
  return (await import("./library/plan-and-render.js")).planRepository(options);
}

/** Renders a plan as text, using the configuration that the plan was made with. */
export async function render(plan: Plan, options: RenderOptions = {}): Promise<string> {
  return (await import("./library/plan-and-render.js")).renderPlan(plan, options);
}

/** Does what `trailnote release` does, and returns its JSON output. */
export async function release(options: ReleaseOptions = {}): Promise<ReleaseOutcome> {
  return (await import("./library/run-commands.js")).release(options);
}

/** Does what `trailnote propose` does, and returns its JSON output. */
export async function propose(options: ProposeOptions = {}): Promise<ProposeOutcome> {
  return (await import("./library/run-commands.js")).propose(options);
}

/** Does what `trailnote publish` does, and returns its JSON output. */
export async function publish(options: PublishOptions = {}): Promise<PublishOutcome> {
  return (await import("./library/run-commands.js")).publish(options);
}

/** Does what `trailnote check` does, and returns its JSON output. Findings do not reject the promise. */
export async function check(options: CheckOptions = {}): Promise<CheckOutcome> {
  return (await import("./library/run-commands.js")).check(options);
}

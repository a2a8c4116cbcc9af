import path from "node:path";
import {
  formatPlan,
  notesOptions,
  type Project,
  type SelectionFlags,
  withProject,
  withTemplateData,
} from "@trailnote/project";
import { type Plan, planChangelog, planNotes } from "@trailnote/release";
import * as v from "valibot";
import { checkOptions, checkRenderOptions, checkValue } from "./check-options.js";
import { commandOptions } from "./command-options.js";
import { PLAN_OPTIONS, type PlanOptions, type RenderOptions } from "./options.js";
import { originOf, rememberOrigin } from "./origins.js";

const planShape = v.object({ schemaVersion: v.literal(1), releases: v.array(v.unknown()) });

export async function planRepository(options: PlanOptions): Promise<Plan> {
  checkOptions("plan", options, PLAN_OPTIONS);
  const origin = { ...options, cwd: path.resolve(options.cwd ?? ".") };
  const flags = commandOptions(origin);
  const plan = await withProject(flags, (project) => planIn(project, flags));
  rememberOrigin(plan, origin);
  return plan;
}

export async function renderPlan(plan: Plan, options: RenderOptions): Promise<string> {
  checkValue(planShape, plan, "render's plan");
  checkRenderOptions(options);
  const origin = originOf(plan, options.cwd && path.resolve(options.cwd));
  const { format = "markdown", heading, ...own } = options;
  const given = Object.entries(own).filter(([, value]) => value !== undefined);
  // A plan that another process made needs no repository.
  if (!origin && given.length === 0) return formatPlan(null, plan, format, { heading });
  const from = commandOptions({ ...origin, ...Object.fromEntries(given) });
  return withProject(from, async (project) => {
    const isMonorepo = origin?.workspaces ?? (project.settings.monorepo && !origin?.packages);
    const layout = { heading, packageNames: isMonorepo || undefined };
    const lacksData = origin && project.settings.template !== undefined && plan.releases.some(({ tagger }) => !tagger);
    return formatPlan(project, lacksData ? withTemplateData(plan, await planIn(project, from)) : plan, format, layout);
  });
}

async function planIn(project: Project, flags: PlanOptions & SelectionFlags): Promise<Plan> {
  return (flags.changelog ? planChangelog : planNotes)(project.history, await notesOptions(project, flags));
}

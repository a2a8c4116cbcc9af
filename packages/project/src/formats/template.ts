import { markupOf, templateFor } from "@trailnote/render/settings";
import type { Template } from "@trailnote/render/template";
import type { Settings } from "../config/settings.js";
import type { Project } from "../open/project.js";
import { type ProjectPlanOptions, planOptions } from "../planning/plan-options.js";

const compiled = new WeakMap<Settings, Map<string, Template>>();

/**
 * Returns the project's template, unless the changelog's file name requires a different markup, in which case it
 * returns the built-in template for that markup. Liquid is loaded only if there is a template.
 */
export async function templateOf(project: Project, file = ""): Promise<Template | undefined> {
  const own = await loadTemplate(project, project.settings.template);
  return own?.markup === "text" || own?.markup === markupOf(file)
    ? own
    : ((await loadTemplate(project, templateFor(file))) ?? own);
}

async function loadTemplate(project: Project, name: string | undefined): Promise<Template | undefined> {
  if (name === undefined) return undefined;
  const known = compiled.get(project.settings) ?? new Map<string, Template>();
  compiled.set(project.settings, known);
  if (!known.has(name)) {
    const { templateSource } = await import("./template-source.js");
    const { compileTemplate } = await import("@trailnote/render/template");
    known.set(name, compileTemplate(await templateSource(project, name), cpuTime));
  }
  return known.get(name);
}

function cpuTime(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/**
 * Like `planOptions`, but also asks for the data that a template needs. `files` are the changelogs that the notes may
 * be written to.
 */
export async function notesOptions(
  project: Project,
  flags: Parameters<typeof planOptions>[1],
  files: readonly (string | false | undefined)[] = [],
): Promise<ProjectPlanOptions> {
  const templates: Template[] = [];
  for (const file of new Set(["", ...files])) {
    const template = await templateOf(project, file || "");
    if (template) templates.push(template);
  }
  const options = await planOptions(project, flags);
  if (templates.length === 0) return options;
  const { config } = project.history;
  const part = (key: "name" | "email"): string | undefined =>
    (process.env[`GIT_COMMITTER_${key.toUpperCase()}`] ?? config.get(`committer.${key}`) ?? config.get(`user.${key}`))
      // Remove angle brackets as git does, so that the tag will name the same person.
      ?.replace(/[<>]/g, "");
  const tagger = { name: part("name") ?? "", email: part("email") ?? process.env.EMAIL ?? "" };
  return {
    ...options,
    forTemplate: { tagger },
    firstTimers: options.firstTimers ?? templates.some((one) => one.needsFirstTimers),
  };
}

/** The files that the settings name as changelogs. */
export const configuredChangelogs = ({ changelog, packages = {} }: Settings): (string | false | undefined)[] => [
  changelog,
  ...Object.values(packages).map((one) => one.changelog),
];

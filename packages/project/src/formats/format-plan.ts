import path from "node:path";
import { pluginFailure, TrailnoteError } from "@trailnote/core";
import { offersIn, runPluginCode } from "@trailnote/core/internal";
import type { Plan, Release } from "@trailnote/release";
import type { PageOptions } from "@trailnote/render/html";
import type { Project } from "../open/project.js";
import { notesWriter } from "./notes.js";
import { type Layout, renderOptions } from "./render-options.js";

/** A built-in format, or one that a plugin adds. */
export type Format = "markdown" | "json" | "html" | "atom" | (string & {});

/** Writes a plan in one format. It returns the text in pieces, so that a long history is not held in memory twice. */
type Writer = (project: Project | null, plan: Plan, layout: Layout) => Promise<Iterable<string>>;

/** Each format's code is loaded only when that format is used. */
const WRITERS: Readonly<Record<string, Writer>> = {
  markdown: async (project, plan, layout) => eachRelease(plan, await notesWriter(project, plan, layout), "\n"),
  json: async (_project, plan) => jsonPieces(plan),
  async html(project, plan, layout) {
    const { renderHtml } = await import("@trailnote/render/html");
    return [renderHtml(plan, await pageOptions(project, plan, layout))];
  },
  async atom(project, plan, layout) {
    const { renderAtom } = await import("@trailnote/render/atom");
    const updated = project ? await lastChange(project, plan) : undefined;
    return [renderAtom(plan, { ...(await pageOptions(project, plan, layout)), updated })];
  },
};

/** Returns the writer for a format. Call it before planning, so that a mistyped name fails immediately. */
export function formatWriter(project: Project | null, format: Format): Writer {
  const writers = new Map(Object.entries(WRITERS));
  for (const { plugin, name, value } of offersIn(project?.settings.plugins ?? [], "formats")) {
    if (writers.has(name)) throw pluginFailure(plugin, "to load", `a format named ${name} already exists`);
    writers.set(name, pluginWriter(plugin, name, value));
  }
  const writer = writers.get(format);
  if (writer) return writer;
  const names = [...writers.keys()].map((name) => `"${name}"`).join(", ");
  const remedy = "Choose one of these, or add the plugin that has the format.";
  throw new TrailnoteError("bad-usage", `the format must be one of ${names}, not "${format}"`, remedy);
}

/** Writes a plan in a format. Without a project, the default configuration is used. */
export async function formatPlan(project: Project | null, plan: Plan, format: Format, layout: Layout): Promise<string> {
  return [...(await formatWriter(project, format)(project, plan, layout))].join("");
}

function pluginWriter(plugin: string, name: string, format: (plan: Plan) => string): Writer {
  return (_project, plan) =>
    runPluginCode(plugin, `in the format ${name}`, async () => {
      const text: unknown = await format(plan);
      if (typeof text !== "string") throw new Error("a format must be a function that returns text");
      return [text];
    });
}

function* eachRelease({ releases }: Plan, write: (release: Release) => string, between: string): Iterable<string> {
  for (const [at, release] of releases.entries()) {
    if (at > 0) yield between;
    yield write(release);
  }
}

/** Yields the same text as `JSON.stringify` with an indent of two, one release at a time. */
function* jsonPieces(plan: Plan): Iterable<string> {
  const [open, close] = ['\n  "releases": [\n', "\n  ]"];
  const [head = "", foot] = JSON.stringify(
    { ...plan, releases: plan.releases.slice(0, 1).map(() => 0) },
    null,
    2,
  ).split(`${open}    0${close}`);
  if (foot === undefined) return yield `${head}\n`;
  yield head + open;
  // Wrapping a release in two arrays gives it the same indentation that it has in the plan.
  yield* eachRelease(plan, (release) => JSON.stringify([[release]], null, 2).slice(6, -6), ",\n");
  yield `${close}${foot}\n`;
}

async function pageOptions(project: Project | null, plan: Plan, layout: Layout): Promise<PageOptions> {
  const { title, feedUrl } = project?.settings ?? {};
  const [only, another] = new Set(plan.releases.map((release) => release.package));
  const packageName = layout.packageNames || another !== undefined ? undefined : only;
  const folder = project ? path.basename(project.root ?? project.history.location.commonDir, ".git") : undefined;
  const name = title ?? packageName ?? (plan.repository?.url ? undefined : folder);
  return { ...(await renderOptions(project, plan, { ...layout, heading: true })), title: name, feedUrl };
}

/**
 * Returns the time of the newest unreleased commit. The clock is not used, so that the same history always gives the
 * same feed.
 */
async function lastChange({ history }: Project, { releases }: Plan): Promise<Date | undefined> {
  const tips = releases.flatMap(({ released, commits }) => (released ? [] : commits.slice(0, 1)));
  const commits = await Promise.all(tips.map((id) => history.commit(id)));
  if (commits.length === 0) return undefined;
  return new Date(Math.max(...commits.map(({ committer }) => committer.timestamp)) * 1000);
}

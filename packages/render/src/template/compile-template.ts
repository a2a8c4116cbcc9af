import type { Plan, Release } from "@trailnote/core";
import { messageOf, TrailnoteError } from "@trailnote/core";
import { type Context, type FS, Liquid, LiquidError, toValueSync } from "liquidjs";
import type { SectionTemplate } from "../changelog-file/changelog-form.js";
import { SAMPLE_RELEASE } from "../changelog-file/own-headings.js";
import { markupOf } from "../markup.js";
import type { RenderOptions } from "../options.js";
import { NO_WRAP } from "./escaping/escaper.js";
import { addFilters } from "./filters.js";
import { Output, Printed } from "./output.js";
import { creditsData, releaseData } from "./release-data.js";
import { StrictContext } from "./strict-context.js";
import { addTags } from "./tags.js";

export interface TemplateSource {
  /** The file's name, which determines how values are escaped. */
  readonly name: string;
  readonly text: string;
  /** Returns the text of an included file, or undefined if it does not exist. */
  read?(name: string): string | undefined;
}

export interface TemplateOptions extends Pick<RenderOptions, "heading" | "packageNames"> {
  /** The project's name. */
  readonly project?: string | undefined;
}

export interface Template extends SectionTemplate {
  /** Whether the template uses first contributions. Finding them requires reading the whole history. */
  readonly needsFirstTimers: boolean;
  /** Returns a function that renders one release of the plan. */
  writer(plan: Plan, options?: TemplateOptions): (release: Release) => string;
}

/**
 * Limits on the length of a template, and on the characters and items that its filters and ranges can create for one
 * release.
 */
const LIMITS = { parseLimit: 2 ** 20, memoryLimit: 2 ** 25 };
/** In milliseconds. A first release may hold a whole history, and the built-in templates take 0.2 ms for a commit. */
const TIME_LIMIT = { perRelease: 10_000, perCommit: 2 };

/**
 * `cpuTime` gives the milliseconds of processor time that the process has used. With it, time spent waiting on a busy
 * machine does not count towards the template's time limit.
 */
export function compileTemplate(source: TemplateSource, cpuTime = (): number => Date.now()): Template {
  const markup = markupOf(source.name);
  /** Maps each file's text to its name, because not all of Liquid's tokens record their file. */
  const names = new Map([[source.text, source.name]]);
  const liquid = new Liquid({
    ...LIMITS,
    fs: filesOf(source, names),
    relativeReference: false,
    cache: true,
    strictVariables: true,
    strictFilters: true,
    preserveTimezones: true,
    locale: "en-US",
    outputEscape: (value) => new Printed(value, markup) as unknown as string,
  });
  addFilters(liquid, markup);
  addTags(liquid, markup);
  const parsed = withTemplateErrors(names, () => {
    if (source.text.trim() === "") throw new Error("it is empty");
    const templates = liquid.parse(source.text, source.name);
    // The analysis reads every file that the template includes by name, in all its branches.
    liquid.analyzeSync(templates);
    return templates;
  });

  return {
    markup,
    get sample() {
      const plan: Plan = { schemaVersion: 1, repository: null, credits: [], releases: [] };
      try {
        return this.writer(plan, { project: SAMPLE_RELEASE.package ?? "" })(SAMPLE_RELEASE);
      } catch {
        // The error will be reported when a real release is rendered. Without a sample, sections are marked with
        // comments.
        return "";
      }
    },
    needsFirstTimers: [...names.keys()].some((text) => /\b(?:firstTime|newContributors)\b/.test(text)),
    writer({ repository, credits, releases }, options = {}) {
      const { heading = true, project = null } = options;
      const packageNames = options.packageNames ?? new Set(releases.map((release) => release.package)).size > 1;
      return (release) => {
        const globals = {
          release: releaseData(release, repository, markup),
          repository,
          credits: creditsData(credits, release),
          project,
          heading,
          packageNames,
        };
        const renderLimit = timeLimit(TIME_LIMIT.perRelease + TIME_LIMIT.perCommit * release.commits.length, cpuTime);
        const context = new StrictContext({}, liquid.options, { globals, sync: true }, { liquid, renderLimit });
        const output = new Output(markup);
        withTemplateErrors(names, () => toValueSync(liquid.renderer.renderTemplates(parsed, context, output)));
        const text = output.text().replaceAll(NO_WRAP, "").trimEnd();
        return text && `${text.slice(text.lastIndexOf("\n", text.search(/\S/)) + 1)}\n`;
      };
    },
  };
}

/** Liquid checks its limit before every tag. Reading the processor time is a system call, so most checks skip it. */
function timeLimit(milliseconds: number, cpuTime: () => number): Context["renderLimit"] {
  const deadline = cpuTime() + milliseconds;
  let nextReading = 0;
  function check(): void {
    if (Date.now() < nextReading) return;
    nextReading = Date.now() + 100;
    if (cpuTime() > deadline) throw new Error("time limit exceeded");
  }
  return { check } as Context["renderLimit"];
}

/** Gives Liquid a file system that consists only of `read`. Each text that Liquid reads is added to `names`. */
function filesOf({ read }: TemplateSource, names: Map<string, string>): FS {
  function readFileSync(name: string): string {
    const text = read?.(name) ?? read?.(`${name}.liquid`);
    if (text === undefined) throw new Error(`there is no file ${name} in the template's folder`);
    names.set(text, name);
    return text;
  }
  return {
    resolve: (_folder, name) => name,
    existsSync: () => true,
    exists: async () => true,
    readFileSync,
    readFile: async (name) => readFileSync(name),
  };
}

function withTemplateErrors<Result>(names: ReadonlyMap<string, string>, work: () => Result): Result {
  try {
    return work();
  } catch (cause) {
    const token = LiquidError.is(cause) ? cause.token : undefined;
    const [name] = names.values();
    const where = token ? `${names.get(token.input) ?? name}, line ${token.getPosition()[0]}` : name;
    const problem = messageOf(cause).replace(/, (?:file:.*, )?line:\d+, col:\d+$/s, "");
    if (problem.includes("parse length limit")) {
      const message = `the template ${name} is too large: the limit is 1 MiB, including the files that it includes`;
      throw new TrailnoteError("bad-template", message, "Check that it is the right file, or shorten it.", { cause });
    }
    const remedy = /limit exceeded|call stack/.test(problem)
      ? "Look for a loop or an include that never ends. docs/limits.md lists the limits."
      : "Fix the template. docs/templates.md lists its variables and filters.";
    throw new TrailnoteError("bad-template", `in the template ${where}: ${problem}`, remedy, { cause });
  }
}

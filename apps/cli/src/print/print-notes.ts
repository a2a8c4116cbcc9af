import { TrailnoteError } from "@trailnote/core";
import type { Format, Project, SelectionFlags } from "@trailnote/project";
import { formatWriter, notesOptions, renderOptions } from "@trailnote/project";
import { type Plan, type PlanOptions, planChangelog, planChangelogInParts, planNotes } from "@trailnote/release";
import type { OutputSyntax } from "../terminal/ci-commands.js";
import type { CommonFlags } from "../terminal/flags.js";
import { inProject } from "../terminal/in-project.js";
import { print, tell } from "../terminal/output.js";
import { styleFor } from "../terminal/style.js";
import { guessHint } from "./guess-hint.js";

type Flags = CommonFlags & SelectionFlags & { format?: Format; template?: string };

/** Output is buffered up to this length, so that nothing is printed if notes of an ordinary size fail. */
const BUFFER_LENGTH = 2 ** 20;

const SYNTAXES = new Map<string, OutputSyntax>([
  ["json", "json"],
  ["html", "xml"],
  ["atom", "xml"],
]);

/** Yields one plan, or several whose notes are printed one after another. */
type Plans = (project: Project, options: PlanOptions) => AsyncIterable<Plan>;

export const printNotes = (flags: Flags): Promise<void> =>
  printPlans(flags, async function* ({ history, settings }, options) {
    const plan = await planNotes(history, options);
    const isForReading = (flags.format ?? "markdown") === "markdown" && settings.template === undefined;
    if (options.select !== "all" || !isForReading) return yield plan;
    // In a large monorepo, the packages that have nothing to say would bury those that do.
    const releases = plan.releases.filter(({ version, sections, written }) => version || sections.length || written);
    if (releases.length > 0) yield { ...plan, releases };
    else tell("No package has changes to list.");
  });

export const printChangelog = (flags: Flags): Promise<void> =>
  printPlans(flags, async function* ({ history, settings }, options) {
    // Only markdown can be printed in parts. The other formats are one document, and a remark plugin may keep state.
    const isWhole = (flags.format ?? "markdown") !== "markdown" || settings.remarkPlugins;
    if (isWhole) yield planChangelog(history, options);
    else yield* planChangelogInParts(history, options);
  });

function printPlans(flags: Flags, plans: Plans): Promise<void> {
  if (flags.template !== undefined && (flags.format === "html" || flags.format === "atom")) {
    const remedy = "Leave out --format. A template named *.html.liquid writes HTML.";
    throw new TrailnoteError("bad-usage", `--template cannot be used with the ${flags.format} format`, remedy);
  }
  return inProject(flags, async (project) => {
    const write = formatWriter(project, flags.format ?? "markdown");
    const options = await notesOptions(project, flags);
    const layout = { packageNames: options.select === "all" || undefined };
    const style = styleFor("stdout");
    const isColoured = flags.format === undefined && project.settings.template === undefined && style.isColorSupported;
    async function piecesOf(plan: Plan): Promise<Iterable<string>> {
      if (!isColoured) return write(project, plan, layout);
      const { colouredNotes } = await import("../terminal/coloured-notes.js");
      return [colouredNotes(plan, await renderOptions(project, plan, layout), style)];
    }

    const syntax = SYNTAXES.get(flags.format ?? "markdown");
    const hint = guessHint(project.settings);
    let [held, between] = ["", ""];
    for await (const plan of plans(project, options)) {
      held += between;
      between = "\n";
      for (const piece of await piecesOf(plan)) {
        held += piece;
        if (held.length < BUFFER_LENGTH) continue;
        print(held, syntax);
        held = "";
      }
      hint.count(plan);
    }
    print(held, syntax);
    hint.tell();
  });
}

import { TrailnoteError } from "@trailnote/core";
import type { Discovery } from "../discovery.js";
import { isTable } from "../discovery.js";
import type { Repository } from "../repository.js";
import type { Trial } from "../trial.js";
import { changesets } from "./changesets.js";
import { gitCliff } from "./git-cliff.js";
import { Options, type SkippedOption } from "./options.js";
import { releasePlease } from "./release-please.js";
import { semanticRelease } from "./semantic-release.js";
import type { Tool, ToolConfig } from "./tool.js";

/** git-cliff comes last, because it often only writes the notes for a release that another tool makes. */
const TOOLS: readonly Tool[] = [releasePlease, changesets, semanticRelease, gitCliff];

/** What `init` took over from the project's current release tool. */
export interface Takeover {
  readonly tool: string;
  /** The tool's configuration, from the repository's root. */
  readonly file: string;
  /** These are among the result's `discoveries` too. */
  readonly discoveries: readonly Discovery[];
  readonly skipped: readonly SkippedOption[];
  /** The options that ask for what Trailnote does anyway, or that only the other tool needs. */
  readonly unneeded: readonly string[];
}

/** Reads the configuration of the project's current release tool. The result is undefined if there is none to read. */
export async function takeOver(
  repository: Repository,
  trial: Trial,
): Promise<{ tool: Tool; takeover: Takeover } | undefined> {
  const found: (ToolConfig & { tool: Tool })[] = [];
  for (const tool of TOOLS) {
    const config = await readableConfig(tool, repository);
    if (config) found.push({ ...config, tool });
  }
  const [first, ...others] = found;
  if (!first) return undefined;

  const { tool, file, values } = first;
  const options = new Options(values);
  options.unneeded("$schema");
  const discoveries: Discovery[] = [];
  for (const discovery of await tool.read(options, repository)) {
    // The other tool may accept a value that Trailnote does not, and the written configuration must load.
    const problem = await trial.problemWith(discovery.config ?? {});
    if (problem === undefined) discoveries.push(discovery);
    else options.report(discovery.found, `The converted setting would not be valid: ${problem}.`);
  }
  const otherTools = others.map((other) => ({
    name: other.file,
    advice: `This file configures ${other.tool.name}. init takes over from one tool only.`,
  }));
  const skipped = [...options.skippedOptions(), ...otherTools];
  const unneeded = options.unneededOptions().filter((name) => name !== "$schema");
  return { tool, takeover: { tool: tool.name, file, discoveries, skipped, unneeded } };
}

/** Warns about a configuration that exists and cannot be read. */
async function readableConfig(tool: Tool, { project }: Repository): Promise<ToolConfig | undefined> {
  const consequence = `Nothing is taken over from ${tool.name}, so the settings come from the history.`;
  try {
    const config = await tool.find(project);
    if (!config || isTable(config.values)) return config;
    const { file, values } = config;
    project.warn(
      values === undefined ? javaScriptAdvice(tool, file) : `${file} does not hold a table of options. ${consequence}`,
    );
  } catch (error) {
    if (!(error instanceof TrailnoteError)) throw error;
    project.warn(`${error.message}. ${consequence}`);
  }
  return undefined;
}

/** Of the four tools, only semantic-release is configured in JavaScript. */
function javaScriptAdvice({ name }: Tool, file: string): string {
  return [
    `${file} configures ${name} in JavaScript, which init never runs, so the settings come from the history.`,
    "To take it over, save it as JSON with this command. Then delete Trailnote's configuration and run init again:",
    `  node -e "import('./${file}').then((m) => console.log(JSON.stringify(m.default)))" > .releaserc.json`,
  ].join("\n");
}

import { decodeTextFile } from "@trailnote/core";
import type { Project } from "@trailnote/project";
import { isTable } from "../discovery.js";
import { firstConfig } from "./config-files.js";
import type { ToolConfig } from "./tool.js";

const USUAL_FILES = ["release-please-config.json", ".release-please-config.json", ".github/release-please-config.json"];
const WORKFLOWS = ".github/workflows/";

/**
 * release-please takes its options from a JSON file, from the inputs of its GitHub action, or from the file of its
 * GitHub app. The last two describe one package, and are given the shape of the JSON file here.
 */
export async function findReleasePleaseConfig(project: Project): Promise<ToolConfig | undefined> {
  const caller = (await actionInputs(project)) ?? (await appOptions(project));
  const { "config-file": named, "manifest-config": namedForApp, path = ".", ...inputs } = Object(caller?.values);
  // With a release type, the action and the app ignore the JSON file, unless they are told to use it.
  const isSelfContained = inputs["release-type"] !== undefined && !inputs.manifest && !/^manifest/.test(inputs.command);
  if (!caller || !isSelfContained) {
    return firstConfig(
      project,
      [named, namedForApp, ...USUAL_FILES].filter((file) => typeof file === "string"),
    );
  }
  const values = { "include-component-in-tag": inputs["monorepo-tags"] === true, ...inputs, packages: { [path]: {} } };
  return { file: caller.file, values };
}

async function actionInputs(project: Project): Promise<ToolConfig | undefined> {
  const listed = await project.files.list((folder) => WORKFLOWS.startsWith(`${folder.replace(/\/$/, "")}/`));
  for (const file of listed.filter((name) => name.startsWith(WORKFLOWS) && /\.ya?ml$/.test(name))) {
    const bytes = await project.files.read(file);
    if (bytes === null || !decodeTextFile(bytes, file).includes("/release-please-action@")) continue;
    const jobs = (await firstConfig(project, [[file, "jobs"]]))?.values;
    const steps = Object.values(Object(jobs)).flatMap((job) => Object(job).steps ?? []);
    const step = steps.find((one) => String(one?.uses).includes("/release-please-action@"));
    if (!step) continue;
    const inputs = Object.entries(Object(step.with)).map(([key, value]) => inputAsOption(key, value));
    return { file, values: Object.fromEntries(inputs) };
  }
  return undefined;
}

/** An action's inputs are all text, so its lists and booleans have spellings of their own. */
function inputAsOption(key: string, value: unknown): [string, unknown] {
  if (value === "true" || value === "false") return [key, value === "true"];
  if (typeof value !== "string") return [key, value];
  if (key === "extra-files")
    return [
      key,
      value
        .split("\n")
        .map((line) => line.trim())
        .filter(Boolean),
    ];
  if (key !== "changelog-types") return [key, value];
  try {
    return ["changelog-sections", JSON.parse(value)];
  } catch {
    // Under its own name, the input is reported as one that was not taken over.
    return [key, value];
  }
}

async function appOptions(project: Project): Promise<ToolConfig | undefined> {
  const config = await firstConfig(project, [".github/release-please.yml"]);
  if (!isTable(config?.values)) return undefined;
  const hyphenated = (key: string): string => key.replace(/(?<=[a-z])[A-Z]+/g, "-$&").toLowerCase();
  const options = Object.entries(config.values).map(([key, value]) => [hyphenated(key), value]);
  return { file: config.file, values: Object.fromEntries(options) };
}

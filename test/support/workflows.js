// Runs the action and the manual's workflows as a runner would.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { parse } from "yaml";
import { examplesIn } from "./examples.js";
import { ENV, tempDir } from "./repo.js";

export const ROOT = path.join(import.meta.dirname, "../..");
export const action = parse(fs.readFileSync(path.join(ROOT, "action.yml"), "utf8"));
export const RECIPES = examplesIn("docs/ci.md", "yaml");
export const WORKFLOWS = RECIPES.filter((text) => text.startsWith("name:"));

export async function bash(script, cwd, env) {
  const child = spawn("bash", ["--noprofile", "--norc", "-eo", "pipefail", "-c", script], {
    cwd,
    env: { ...ENV, ...env },
  });
  const [[status], ...output] = await Promise.all([
    once(child, "close"),
    child.stdout.toArray(),
    child.stderr.toArray(),
  ]);
  return { status, log: output.flat().join("") };
}

const filler = (values) => (text) => String(text).replace(/\$\{\{ (\S+) \}\}/g, (_, name) => values[name] ?? "");
const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object ?? {}).map(([name, value]) => [name, change(value)]));

/** Runs the action's steps, and gives its outputs beside the last step's status and log. */
export async function runAction(repo, given, runner) {
  const values = { "github.token": runner.token };
  const fill = filler(values);
  for (const [name, input] of Object.entries(action.inputs))
    values[`inputs.${name}`] = given[name] ?? fill(input.default);
  let done;
  for (const step of action.runs.steps) {
    const file = path.join(tempDir(), "outputs");
    fs.writeFileSync(file, "");
    const env = { ...runner.env, ...mapValues(step.env, fill), GITHUB_ACTION_PATH: ROOT, GITHUB_OUTPUT: file };
    done = await bash(step.run, repo.path(fill(step["working-directory"] ?? ".")), env);
    for (const [, key, value] of fs.readFileSync(file, "utf8").matchAll(/^(.+?)=(.*)$/gm))
      values[`steps.${step.id}.outputs.${key}`] = value;
    if (done.status !== 0) break;
  }
  return { ...done, ...mapValues(action.outputs, ({ value }) => fill(value)) };
}

/**
 * Runs a job of the workflow with this name, in a checkout that the caller has made. The runner's `idToken` variables
 * are set only if the job has that permission. `values` fills `${{ }}`. Gives the last step's result.
 */
export async function runWorkflow(name, repo, { job: id, values: given, idToken, ...runner }) {
  const workflow = WORKFLOWS.map((text) => parse(text)).find((one) => one.name === name);
  const job = id ? workflow.jobs[id] : Object.values(workflow.jobs)[0];
  const permissions = job.permissions ?? workflow.permissions ?? {};
  const env = { ...runner.env, ...(permissions["id-token"] === "write" && idToken) };
  const values = { "github.token": runner.token, ...given };
  const fill = filler(values);
  let done;
  for (const step of job.steps.filter(({ uses }) => !uses?.startsWith("actions/"))) {
    done = step.run
      ? await bash(step.run, repo.dir, { ...env, ...mapValues(step.env, fill) })
      : await runAction(repo, mapValues(step.with, fill), { ...runner, env });
    for (const output of Object.keys(action.outputs)) values[`steps.${step.id}.outputs.${output}`] = done[output];
    if (done.status !== 0) break;
  }
  return done;
}

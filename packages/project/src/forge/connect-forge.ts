import { type ForgeApi, type ForgeConnection, TrailnoteError } from "@trailnote/core";
import { offersIn, runPluginCode } from "@trailnote/core/internal";
import { forgesOf } from "@trailnote/release";
import type { Project } from "../open/project.js";
import type { ForgeFlags } from "../options/shared-options.js";
import { checkAnswer } from "./check-answer.js";
import { locateForge } from "./locate-forge.js";

/**
 * Creates an API client for the forge that hosts a remote. It does not contact the forge, and does not need a token
 * yet.
 */
export async function connectForge(
  project: Pick<Project, "history" | "settings" | "warn">,
  flags: ForgeFlags,
  remoteName?: string,
): Promise<ForgeConnection> {
  const { plugins } = project.settings;
  const location = await locateForge(project, flags, remoteName);
  if (!location) {
    const remedy = "Add one with git remote add. If its host is an SSH alias, pass --forge and --api-url.";
    throw new TrailnoteError("no-forge", "this repository has no remote on a forge", remedy);
  }
  const { name, forge, page, isHostOfRemote } = location;
  if (name === undefined || !forge?.connect) {
    const names = [...forgesOf(plugins)].flatMap(([other, { connect }]) => (connect ? other : []));
    throw new TrailnoteError(
      "no-forge",
      forge
        ? `${name} has only links. It does not support releases or pull requests`
        : `the name ${page.host} does not say which forge it is`,
      `If it is one of ${names.join(", ")}, pass --forge or set links.forge. A plugin can add another.`,
    );
  }

  const plugin = offersIn(plugins, "forges").findLast((offer) => offer.name === name)?.plugin ?? name;
  const guard: Guard = (work) => runPluginCode(plugin, "as a forge", work, { passUserErrors: true });
  const connect = forge.connect.bind(forge);
  return guard(async () => {
    const api = await connect({ page, apiUrl: flags.apiUrl, isHostOfRemote, env: process.env, warn: project.warn });
    if (typeof api?.address !== "string") throw new Error("connect must return an object with an address");
    return { name, title: forge.title, page, api: guarded<ForgeApi>(api, guard) };
  });
}

type Guard = <Result>(work: () => Result) => Result;

/** Wraps an API so that any exception, and any invalid result, is reported under the plugin's name. */
function guarded<Part extends object>(part: Part, guard: Guard, path = ""): Part {
  const entries = Object.entries(part).map(([key, value]: [string, unknown]) => {
    if (typeof value !== "function") {
      return [key, value && typeof value === "object" ? guarded(value, guard, `${key}.`) : value];
    }
    const checked = (answer: unknown): unknown => checkAnswer(path + key, answer);
    const call = (...given: unknown[]): unknown =>
      guard(() => {
        const result: unknown = Reflect.apply(value, part, given);
        return result instanceof Promise ? result.then(checked) : checked(result);
      });
    return [key, call];
  });
  return Object.setPrototypeOf(Object.fromEntries(entries), part);
}

import { type ForgeApi, type ForgeConnection, pluginFailure, TrailnoteError } from "@trailnote/core";
import { offersIn } from "@trailnote/core/internal";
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
  function fail(cause: unknown): never {
    throw cause instanceof Error && cause.name === "TrailnoteError"
      ? cause
      : pluginFailure(plugin, "as a forge", cause);
  }
  try {
    const { warn } = project;
    const api = await forge.connect({ page, apiUrl: flags.apiUrl, isHostOfRemote, env: process.env, warn });
    if (typeof api?.address !== "string") throw new Error("connect must return an object with an address");
    return { name, title: forge.title, page, api: guarded<ForgeApi>(api, fail) };
  } catch (cause) {
    return fail(cause);
  }
}

/** Wraps an API so that any exception, and any invalid result, is passed to `fail`. */
function guarded<Part extends object>(part: Part, fail: (cause: unknown) => never, path = ""): Part {
  const entries = Object.entries(part).map(([key, value]: [string, unknown]) => {
    if (typeof value !== "function")
      return [key, value && typeof value === "object" ? guarded(value, fail, `${key}.`) : value];
    const checked = (answer: unknown): unknown => checkAnswer(path + key, answer);
    function call(...given: unknown[]): unknown {
      try {
        const result: unknown = Reflect.apply(value as () => unknown, part, given);
        return result instanceof Promise ? result.then(checked).catch(fail) : checked(result);
      } catch (cause) {
        return fail(cause);
      }
    }
    return [key, call];
  });
  return Object.setPrototypeOf(Object.fromEntries(entries), part);
}

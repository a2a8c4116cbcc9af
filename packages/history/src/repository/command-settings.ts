import { TrailnoteError } from "@trailnote/core";
import { canonicalName } from "./git-config.js";
import type { Environment } from "./locate-repository.js";
import type { Setting } from "./parse-config.js";

// `git -c` passes its settings to hooks as shell words: 'name'='value', 'name'= for no value, or 'name=value'.
const QUOTED = String.raw`'[^']*'(?:\\['!]'[^']*')*`;
const PARAMETER = new RegExp(String.raw`(${QUOTED})(?:(=)(${QUOTED})?)?(?:\s+|$)`, "gy");

const unquote = (word: string): string => word.slice(1, -1).replace(/'\\(['!])'/g, "$1");

const malformed = (problem: string): TrailnoteError =>
  new TrailnoteError("bad-git-config", `In the environment, ${problem}`, "Fix or unset that variable.");

/** Returns the settings from the GIT_CONFIG_COUNT variables, followed by those from GIT_CONFIG_PARAMETERS. */
export function commandSettings(env: Environment): Setting[] {
  const settings: Setting[] = [];
  const count = Number(env.GIT_CONFIG_COUNT ?? 0);
  if (!Number.isInteger(count) || count < 0) throw malformed("GIT_CONFIG_COUNT is not a whole number");
  for (let index = 0; index < count; index++) {
    const [name, value] = [env[`GIT_CONFIG_KEY_${index}`], env[`GIT_CONFIG_VALUE_${index}`]];
    if (!name || value === undefined) throw malformed(`GIT_CONFIG_${name ? "VALUE" : "KEY"}_${index} is missing`);
    settings.push({ name: canonicalName(name), value });
  }

  const parameters = env.GIT_CONFIG_PARAMETERS?.trim() ?? "";
  let read = 0;
  for (const [whole, first = "", equals, second] of parameters.matchAll(PARAMETER)) {
    read += whole.length;
    const [name = "", value] = equals ? [unquote(first), second && unquote(second)] : unquote(first).split(/=(.*)/s);
    settings.push({ name: canonicalName(name), value: value ?? null });
  }
  if (read < parameters.length) throw malformed("GIT_CONFIG_PARAMETERS is not a list of quoted settings");
  return settings;
}

// The names that a configuration file or a plugin can import from "trailnote".
import type { Config } from "./schema.js";

export { creditKey, definePlugin } from "@trailnote/core";

/** Adds types to a configuration that is written in JavaScript or TypeScript. */
export function defineConfig(config: Config): Config {
  return config;
}

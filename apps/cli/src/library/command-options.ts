import path from "node:path";
import { builtIns } from "@trailnote/built-ins";
import type { ProjectOptions, SelectionFlags } from "@trailnote/project";
import type { SelectionOptions } from "./options.js";

/** Converts a library call's options to the options that the packages take. Only warnings reach the caller. */
export function commandOptions<Options extends SelectionOptions>(
  options: Options,
): Options & ProjectOptions & SelectionFlags {
  const { cwd = ".", backend = "auto", packages, onWarning } = options;
  return {
    ...options,
    cwd: path.resolve(cwd),
    backend,
    package: packages,
    builtIns,
    warn: onWarning ?? ((message) => process.emitWarning(message, "TrailnoteWarning")),
    tell: () => undefined,
    progress: () => undefined,
  };
}

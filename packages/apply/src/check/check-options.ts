import type { ProjectOptions, SelectionFlags, Settings } from "@trailnote/project";
import type { OptionValues } from "@trailnote/project/internal";
import type { CHECK_OPTIONS } from "../options/command-options.js";

export interface CheckOptions extends ProjectOptions, SelectionFlags, OptionValues<typeof CHECK_OPTIONS> {}

export function requiredTrailers(settings: Settings, flags: CheckOptions): string[] {
  return [...(settings.requiredTrailers ?? []), ...(flags.require ?? [])];
}

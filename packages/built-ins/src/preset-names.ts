import { COMMIT_OPTIONS } from "@trailnote/project/internal";

export const PRESET_NAMES = ["gitlab", "gerrit", "kernel", "milestoner", "openstack"] as const;

export type PresetName = (typeof PRESET_NAMES)[number];

/** The engine declares the option, and only this package knows which presets exist. */
export const PRESET_OPTION = { ...COMMIT_OPTIONS.preset, choices: PRESET_NAMES } as const;

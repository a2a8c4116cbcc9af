import { bump } from "./bump.js";
import { changelog } from "./changelog.js";
import { changeset } from "./changeset.js";
import { check } from "./check.js";
import { completion } from "./completion.js";
import { contributors } from "./contributors.js";
import type { CommandDeclaration } from "./declaration.js";
import { draft } from "./draft.js";
import { explain } from "./explain.js";
import { init } from "./init.js";
import { interpretTrailers } from "./interpret-trailers.js";
import { log } from "./log.js";
import { notes } from "./notes.js";
import { preview } from "./preview.js";
import { propose } from "./propose.js";
import { publish } from "./publish.js";
import { release } from "./release.js";
import { tag } from "./tag.js";
import { template } from "./template.js";

/** Runs when the first word is not a command's name. */
export const DEFAULT_COMMAND = notes;

const allCommands = (): CommandDeclaration[] => Object.values(COMMAND_GROUPS).flat();

/** Every command, under its heading in `trailnote --help`. */
export const COMMAND_GROUPS: Readonly<Record<string, readonly CommandDeclaration[]>> = {
  "Start here": [init, notes, release],
  "Reading the history": [changelog, bump, contributors],
  "Checking commits": [check, preview, explain],
  "Releasing and publishing": [draft, propose, publish, changeset],
  Customizing: [template, completion(allCommands, DEFAULT_COMMAND)],
  "Commands that work like git's": [interpretTrailers, log, tag],
};

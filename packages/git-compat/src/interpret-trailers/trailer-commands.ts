import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { decodeLossless, type EditOptions, type NewTrailer, readTrailerSettings } from "@trailnote/core";
import { type ConfigEntry, locateRepository } from "@trailnote/history/config";
import { pathInside } from "@trailnote/project";
import { withoutUntrustedCommands } from "./untrusted-commands.js";

const SETTING = "commit.trailer.";
const VARIABLE = "GIT_COMMIT_TRAILER_";

/**
 * The variables that tie a process to one repository (`git rev-parse --local-env-vars`). Git also hides them from these
 * commands.
 */
const REPOSITORY_VARIABLE =
  /^GIT_(ALTERNATE_OBJECT_DIRECTORIES|CONFIG(_PARAMETERS|_COUNT)?|OBJECT_DIRECTORY|(COMMON_)?DIR|(IMPLICIT_)?WORK_TREE|(GRAFT|INDEX|SHALLOW)_FILE|NO_REPLACE_OBJECTS|REPLACE_REF_BASE|PREFIX)$/;

export interface TrailerCommands {
  /** Git's trailer settings, plus a function that runs their commands. */
  readonly settings: EditOptions;
  /** Runs the commands of `--collect`. */
  collect(): NewTrailer[];
}

export function trailerCommands(
  configured: readonly ConfigEntry[],
  cwd: string,
  warn: (message: string) => void,
): TrailerCommands {
  const location = locateRepository({ cwd });
  const entries = withoutUntrustedCommands(configured, location, warn);
  const root = location?.workTree;
  const folder = root && pathInside(root, cwd) !== null ? root : cwd;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !REPOSITORY_VARIABLE.test(name)));

  const shell = (key: string, words: readonly string[], variables = {}): string | null => {
    const { error, status, signal, stdout } = spawnSync(gitShell(), ["-c", ...words], {
      cwd: folder,
      env: { ...env, ...variables },
      stdio: ["ignore", "pipe", "inherit"],
    });
    if (!error && status === 0) return decodeLossless(stdout);
    const reason = error?.message ?? (signal ? `ended by ${signal}` : `exit status ${status}`);
    warn(`the command for the trailer "${key}" failed (${reason}), so it was not added`);
    return null;
  };

  const settings = readTrailerSettings(entries);
  return {
    settings: {
      ...settings,
      run: ({ name, cmd, command = "" }, argument) =>
        cmd === undefined ? shell(name, [command], { ARG: argument }) : shell(name, [`${cmd} "$@"`, cmd, argument]),
    },
    collect: () =>
      [...collectors(entries, warn)].flatMap(([name, command]): NewTrailer[] => {
        const key = name.charAt(0).toUpperCase() + name.slice(1);
        const value = command.trim() && shell(key, [command]);
        if (!value?.trim()) return [];
        const own = settings.aliases?.find((alias) => alias.name.toLowerCase() === name)?.ifExists;
        return [{ key, value, ifExists: own === "replace" || own === "doNothing" ? own : "addIfDifferent" }];
      }),
  };
}

/**
 * Maps each lowercase key to its command. The repository's setting overrides the environment variable, which overrides
 * the global setting.
 */
function collectors(entries: readonly ConfigEntry[], warn: (message: string) => void): Map<string, string> {
  const settings = (isShared: boolean) =>
    entries
      .filter(({ name, scope }) => name.startsWith(SETTING) && (scope === "system" || scope === "global") === isShared)
      .map(({ name, value }) => [name.slice(SETTING.length), value] as const);
  const variables = Object.keys(process.env)
    .filter((name) => name.startsWith(VARIABLE))
    .sort()
    .map((name) => [name.slice(VARIABLE.length).replaceAll("_", "-"), process.env[name]] as const);
  const commands = new Map<string, string>();
  for (const [key, command] of [...settings(true), ...variables, ...settings(false)]) {
    if (/^[a-z\d][a-z\d-]*$/i.test(key)) commands.set(key.toLowerCase(), command ?? "");
    else warn(`"${key}" is not a valid trailer key, so it was not collected`);
  }
  return commands;
}

/** Git runs commands with `sh` on every system. Git for Windows includes its own `sh`, but does not put it on PATH. */
function gitShell(): string {
  if (process.platform !== "win32") return "sh";
  const folders = (process.env.PATH ?? "").split(path.delimiter).filter((folder) => path.isAbsolute(folder));
  const besideGit = folders
    .filter((folder) => fs.existsSync(path.join(folder, "git.exe")))
    .flatMap((folder) => [path.join(folder, "../bin/sh.exe"), path.join(folder, "../../bin/sh.exe")]);
  return besideGit.find((file) => fs.existsSync(file)) ?? "sh";
}

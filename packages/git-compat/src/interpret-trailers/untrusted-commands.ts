import { existsSync, realpathSync, statSync } from "node:fs";
import { homedir } from "node:os";
import path from "node:path";
import { type ConfigEntry, locateRepository, type RepositoryLocation } from "@trailnote/history/config";

const COMMAND = /^(trailer\..+\.(cmd|command)|commit\.trailer\..+)$/s;

const isInside = (file: string, folder: string): boolean => file.startsWith(path.join(folder, path.sep));
const isFromRepository = ({ scope }: ConfigEntry): boolean => scope === "local" || scope === "worktree";

/**
 * Removes, with a warning, each configured command that someone else could have written, so that cloning a repository
 * never runs its code.
 */
export function withoutUntrustedCommands(
  entries: readonly ConfigEntry[],
  location: RepositoryLocation | null,
  warn: (message: string) => void,
): readonly ConfigEntry[] {
  if (!location) return entries;
  return entries.filter((entry) => {
    if (!isFromRepository(entry) || !COMMAND.test(entry.name)) return true;
    const reason = reasonToDistrust(realpathSync.native(entry.file ?? location.gitDir), location, entries);
    if (reason) warn(`${entry.name} is ignored: ${reason}`);
    return !reason;
  });
}

function reasonToDistrust(
  file: string,
  location: RepositoryLocation,
  entries: readonly ConfigEntry[],
): string | undefined {
  const { commonDir, workTree } = location;
  // Git never checks out a path with `.git` in it, but a bare repository can be committed like any other folder.
  const couldBeCommitted = !file.split(path.sep).includes(".git");
  const enclosing = isInside(file, commonDir) ? locateRepository({ cwd: path.dirname(commonDir), env: {} }) : location;
  if (
    couldBeCommitted &&
    enclosing?.workTree &&
    enclosing.workTree !== homedir() &&
    isInside(file, enclosing.workTree)
  ) {
    return `${file} is in a work tree; copy the setting to your own git configuration`;
  }

  const user = Number((process.getuid?.() === 0 && process.env.SUDO_UID) || process.getuid?.());
  const owner = statSync(commonDir).uid;
  if (Number.isNaN(user) || owner === user || owner === process.getuid?.()) return undefined;
  const folder = workTree ?? commonDir;
  const safe = entries.filter((entry) => entry.name === "safe.directory" && !isFromRepository(entry));
  const isListed = safe
    .slice(safe.findLastIndex(({ value }) => !value) + 1)
    .some(({ value }) => covers(value ?? "", folder));
  return isListed ? undefined : `${folder} belongs to another user, and safe.directory does not list it`;
}

function covers(setting: string, folder: string): boolean {
  const named = setting.replace(/^~(?=\/)/, () => homedir()).replace(/\/\*$/, "");
  const real = existsSync(named) ? realpathSync.native(named) : named;
  return setting === "*" || (setting.endsWith("/*") ? isInside(folder, real) : folder === real);
}

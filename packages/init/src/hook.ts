import { lstatSync, mkdirSync, realpathSync, statSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import path from "node:path";
import { decodeLossless, TrailnoteError } from "@trailnote/core";
import type { History } from "@trailnote/history";
import { readIfPresent } from "@trailnote/project";

const quoted = (word: string): string => `'${word.replaceAll("'", "'\\''")}'`;

function script(executable: string): string {
  const self = quoted(realpathSync(executable));
  return `#!/bin/sh
# Runs trailnote check on each commit message. To skip it once: git commit --no-verify
for trailnote in node_modules/.bin/trailnote "$(command -v trailnote)" ${self}; do
  if [ -x "$trailnote" ]; then exec "$trailnote" check --file "$1"; fi
done
echo "trailnote is not installed, so this commit message was not checked" >&2
`;
}

/** Finds where the hook goes and whether it is installed. Throws if another tool's hook is in that place. */
export function planHook({ config, location }: History): { file: string; isInstalled: boolean } {
  const configured = config.get("core.hooksPath")?.replace(/^~(?=\/|$)/, () => homedir());
  const folder = configured
    ? path.resolve(location.workTree ?? location.gitDir, configured)
    : path.join(location.commonDir, "hooks");
  if (statSync(folder, { throwIfNoEntry: false })?.isDirectory() === false) {
    throw new TrailnoteError(
      "no-folder",
      `git looks for hooks in ${folder}, which is not a folder`,
      "Change core.hooksPath.",
    );
  }
  const file = path.join(folder, "commit-msg");
  if (!lstatSync(file, { throwIfNoEntry: false })) return { file, isInstalled: false };
  if (decodeLossless(readIfPresent(file) ?? new Uint8Array()).includes("trailnote check"))
    return { file, isInstalled: true };
  throw new TrailnoteError(
    "hook-exists",
    `a commit-msg hook already exists: ${file}`,
    'The hook was not changed. Add this line to it: trailnote check --file "$1" || exit',
  );
}

export function installHook(file: string, executable: string): void {
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, script(executable), { flag: "wx", mode: 0o755 });
}

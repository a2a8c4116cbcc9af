import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import os from "node:os";
import path from "node:path";

/**
 * Resolves an alias with the user's SSH configuration. `ssh -G` only prints settings, and does not connect to anything.
 */
export function sshHost(alias: string): Promise<string | undefined> {
  const file = path.join(os.homedir(), ".ssh", "config");
  if (!existsSync(file)) return Promise.resolve(undefined);
  const words = ["-G", "-F", file, "-o", "CanonicalizeHostname=no", "--", alias];
  return new Promise((resolve) => {
    execFile("ssh", words, { timeout: 10_000 }, (error, output) => {
      resolve(error ? undefined : /^hostname ([\w.-]+)\r?$/m.exec(output)?.[1]);
    });
  });
}

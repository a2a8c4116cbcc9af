import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

const FOLDER = path.join(import.meta.dirname, ".peers");

/** Installs a tool on first use, separately from the project's dependencies, and returns its node_modules folder. */
function installed(name, ...packages) {
  const prefix = path.join(FOLDER, name);
  if (!fs.existsSync(path.join(prefix, "package-lock.json"))) {
    console.error(`Installing ${packages.join(" and ")}`);
    const flags = ["--prefix", prefix, "--ignore-scripts", "--no-audit", "--no-fund", "--silent"];
    execFileSync("npm", ["install", ...flags, ...packages], { stdio: ["ignore", "ignore", "inherit"] });
  }
  return path.join(prefix, "node_modules");
}

/** Returns a command for the native binary, which avoids the start-up time of the npm package's Node wrapper. */
export function gitCliff(version, ...args) {
  const modules = installed(`git-cliff-${version}`, `git-cliff@${version}`);
  const binary = path.join(modules, `git-cliff-${process.platform}-${process.arch}/bin/git-cliff`);
  return [binary, "--config", path.join(import.meta.dirname, "cliff.toml"), ...args];
}

export function conventionalChangelog() {
  const modules = installed("conventional-changelog", "conventional-changelog@7", "conventional-changelog-angular@8");
  const [script, preset] = ["conventional-changelog/dist/cli/index.js", "conventional-changelog-angular/src/index.js"];
  const flags = ["--preset", path.join(modules, preset), "--release-count", "0", "--stdout"];
  return [process.execPath, path.join(modules, script), ...flags];
}

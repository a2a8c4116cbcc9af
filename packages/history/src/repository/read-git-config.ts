import path from "node:path";
import { compileWildcard, TrailnoteError } from "@trailnote/core";
import type { ConfigEntry, GitConfig, RepositoryLocation } from "../history.js";
import { commandSettings } from "./command-settings.js";
import { gitConfig, parseBoolean } from "./git-config.js";
import { type Environment, locateRepository, type Surroundings } from "./locate-repository.js";
import { mayRead, realPath, textIfPresent } from "./optional-files.js";
import { parseConfig, type Setting } from "./parse-config.js";

/** Git's own limit. */
const MAX_INCLUDE_DEPTH = 10;

/** Reads git's configuration as git would from `cwd`, which need not be inside a repository. */
export function readGitConfig({ cwd, env = process.env }: Surroundings): GitConfig {
  return configOf(locateRepository({ cwd, env }), cwd, env);
}

/** `head` is the checked-out ref. Pass it if the repository's HEAD file does not contain that ref, as with reftable. */
export function configOf(location: RepositoryLocation | null, cwd: string, env: Environment, head?: string): GitConfig {
  const first = new ConfigReader(location, cwd, env, head, []);
  const config = first.read();
  if (!first.askedForUrls) return config;
  // `hasconfig:` considers every remote, even one that is defined later, so the configuration has to be read twice.
  const urls = config.entries.filter(({ name }) => /^remote\..+\.url$/.test(name)).map(({ value }) => value ?? "");
  return new ConfigReader(location, cwd, env, head, urls).read();
}

const withSlashes = (file: string): string => file.replaceAll(path.sep, "/");

/** A pattern that ends in `/` matches everything in that folder. */
const matches = (pattern: string, text: string, ignoreCase = false): boolean =>
  compileWildcard(pattern.replace(/\/$/, "/**"), { byFolder: true, ignoreCase })(text);

class ConfigReader {
  askedForUrls = false;
  private readonly entries: ConfigEntry[] = [];
  private readonly home: string | undefined;

  constructor(
    private readonly location: RepositoryLocation | null,
    private readonly cwd: string,
    private readonly env: Environment,
    private readonly head: string | undefined,
    private readonly remoteUrls: readonly string[],
  ) {
    this.home = env.HOME ?? env.USERPROFILE;
  }

  read(): GitConfig {
    const { env, home, location } = this;
    if (!parseBoolean(env.GIT_CONFIG_NOSYSTEM ?? "", "GIT_CONFIG_NOSYSTEM")) {
      const usual = env.PROGRAMFILES ? path.join(env.PROGRAMFILES, "Git/etc/gitconfig") : "/etc/gitconfig";
      this.addFile(env.GIT_CONFIG_SYSTEM ?? usual, "system");
    }
    if (env.GIT_CONFIG_GLOBAL === undefined) {
      const xdg = env.XDG_CONFIG_HOME || (home && path.join(home, ".config"));
      if (xdg) this.addFile(path.join(xdg, "git/config"), "global");
      if (home) this.addFile(path.join(home, ".gitconfig"), "global");
    } else {
      this.addFile(env.GIT_CONFIG_GLOBAL, "global");
    }
    if (location) {
      this.addFile(path.join(location.commonDir, "config"), "local");
      const local = gitConfig(this.entries.filter(({ scope }) => scope === "local"));
      if (local.getBoolean("extensions.worktreeConfig")) {
        this.addFile(path.join(location.gitDir, "config.worktree"), "worktree");
      }
    }
    this.add(commandSettings(env), "command", undefined, 0);
    return gitConfig(this.entries);
  }

  private addFile(name: string, scope: ConfigEntry["scope"], depth = 0): void {
    const file = path.resolve(this.cwd, name);
    // Like git, skip an unreadable global file. The home folder often belongs to another user under `sudo -u` and in
    // containers.
    if (scope === "global" && depth === 0 && !mayRead(file)) return;
    const text = textIfPresent(file);
    if (text === undefined) return;
    if (depth > MAX_INCLUDE_DEPTH) {
      const cause = `${file} is included more than ${MAX_INCLUDE_DEPTH} levels deep`;
      throw new TrailnoteError("bad-git-config", cause, "Look for configuration files that include each other.");
    }
    this.add(parseConfig(text, file), scope, file, depth);
  }

  private add(
    settings: readonly Setting[],
    scope: ConfigEntry["scope"],
    file: string | undefined,
    depth: number,
  ): void {
    const folder = file === undefined ? this.cwd : path.dirname(file);
    for (const { name, value } of settings) {
      this.entries.push({ name, value, scope, file });
      if (!value || !name.startsWith("include")) continue;
      const condition = /^includeif\.(.+)\.path$/.exec(name)?.[1];
      if (name === "include.path" || (condition && this.conditionHolds(condition, folder))) {
        this.addFile(path.resolve(folder, this.expandHome(value)), scope, depth + 1);
      }
    }
  }

  private expandHome(file: string, home = this.home): string {
    return home && file.startsWith("~/") ? withSlashes(home) + file.slice(1) : file;
  }

  private conditionHolds(condition: string, folder: string): boolean {
    const [, kind, pattern = ""] = /^(gitdir|gitdir\/i|onbranch|hasconfig:remote\.\*\.url):(.*)/.exec(condition) ?? [];
    if (kind?.startsWith("hasconfig")) {
      this.askedForUrls = true;
      return this.remoteUrls.some((url) => compileWildcard(pattern, { byFolder: true })(url));
    }
    if (!kind || !this.location) return false;
    const { gitDir } = this.location;
    if (kind === "onbranch") {
      const head = this.head ?? textIfPresent(path.join(gitDir, "HEAD")) ?? "";
      const branch = /^(?:ref: )?refs\/heads\/([^.].*)/.exec(head)?.[1];
      return branch !== undefined && matches(pattern, branch);
    }
    const placed = pattern.startsWith("./")
      ? withSlashes(realPath(folder)) + pattern.slice(1)
      : this.expandHome(pattern, this.home && realPath(this.home));
    return matches(path.isAbsolute(placed) ? placed : `**/${placed}`, withSlashes(gitDir), kind === "gitdir/i");
  }
}

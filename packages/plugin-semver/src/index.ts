import { type Bump, definePlugin, type Facts, type PluginTrailer } from "@trailnote/core";

export interface SemverOptions {
  /** If false, a bump trailer sets only the bump, and does not affect the section. */
  sections: boolean;
}

const LEVELS = new Map<string, Bump>([
  ["major", "major"],
  ["api-break", "major"],
  ["breaking", "major"],
  ["minor", "minor"],
  ["feature", "minor"],
  ["deprecation", "minor"],
  ["patch", "patch"],
  ["bugfix", "patch"],
  ["fix", "patch"],
  ["none", "none"],
]);
const BREAKING = "Breaking-change";
const HIGHEST_FIRST: readonly Bump[] = ["major", "minor", "patch", "none"];
const NOT_BREAKING = /^(?:no|none|false|n\/a)(?:\.?$|[,.;] | [(–—-])/i;
const BELOW_EMPTY_KEY = /^breaking[ -]change: *\n\n(?![\w-]+: )((?:.+\n?){1,100})/im;
const BARE_YES = /^(?:yes|true)\.?$/i;

function readBreaking({ value }: PluginTrailer): Facts | undefined {
  if (NOT_BREAKING.test(value)) return { breaking: false };
  if (value === "")
    return {
      breaking: true,
      problem: 'the value is empty, which counts as a breaking change. Describe what breaks, or write "no"',
    };
  return { breaking: BARE_YES.test(value) || value };
}

export default definePlugin<SemverOptions>(({ sections = true }) => {
  function readLevel({ key, value }: PluginTrailer): Facts | undefined {
    const levels = value.split(",").map((word) => LEVELS.get(word.trim().toLowerCase().replace(/\.$/, "")));
    const bump = HIGHEST_FIRST.find((level) => levels.includes(level));
    const isKnown = !levels.includes(undefined);
    // The Milestone key is also used for planning milestones, so an unknown value is not a problem.
    if (!isKnown && key === "Milestone") return undefined;
    const problem = isKnown ? undefined : `"${value}" is not a known bump level. Use major, minor, patch or none`;
    if (!sections || bump === undefined || bump === "none") return { bump, problem };
    return bump === "major"
      ? { bump, problem, breaking: true }
      : { bump, problem, section: "changed", strength: "fallback" };
  }

  return {
    name: "semver",
    contract: 1,
    keys: {
      [BREAKING]: { kind: "text", keyword: NOT_BREAKING, read: readBreaking },
      Semver: { kind: "line", aliases: ["Sem-Ver", "Version-bump", "Milestone", "+semver"], read: readLevel },
      "Release-as": {
        kind: "line",
        lookalikes: ["Release", "Releases", "Release-id", "Release-to", "Release-at", "Release-of"],
        read: ({ value }) => ({ version: value }),
      },
    },
    // Angular's convention puts the description in the next paragraph.
    read({ message, trailers }) {
      if (!trailers.some(({ key, value }) => key === BREAKING && value === "")) return undefined;
      return { breaking: BELOW_EMPTY_KEY.exec(message)?.[1] };
    },
  };
});

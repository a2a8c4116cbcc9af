import { type DatedVersion, definePlugin } from "@trailnote/core";

/** Matches a suffix in the normal form that Python's tools write. */
const NORMAL_SUFFIX = /\d(?:(?:a|b|rc)\d+|\.post\d+|\.dev\d+)$/;

/**
 * The latest version that has a suffix decides. Go and other projects also write `1.2rc1`, but they write `beta1` where
 * Python has `b1`.
 */
function detect(versions: readonly DatedVersion[]): string | undefined {
  const suffixed = versions.filter(({ prerelease, revision }) => prerelease.length > 0 || revision > 0);
  const isPython = NORMAL_SUFFIX.test(suffixed.at(-1)?.text ?? "");
  return isPython && !suffixed.some(({ text }) => /\d(?:alpha|beta)\d|\d[a-z]$/.test(text)) ? "pep440" : undefined;
}

export default definePlugin(() => ({
  name: "pep440",
  contract: 2,
  schemes: { pep440: { load: async () => (await import("./pep440.js")).pep440, detect } },
}));

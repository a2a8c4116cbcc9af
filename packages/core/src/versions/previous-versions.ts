import { compareVersions } from "./compare-versions.js";
import { parseVersion } from "./parse-version.js";

/**
 * Sorts the versions from a package's manifest and its last tag, highest first. Both are needed because a manifest may
 * contain a placeholder such as 0.0.0.
 */
export function previousVersions(...versions: (string | undefined)[]): string[] {
  const parsed = versions.flatMap((version) => parseVersion(version?.replace(/^v/, "") ?? "") ?? []);
  return parsed.sort((a, b) => compareVersions(b, a)).map(({ text }) => text);
}

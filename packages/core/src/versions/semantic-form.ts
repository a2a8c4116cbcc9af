import { parseVersion } from "./parse-version.js";

/**
 * Converts a version for tools that accept only semantic versions: `4.3` becomes `4.3.0`, `2026.06.1` becomes
 * `2026.6.1`, and `1.1rc1` becomes `1.1.0-rc.1`. Returns undefined if there is no equivalent, as for `3.3a` or
 * `1.2.3.4`.
 */
export function semanticForm(text: string): string | undefined {
  const version = parseVersion(text);
  if (!version || version.epoch > 0 || version.revision > 0 || version.numbers.slice(3).some(Boolean)) return undefined;
  const [major, minor = 0, patch = 0] = version.numbers;
  const prerelease = version.prerelease.join(".");
  return `${major}.${minor}.${patch}${prerelease && `-${prerelease}`}${version.build && `+${version.build}`}`;
}

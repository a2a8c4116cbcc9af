import { parseVersion } from "./parse-version.js";

const MARKER = /(?:[-._]|(?<=\d))(?:dev|snapshot)(?:[-._]?\d+)?$/i;

/** Whether a manifest's version marks work towards a release, as `1.1.0.dev0`, `1.1.0-SNAPSHOT` and `1.1.0-DEV` do. */
export function isDevelopmentVersion(text: string): boolean {
  const [withoutBuild = ""] = text.split("+");
  return MARKER.test(withoutBuild) && parseVersion(text) !== null;
}

import { existsSync, readdirSync } from "node:fs";
import path from "node:path";
import { inFolder } from "@trailnote/manifests";
import type { PackageSpec } from "@trailnote/release";
import type { Settings } from "./settings.js";

const USUAL = "CHANGELOG.md";

/** The path of a package's or the repository's changelog, relative to the root. Null if the changelog is turned off. */
export function changelogPath(root: string | null, settings: Settings, spec: PackageSpec | undefined): string | null {
  const folder = spec?.path ?? "";
  const configured = (spec && settings.packages?.[spec.name]?.changelog) ?? settings.changelog;
  if (configured === false) return null;
  if (configured !== undefined) return inFolder(folder, configured.replaceAll("\\", "/"));
  // A second file that differs from `Changelog.md` only in case could not be checked out on macOS or Windows.
  const names = root !== null && existsSync(path.join(root, folder)) ? readdirSync(path.join(root, folder)).sort() : [];
  return inFolder(folder, names.find((name) => name.toLowerCase() === USUAL.toLowerCase()) ?? USUAL);
}

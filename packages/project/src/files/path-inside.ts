import path from "node:path";

/**
 * Returns a file's path relative to `root` as git writes it, or `""` for the root itself. Returns null if the file is
 * outside the root, such as on another drive.
 */
export function pathInside(root: string, file: string): string | null {
  const relative = path.relative(root, file).replaceAll(path.sep, "/");
  return `${relative}/`.startsWith("../") || path.isAbsolute(relative) ? null : relative;
}

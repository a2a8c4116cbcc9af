import { fileURLToPath, pathToFileURL } from "node:url";
import { decodeTextFile } from "@trailnote/core";
import { readBytes } from "../files/read.js";
import type { BuiltIns } from "./built-ins.js";

/**
 * Imports a user's module and returns its default export. `specifier` is a path or a package name, resolved from the
 * file `from`. jiti is used because it reads TypeScript on Node 20, and lets the module import "trailnote" even if that
 * is not installed next to it.
 */
export async function importModule(specifier: string, from: string, builtIns: BuiltIns): Promise<unknown> {
  const [{ createJiti }, authoring] = await Promise.all([import("jiti/static"), builtIns.authoring()]);
  const jiti = createJiti(pathToFileURL(from).href, { fsCache: false, virtualModules: { trailnote: authoring } });
  const file = fileOf(jiti.esmResolve(specifier));
  const isOwn = !/[\\/]node_modules[\\/]/.test(file);
  const module = isOwn
    ? await jiti.evalModule(decodeTextFile(readBytes(file), file), {
        filename: file,
        async: true,
        forceTranspile: true,
      })
    : await jiti.import(file);
  return (module as { default?: unknown } | null)?.default ?? module;
}

const fileOf = (url: string): string => (url.startsWith("file:") ? fileURLToPath(url) : url);

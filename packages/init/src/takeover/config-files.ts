import type { Project } from "@trailnote/project";
import { parseJson, parseToml, parseYaml } from "@trailnote/project/internal";
import type { ToolConfig } from "./tool.js";

/** A file's name, followed by the keys of the table in it if the file is a manifest that holds other things too. */
export type Place = string | readonly [file: string, ...keys: string[]];

/** The first of these places that holds a configuration. */
export async function firstConfig({ files }: Project, places: readonly Place[]): Promise<ToolConfig | undefined> {
  for (const place of places) {
    const [file, ...keys] = typeof place === "string" ? [place] : place;
    const bytes = await files.read(file);
    if (bytes === null) continue;
    if (/\.[cm]?[jt]s$/.test(file)) return { file, values: undefined };
    // A broken manifest is not this tool's problem unless it mentions the tool's key.
    if (
      !Buffer.from(bytes)
        .toString("latin1")
        .replaceAll("\0", "")
        .includes(keys.at(-1) ?? "")
    )
      continue;
    const parse = file.endsWith(".json") ? parseJson : file.endsWith(".toml") ? parseToml : parseYaml;
    const values = keys.reduce((table, key) => Object(table)[key], await parse(bytes, file));
    if (values !== undefined) return { file, values };
  }
  return undefined;
}
